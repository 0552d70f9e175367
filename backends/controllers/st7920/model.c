#include "backends/controllers/st7920/model.h"

#include <string.h>

#include "common/duration.h"

#define BYTE_NS (83 * MICROSECOND)
#define CLEAR_NS (1840 * MICROSECOND)

void st7920_model_reset(struct st7920_model *model)
{
	*model = (struct st7920_model){ .eight_bit = true };
	memset(model->ddram, ' ', sizeof(model->ddram));
	memset(model->gdram, 0xa5, sizeof(model->gdram));
}

/* A function set changes only one of its three bits at a time. */
static void set_function(struct st7920_model *model, uint8_t byte)
{
	bool eight_bit = byte & ST7920_FUNCTION_8_BIT, extended = byte & ST7920_FUNCTION_EXTENDED;

	if (eight_bit != model->eight_bit)
		model->eight_bit = eight_bit;
	else if (extended != model->extended)
		model->extended = extended;
	else if (extended)
		model->graphics = byte & ST7920_FUNCTION_GRAPHICS;
}

static void execute_extended(struct st7920_model *model, uint8_t byte, bool awaiting_x)
{
	if ((byte & ST7920_ADDRESS) && awaiting_x) {
		model->column = 2 * (byte & 0x0f);
		model->target = ST7920_TO_GRAPHICS;
	} else if (byte & ST7920_ADDRESS) {
		model->y = byte & 0x3f;
		model->awaiting_x = true;
	} else if (byte & ST7920_SCROLL) {
		if (model->scroll_selected)
			model->scroll = byte & 0x3f;
	} else if ((byte & ~3) == 0x04) {
		model->reversed[byte & 3] = !model->reversed[byte & 3];
	} else if ((byte & ~1) == ST7920_SELECT_CGRAM) {
		model->scroll_selected = byte & 1;
	} else {
		model->standby = byte == 0x01;
	}
}

static void execute_basic(struct st7920_model *model, uint8_t byte)
{
	if (byte >= 0x40) {
		model->target = byte & ST7920_ADDRESS ? ST7920_TO_TEXT : ST7920_TO_GLYPHS;
		model->text_address = 2 * (byte & 0x1f);
	} else if ((byte & ~7) == 0x08) {
		model->display_on = byte & 0x04;
	} else if (byte == ST7920_CLEAR) {
		memset(model->ddram, ' ', sizeof(model->ddram));
		model->target = ST7920_TO_TEXT;
		model->text_address = 0;
	}
}

static void write_data(struct st7920_model *model, uint8_t byte)
{
	if (model->target == ST7920_TO_TEXT) {
		model->ddram[model->text_address] = byte;
		model->text_address = (model->text_address + 1) % (int)sizeof(model->ddram);
	} else if (model->target == ST7920_TO_GRAPHICS) {
		if (model->column % 2) {
			model->gdram[model->y][model->column - 1] = model->high_byte;
			model->gdram[model->y][model->column] = byte;
		}
		model->high_byte = byte;
		model->column = (model->column + 1) % ST7920_LINE_BYTES;
	}
}

void st7920_model_take(struct st7920_model *model, bool rs, uint8_t byte, int64_t now_ns)
{
	bool awaiting_x = model->awaiting_x,
	     clears = !rs && !model->extended && byte == ST7920_CLEAR;

	if (now_ns < model->busy_until_ns)
		return;
	model->busy_until_ns = now_ns + (clears ? CLEAR_NS : BYTE_NS);
	model->awaiting_x = model->standby = false;
	model->last = byte;
	if (rs)
		write_data(model, byte);
	else if ((byte & 0xe0) == ST7920_FUNCTION)
		set_function(model, byte);
	else if (model->extended)
		execute_extended(model, byte, awaiting_x);
	else
		execute_basic(model, byte);
}

bool st7920_model_strobe(struct st7920_model *model, bool rs, uint8_t data, int64_t now_ns)
{
	if (now_ns < model->busy_until_ns)
		return false;
	model->last = (uint8_t)(model->mid_byte ? (model->last & 0xf0) | data >> 4 : data);
	model->mid_byte = !model->eight_bit && !model->mid_byte;
	if (!model->mid_byte)
		st7920_model_take(model, rs, model->last, now_ns);
	return !model->mid_byte;
}

bool st7920_model_dot(const struct st7920_model *model, int x, int y)
{
	int line = (y + model->scroll) % (2 * ST7920_LINES);
	bool drawn = model->graphics && (model->gdram[line][x / 8] & (0x80 >> (x % 8)));
	bool text = model->ddram[line / 16 % 2 * ST7920_LINE_BYTES + x / 8] != ' ' && (x + y) % 2;

	return model->display_on && !model->standby &&
	       (drawn != text) != model->reversed[line / 16];
}
