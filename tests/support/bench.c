#include "tests/support/bench.h"

#include <linux/i2c.h>

#include "tests/support/test.h"

#define NO NOT_WIRED

const struct fake_pins pins_backpack = { 0, 1, 3, { 2, NO }, { NO, NO, NO, NO, 4, 5, 6, 7 } };
const struct fake_pins pins_gpio_4bit = {
	7, NO, NO, { 8, NO }, { NO, NO, NO, NO, 25, 24, 23, 18 }
};
const struct fake_pins pins_gpio_8bit = { 7, NO, NO, { 8, NO }, { 5, 6, 12, 13, 25, 24, 23, 18 } };

void bench_clear(struct world *world)
{
	memset(world, 0, sizeof(*world));
	world->now_ns = 1000 * SECOND;
}

static struct fake_device *add_device(struct world *world, enum fake_kind kind)
{
	struct fake_device *device = world->devices;

	while (device->kind != FAKE_NONE)
		require(++device < world->devices + FAKE_DEVICES_MAX);
	device->kind = kind;
	return device;
}

struct fake_device *bench_add_i2c(struct world *world, int hz)
{
	struct fake_device *adapter = add_device(world, FAKE_I2C);

	snprintf(adapter->path, sizeof(adapter->path), "/dev/i2c-1");
	adapter->hz = hz;
	adapter->hz_in_device_tree = true;
	adapter->functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	return adapter;
}

struct fake_device *bench_add_gpio(struct world *world, int number, const char *label)
{
	struct fake_device *chip = add_device(world, FAKE_GPIO);

	snprintf(chip->path, sizeof(chip->path), "/dev/gpiochip%d", number);
	snprintf(chip->label, sizeof(chip->label), "%s", label);
	chip->lines = 54;
	return chip;
}

struct fake_module *bench_add_module(struct world *world, const struct fake_device *device,
				     const struct fake_pins *pins, int cols, int rows)
{
	static const struct hd44780_speed at_190_khz = { 53000, 61000, 2160000 };
	struct fake_module *module = world->modules;

	while (module->cols)
		require(++module < world->modules + FAKE_MODULES_MAX);
	*module = (struct fake_module){ .cols = cols,
					.rows = rows,
					.split = cols == 16 && rows == 1,
					.device = (int)(device - world->devices),
					.address = 0x27,
					.pins = *pins };
	fake_module_power_on(module, &at_190_khz, device->kind == FAKE_I2C ? 0xff : 0,
			     world->now_ns);
	return module;
}

const char *bench_codes(const struct fake_module *module)
{
	static char text[4 * 41];
	char *at = text;

	for (int row = 0; row < module->rows; row++) {
		for (int col = 0; col < module->cols; col++) {
			uint8_t code = fake_module_code(module, col, row);

			*at++ = (char)(code < 16 ? '@' : code);
		}
		*at++ = row + 1 < module->rows ? '\n' : '\0';
	}
	return text;
}

void bench_assert_no_violation(const struct world *world)
{
	for (int n = 0; n < FAKE_MODULES_MAX; n++)
		assert_string_equal(world->modules[n].violation, "");
}
