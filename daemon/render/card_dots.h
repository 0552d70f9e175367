/* card_dots.h: a card's pieces as dots. */
#ifndef DAEMON_RENDER_CARD_DOTS_H
#define DAEMON_RENDER_CARD_DOTS_H

#include "daemon/screens/screen.h"
#include "layout/pieces.h"

void card_draw_dots(struct raster *dots, const struct pieces *pieces, const struct medium *medium,
		    const struct surface *surface, int shift_x, int shift_y);

#endif
