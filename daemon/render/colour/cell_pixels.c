#include "daemon/render/colour/cell_pixels.h"

#include "backends/controllers/character/glyph.h"

/* Dots are compared in bands of this many rows, so that a small change repaints little. */
#define BAND_ROWS 8

static void add_character(struct scene *scene, struct cell cell, struct box box, uint32_t colour)
{
	uint32_t character = cell_character(cell);
	int cap = (int)clamp64(min64(box.height * 3 / 5, box.width * 6 / 5), 1, 400);

	if (character == ' ' || cell.value & TEXT_SECOND_HALF)
		return;
	box.width *= cell.value & TEXT_FIRST_HALF ? 2 : 1;
	box.y += (box.height - cap) / 2;
	box.height = cap;
	scene_add(scene, (struct shape){ SHAPE_TEXT, box, colour, .font = { cap, .fixed = true },
					 box.width, .data = &character, sizeof(character) });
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
	int length = (int)cell.value;

	if (cell.kind == CELL_HBAR) {
		box.width = box.width * length / CELL_WIDTH;
		scene_add_box(scene, box_inset(box, 0, box.height / 4), colours[TONE_BLUE], 0);
	} else if (cell.kind == CELL_VBAR) {
		box.y = box_bottom(box) - box.height * length / CELL_HEIGHT;
		box.height = box.height * length / CELL_HEIGHT;
		scene_add_box(scene, box_inset(box, box.width / 12, 0), colours[TONE_BLUE], 0);
	} else if (cell.kind == CELL_TEXT && cell.value == FULL_BLOCK) {
		scene_add_box(scene, box, colours[TONE_INK], 0);
	} else if (cell.kind == CELL_TEXT || cell.kind == CELL_INVERSE) {
		add_character(scene, cell, box, colours[TONE_INK]);
	} else {
		add_glyph(scene, cell, box, colours[TONE_INK]);
	}
}

static struct box cell_box(const struct frame *frame, struct box area, int col, int row)
{
	int width = area.width / frame->cols, height = area.height / frame->rows;

	return (struct box){ area.x + area.width % frame->cols / 2 + col * width,
			     area.y + area.height % frame->rows / 2 + row * height, width, height };
}

/* All backgrounds come first, since a wide character reaches into the next cell. */
void cells_draw_pixels(struct scene *scene, const struct frame *frame, const struct theme *theme,
		       struct box area, bool covering)
{
	for (int i = 0; i < frame->rows * frame->cols; i++) {
		struct cell cell = frame->cells[i / frame->cols][i % frame->cols];

		if (cell.kind == CELL_INVERSE ||
		    (covering && (cell.kind != CELL_TEXT || cell.value != ' ')))
			scene_add_box(
				scene, cell_box(frame, area, i % frame->cols, i / frame->cols),
				theme->colours[cell.kind == CELL_INVERSE ? TONE_TRACK : TONE_PAPER],
				0);
	}
	for (int i = 0; i < frame->rows * frame->cols; i++)
		add_cell(scene, frame->cells[i / frame->cols][i % frame->cols],
			 cell_box(frame, area, i % frame->cols, i / frame->cols), theme->colours);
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
