#include "daemon/render/frame_snapshot.h"

#include "backends/controllers/character/glyph.h"

static bool has_dot(const struct frame *frame, const struct module *module, int x, int y)
{
	struct glyph glyph;

	if (module->controller->graphic)
		return bitmap_dot(&frame->dots, x, y) != module->inverted;
	return glyph_draw(&glyph, frame->cells[y / CELL_HEIGHT][x / CELL_WIDTH]) &&
	       glyph.rows[y % CELL_HEIGHT] & (0x10 >> x % CELL_WIDTH);
}

void frame_snapshot(struct snapshot *snapshot, const struct frame *frame,
		    const struct module *module)
{
	for (int row = 0; row < frame->rows; row++) {
		for (int col = 0; col < frame->cols; col++)
			snapshot->text[row][col] = cell_label(frame->cells[row][col]);
	}
	for (int y = 0; y < snapshot->height; y++) {
		for (int x = 0; x < snapshot->width; x++)
			bitmap_put(&snapshot->dots, x, y, has_dot(frame, module, x, y));
	}
}
