/* service.h: runs the daemon as a process: its start, signals, reloads and messages to systemd. */
#ifndef DAEMON_SERVICE_H
#define DAEMON_SERVICE_H

#include "daemon/config/config.h"
#include "daemon/process/privileges.h"

struct service_options {
	const char *path; /* If this is NULL, a reload looks for the default file. */
	const struct flags *flags;
	struct account account;
	bool test_pattern;
};

/* Calls config_load(), and sends its warnings and errors to the log. */
struct config *service_load(const char *path, const struct flags *flags);

/* Serves until a signal ends it, and destroys the configuration. Returns the exit status. */
int service_run(const struct service_options *options, struct config *config);

#endif
