#include "backends/controllers/graphic.h"

void graphic_init(struct graphic *graphic, const struct module *module, const struct wiring *wiring)
{
	graphic->panel = (struct panel){ .module = module, .wiring = wiring };
	for (int row = 0; row < module->rows; row++) {
		for (int col = 0; col < module->cols; col++)
			graphic->text[row][col] = ' ';
	}
}

static int turn(const struct module *module, int position, int size)
{
	return module->rotated ? size - 1 - position : position;
}

/* Half of a double-width character has no place in text. */
static uint32_t label(const struct frame *frame, int col, int row)
{
	struct cell cell = frame->cells[row][col];
	int other = cell.value & TEXT_FIRST_HALF ? col + 1 : col - 1;

	if ((cell.kind != CELL_TEXT && cell.kind != CELL_INVERSE) || !(cell.value & TEXT_HALVES))
		return cell_label(cell);
	if (other < 0 || other >= frame->cols ||
	    frame->cells[row][other].value != (cell.value ^ TEXT_HALVES))
		return ' ';
	return cell_label(cell);
}

void graphic_take_frame(struct graphic *graphic, const struct frame *frame)
{
	const struct module *module = graphic->panel.module;
	bool inverted = module->inverted && !frame->last;

	graphic->dots = frame->dots;
	for (int y = 0; y < module->height && (module->rotated || inverted); y++) {
		for (int x = 0; x < module->width; x++)
			bitmap_put(&graphic->dots, turn(module, x, module->width),
				   turn(module, y, module->height),
				   bitmap_dot(&frame->dots, x, y) != inverted);
	}
	for (int row = 0; row < frame->rows; row++) {
		for (int col = 0; col < frame->cols; col++)
			graphic->text[row][col] = label(frame, col, row);
	}
}

void graphic_look(const struct graphic *graphic, graphic_dot_fn *dot, struct snapshot *snapshot)
{
	const struct module *module = graphic->panel.module;

	snapshot->cols = module->cols;
	snapshot->rows = module->rows;
	snapshot->width = module->width;
	snapshot->height = module->height;
	for (int row = 0; row < module->rows; row++) {
		for (int col = 0; col < module->cols; col++)
			snapshot->text[row][col] = graphic->text[row][col];
	}
	for (int y = 0; y < module->height; y++) {
		for (int x = 0; x < module->width; x++)
			bitmap_put(&snapshot->dots, turn(module, x, module->width),
				   turn(module, y, module->height), dot(graphic, x, y));
	}
}
