/* layout.h: the one layout engine: a card, as pieces on cells or on dots. */
#ifndef LAYOUT_LAYOUT_H
#define LAYOUT_LAYOUT_H

#include "layout/pieces.h"

/* page counts from 0 and goes round. With alert the card looks like one. */
void card_lay_out(struct pieces *out, const struct card *card, const struct medium *medium,
		  bool alert, int page);

#endif
