/* attention.h: decides whether a display shows a notification, its alerts or its other screens.
 * It does no I/O and owns no screen.
 *
 * An open menu comes first. Then come the notifications, with a round of the alerts between two of
 * them; then the screens of class input; and then the alerts while one of them is in front.
 * Otherwise the alerts and the highest class of the other screens have a round each by turns. */
#ifndef DAEMON_ATTENTION_ATTENTION_H
#define DAEMON_ATTENTION_ATTENTION_H

#include "daemon/attention/acknowledgements.h"
#include "daemon/screens/rotation.h"

/* An alert that a key has acknowledged stays for this long to say so. */
#define CONFIRM_NS (1500 * MILLISECOND)

struct attention {
	struct rotation *rotation;
	struct acknowledgements *acknowledgements;
	struct screen_list alerts; /* in the order in which they came, acknowledged or not */
	bool after_notification;   /* No notification has been shown since the last one ended. */
	int64_t others_until_ns;   /* when the alerts stop waiting for the other screens' round */
	int64_t confirmed_ns;	   /* when the confirming alert leaves */
	bool redraw; /* An update has changed how the shown screen looks. The caller clears this. */
};

/* The rotation and the acknowledgements must outlive the attention, which holds no memory. */
void attention_init(struct attention *attention, struct rotation *rotation,
		    struct acknowledgements *acknowledgements);

/* These two add the screen to the rotation, and remove it. A screen that is removed keeps its alert
 * and its acknowledgement, for another display. attention_end_alert() ends them. */
void attention_add(struct attention *attention, struct screen *screen, int64_t now_ns);
void attention_remove(struct attention *attention, struct screen *screen, int64_t now_ns);
void attention_end_alert(struct attention *attention, struct screen *screen);

/* Call this when a screen's priority, name or card may have changed. A card of class alert becomes
 * an alert here. Returns when an update is due because of the change, or NEVER. */
int64_t attention_rerank(struct attention *attention, struct screen *screen, int64_t now_ns);

/* Acknowledges the screen's alert. With confirm, the screen stays on show for CONFIRM_NS. */
void attention_acknowledge(struct attention *attention, struct screen *screen, bool confirm,
			   int64_t now_ns);

/* Returns why the screen cannot be shown now, or NULL if it can. */
const char *attention_find_obstacle(const struct attention *attention, const struct screen *screen);
/* Shows a screen that has no obstacle. An update must follow. */
void attention_show(struct attention *attention, struct screen *screen, int64_t now_ns);

/* Returns a screen that the caller then has removed, or NULL. That is an acknowledged alert with
 * -once, or the shown screen if its time is up. */
struct screen *attention_find_expired(struct attention *attention, int64_t now_ns);

/* Chooses the rotation's shown screen. Returns when to call this again, or NEVER. */
int64_t attention_update(struct attention *attention, int64_t now_ns);

#endif
