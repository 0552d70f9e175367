/* fault.h: why a device failed, in words that tell its owner what to do. */
#ifndef BACKENDS_FAULT_H
#define BACKENDS_FAULT_H

#include "common/util.h"

struct fault {
	char text[640];
	const char *key; /* the configuration key to look at, or NULL */
	int err;
	bool early; /* too soon to tell: udev may yet let us in, or a panel answer at another speed
		     */
};

/* Each returns err, a negative errno. */
int fault_set(struct fault *fault, int err, const char *key, const char *format, ...)
	PRINTF_LIKE(4, 5);

/* Explains why path did not open; if_missing is the advice for ENOENT. */
int fault_set_open(struct fault *fault, int err, const char *key, const char *path,
		   const char *if_missing);

bool fault_is_early(int err, const char *path);

#endif
