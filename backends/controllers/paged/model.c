#include "backends/controllers/paged/model.h"

#include <string.h>

#include "common/duration.h"

#define ROW_WIRING_SEQUENTIAL 0x02
#define ROW_WIRING_ALTERNATING 0x12

int paged_model_columns(enum paged_kind kind)
{
	static const int columns[] = {
		[PAGED_UC1604C] = 192, [PAGED_SSD1306] = 128, [PAGED_SH1106] = 132
	};

	return columns[kind];
}

static void reset_registers(struct paged_model *model)
{
	model->page = model->column = model->start_line = model->offset = model->opcode = 0;
	model->on = model->inverse = model->all_on = model->mirror_x = model->mirror_y = false;
	model->pump = model->kind != PAGED_SSD1306;
	model->contrast = model->kind == PAGED_UC1604C ? 0x49 : 0x7f;
	model->rows = 64;
	model->row_wiring = ROW_WIRING_ALTERNATING;
}

void paged_model_power_on(struct paged_model *model, enum paged_kind kind)
{
	*model = (struct paged_model){ .kind = kind };
	memset(model->ram, 0xa5, sizeof(model->ram));
	reset_registers(model);
}

void paged_model_reset(struct paged_model *model, int64_t now_ns)
{
	bool uc1604c = model->kind == PAGED_UC1604C;

	reset_registers(model);
	model->busy_until_ns = now_ns + (uc1604c ? 6 * MILLISECOND : 3 * MICROSECOND);
	model->trim_until_ns = uc1604c ? now_ns + 150 * MILLISECOND : 0;
}

static bool has_argument(enum paged_kind kind, uint8_t byte)
{
	if (kind == PAGED_UC1604C)
		return byte == 0x81 || (byte & ~3) == 0x30 || (byte & ~3) == 0xe4 ||
		       (byte >= 0xf1 && byte <= 0xf9);
	if (kind == PAGED_SSD1306 ? byte == 0x20 || byte == 0x8d : byte == 0xad)
		return true;
	return byte && strchr("\x81\xa8\xd3\xd5\xd9\xda\xdb", (char)byte);
}

static void take_argument(struct paged_model *model, uint8_t byte)
{
	switch (model->opcode) {
	case 0x81:
		model->contrast = byte;
		break;
	case 0x8d:
	case 0xad:
		model->pump = byte & (model->opcode == 0x8d ? 0x04 : 0x01);
		break;
	case 0xa8:
	case 0xf1:
		model->rows = (byte & 0x3f) + 1;
		break;
	case 0xd3:
		model->offset = byte & 0x3f;
		break;
	case 0xda:
		model->row_wiring = byte;
		break;
	default:
		break;
	}
	model->opcode = 0;
}

static void execute_uc1604c(struct paged_model *model, uint8_t byte, int64_t now_ns)
{
	if ((byte & ~7) == 0x28) {
		model->pump = byte & 0x04;
	} else if ((byte & ~7) == 0xc0) {
		model->mirror_x = byte & 0x02;
		model->mirror_y = byte & 0x04;
	} else if (byte == 0xe2) {
		reset_registers(model);
		model->busy_until_ns = now_ns + 5 * MILLISECOND;
	}
}

static void execute(struct paged_model *model, uint8_t byte, int64_t now_ns)
{
	if (has_argument(model->kind, byte))
		model->opcode = byte;
	else if (byte < 0x20)
		model->column = byte < 0x10 ? (model->column & 0xf0) | byte
					    : (model->column & 0x0f) | (byte & 0x0f) << 4;
	else if ((byte & 0xc0) == 0x40)
		model->start_line = byte & 0x3f;
	else if ((byte & 0xf0) == 0xb0)
		model->page = byte & 0x0f;
	else if ((byte & ~1) == 0xa4)
		model->all_on = byte & 1;
	else if ((byte & ~1) == 0xa6)
		model->inverse = byte & 1;
	else if ((byte & ~1) == 0xae)
		model->on = (byte & 1) && now_ns >= model->trim_until_ns;
	else if (model->kind == PAGED_UC1604C)
		execute_uc1604c(model, byte, now_ns);
	else if ((byte & ~1) == 0xa0)
		model->mirror_x = byte & 1;
	else if ((byte & 0xf0) == 0xc0)
		model->mirror_y = byte & 0x08;
}

void paged_model_take(struct paged_model *model, bool data, uint8_t byte, int64_t now_ns)
{
	int columns = paged_model_columns(model->kind);

	if (now_ns < model->busy_until_ns)
		return;
	if (!data && model->opcode) {
		take_argument(model, byte);
	} else if (!data) {
		execute(model, byte, now_ns);
	} else if (model->column < columns && model->page < PAGED_PAGES_MAX) {
		/* Mirroring the columns affects only what is written afterwards. Where
		 * the address goes after the last column differs, so here it stops. */
		model->ram[model->page]
			  [model->mirror_x ? columns - 1 - model->column : model->column] = byte;
		model->column++;
	}
}

bool paged_model_dot(const struct paged_model *model, int segment, int common, int rows)
{
	int line = common;

	if (!model->on || !model->pump)
		return false;
	/* If the chip is set up for another glass, the rows come out scrambled. */
	if (model->rows != rows ||
	    model->row_wiring != (rows == 32 ? ROW_WIRING_SEQUENTIAL : ROW_WIRING_ALTERNATING))
		return common % 2;
	if (common != PAGED_ICON_ROW)
		line = ((model->mirror_y ? rows - 1 - common : common) + model->start_line +
			model->offset) %
		       64;
	return model->all_on || (model->ram[line / 8][segment] >> (line % 8) & 1) != model->inverse;
}
