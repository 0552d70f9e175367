/* pager.h: decides which page of a card is shown. A display and its mirrors turn pages together. */
#ifndef DAEMON_SCREENS_PAGER_H
#define DAEMON_SCREENS_PAGER_H

#include "daemon/screens/screen.h"

/* The result of laying a card out on one display. */
struct paging {
	int pages;
	int64_t stay_ns; /* how long the page needs for its lines to scroll to their ends */
};

/* Turns to the page that is due at this age of the screen. Call this before each frame. */
void pager_advance(struct screen *screen, int64_t age_ns);

/* Call this after each frame. Returns true if the pages have restarted, so the frame is stale. */
bool pager_record_frame(struct screen *screen, const struct surface *surface, struct paging paging,
			int64_t age_ns);

/* These return the screen's age at the start and at the end of the current page. */
int64_t pager_page_start_ns(const struct screen *screen);
int64_t pager_page_end_ns(const struct screen *screen);

/* Call this when the screen's displays have changed, since the one with most pages may have gone.
 */
void pager_forget_displays(struct screen *screen);

/* Returns how long the screen's turn must last to show all its pages; 0 for one page. */
int64_t pager_turn_ns(const struct screen *screen);

#endif
