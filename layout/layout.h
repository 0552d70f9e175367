/* layout.h: the one layout engine: a card, as a draw list on cells, dots or pixels. */
#ifndef LAYOUT_LAYOUT_H
#define LAYOUT_LAYOUT_H

#include "layout/draw_list.h"

/* Lays out one page, from 0 and modulo out->pages. With alert, the card is styled as an alert. */
void card_lay_out(struct draw_list *out, const struct card *card,
		  const struct layout_target *target, bool alert, int page);

/* True if a colour screen of this size shows a card's rows of -dashboard only. */
bool has_room_for_dashboard(int width, int height);

#endif
