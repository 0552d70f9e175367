/* rotation.h: gives turns to the screens of one group, and remembers how far each group's round
 * has come. attention.h chooses the group. The rotation does no I/O and owns no screen. */
#ifndef DAEMON_SCREENS_ROTATION_H
#define DAEMON_SCREENS_ROTATION_H

#include "daemon/screens/screen.h"

/* A group's screens have their turns in the order of their serial numbers. */
struct round {
	int count, cards;     /* how many screens the group has, and how many of them have a card */
	int64_t position;     /* The turn is that of the first screen from this serial number on. */
	bool interrupted;     /* That screen has had a part of its turn. */
	int64_t newcomer;     /* the serial number of a screen that is to go first, or 0 */
	int64_t put_off_ns;   /* since when newcomers have kept the round waiting, or NEVER */
	int64_t opened, last; /* the highest serial number as the round began, and that it admits */
	int turns_owed;
	uint64_t debt; /* It counts the calls of rotation_owe_round(). */
};

struct rotation {
	struct screen_list screens; /* in order of creation */
	struct ranking ranking;
	struct round rounds[GROUPS];
	int64_t serial;	       /* the last serial number that a screen was given */
	uint64_t regroupings;  /* It counts the times that a screen has joined or left a group. */
	int group;	       /* the group that has the display */
	struct screen *shown;  /* NULL if that group is empty, or until the next rotation_show() */
	int64_t alert_turn_ns; /* An alert's turn is this long, whatever its client has asked for.
				*/
	bool held;	       /* Only alerts take turns by themselves. */
	bool building;	       /* A screen that is not hidden is still being built. */
};

/* A rotation holds no memory once its screens have been removed. */
void rotation_init(struct rotation *rotation);
void rotation_add(struct rotation *rotation, struct screen *screen);
void rotation_remove(struct rotation *rotation, struct screen *screen, int64_t now_ns);

/* Call this when a screen's group may have changed, or the screen has gained or lost its card. */
void rotation_rerank(struct rotation *rotation, struct screen *screen);

/* Returns the highest priority class that has a screen, or PRIORITY_HIDDEN. */
int rotation_top_class(const struct rotation *rotation);

/* True if the group's screens take turns when the rotation is not held. */
bool rotation_rotates(const struct rotation *rotation, int group);

/* Shows the next screen, or the previous one, of the same group as the shown screen. */
void rotation_step(struct rotation *rotation, bool back, int64_t now_ns);

/* Gives the screen a whole turn now. Its group's round goes on from there. */
void rotation_jump(struct rotation *rotation, struct screen *screen, int64_t now_ns);

/* Lets the screen go first in its group, whose round then goes on from where it was. This does
 * nothing once newcomers have kept that round waiting for 10 s. */
void rotation_bring_forward(struct rotation *rotation, const struct screen *screen, int64_t now_ns);

/* Owes one turn to each screen that the group has now. turns_owed counts down as those screens end
 * a turn or leave, so a screen that joins later cannot use up another's turn. */
void rotation_owe_round(struct rotation *rotation, int group);

/* An update has two steps. The first takes in the screens that are built, and ends a turn that is
 * over. The second shows the group's screen whose turn it is. Each returns when the next update is
 * due if nothing else happens, or NEVER. */
int64_t rotation_advance(struct rotation *rotation, int64_t now_ns);
int64_t rotation_show(struct rotation *rotation, int group, int64_t now_ns);

/* Returns when an update is due because this screen was added or changed, or NEVER. This is cheap,
 * since it compares the screen only with the shown one. */
int64_t rotation_due_ns(const struct rotation *rotation, const struct screen *screen);

/* Returns when the shown screen's timeout ends, or NEVER. */
int64_t rotation_expiry_ns(const struct rotation *rotation);

#endif
