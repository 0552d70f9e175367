/* rotation.h: decides which of a display's screens is shown. It does no I/O and owns no screen. */
#ifndef DAEMON_SCREENS_ROTATION_H
#define DAEMON_SCREENS_ROTATION_H

#include "daemon/screens/screen.h"

struct rotation {
	struct screen_list screens; /* in order of creation */
	struct ranking ranking;
	int64_t serial;	      /* the last serial number that a screen was given */
	struct screen *shown; /* NULL if no screen can be shown */
	bool held;	      /* Screens do not take turns by themselves. */
	bool building;	      /* A screen that is not hidden is still being built. */
};

/* A rotation holds no memory once its screens have been removed. */
void rotation_init(struct rotation *rotation);
void rotation_add(struct rotation *rotation, struct screen *screen);

/* Call this when a screen's priority may have changed. */
void rotation_rerank(struct rotation *rotation, struct screen *screen);

/* True if a screen of this class, other than the shown one, could be shown. */
bool rotation_has_other(const struct rotation *rotation, enum priority priority);

/* If the screen is shown, the next of its class takes over. */
void rotation_remove(struct rotation *rotation, struct screen *screen, int64_t now_ns);

/* Shows the next screen, or the previous one, of the same class as the shown screen. */
void rotation_step(struct rotation *rotation, bool back, int64_t now_ns);

/* Shows the screen now, if it has the class of the shown screen and the rotation is not held. */
void rotation_bring_forward(struct rotation *rotation, struct screen *screen, int64_t now_ns);

/* Chooses the screen to show from those that are ready. Returns when to call this again if nothing
 * else happens, or NEVER. */
int64_t rotation_update(struct rotation *rotation, int64_t now_ns);

/* Returns when rotation_update() is due because this screen was added or changed, or NEVER. This is
 * cheap, since it compares the screen only with the shown one. */
int64_t rotation_due_ns(const struct rotation *rotation, const struct screen *screen);

/* Returns when the shown screen's timeout ends, or NEVER. */
int64_t rotation_expiry_ns(const struct rotation *rotation);

#endif
