#include "backends/controllers/character/preview.h"

#include "backends/controllers/character/rom.h"

static uint32_t read_slot(struct glyph *glyph, const struct hd44780_model *chip,
			  const struct slot *slots, size_t slot)
{
	memcpy(glyph->rows, &chip->cgram[slot * CELL_HEIGHT], CELL_HEIGHT);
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

static void put_glyph(struct snapshot *snapshot, int col, int row, const struct glyph *glyph)
{
	for (int y = 0; y < CELL_HEIGHT; y++) {
		for (int x = 0; x < CELL_WIDTH; x++) {
			bitmap_put(&snapshot->dots, col * CELL_WIDTH + x, row * CELL_HEIGHT + y,
				   glyph->rows[y] & (0x10 >> x));
		}
	}
}

void hd44780_preview(struct snapshot *snapshot, const struct module *module,
		     const struct hd44780_model *chips, const struct slot *slots)
{
	snapshot->cols = module->cols;
	snapshot->rows = module->rows;
	snapshot->width = module->cols * CELL_WIDTH;
	snapshot->height = module->rows * CELL_HEIGHT;
	snapshot->gap_every_x = CELL_WIDTH;
	snapshot->gap_every_y = CELL_HEIGHT;

	for (int row = 0; row < module->rows; row++) {
		for (int col = 0; col < module->cols; col++) {
			struct hd44780_place place = hd44780_locate(module, col, row);
			const struct hd44780_model *chip = &chips[place.chip];
			uint8_t code = hd44780_model_shown(chip, place.address);
			struct glyph glyph = { 0 };

			if (code < 2 * HD44780_SLOTS)
				snapshot->text[row][col] =
					read_slot(&glyph, chip, slots, code % HD44780_SLOTS);
			else
				snapshot->text[row][col] = read_rom(&glyph, module->rom, code);
			put_glyph(snapshot, col, row, &glyph);
		}
	}
}
