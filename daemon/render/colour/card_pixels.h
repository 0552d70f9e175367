/* card_pixels.h: turns a card's draw list into shapes. */
#ifndef DAEMON_RENDER_COLOUR_CARD_PIXELS_H
#define DAEMON_RENDER_COLOUR_CARD_PIXELS_H

#include "backends/theme.h"
#include "daemon/render/colour/scene.h"
#include "layout/draw_list.h"

/* Adds the list's items, shifted against burn-in by shift_x and shift_y. */
void card_draw_pixels(struct scene *scene, const struct draw_list *list, const struct theme *theme,
		      int shift_x, int shift_y);

#endif
