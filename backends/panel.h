/* panel.h: one attached module, driven by its controller's code. */
#ifndef BACKENDS_PANEL_H
#define BACKENDS_PANEL_H

#include <stdint.h>

#include "backends/fault.h"
#include "backends/frame.h"
#include "backends/module.h"
#include "backends/wiring.h"
#include "protocol/snapshot.h"

/* The first member of each controller's own state. */
struct panel {
	const struct module *module;
	const struct wiring *wiring;
	struct open_bus *bus; /* NULL unless bus_open() has opened one */
	uint64_t bytes;	      /* sent to the controller so far */
	struct keypad keypad; /* the panel's owner sets its handler */
	int64_t slice_ns;     /* the owner may set this; 0 means SHORT_SLICE_NS */
	bool repair_due;
	bool only_repairing; /* The glass shows the frame, and flush() goes on with a repair. */
	bool connecting;     /* open() has succeeded, but the device has not answered yet */
	bool starting; /* The glass may be white until it is painted, so its light stays off. */
	bool noisy;    /* listen() sets this while noise on the line makes the buttons unreliable */
};

#define SHORT_SLICE_NS 2000000

/* The longest that one flush should block the loop. */
static inline int64_t panel_slice_ns(const struct panel *panel)
{
	return panel->slice_ns ? panel->slice_ns : SHORT_SLICE_NS;
}

/* A repair() for controllers whose flush() acts on repair_due, and clears it. */
static inline void panel_defer_repair(struct panel *panel)
{
	panel->repair_due = true;
}

struct controller {
	bool graphic;
	bool dims_light;	/* A colour screen's commands set its light, so its pixels are never
				   dimmed. */
	const void *chip;	/* the chip's description, for a driver that serves several */
	int contrast_max;	/* 0 if the contrast cannot be changed while running */
	int rectangle_cost;	/* how many pixels could be sent while a rectangle is set up */
	const char *usual_size; /* for messages; NULL means 20x4, or 128x64 if it is graphic */

	/* Returns NULL if a generic module can have this size, or else the sizes that it can. */
	const char *(*check_size)(const struct module *module);
	/* Reads the controller's own keys of a [display], after the size. It may be NULL. */
	void (*read_keys)(struct reader *reader, struct module *module);

	/* Allocates a panel without touching hardware, or returns NULL. Both arguments must outlive
	 * the panel. The caller closes it, and then calls free(). */
	struct panel *(*create)(const struct module *module, const struct wiring *wiring);

	/* Claims the bus. The next flushes start the chip from any state, and paint the latest
	 * frame in full. fault comes in zeroed, or holding the failure that is being retried. */
	int (*open)(struct panel *panel, struct fault *fault);
	void (*close)(struct panel *panel);
	/* Fails if a device of an open panel has gone, and sends nothing. After an error, close. */
	int (*check)(const struct panel *panel, struct fault *fault);

	/* Replaces the frame to be shown, finished or not. Does no I/O. */
	void (*show)(struct panel *panel, const struct frame *frame);
	/* Makes the next flushes rewrite the chip's modes and content, without clearing it. */
	void (*repair)(struct panel *panel);
	/* Sends for at most one slice, and sets *again_ns to when it wants to go on, which is NEVER
	 * once the glass shows the frame. After an error the caller closes the panel. */
	int (*flush)(struct panel *panel, int64_t *again_ns, struct fault *fault);

	/* Both may be NULL. descriptor() returns where an open panel's answers and keys arrive, or
	 * -1. Call listen() when that is readable, and at *again_ns, to read them and to poll. An
	 * answer may let a flush go on early. After an error, close the panel. */
	int (*descriptor)(const struct panel *panel);
	int (*listen)(struct panel *panel, int64_t *again_ns, struct fault *fault);

	/* Fills in the snapshot's geometry, text and dots from the chip's model, or for a chip
	 * without a model from what was sent. */
	void (*snapshot)(const struct panel *panel, struct snapshot *snapshot);
};

#endif
