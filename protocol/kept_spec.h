/* kept_spec.h: the options of note_set, checked. */
#ifndef PROTOCOL_KEPT_SPEC_H
#define PROTOCOL_KEPT_SPEC_H

#include "protocol/alert_spec.h"
#include "protocol/card_spec.h"
#include "protocol/screen_spec.h"

#define KEPT_NAME_MAX 64
#define KEPT_LINES_MAX 32

/* The strings point into the parsed arguments, and are empty for options that were not given. */
struct kept_spec {
	enum priority priority;
	int64_t ttl_ns; /* 0 for ever */
	bool persist;	/* The screen is to outlast a reboot. */
	bool queue;	/* The screen is a notification, and its ttl is time on the glass. */
	struct alert_spec alert;
	bool has_alert_option;
	const char *title, *text, *big;
	const char *lines; /* a log, whose last lines are shown */
	int line_count;
	bool table; /* lines holds a -text that has columns, and all of it is shown */
	uint32_t icon;
	enum tone state, colour; /* or NO_TONE */
	int bar_promille;	 /* or NO_GAUGE */
	int image_width, image_height;
	struct bitmap image;
};

/* Fills spec from the options. Returns NULL, or the error to reply with. */
const char *kept_spec_parse(struct kept_spec *spec, int argc, char *const *argv);

#endif
