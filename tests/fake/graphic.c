/* The serial interfaces of the modules, and the glass of the graphic ones. */
#include "tests/fake/module.h"

#define ST7920_HZ_MAX 2500000
#define UC1604C_HZ_MAX 14000000
#define UC1604C_CONTRAST_MAX 233
#define RESET_NS 3000

static void take_paged(struct fake_module *module, bool data, uint8_t byte, int64_t now_ns)
{
	struct paged_model *model = &module->paged;
	bool uc1604c = model->kind == PAGED_UC1604C;

	fake_module_require(module, "wait after reset", now_ns, model->busy_until_ns);
	if (module->pins.reset != NOT_WIRED && !fake_module_level(module, module->pins.reset))
		fake_module_complain(module, "written to while in reset");
	if (uc1604c && !data &&
	    ((byte >= 0x30 && byte <= 0x33) || (byte >= 0xe4 && byte <= 0xe7) ||
	     (byte >= 0xf4 && byte <= 0xf9)))
		fake_module_complain(module, "a factory or trim instruction");
	if (model->kind == PAGED_SH1106 && !data && model->opcode == 0xad && model->on)
		fake_module_complain(module, "the converter was set while the display was on");
	paged_model_take(model, data, byte, now_ns);
	if (uc1604c && model->contrast > UC1604C_CONTRAST_MAX)
		fake_module_complain(module, "the drive voltage is over its limit");
	module->counts.bytes++;
}

static void take_st7920(struct fake_module *module, uint8_t byte, int64_t now_ns)
{
	if (module->pins.cs != NOT_WIRED && !fake_module_level(module, module->pins.cs))
		return;
	if ((byte & 0xf8) == 0xf8) {
		module->serial_rs = byte & 0x02;
		module->serial_phase = 1;
	} else if (module->serial_phase == 0 || (byte & 0x0f)) {
		fake_module_complain(module, "a serial byte out of its frame");
	} else if (module->serial_phase == 1) {
		module->serial_high = byte;
		module->serial_phase = 2;
	} else {
		fake_module_require(module, "execution time", now_ns, module->st7920.busy_until_ns);
		st7920_model_take(&module->st7920, module->serial_rs,
				  module->serial_high | byte >> 4, now_ns);
		module->serial_phase = 1;
		module->counts.bytes++;
	}
}

void fake_module_spi_byte(struct fake_module *module, uint8_t byte, int mode, uint32_t hz,
			  int64_t now_ns)
{
	bool st7920 = module->chip == FAKE_ST7920;

	if (mode != 0 && mode != 3)
		fake_module_complain(module, "data does not come on the rising edge");
	if (hz > (st7920 ? ST7920_HZ_MAX : UC1604C_HZ_MAX))
		fake_module_complain(module, "the clock is too fast");
	if (st7920)
		take_st7920(module, byte, now_ns);
	else
		take_paged(module, fake_module_level(module, module->pins.cd), byte, now_ns);
}

void fake_module_i2c_byte(struct fake_module *module, const uint8_t *message, size_t index,
			  int64_t now_ns)
{
	if (module->chip != FAKE_PAGED)
		fake_module_expander_byte(module, message, index, now_ns);
	else if (index > 0)
		take_paged(module, message[0] == 0x40, message[index], now_ns);
	else if (message[0] != 0x00 && message[0] != 0x40)
		fake_module_complain(module, "an unknown control byte");
}

void fake_module_drive_side(struct fake_module *module, uint64_t levels, int64_t now_ns)
{
	bool was_high = fake_module_level(module, module->pins.reset);

	module->levels = levels;
	if (was_high && !fake_module_level(module, module->pins.reset)) {
		module->reset_ns = now_ns;
	} else if (!was_high && fake_module_level(module, module->pins.reset)) {
		fake_module_require(module, "reset pulse", now_ns - module->reset_ns, RESET_NS);
		paged_model_reset(&module->paged, now_ns);
	}
	if (module->pins.cs != NOT_WIRED && !fake_module_level(module, module->pins.cs))
		module->serial_phase = 0;
}

/* The glass is wired as the common boards are: upright with C4 on a UC1604C, and
 * with A1 and C8 on an OLED. */
bool fake_module_dot(const struct fake_module *module, int x, int y)
{
	const struct paged_model *model = &module->paged;

	if (module->chip == FAKE_ST7920)
		return y < 32 ? st7920_model_dot(&module->st7920, x, y)
			      : st7920_model_dot(&module->st7920, 128 + x, y - 32);
	if (model->kind == PAGED_UC1604C) {
		y -= module->row65_on_top;
		return paged_model_dot(model, x, y < 0 || y == 64 ? 64 : 63 - y, 64);
	}
	return paged_model_dot(model, (model->kind == PAGED_SH1106 ? 129 : 127) - x,
			       module->height - 1 - y, module->height);
}
