/* output.h: keeps one panel and its light showing the latest frame. It flushes in slices, repairs
 * the picture now and then, polls the buttons, and reopens a device that fails. */
#ifndef DAEMON_DISPLAY_OUTPUT_H
#define DAEMON_DISPLAY_OUTPUT_H

#include "backends/backlight/backlight.h"
#include "backends/panel.h"
#include "common/timer.h"
#include "daemon/config/display.h"
#include "daemon/display/hotplug_check.h"
#include "daemon/display/slice_budget.h"
#include "daemon/process/retry.h"

struct output {
	const struct display_config *config;
	struct panel *panel;
	bool open;
	int64_t opened_ns;
	struct retry panel_retry, backlight_retry;
	struct backlight backlight;
	int brightness; /* -1 before the first frame */
	bool alert;	/* The latest frame shows an alert. */
	uint64_t frames, repairs;
	struct timer light_timer;
	struct timer flush;
	struct slice_budget slices;
	struct timer repair_timer; /* or, while the panel is closed, the next attempt to open it */
	struct timer listen;
	struct event *readable; /* NULL unless the panel is open and can send to us */
	struct event_base *base;
	struct observer settled;
	struct hotplug_check hotplug;
};

/* config is borrowed. settled is notified whenever the glass has caught up. A missing device is
 * logged and tried again. Returns 0 or -ENOMEM; close the output in either case. */
int output_open(struct output *output, struct event_base *base, const struct display_config *config,
		struct observer health, struct observer settled);

/* Closing an output twice is harmless. */
void output_close(struct output *output);

void output_show(struct output *output, const struct frame *frame);

/* Starts a repair that is nearly due. Call this when a frame changes most of the glass anyway. */
void output_repair_early(struct output *output);

/* Flushes a slice if one is due, without the event loop. Returns when to call again, or NEVER. */
int64_t output_flush_now(struct output *output);

bool output_is_flushing(const struct output *output);

/* Returns the panel's fault, or else the light's. The fault's err is 0 while both work. */
const struct fault *output_fault(const struct output *output);

/* Fills in what the glass shows. If instead is not NULL, the text and dots are that frame's. */
void output_snapshot(const struct output *output, const struct frame *instead,
		     struct snapshot *snapshot);

#endif
