/* output.h: keep one panel and its light showing the latest frame: flush it in slices, repair
 * it now and then, reopen it when it fails, and pass its keys on. */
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
	struct retry panel_retry, backlight_retry;
	struct backlight backlight;
	int brightness; /* -1 before the first frame */
	bool alert;	/* the latest frame is one */
	uint64_t frames, repairs;
	struct timer light_timer;
	struct timer flush;
	struct slice_budget slices;
	struct timer repair_timer; /* the next repair, or while closed the next attempt to open */
	struct timer listen;
	struct event *readable; /* while the panel is open, if it talks */
	struct event_base *base;
	struct observer settled;
	struct hotplug_check hotplug;
};

/* Tells settled whenever the glass has caught up. A missing device is no error:
 * it is logged and tried again. Returns 0 or -ENOMEM; close it either way. */
int output_open(struct output *output, struct event_base *base, const struct display_config *config,
		struct observer health, struct observer settled);

/* May be repeated. */
void output_close(struct output *output);

void output_show(struct output *output, const struct frame *frame);

/* For a frame that changes most of the glass. A repair that is nearly due goes out with it. */
void output_repair_early(struct output *output);

/* Flushes a slice if one is due, while the loop is not turning. Returns when the next is, or NEVER.
 */
int64_t output_flush_now(struct output *output);

bool output_is_flushing(const struct output *output);

/* Its err is 0 while the panel and its light work. */
const struct fault *output_fault(const struct output *output);

void output_snapshot(const struct output *output, struct snapshot *snapshot);

#endif
