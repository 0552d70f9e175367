/* pager.h: which page of a card is up. All its displays turn their pages together. */
#ifndef DAEMON_SCREENS_PAGER_H
#define DAEMON_SCREENS_PAGER_H

#include <stdint.h>

struct screen;

/* Start from a zeroed one. Its times are ages of the screen. A run of pages begins with each turn
 * and each new text. */
struct pager {
	int64_t page; /* from 0; it goes round */
	int64_t run_ns, came_ns;
	int64_t wait_ns;   /* of this page beyond its usual time */
	int64_t waited_ns; /* the same for the whole run */
};

/* Turns to the page that is due. */
void pager_follow(struct screen *screen, int64_t age_ns);

/* Keeps the page up for at least so long in all. */
void pager_hold(struct screen *screen, int64_t stay_ns);

/* The ages at which the page has come and will go. */
int64_t pager_came_ns(const struct screen *screen);
int64_t pager_goes_ns(const struct screen *screen);

/* How long a turn needs for the pages, as far as is known yet. */
int64_t pager_turn_ns(const struct screen *screen);

#endif
