/* bus.h: one way of attaching a module: the keys that describe it, and how it is opened. */
#ifndef BACKENDS_BUSES_BUS_H
#define BACKENDS_BUSES_BUS_H

#include "backends/buses/packet.h"
#include "backends/buses/parallel.h"

struct bus {
	const char *name; /* buses for different interfaces may share one */
	unsigned interfaces;
	/* Called for every bus, so that none's keys are unknown. Only the chosen one gets a
	 * wiring that has a bus. */
	void (*read_keys)(struct reader *reader, const struct module *module,
			  struct wiring *wiring);
	/* It has the one that its interface needs, if there is anything to open.
	 * The wiring must outlive the bus. */
	int (*open_parallel)(struct parallel_bus **bus, const struct module *module,
			     const struct wiring *wiring, struct fault *fault);
	int (*open_packet)(struct packet_bus **bus, const struct wiring *wiring,
			   struct fault *fault);
	bool implied; /* its modules can be on no other, so it need not be named */
};

/* Chooses a bus from the table by the keys of a display, and reads those. */
void bus_read(struct reader *reader, const struct module *module, struct wiring *wiring);

#endif
