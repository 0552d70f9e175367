/* retry.h: back off from a device that fails, and log only what is news. */
#ifndef DAEMON_PROCESS_RETRY_H
#define DAEMON_PROCESS_RETRY_H

#include "backends/fault.h"
#include "common/ini/file.h"

struct observer {
	void (*notify)(void *context);
	void *context;
};

struct retry {
	const struct section *section; /* for pointing at a line */
	const char *what, *name;       /* as in "display" and "front" */
	struct observer health;	       /* told of each change; it must look later, not at once */
	struct fault fault;	       /* zeroed while it works */
	struct fault logged;	       /* the last one, until it works */
	int64_t wait_ns;
	uint64_t failures;
};

/* The pointers are borrowed. what and name are for the log, as in "display" and "front". */
struct retry retry_make(const struct section *section, const char *what, const char *name,
			struct observer health);

/* Returns when to try again. An early fault is tried again soon, and neither logged nor counted. */
int64_t retry_failed(struct retry *retry, const struct fault *fault);
void retry_succeeded(struct retry *retry);

#endif
