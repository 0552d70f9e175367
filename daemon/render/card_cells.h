/* card_cells.h: paint a card's draw list as cells. */
#ifndef DAEMON_RENDER_CARD_CELLS_H
#define DAEMON_RENDER_CARD_CELLS_H

#include "daemon/render/canvas.h"
#include "layout/draw_list.h"

/* On a surface with lcdd, character 0xff is a solid block. */
void card_draw_cells(const struct canvas *canvas, const struct draw_list *list,
		     const struct layout_target *target);

#endif
