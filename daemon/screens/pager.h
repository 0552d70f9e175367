/* pager.h: which page of a card is up. All its displays turn their pages together. */
#ifndef DAEMON_SCREENS_PAGER_H
#define DAEMON_SCREENS_PAGER_H

#include "daemon/screens/screen.h"

/* What a display has made of a card. */
struct paging {
	int pages;
	int64_t stay_ns; /* that the page needs for its lines to scroll to their ends */
};

/* Turns to the page that is due. */
void pager_advance(struct screen *screen, int64_t age_ns);

/* After each frame. Returns true if the page has started afresh, and needs another. */
bool pager_record_frame(struct screen *screen, const struct surface *surface, struct paging paging,
			int64_t age_ns);

/* The ages at which the page has come and will go. */
int64_t pager_page_start_ns(const struct screen *screen);
int64_t pager_page_end_ns(const struct screen *screen);

/* How long a turn needs for the pages, as far as is known yet. */
int64_t pager_turn_ns(const struct screen *screen);

#endif
