/* fault.h: why a device failed, in words that tell its owner what to do. */
#ifndef BACKENDS_FAULT_H
#define BACKENDS_FAULT_H

#include "common/util.h"

struct fault {
	char text[640];
	const char *key; /* the configuration key to look at, or NULL */
	int err;
	/* Too early to report: udev may yet give access, or a panel answer at another speed. */
	bool early;
};

/* Fills in the fault. Returns err, which is a negative errno. */
int fault_set(struct fault *fault, int err, const char *key, const char *format, ...)
	PRINTF_LIKE(4, 5);

/* Explains why path did not open, and returns err. if_missing is the advice for ENOENT. */
int fault_set_open(struct fault *fault, int err, const char *key, const char *path,
		   const char *if_missing);

/* True if access was denied to a node so new that udev may not have set its permissions yet. */
bool fault_is_early(int err, const char *path);

#endif
