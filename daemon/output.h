/* output.h: keep one panel showing the latest frame: flush it in slices, repair
 * it now and then, and reopen it when it fails. */
#ifndef DAEMON_OUTPUT_H
#define DAEMON_OUTPUT_H

#include "backends/panel.h"
#include "daemon/config/config.h"
#include "daemon/timer.h"

struct output {
	const struct display_config *config;
	const char *config_path;
	struct panel *panel;
	bool open;
	bool failing;	    /* from a failure until a frame is on the glass again */
	struct fault fault; /* the last one logged */
	int64_t retry_ns;
	struct timer flush;
	struct timer upkeep; /* the next repair, or while closed the next attempt to open */
	void (*settled)(void *context);
	void *context;
};

/* Calls settled whenever the glass has caught up. A missing device is no error:
 * it is logged and tried again. Returns 0 or -ENOMEM; close it either way. */
int output_open(struct output *output, struct event_base *base, const struct display_config *config,
		const char *config_path, void (*settled)(void *), void *context);

/* Blanks the glass and turns the light off, blocking for less than a second. */
void output_close(struct output *output);

void output_show(struct output *output, const struct frame *frame);
bool output_is_flushing(const struct output *output);

/* True if turning the light off would have an effect. */
bool output_has_light(const struct output *output);

void output_look(const struct output *output, struct glass *glass);

#endif
