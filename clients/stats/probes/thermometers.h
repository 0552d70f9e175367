/* thermometers.h: find a machine's temperature inputs, and tell which can be believed. */
#ifndef CLIENTS_STATS_PROBES_THERMOMETERS_H
#define CLIENTS_STATS_PROBES_THERMOMETERS_H

#include <stdbool.h>

#include "common/array.h"

struct thermometer {
	char folder[320], file[24];
	char chip[32], label[32];
	char name[72];	    /* those of one name are one sensor, and follow each other */
	double limit;	    /* its own, or NAN */
	double implausible; /* from here on it reads so because nothing is connected */
	bool processor;
	bool automatic; /* it is among the automatic choice */
	bool zone;	/* its limit is where the machine shuts down, far above where it is hot */
};

struct thermometers {
	ARRAY_OF(struct thermometer);
};

/* Replaces the list. The processor's come first. It reads no temperature. */
void thermometers_find(struct thermometers *all, const char *root);

#endif
