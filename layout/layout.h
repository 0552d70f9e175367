/* layout.h: the one layout engine: a card, as a draw list on cells or on dots. */
#ifndef LAYOUT_LAYOUT_H
#define LAYOUT_LAYOUT_H

#include "layout/draw_list.h"

/* page counts from 0 and goes round. With alert the card looks like one. */
void card_lay_out(struct draw_list *out, const struct card *card,
		  const struct layout_target *target, bool alert, int page);

#endif
