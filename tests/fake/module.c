/* The limits and the row addresses are written out here from the datasheets,
 * and not shared with the driver, so that a mistake there cannot hide. */
#include "tests/fake/module.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define POWER_ON_NS 40000000
#define WS0010_POWER_ON_NS 500000000
#define CONTROL_SETUP_NS 60
#define DATA_SETUP_NS 195
#define HOLD_NS 20
#define E_HIGH_NS 450
#define E_CYCLE_NS 1200

static bool level(uint64_t levels, int pin)
{
	return pin != NOT_WIRED && (levels >> pin & 1);
}

bool fake_module_level(const struct fake_module *module, int pin)
{
	return level(module->levels, pin);
}

void fake_module_power_on(struct fake_module *module, const struct hd44780_speed *speed,
			  uint64_t levels, int64_t now_ns)
{
	for (int chip = 0; chip < 2; chip++) {
		hd44780_model_reset(&module->chips[chip], speed);
		if (module->ws0010)
			ws0010_model_reset(&module->chips[chip]);
		module->chips[chip].busy_until_ns =
			now_ns + (module->ws0010 ? WS0010_POWER_ON_NS : POWER_ON_NS);
		module->rise_ns[chip] = module->fall_ns[chip] = now_ns - POWER_ON_NS;
	}
	st7920_model_reset(&module->st7920);
	module->st7920.busy_until_ns = now_ns + POWER_ON_NS;
	module->strobes = 0;
	module->pca9554_output = module->pca9554_inputs = 0xff;
	memset(module->mcp, 0, sizeof(module->mcp));
	module->mcp[0][0] = module->mcp[1][0] = 0xff;
	module->levels = levels;
	module->control_ns = module->data_ns = now_ns - POWER_ON_NS;
}

void fake_module_complain(struct fake_module *module, const char *what)
{
	if (!module->violation[0])
		snprintf(module->violation, sizeof(module->violation), "%s", what);
}

void fake_module_require(struct fake_module *module, const char *what, int64_t got_ns,
			 int64_t least_ns)
{
	if (got_ns < least_ns && !module->violation[0])
		snprintf(module->violation, sizeof(module->violation), "%s: %" PRId64 " ns short",
			 what, least_ns - got_ns);
}

static uint8_t data_lines(const struct fake_module *module, uint64_t levels)
{
	uint8_t byte = 0;

	for (int bit = 0; bit < 8; bit++) {
		int pin = module->pins.data[bit];

		if (pin == NOT_WIRED || level(levels, pin))
			byte |= (uint8_t)(1 << bit);
	}
	return byte;
}

static int chip_of(const struct fake_module *module, int row)
{
	return module->cols == 40 && module->rows == 4 ? row / 2 : 0;
}

uint8_t fake_module_code(const struct fake_module *module, int col, int row)
{
	static const int narrow[] = { 0x00, 0x40, 0x10, 0x50 };
	static const int usual[] = { 0x00, 0x40, 0x14, 0x54 };
	int chip = chip_of(module, row);
	int address = (module->cols == 16 ? narrow : usual)[row - 2 * chip] + col;

	if (module->split && col >= 8)
		address = 0x40 + col - 8;
	return hd44780_model_shown(&module->chips[chip], address);
}

const uint8_t *fake_module_glyph(const struct fake_module *module, int col, int row)
{
	size_t slot = fake_module_code(module, col, row) % 8;

	return &module->chips[chip_of(module, row)].cgram[8 * slot];
}

static bool slot_on_show(const struct fake_module *module, int slot)
{
	for (int cell = 0; cell < module->cols * module->rows; cell++) {
		if (fake_module_code(module, cell % module->cols, cell / module->cols) == slot)
			return true;
	}
	return false;
}

static void latch(struct fake_module *module, int chip, int64_t now_ns)
{
	struct hd44780_model *model = &module->chips[chip];
	struct fake_counts *counts = &module->counts;
	bool rs = level(module->levels, module->pins.rs);
	int address = model->address;
	uint8_t old_row = model->cgram[address % 64];

	module->strobes += chip == 0;
	if (module->chip == FAKE_ST7920) {
		counts->bytes += st7920_model_strobe(&module->st7920, rs,
						     data_lines(module, module->levels), now_ns);
		return;
	}
	if (!hd44780_model_strobe(model, rs, data_lines(module, module->levels), now_ns))
		return;
	if (!rs) {
		if (module->ws0010 && model->last == 0x33)
			fake_module_complain(module, "an HD44780's resynchronisation");
		counts->instructions++;
		counts->addresses += model->last >= 0x80;
		counts->clears += model->last == 0x01;
	} else if (model->in_cgram) {
		counts->glyph_rows++;
		counts->glyph_rows_on_show +=
			model->last != old_row && slot_on_show(module, address / 8);
	} else {
		counts->cells++;
	}
}

static void on_edge(struct fake_module *module, int chip, bool rising, int64_t now_ns)
{
	if (rising) {
		fake_module_require(module, "RS and R/W set-up", now_ns - module->control_ns,
				    CONTROL_SETUP_NS);
		fake_module_require(module, "E cycle", now_ns - module->rise_ns[chip], E_CYCLE_NS);
		fake_module_require(module, "execution time", now_ns,
				    module->chip == FAKE_ST7920
					    ? module->st7920.busy_until_ns
					    : module->chips[chip].busy_until_ns);
		if (module->strict_start && (module->strobes == 1 || module->strobes == 2))
			fake_module_require(module, "start-up wait", now_ns - module->fall_ns[chip],
					    module->strobes == 1 ? 4100000 : 100000);
		if (level(module->levels, module->pins.rw))
			fake_module_complain(module, "a read, which drives the data lines");
		module->rise_ns[chip] = now_ns;
		return;
	}
	fake_module_require(module, "E pulse", now_ns - module->rise_ns[chip], E_HIGH_NS);
	module->fall_ns[chip] = now_ns;
	if (!level(module->levels, module->pins.rw)) {
		fake_module_require(module, "data set-up", now_ns - module->data_ns, DATA_SETUP_NS);
		latch(module, chip, now_ns);
	}
}

void fake_module_drive(struct fake_module *module, uint64_t levels, int64_t now_ns)
{
	const struct fake_pins *pins = &module->pins;
	uint64_t before = module->levels, changed = before ^ levels;
	bool control_moved = level(changed, pins->rs) || level(changed, pins->rw);
	bool data_moved = false;

	for (int bit = 7; bit >= 0 && !data_moved; bit--)
		data_moved = level(changed, pins->data[bit]);
	module->levels = levels;
	if (control_moved)
		module->control_ns = now_ns;
	if (data_moved)
		module->data_ns = now_ns;
	for (int chip = 0; chip < 2; chip++) {
		bool was_high = level(before, pins->e[chip]);
		int64_t since_fall_ns = now_ns - module->fall_ns[chip];

		if (control_moved)
			fake_module_require(module, "RS and R/W hold", was_high ? 0 : since_fall_ns,
					    HOLD_NS);
		if (data_moved && !was_high)
			fake_module_require(module, "data hold", since_fall_ns, HOLD_NS);
		if (level(changed, pins->e[chip]))
			on_edge(module, chip, !was_high, now_ns);
	}
}
