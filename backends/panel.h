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
	uint64_t bytes;	      /* sent to the controller so far */
	struct keypad keypad; /* its user sets it up */
	int64_t slice_ns;     /* its user may allow more than a short slice */
	bool repair_due;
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
	const void *chip; /* for code that serves several controllers */
	int contrast_max; /* 0 if it cannot be changed while running */

	/* Returns NULL if it can drive the module's size, or else the sizes that it can. */
	const char *(*check_size)(const struct module *module);
	/* Its own keys of a [display] section, after the size. */
	void (*read_keys)(struct reader *reader, struct module *module);

	/* Touches no hardware. Both arguments must outlive the panel, which
	 * is closed and then given to free(). */
	struct panel *(*create)(const struct module *module, const struct wiring *wiring);

	/* Claims the bus. The flushes that follow start the chip from any state
	 * and paint the latest frame in full. fault comes in zeroed, or holding
	 * the failure that this is a retry after. */
	int (*open)(struct panel *panel, struct fault *fault);
	void (*close)(struct panel *panel);
	/* Fails if a device of an open panel has gone, and sends nothing. After an error, close. */
	int (*check)(const struct panel *panel, struct fault *fault);

	/* Replaces the frame to be shown, finished or not. Does no I/O. */
	void (*show)(struct panel *panel, const struct frame *frame);
	/* Has the next flushes rewrite modes and content, without clearing. */
	void (*repair)(struct panel *panel);
	/* Works for a slice at most, and sets *again_ns to when it wants to
	 * go on: NEVER once the glass shows the frame. After an error, close. */
	int (*flush)(struct panel *panel, int64_t *again_ns, struct fault *fault);

	/* These two may be NULL. The first gives what to wait on for an open panel's answers and
	 * keys, or -1. The second takes them and polls, when that is readable or at *again_ns. An
	 * answer may let a flush go on sooner than it asked for. After an error, close. */
	int (*descriptor)(const struct panel *panel);
	int (*listen)(struct panel *panel, int64_t *again_ns, struct fault *fault);

	/* Fills in geometry, text and dots from what was sent: where there is a model of the chip,
	 * from that. */
	void (*snapshot)(const struct panel *panel, struct snapshot *snapshot);
};

#endif
