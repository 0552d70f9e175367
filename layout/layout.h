/* layout.h: the one layout engine: a card, as a draw list on cells or on dots. */
#ifndef LAYOUT_LAYOUT_H
#define LAYOUT_LAYOUT_H

#include "layout/draw_list.h"

/* Lays out one page, from 0 and modulo out->pages. With alert, the card is styled as an alert. */
void card_lay_out(struct draw_list *out, const struct card *card,
		  const struct layout_target *target, bool alert, int page);

#endif
