/* screen_spec.h: the options of screen_set, checked. */
#ifndef PROTOCOL_SCREEN_SPEC_H
#define PROTOCOL_SCREEN_SPEC_H

#include "common/duration.h"
#include "protocol/light.h"

/* The protocol's unit of time. */
#define TICK_NS (SECOND / 8)
#define TITLE_SPEED_MAX 10

enum priority {
	PRIORITY_HIDDEN,
	PRIORITY_BACKGROUND,
	PRIORITY_INFO,
	PRIORITY_FOREGROUND,
	PRIORITY_ALERT,
	PRIORITY_INPUT,
	PRIORITY_MENU, /* for the daemon's menu; it is reported as "input" */
};

extern const char *const priority_names[PRIORITY_MENU];

enum cursor {
	CURSOR_OFF,
	CURSOR_ON,
	CURSOR_UNDER,
	CURSOR_BLOCK,
};

enum screen_option {
	SCREEN_NAME,
	SCREEN_WIDTH,
	SCREEN_HEIGHT,
	SCREEN_PRIORITY,
	SCREEN_DURATION,
	SCREEN_TIMEOUT,
	SCREEN_HEARTBEAT,
	SCREEN_BACKLIGHT,
	SCREEN_CURSOR,
	SCREEN_CURSOR_X,
	SCREEN_CURSOR_Y,
};

struct screen_spec {
	int32_t width, height;
	enum priority priority;
	int32_t duration_ticks;
	int32_t timeout_ticks; /* 0 for none */
	enum tristate heartbeat;
	struct light light;
	enum cursor cursor;
	int32_t cursor_x, cursor_y;
};

const char *priority_name(enum priority priority);
/* True if screens of this priority take turns with one another. */
bool priority_rotates(enum priority priority);

/* Looks up an option's name, given without its dash. Returns false if it is unknown. */
bool screen_option_parse(const char *name, enum screen_option *option);

/* Sets one option. Returns NULL, or the error to reply with. Clients rely on most bad values being
 * accepted and ignored. SCREEN_NAME does nothing, since a spec holds no name. */
const char *screen_spec_apply(struct screen_spec *spec, enum screen_option option,
			      const char *value);

#endif
