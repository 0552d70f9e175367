/* card_render.h: draw a screen's card, as cells, as dots or in colour. */
#ifndef DAEMON_RENDER_CARD_RENDER_H
#define DAEMON_RENDER_CARD_RENDER_H

#include "daemon/render/canvas.h"
#include "daemon/render/colour/scene.h"
#include "daemon/screens/pager.h"

/* Draws the card's current page at this age of the screen, shifted against burn-in by shift_x and
 * shift_y dots. A colour picture goes into the scene, unless that is NULL. Fills in *paging.
 * Returns the age at which the picture next changes, or NEVER. */
int64_t card_draw(struct frame *frame, struct scene *scene, const struct screen *screen,
		  const struct surface *surface, int shift_x, int shift_y, int64_t age_ns,
		  struct paging *paging);

int card_count_pages(const struct screen *screen, const struct surface *surface);

/* These return how many dots a card leaves free for the shift against burn-in. */
int card_spare_x(const struct surface *surface);
int card_spare_y(const struct surface *surface);

#endif
