/* thermometers.h: finds a machine's temperature inputs, and tells which can be believed. */
#ifndef CLIENTS_STATS_PROBES_THERMOMETERS_H
#define CLIENTS_STATS_PROBES_THERMOMETERS_H

#include <stdbool.h>

#include "common/array.h"

struct thermometer {
	char folder[320], file[24];
	char chip[32], label[32];
	/* Inputs that share a name form one sensor, and follow each other in the list. */
	char name[72];
	char shown[72];	    /* a name after the input's disk, such as sda, or empty */
	double last;	    /* the last reading that was believed, or NAN */
	double limit;	    /* the limit that the hardware states, or NAN */
	double implausible; /* A reading this high means that nothing is connected. */
	bool processor;
	bool unasked;	/* Its device was suspended, so its limits have not been read. */
	bool automatic; /* The input is watched unless the user chooses the sensors. */
	bool zone;	/* A thermal zone's limit is its shutdown point, far above merely hot. */
};

struct thermometers {
	ARRAY_OF(struct thermometer);
};

/* Fills the list anew, with the processor's inputs first. It reads no temperatures, and
 * wakes no device. */
void thermometers_find(struct thermometers *all, const char *root);

struct machine;

/* True if one of the thermometers belongs to a disk, such as sda or nvme0, and the probe for
 * sensors is in charge of that thermometer. The user may still have told the probe to ignore it. */
bool sensors_watch_disk(const struct machine *machine, const struct thermometers *all,
			const char *disk);

#endif
