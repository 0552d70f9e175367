/* rotation.h: which of a display's screens is shown. It does no I/O and owns no screen. */
#ifndef DAEMON_SCREENS_ROTATION_H
#define DAEMON_SCREENS_ROTATION_H

#include "daemon/screens/screen.h"

struct rotation {
	struct screen_list screens; /* in order of creation */
	struct ranking ranking;
	int64_t serial;	      /* of the latest */
	struct screen *shown; /* NULL if none can be */
	bool held;	      /* screens do not take turns by themselves */
	bool building;	      /* a screen that will be showable is still being built */
};

void rotation_init(struct rotation *rotation);
void rotation_free(struct rotation *rotation);
void rotation_add(struct rotation *rotation, struct screen *screen);

/* For a screen whose priority may have changed. */
void rotation_rerank(struct rotation *rotation, struct screen *screen);

/* True if a screen of this class, other than the shown one, could be shown. */
bool rotation_has_other(const struct rotation *rotation, enum priority priority);

/* If the screen is shown, the next of its class takes over. */
void rotation_remove(struct rotation *rotation, struct screen *screen, int64_t now_ns);

/* Goes on, or back, to another screen of the shown one's class. */
void rotation_step(struct rotation *rotation, bool back, int64_t now_ns);

/* Gives the screen its turn now, if it is of the shown one's class. */
void rotation_bring_forward(struct rotation *rotation, struct screen *screen, int64_t now_ns);

/* Admits the screens that are built and chooses one. Returns when to call it
 * again if nothing else happens, or NEVER. */
int64_t rotation_update(struct rotation *rotation, int64_t now_ns);

/* When a screen that was just added or changed calls for rotation_update(), or NEVER.
 * Unlike that, it looks at no other screen than the shown one. */
int64_t rotation_due_ns(const struct rotation *rotation, const struct screen *screen);

/* The time at which the shown screen's timeout ends, or NEVER. */
int64_t rotation_expiry_ns(const struct rotation *rotation);

#endif
