#include "backends/controllers/graphic.h"

#include "backends/font/typeface.h"

#define FONTS_MAX 32

void graphic_init(struct graphic *graphic, const struct module *module, const struct wiring *wiring,
		  bool (*shows_dot)(const struct graphic *, int x, int y))
{
	graphic->panel = (struct panel){ .module = module, .wiring = wiring };
	graphic->shows_dot = shows_dot;
	for (int row = 0; row < module->rows; row++) {
		for (int col = 0; col < module->cols; col++)
			graphic->text[row][col] = ' ';
	}
}

static int rotate(const struct module *module, int position, int size)
{
	return module->rotated ? size - 1 - position : position;
}

/* Returns a cell's character for text previews. A lone half of a wide character becomes a blank. */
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
			bitmap_put(&graphic->dots, rotate(module, x, module->width),
				   rotate(module, y, module->height),
				   bitmap_dot(&frame->dots, x, y) != inverted);
	}
	for (int row = 0; row < frame->rows; row++) {
		for (int col = 0; col < frame->cols; col++)
			graphic->text[row][col] = label(frame, col, row);
	}
}

void graphic_snapshot(const struct panel *panel, struct snapshot *snapshot)
{
	const struct graphic *graphic = (const struct graphic *)panel;
	const struct module *module = panel->module;

	snapshot->cols = module->cols;
	snapshot->rows = module->rows;
	snapshot->width = module->width;
	snapshot->height = module->height;
	memcpy(snapshot->text, graphic->text, sizeof(snapshot->text));
	for (int y = 0; y < module->height; y++) {
		for (int x = 0; x < module->width; x++)
			bitmap_put(&snapshot->dots, rotate(module, x, module->width),
				   rotate(module, y, module->height),
				   graphic->shows_dot(graphic, x, y));
	}
}

void graphic_read_keys(struct reader *reader, struct module *module)
{
	static const char *const angles[] = { "0", "180" };
	const char *fonts[FONTS_MAX] = { 0 };
	int index;

	for (size_t i = 0; i < typeface_count && i < FONTS_MAX; i++)
		fonts[i] = typefaces[i].name;
	if (reader_choice(reader, "font", fonts, typeface_count, &index))
		module->font = typefaces[index].name;
	else if (!module->font)
		module->font = module->height > 32 ? "6x13" : "6x8";
	if (reader_choice(reader, "rotate", angles, ARRAY_SIZE(angles), &index))
		module->rotated = index;
	reader_bool(reader, "invert", &module->inverted);
	reader_interval(reader, "pixel_shift", &module->shift_ns);
}
