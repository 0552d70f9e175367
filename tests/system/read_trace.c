/* read_trace CONFIG FIRST_LINE <TRACE plays the kernel's trace of GPIO, I2C and SPI to the strict
 * model of the file's first display, and prints the text on its glass. FIRST_LINE is the kernel's
 * number for line 0. It fails if the module has seen a broken timing. */
#include <stdlib.h>

#include "backends/font/typeface.h"
#include "backends/panel.h"
#include "common/clock.h"
#include "daemon/config/config.h"
#include "tests/fake/module.h"

extern const struct controller st7920_controller;

#define I2C_BYTE_NS (90 * MICROSECOND)
#define MESSAGE_BYTES_MAX 64

static int pin_of(const struct pins *pins, int index)
{
	return index >= 0 && index < pins->count ? (int)pins->pin[index] : NOT_WIRED;
}

static void wire(struct fake_module *module, const struct display_config *display)
{
	const struct wiring *wiring = &display->wiring;

	*module = (struct fake_module){ .chip = FAKE_HD44780,
					.strict_start = true,
					.cols = display->module.cols,
					.rows = display->module.rows,
					.width = display->module.width,
					.height = display->module.height,
					.serial = wiring->data.count == 0,
					.address = wiring->address,
					.gpio = wiring->on_backpack ? NOT_WIRED : 0,
					.pins = { pin_of(&wiring->rs, 0),
						  pin_of(&wiring->rw, 0),
						  NOT_WIRED,
						  { pin_of(&wiring->e, 0), NOT_WIRED },
						  .cd = pin_of(&wiring->cd, 0),
						  .reset = pin_of(&wiring->reset, 0),
						  .cs = pin_of(&wiring->cs, 0) } };
	for (int bit = 0; bit < 8; bit++)
		module->pins.data[bit] = pin_of(&wiring->data, bit - 8 + wiring->data.count);
	if (display->module.controller->graphic)
		module->chip =
			display->module.controller == &st7920_controller ? FAKE_ST7920 : FAKE_PAGED;
	paged_model_power_on(&module->paged, PAGED_UC1604C);
	fake_module_power_on(module, &(struct hd44780_speed){ 53000, 61000, 2160000 },
			     wiring->on_backpack ? 0xff : 0, 0);
}

static long field(const char *event, const char *name, int base)
{
	const char *found = strstr(event, name);

	return found ? strtol(found + strlen(name), NULL, base) : -1;
}

static void play_bytes(struct fake_module *module, const char *event, bool spi, int64_t now_ns)
{
	uint8_t bytes[MESSAGE_BYTES_MAX];
	char *at = strchr(event, '[');
	long hz = field(event, "hz=", 10);

	now_ns += spi ? 0 : I2C_BYTE_NS;
	for (size_t i = 0; at && *at != ']' && at[1] != ']' && i < sizeof(bytes); i++) {
		bytes[i] = (uint8_t)strtol(at + 1, &at, 16);
		now_ns += spi ? 8 * SECOND / hz : I2C_BYTE_NS;
		if (spi)
			fake_module_spi_byte(module, bytes[i], (int)field(event, "mode=", 10),
					     (uint32_t)hz, now_ns);
		else
			fake_module_i2c_byte(module, bytes, i, now_ns);
	}
}

static void play_line(struct fake_module *module, long line, bool high, int64_t now_ns)
{
	if (line < 0 || line >= 64 || module->gpio == NOT_WIRED)
		return;

	uint64_t bit = UINT64_C(1) << line,
		 levels = high ? module->levels | bit : module->levels & ~bit;
	(module->serial ? fake_module_drive_side : fake_module_drive)(module, levels, now_ns);
}

/* An event follows its time, as in "  12.345678: gpio_value: 519 set 1". */
static void play(struct fake_module *module, const char *line, long first_line)
{
	const char *event = strstr(line, ": "),
		   *time = event ? memrchr(line, ' ', (size_t)(event - line)) : NULL;

	if (!time || line[0] == '#')
		return;

	int64_t now_ns = (int64_t)(strtod(time, NULL) * 1e6 + 0.5) * MICROSECOND;
	if (strstr(event, "gpio_value: ") && strstr(event, " set "))
		play_line(module, field(event, "gpio_value: ", 10) - first_line,
			  field(event, " set ", 10), now_ns);
	else if (strstr(event, "i2c_write: ") && field(event, " a=", 16) == (long)module->address)
		play_bytes(module, event, false, now_ns);
	else if (strstr(event, "spi_write: "))
		play_bytes(module, event, true, now_ns);
}

static bool shows(const struct fake_module *module, const struct grid *grid, int col, int row,
		  uint32_t character)
{
	struct sprite sprite;

	typeface_draw(
		grid->typeface, NULL, &sprite,
		(struct glyph_request){ character, grid->cell_width, grid->cell_height, false });
	for (int dot = 0; dot < grid->cell_width * grid->cell_height; dot++) {
		int x = dot % grid->cell_width, y = dot / grid->cell_width;

		if (sprite_dot(&sprite, x, y) !=
		    fake_module_dot(module, grid->spare_x / 2 + col * grid->cell_width + x,
				    grid->spare_y / 2 + row * grid->cell_height + y))
			return false;
	}
	return true;
}

static int read_cell(const struct fake_module *module, const struct grid *grid, int col, int row)
{
	if (module->chip == FAKE_HD44780)
		return fake_module_code(module, col, row);
	for (int character = ' '; character <= '~'; character++) {
		if (shows(module, grid, col, row, (uint32_t)character))
			return character;
	}
	return '?';
}

int main(int argc, char **argv)
{
	static struct fake_module module;
	struct config *config = argc == 3 ? config_load(argv[1], NULL, stderr) : NULL;
	char line[1024];

	if (!config)
		return EXIT_FAILURE;
	wire(&module, config->displays);
	while (fgets(line, sizeof(line), stdin))
		play(&module, line, strtol(argv[2], NULL, 10));
	for (int row = 0; row < module.rows; row++) {
		for (int col = 0; col < module.cols; col++)
			putchar(read_cell(&module, &config->displays[0].grid, col, row));
		putchar('\n');
	}
	if (module.violation[0])
		fprintf(stderr, "the module has seen: %s\n", module.violation);
	config_destroy(config);
	return module.violation[0] ? EXIT_FAILURE : EXIT_SUCCESS;
}
