/* bus.h: one way of attaching a module: the keys that describe it, and how it is opened. */
#ifndef BACKENDS_BUSES_BUS_H
#define BACKENDS_BUSES_BUS_H

#include "backends/buses/packet.h"
#include "backends/buses/parallel.h"

struct bus {
	const char *name; /* buses for different interfaces may share one */
	unsigned interfaces;
	/* Reads the bus's keys. It is called for every bus, so that no bus's keys count as unknown,
	 * but wiring->bus is set only in the call for the chosen bus. */
	void (*read_keys)(struct reader *reader, const struct module *module,
			  struct wiring *wiring);
	/* A bus has the open function that suits its interface, or neither if the controller opens
	 * the device itself. The wiring must outlive the open bus. */
	int (*open_parallel)(struct parallel_bus **bus, const struct module *module,
			     const struct wiring *wiring, struct fault *fault);
	int (*open_packet)(struct packet_bus **bus, const struct wiring *wiring,
			   struct fault *fault);
	bool implied; /* its modules fit no other bus, so "bus" may be left out */
};

/* Chooses the bus that a [display] section names, and reads that bus's keys into the wiring. */
void bus_read(struct reader *reader, const struct module *module, struct wiring *wiring);

#endif
