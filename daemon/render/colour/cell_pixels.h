/* cell_pixels.h: turns a frame's cells, or its dots, into shapes. */
#ifndef DAEMON_RENDER_COLOUR_CELL_PIXELS_H
#define DAEMON_RENDER_COLOUR_CELL_PIXELS_H

#include "backends/frame.h"
#include "backends/module.h"
#include "daemon/render/colour/scene.h"

static inline bool cell_is_blank(struct cell cell)
{
	return cell.kind == CELL_TEXT && cell.value == ' ';
}

/* Returns the pixels of some cells, which count from 0, when the frame is spread over the area. */
struct box cells_box(const struct frame *frame, struct box area, struct box cells);

/* Spreads the cells over the area, in smooth type. With covering, each cell that is not blank also
 * hides what lies behind it. */
void cells_draw_pixels(struct scene *scene, const struct frame *frame, const struct theme *theme,
		       struct box area, bool covering);

/* Fills the module's screen with the frame's dots, enlarged and in two colours. This needs no font.
 */
void dots_draw_pixels(struct scene *scene, const struct frame *frame, const struct module *module);

#endif
