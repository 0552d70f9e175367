/* bus.h: one way of attaching a module: the keys that describe it, and how it is opened. */
#ifndef BACKENDS_BUSES_BUS_H
#define BACKENDS_BUSES_BUS_H

#include "backends/buses/linux/gpio.h"
#include "backends/panel.h"

/* What a bus has open. This is the first member of a parallel_bus and of a packet_bus, and any of
 * its members may be NULL. */
struct open_bus {
	struct node *device;
	struct gpio *lines;
	void (*leave)(struct open_bus *bus); /* sends any last bytes, before both are closed */
};

struct bus {
	const char *name; /* buses for different interfaces may share one */
	unsigned interfaces;
	/* Reads the bus's keys. It is called for every bus, so that no bus's keys count as unknown,
	 * but wiring->bus is set only in the call for the chosen bus. */
	void (*read_keys)(struct reader *reader, const struct module *module,
			  struct wiring *wiring);
	/* Fills in the bus's own state, which is size zeroed bytes. It sets device and lines before
	 * anything can fail. It is NULL if the controller opens the device itself. */
	int (*open)(void *state, const struct module *module, const struct wiring *wiring,
		    struct fault *fault);
	size_t size;
	bool implied; /* its modules fit no other bus, so "bus" may be left out */
};

/* Chooses the bus that a [display] section names, and reads that bus's keys into the wiring. */
void bus_read(struct reader *reader, const struct module *module, struct wiring *wiring);

/* These do a controller's open(), close() and check() for panel->bus. An open that fails leaves
 * the bus closed. */
int bus_open(struct panel *panel, struct fault *fault);
void bus_close(struct panel *panel);
int bus_check(const struct panel *panel, struct fault *fault);

#endif
