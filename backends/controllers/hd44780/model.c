#include "backends/controllers/hd44780/model.h"

#include <string.h>

#include "backends/controllers/hd44780/chip.h"
#include "common/clock.h"

const struct hd44780_speed hd44780_slowest = {
	.instruction_ns = 53 * MICROSECOND,
	.data_ns = 61 * MICROSECOND,
	.clear_ns = 2160 * MICROSECOND,
};

void hd44780_model_reset(struct hd44780_model *model, const struct hd44780_speed *speed)
{
	*model = (struct hd44780_model){ .speed = *speed, .increment = true, .eight_bit = true };
	memset(model->ddram, ' ', sizeof(model->ddram));
	/* CGRAM is undefined after power-on. A pattern makes any reliance on it visible. */
	for (unsigned i = 0; i < sizeof(model->cgram); i++)
		model->cgram[i] = i % 2 ? 0x15 : 0x0a;
}

void ws0010_model_reset(struct hd44780_model *model)
{
	hd44780_model_reset(model, &hd44780_slowest);
	model->speed.clear_ns = 6200 * MICROSECOND;
	model->ws0010 = model->dark = true;
}

static int wrap(int value, int size)
{
	return (value % size + size) % size;
}

static void move_address(struct hd44780_model *model, int by)
{
	if (model->in_cgram) {
		model->address = wrap(model->address + by, sizeof(model->cgram));
	} else if (model->two_lines) {
		int cell = model->address / HD44780_SECOND_LINE * HD44780_LINE_CELLS +
			   model->address % HD44780_SECOND_LINE;

		cell = wrap(cell + by, HD44780_CHIP_CELLS);
		model->address =
			cell / HD44780_LINE_CELLS * HD44780_SECOND_LINE + cell % HD44780_LINE_CELLS;
	} else {
		model->address = wrap(model->address + by, HD44780_CHIP_CELLS);
	}
}

static void move_display(struct hd44780_model *model, int left_by)
{
	model->shift = wrap(model->shift + left_by, HD44780_CHIP_CELLS);
}

static void write_data(struct hd44780_model *model, uint8_t byte)
{
	int by = model->increment ? 1 : -1;

	(model->in_cgram ? model->cgram : model->ddram)[model->address] = byte;
	move_address(model, by);
	if (model->shift_on_write && !model->in_cgram)
		move_display(model, by);
}

/* Returns how long the instruction takes. */
static int64_t execute(struct hd44780_model *model, uint8_t byte)
{
	if (byte & (HD44780_SET_DDRAM | HD44780_SET_CGRAM)) {
		model->in_cgram = !(byte & HD44780_SET_DDRAM);
		model->address = byte & (model->in_cgram ? 0x3f : 0x7f);
	} else if (byte & HD44780_FUNCTION) {
		/* Nothing promises that a WS0010 goes back to eight bits. */
		model->eight_bit =
			(byte & HD44780_FUNCTION_8_BIT) && (model->eight_bit || !model->ws0010);
		model->two_lines = byte & HD44780_FUNCTION_2_LINES;
		model->tall_font = byte & HD44780_FUNCTION_5X10;
	} else if (model->ws0010 && (byte & WS0010_MODE) == WS0010_MODE) {
		model->dark = byte != (WS0010_MODE | WS0010_MODE_POWER);
	} else if (byte & HD44780_SHIFT) {
		int by = byte & HD44780_SHIFT_RIGHT ? 1 : -1;

		if (byte & HD44780_SHIFT_DISPLAY)
			move_display(model, -by);
		else
			move_address(model, by);
	} else if (byte & HD44780_CONTROL) {
		model->display_on = byte & HD44780_CONTROL_DISPLAY;
		model->cursor_shown = byte & HD44780_CONTROL_CURSORS;
	} else if (byte & HD44780_ENTRY) {
		model->increment = byte & HD44780_ENTRY_INCREMENT;
		model->shift_on_write = byte & HD44780_ENTRY_SHIFT;
	} else if (byte) {
		if (byte == HD44780_CLEAR) {
			memset(model->ddram, ' ', sizeof(model->ddram));
			model->increment = true;
		}
		model->in_cgram = false;
		model->address = model->shift = 0;
		return model->speed.clear_ns;
	}
	return model->speed.instruction_ns;
}

bool hd44780_model_strobe(struct hd44780_model *model, bool rs, uint8_t data, int64_t now_ns)
{
	if (now_ns < model->busy_until_ns)
		return false;

	model->zero_nibbles =
		rs || data >> 4 ? 0
				: model->zero_nibbles + (model->zero_nibbles < WS0010_SYNC_NIBBLES);
	/* Whatever came before, the next nibble is then a low one. */
	if (model->ws0010 && model->zero_nibbles == WS0010_SYNC_NIBBLES)
		model->mid_byte = false;
	model->last = model->mid_byte ? (model->last & 0xf0) | data >> 4 : data;
	model->mid_byte = !model->eight_bit && !model->mid_byte;
	if (model->mid_byte)
		return false;

	if (rs)
		write_data(model, model->last);
	model->busy_until_ns = now_ns + (rs ? model->speed.data_ns : execute(model, model->last));
	return true;
}

uint8_t hd44780_model_shown(const struct hd44780_model *model, int address)
{
	int line = address & HD44780_SECOND_LINE;
	int line_cells = model->two_lines ? HD44780_LINE_CELLS : HD44780_CHIP_CELLS;

	if (!model->display_on || model->dark || (line && !model->two_lines))
		return ' ';
	return model->ddram[line + (address - line + model->shift) % line_cells];
}
