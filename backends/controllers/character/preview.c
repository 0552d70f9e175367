#include "backends/controllers/character/preview.h"

#include "backends/controllers/character/rom.h"

static uint32_t read_slot(struct glyph *glyph, const uint8_t *cgram, const struct slot *slots,
			  size_t slot)
{
	memcpy(glyph->rows, &cgram[slot * CELL_HEIGHT], CELL_HEIGHT);
	return slots[slot].loaded && glyph_equal(glyph, &slots[slot].glyph) ? slots[slot].label
									    : U'▒';
}

static uint32_t read_rom(struct glyph *glyph, enum rom rom, uint8_t code)
{
	uint32_t character = rom_character(rom, code);

	if (!glyph_draw(glyph, (struct cell){ CELL_TEXT, character }))
		glyph_draw(glyph, (struct cell){ CELL_TEXT, U'▒' });
	return character;
}

void preview_glyph(struct snapshot *snapshot, int col, int row, const struct glyph *glyph)
{
	for (int y = 0; y < CELL_HEIGHT; y++) {
		for (int x = 0; x < CELL_WIDTH; x++) {
			bitmap_put(&snapshot->dots, col * CELL_WIDTH + x, row * CELL_HEIGHT + y,
				   glyph->rows[y] & (0x10 >> x));
		}
	}
}

void preview_start(struct snapshot *snapshot, const struct module *module)
{
	snapshot->cols = module->cols;
	snapshot->rows = module->rows;
	snapshot->width = module->cols * CELL_WIDTH;
	snapshot->height = module->rows * CELL_HEIGHT;
	snapshot->gap_every_x = CELL_WIDTH;
	snapshot->gap_every_y = CELL_HEIGHT;
}

void preview_cell(struct snapshot *snapshot, enum rom rom, int cell, uint8_t code,
		  const uint8_t *cgram, const struct slot *slots)
{
	int col = cell % snapshot->cols, row = cell / snapshot->cols;
	struct glyph glyph = { 0 };

	snapshot->text[row][col] = code < 2 * GLYPH_SLOTS
					   ? read_slot(&glyph, cgram, slots, code % GLYPH_SLOTS)
					   : read_rom(&glyph, rom, code);
	preview_glyph(snapshot, col, row, &glyph);
}
