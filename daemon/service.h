/* service.h: the daemon's life as a process: start, signals, reloads, and news for systemd. */
#ifndef DAEMON_SERVICE_H
#define DAEMON_SERVICE_H

#include "daemon/config/config.h"
#include "daemon/process/privileges.h"

struct service_options {
	const char *path; /* without one, a reload looks for the default file */
	const struct flags *flags;
	struct account account;
	bool test_pattern;
};

/* As config_load(), with its messages marked for the journal if that is where they go. */
struct config *service_load(const char *path, const struct flags *flags);

/* Serves until a signal ends it, and destroys the configuration. Returns the exit status. */
int service_run(const struct service_options *options, struct config *config);

#endif
