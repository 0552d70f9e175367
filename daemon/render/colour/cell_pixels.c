#include "daemon/render/colour/cell_pixels.h"

#include "backends/controllers/character/glyph.h"

/* Dots are compared in bands of this many rows, so that a small change repaints little. */
#define BAND_ROWS 8

static void add_character(struct scene *scene, struct cell cell, struct box box, uint32_t colour)
{
	uint32_t character = cell.kind == CELL_ROM ? cell_label(cell) : cell_character(cell);
	int cap = (int)clamp64(min64(box.height * 5 / 8, box.width * 6 / 5), 1, 400);
	struct font font = { cap, .fixed = true, .heavy = cell.kind == CELL_INVERSE };

	if (character == ' ' || cell.value & TEXT_SECOND_HALF)
		return;
	box.width *= cell.value & TEXT_FIRST_HALF ? 2 : 1;
	box.y += (box.height - cap) / 2;
	box.height = cap;
	scene_add(scene, (struct shape){ SHAPE_TEXT, box, colour, .font = font, box.width,
					 .data = &character, sizeof(character) });
}

static void add_glyph(struct scene *scene, struct cell cell, struct box box, uint32_t colour)
{
	uint8_t rows[CELL_HEIGHT];
	struct glyph glyph;

	if (!glyph_draw(&glyph, cell))
		return;
	for (int y = 0; y < CELL_HEIGHT; y++)
		rows[y] = (uint8_t)(glyph.rows[y] << (8 - CELL_WIDTH));
	scene_add(scene, (struct shape){ SHAPE_DOTS, box, colour, .across = CELL_WIDTH, CELL_HEIGHT,
					 rows, sizeof(rows) });
}

static void add_cell(struct scene *scene, struct cell cell, struct box box, const uint32_t *colours)
{
	switch (cell.kind) {
	case CELL_HBAR:
		break;
	case CELL_VBAR:
		box.y = box_bottom(box) - box.height * (int)cell.value / CELL_HEIGHT;
		box.height = box.height * (int)cell.value / CELL_HEIGHT;
		scene_add_box(scene, box_inset(box, box.width / 12, 0), colours[TONE_BLUE], 0);
		break;
	case CELL_INVERSE:
		/* A title's bar is made of inverse blocks, which are only background. */
		if (cell.value != FULL_BLOCK)
			add_character(scene, cell, box, colours[TONE_INK]);
		break;
	case CELL_TEXT:
	case CELL_ROM:
		if (cell_label(cell) == FULL_BLOCK)
			scene_add_box(scene, box, colours[TONE_INK], 0);
		else
			add_character(scene, cell, box, colours[TONE_INK]);
		break;
	case CELL_SEGMENT:
	case CELL_GLYPH:
		add_glyph(scene, cell, box, colours[TONE_INK]);
		break;
	}
}

struct box cells_box(const struct frame *frame, struct box area, struct box cells)
{
	int width = area.width / frame->cols, height = area.height / frame->rows;

	return (struct box){ area.x + area.width % frame->cols / 2 + cells.x * width,
			     area.y + area.height % frame->rows / 2 + cells.y * height,
			     cells.width * width, cells.height * height };
}

/* True if the second cell carries on the title, the bar or the text of the first. */
static bool carries_on(struct cell first, struct cell second)
{
	return first.kind == second.kind && cell_is_blank(first) == cell_is_blank(second) &&
	       (first.kind != CELL_HBAR || first.value == CELL_WIDTH);
}

/* Adds what a run of like cells has in common: a background, or a bar with round ends. */
static void add_run(struct scene *scene, struct cell last, struct box box, int cell_width,
		    const uint32_t *colours, bool covering)
{
	if (covering && !cell_is_blank(last))
		scene_add_box(scene, box, colours[TONE_PAPER], 0);
	if (last.kind == CELL_INVERSE)
		scene_add_box(scene, box, colours[TONE_TRACK], box.height / 4);
	if (last.kind == CELL_HBAR) {
		box.width -= cell_width * (CELL_WIDTH - (int)last.value) / CELL_WIDTH;
		scene_add_box(scene, box_inset(box, 0, box.height / 4), colours[TONE_BLUE],
			      box.height);
	}
}

/* All backgrounds come first, since a character may reach beyond its cell. */
void cells_draw_pixels(struct scene *scene, const struct frame *frame, const struct theme *theme,
		       struct box area, bool covering)
{
	for (int row = 0; row < frame->rows; row++) {
		const struct cell *cells = frame->cells[row];

		for (int start = 0, end = 1; start < frame->cols; end++) {
			if (end < frame->cols && carries_on(cells[end - 1], cells[end]))
				continue;
			add_run(scene, cells[end - 1],
				cells_box(frame, area, (struct box){ start, row, end - start, 1 }),
				area.width / frame->cols, theme->colours, covering);
			start = end;
		}
	}
	for (int row = 0; row < frame->rows; row++) {
		for (int col = 0; col < frame->cols; col++)
			add_cell(scene, frame->cells[row][col],
				 cells_box(frame, area, (struct box){ col, row, 1, 1 }),
				 theme->colours);
	}
}

void dots_draw_pixels(struct scene *scene, const struct frame *frame, const struct module *module)
{
	struct colours colours = frame->alert ? module->alert : module->lit;
	int scale = (int)min64(module->pixel_width / module->width,
			       module->pixel_height / module->height),
	    left = (module->pixel_width - module->width * scale) / 2,
	    top = (module->pixel_height - module->height * scale) / 2;

	if (module->inverted && !frame->last)
		colours = (struct colours){ colours.paper, colours.ink };
	scene_add_box(scene, (struct box){ 0, 0, module->pixel_width, module->pixel_height },
		      colours.paper, 0);
	for (int y = 0; y < module->height; y += BAND_ROWS) {
		int rows = (int)min64(BAND_ROWS, module->height - y);

		scene_add(scene, (struct shape){ SHAPE_DOTS,
						 { left, top + y * scale, module->width * scale,
						   rows * scale },
						 colours.ink,
						 .across = module->width,
						 rows,
						 frame->dots.rows[y],
						 (size_t)rows * sizeof(frame->dots.rows[0]) });
	}
}
