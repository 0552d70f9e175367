/* card_dots.h: paint a card's draw list as dots. */
#ifndef DAEMON_RENDER_CARD_DOTS_H
#define DAEMON_RENDER_CARD_DOTS_H

#include "daemon/screens/screen.h"
#include "layout/draw_list.h"

void card_draw_dots(struct raster *dots, const struct draw_list *list,
		    const struct layout_target *target, const struct surface *surface, int shift_x,
		    int shift_y);

#endif
