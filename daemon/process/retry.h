/* retry.h: backs off from a device that fails, and logs a fault only when it changes. */
#ifndef DAEMON_PROCESS_RETRY_H
#define DAEMON_PROCESS_RETRY_H

#include "backends/fault.h"
#include "common/ini/file.h"

struct observer {
	void (*notify)(void *context);
	void *context;
};

struct retry {
	const struct section *section; /* gives the line to name in the log */
	const char *what, *name;
	struct observer health; /* is notified mid-change, so it must read the state later */
	struct fault fault;	/* zeroed while the device works */
	struct fault logged;	/* the fault last logged; zeroed while the device works */
	int64_t wait_ns;
	uint64_t failures;
};

/* The pointers are borrowed. what and name are for the log, as in "display" and "front". */
struct retry retry_make(const struct section *section, const char *what, const char *name,
			struct observer health);

/* Returns when to try again. A fault marked early is retried soon, and not logged or counted. */
int64_t retry_failed(struct retry *retry, const struct fault *fault);
void retry_succeeded(struct retry *retry);

#endif
