/* card_render.h: draw a screen's card, as cells or as dots. */
#ifndef DAEMON_RENDER_CARD_RENDER_H
#define DAEMON_RENDER_CARD_RENDER_H

#include "daemon/render/canvas.h"
#include "daemon/screens/pager.h"

/* Draws the pager's page at this age of the screen, moved against burn-in by so many dots.
 * Returns the age at which it will next change, or NEVER. */
int64_t card_draw(struct frame *frame, const struct screen *screen, const struct surface *surface,
		  int shift_x, int shift_y, int64_t age_ns, struct paging *paging);

int card_count_pages(const struct screen *screen, const struct surface *surface);

/* The dots that it leaves free for that. */
int card_spare_x(const struct surface *surface);
int card_spare_y(const struct surface *surface);

#endif
