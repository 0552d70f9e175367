/* long_press.h: tell a key that is held from one that is pressed.
 *
 * While someone has asked for the key KEY-held, KEY itself comes when it is let go and does not
 * repeat; after LONG_PRESS_NS, KEY-held comes in its place. Any other key comes at once. */
#ifndef DAEMON_DISPLAY_LONG_PRESS_H
#define DAEMON_DISPLAY_LONG_PRESS_H

#include "backends/input/input.h"
#include "common/timer.h"

#define LONG_PRESS_NS (2 * SECOND)

/* Where keys go. */
struct key_sink {
	void (*press)(void *context, const char *key);
	bool (*wants)(void *context, const char *key);
	void *context;
};

struct long_press {
	struct key_sink sink;
	struct timer timer;	    /* runs until the key counts as held */
	char key[KEY_NAME_MAX + 1]; /* that is down, or empty */
};

/* Returns 0 or -ENOMEM. A zeroed one may be closed. */
int long_press_open(struct long_press *self, struct event_base *base, struct key_sink sink);
void long_press_close(struct long_press *self);

void long_press_take(struct long_press *self, const char *key, enum key_action action);

/* For a device that has gone, whose key will never come up. */
void long_press_forget(struct long_press *self);

#endif
