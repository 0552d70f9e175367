#include "tests/support/fake_devices.h"

#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c.h>
#include <linux/input.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/support/test.h"

#define NO NOT_WIRED

const struct fake_pins pins_backpack = { 0,  1,	 3, { 2, NO }, { NO, NO, NO, NO, 4, 5, 6, 7 },
					 NO, NO, NO };
const struct fake_pins pins_gpio_4bit = { 7,  NO, NO, { 8, NO }, { NO, NO, NO, NO, 25, 24, 23, 18 },
					  NO, NO, NO };
const struct fake_pins pins_gpio_8bit = { 7,  NO, NO, { 8, NO }, { 5, 6, 12, 13, 25, 24, 23, 18 },
					  NO, NO, NO };

const struct fake_pins pins_pi_plate = { 7,  6,	 0, { 5, NO }, { NO, NO, NO, NO, 4, 3, 2, 1 },
					 NO, NO, NO };

void devices_clear(struct world *world)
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

struct fake_device *devices_add_i2c(struct world *world, int hz)
{
	struct fake_device *adapter = add_device(world, FAKE_I2C);

	snprintf(adapter->path, sizeof(adapter->path), "/dev/i2c-1");
	adapter->hz = hz;
	adapter->timeout_ns = SECOND;
	adapter->hz_in_device_tree = true;
	adapter->functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	return adapter;
}

struct fake_device *devices_add_gpio(struct world *world, int number, const char *label)
{
	struct fake_device *chip = add_device(world, FAKE_GPIO);

	snprintf(chip->path, sizeof(chip->path), "/dev/gpiochip%d", number);
	snprintf(chip->label, sizeof(chip->label), "%s", label);
	chip->lines = 54;
	chip->queues_writes = strcmp(label, "pinctrl-rp1") == 0;
	return chip;
}

struct fake_device *devices_add_light(struct world *world, enum fake_kind kind)
{
	struct fake_device *device = add_device(world, kind);

	snprintf(device->path, sizeof(device->path), "%s",
		 kind == FAKE_LED ? "/sys/class/leds/lcd" : "/sys/class/pwm/pwmchip0");
	device->light.triggered = kind == FAKE_LED;
	return device;
}

struct fake_device *devices_add_lcd2usb(struct world *world)
{
	static const uint8_t descriptor[18] = { 18, 1, [8] = 0x03, 0x04, 0x30, 0xc6 };
	struct fake_device *device = add_device(world, FAKE_LCD2USB);

	snprintf(device->path, sizeof(device->path), "/dev/bus/usb/001/004");
	device->controllers = 1;
	device->event_fd[0] = memfd_create("descriptor", 0);
	require(write(device->event_fd[0], descriptor, sizeof(descriptor)) > 0);
	return device;
}

struct fake_device *devices_add_framebuffer(struct world *world, int width, int height, int bits)
{
	static const struct fb_bitfield fields[][4] = {
		{ { 11, 5, 0 }, { 5, 6, 0 }, { 0, 5, 0 } },
		{ { 0, 8, 0 }, { 8, 8, 0 }, { 16, 8, 0 } },
		{ { 16, 8, 0 }, { 8, 8, 0 }, { 0, 8, 0 }, { 24, 8, 0 } }
	};
	const struct fb_bitfield *field = fields[max64(bits / 8 - 2, 0)];
	struct fake_device *device = add_device(world, FAKE_FRAMEBUFFER);

	snprintf(device->path, sizeof(device->path), "/dev/fb1");
	device->screen =
		(struct fb_var_screeninfo){ (uint32_t)width,  (uint32_t)height,
					    .yoffset = 1,     .bits_per_pixel = (uint32_t)bits,
					    .red = field[0],  .green = field[1],
					    .blue = field[2], .transp = field[3] };
	device->layout.visual = bits == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	device->layout.line_length = (uint32_t)(width * bits / 8 + 4);
	device->layout.smem_len = device->layout.line_length * (uint32_t)(height + 1);
	device->event_fd[0] = memfd_create("pixels", 0);
	require(ftruncate(device->event_fd[0], device->layout.smem_len) == 0);
	return device;
}

uint8_t *devices_map_framebuffer(const struct fake_device *device)
{
	uint8_t *memory = mmap(NULL, device->layout.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			       device->event_fd[0], 0);

	require(memory != MAP_FAILED);
	return memory;
}

void devices_unbind(struct fake_device *device)
{
	device->unbound = true;
	device->generation++;
	device->levels = 0;
	for (int line = 0; line < 64; line++)
		device->levels |= (uint64_t)(device->event_fd[line] != 0) << line;
	device->light = (struct fake_light){ .triggered = device->kind == FAKE_LED };
}

void devices_bind(const struct world *world, struct fake_device *device)
{
	device->unbound = false;
	device->bound_ns = world->now_ns;
}

void devices_add_events(struct fake_device *device, int line)
{
	int ends[2];

	require(pipe2(ends, O_NONBLOCK) == 0);
	fcntl(ends[1], F_SETFD, FD_CLOEXEC);
	device->event_fd[line] = ends[0];
	device->event_write_fd[line] = ends[1];
	device->levels |= UINT64_C(1) << line;
}

struct fake_device *devices_add_evdev(struct world *world, int number, const char *name)
{
	struct fake_device *device = add_device(world, FAKE_EVDEV);

	snprintf(device->path, sizeof(device->path), "/dev/input/event%d", number);
	snprintf(device->label, sizeof(device->label), "%s", name);
	devices_add_events(device, 0);
	return device;
}

void devices_set_line(struct world *world, struct fake_device *chip, int line, bool level)
{
	static uint64_t sequence;
	uint64_t time_ns = (uint64_t)world->now_ns + ++sequence;
	struct gpioevent_data old = { time_ns, level ? GPIOEVENT_EVENT_RISING_EDGE
						     : GPIOEVENT_EVENT_FALLING_EDGE };
	struct gpio_v2_line_event new = { .timestamp_ns = time_ns,
					  .offset = (uint32_t)line,
					  .id = level ? GPIO_V2_LINE_EVENT_RISING_EDGE
						      : GPIO_V2_LINE_EVENT_FALLING_EDGE };

	chip->levels = (chip->levels & ~(UINT64_C(1) << line)) | (uint64_t)level << line;
	require(write(chip->event_write_fd[line], chip->events_v2 ? (void *)&new : &old,
		      chip->events_v2 ? sizeof(new) : sizeof(old)) > 0);
}

void devices_send_key(int fd, int code, int value)
{
	struct input_event event = { .type = EV_KEY, .code = (uint16_t)code, .value = value };

	require(write(fd, &event, sizeof(event)) == sizeof(event));
}

struct fake_module *devices_add_module(struct world *world, const struct fake_device *device,
				       const struct fake_pins *pins, int cols, int rows)
{
	static const struct hd44780_speed at_190_khz = { 53000, 61000, 2160000 };
	struct fake_module *module = world->modules;

	while (module->chip)
		require(++module < world->modules + FAKE_MODULES_MAX);
	*module = (struct fake_module){ .chip = FAKE_HD44780,
					.strict_start = true,
					.gpio = device->kind == FAKE_GPIO
							? (int)(device - world->devices)
							: NOT_WIRED,
					.cols = cols,
					.rows = rows,
					.split = cols == 16 && rows == 1,
					.device = (int)(device - world->devices),
					.address = 0x27,
					.pins = *pins };
	fake_module_power_on(module, &at_190_khz, device->kind == FAKE_I2C ? 0xff : 0,
			     world->now_ns);
	return module;
}

static struct fake_device *find_or_add_device(struct world *world, enum fake_kind kind, int i2c_hz)
{
	for (int i = 0; i < FAKE_DEVICES_MAX; i++) {
		if (world->devices[i].kind == kind)
			return &world->devices[i];
	}
	if (kind != FAKE_SPI)
		return kind == FAKE_I2C ? devices_add_i2c(world, i2c_hz)
					: devices_add_gpio(world, 0, "pinctrl-bcm2711");

	/* As an earlier program may have left it. */
	struct fake_device *spi = add_device(world, FAKE_SPI);
	snprintf(spi->path, sizeof(spi->path), "/dev/spidev0.0");
	spi->hz = 125000000;
	spi->mode = 1;
	return spi;
}

static void choose_chip(struct fake_module *module, const char *keys)
{
	bool uc1604c = strstr(keys, "GFG192065B");

	module->chip =
		strstr(keys, "GFE144032I") || strstr(keys, "ST7920") ? FAKE_ST7920 : FAKE_PAGED;
	module->width = uc1604c ? 192 : strstr(keys, "GFE144032I") ? 144 : 128;
	module->height = uc1604c ? 65 : strstr(keys, "x64") ? 64 : 32;
	paged_model_power_on(&module->paged, uc1604c		      ? PAGED_UC1604C
					     : strstr(keys, "SH1106") ? PAGED_SH1106
								      : PAGED_SSD1306);
}

struct fake_module *devices_add_graphic(struct world *world, const char *keys, int i2c_hz)
{
	enum fake_kind kind = strstr(keys, "= spi")   ? FAKE_SPI
			      : strstr(keys, "= i2c") ? FAKE_I2C
						      : FAKE_GPIO;
	const struct fake_pins *pins = strstr(keys, "data = 5") ? &pins_gpio_8bit : &pins_gpio_4bit;
	struct fake_module *module =
		devices_add_module(world, find_or_add_device(world, kind, i2c_hz),
				   kind == FAKE_I2C ? &pins_backpack : pins, 0, 0);

	choose_chip(module, keys);
	module->serial = kind == FAKE_SPI || module->chip == FAKE_PAGED;
	if (!module->serial)
		return module;
	module->address = 0x3c;
	module->gpio = (int)(find_or_add_device(world, FAKE_GPIO, 0) - world->devices);
	module->pins.cd = strstr(keys, "cd = 20") ? 20 : NOT_WIRED;
	module->pins.reset = strstr(keys, "reset = 21") ? 21 : NOT_WIRED;
	module->pins.cs = strstr(keys, "cs = 16") ? 16 : NOT_WIRED;
	module->levels = UINT64_C(1) << 21;
	return module;
}

struct fake_tft *devices_add_tft(struct world *world, const struct tft_glass *glass, int cd,
				 int reset)
{
	struct fake_tft *tft = &world->tft;

	find_or_add_device(world, FAKE_GPIO, 0);
	tft->present = true;
	tft->device = (int)(find_or_add_device(world, FAKE_SPI, 0) - world->devices);
	tft->cd = cd;
	tft->reset = reset;
	tft_model_init(&tft->model, glass);
	return tft;
}

int devices_count_dots(const struct fake_module *module)
{
	int count = 0;

	for (int dot = 0; dot < module->width * module->height; dot++)
		count += fake_module_dot(module, dot % module->width, dot / module->width);
	return count;
}

const char *devices_codes(const struct fake_module *module)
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

void devices_assert_no_violation(const struct world *world)
{
	assert_string_equal(world->usb_port.screen.violation, "");
	for (int n = 0; n < FAKE_MODULES_MAX; n++)
		assert_string_equal(world->modules[n].violation, "");
	assert_string_equal(world->tft.model.violation, "");
	assert_string_equal(world->rack.violation, "");
}

struct fake_module *devices_add_backpack(struct world *world, int cols, int rows)
{
	return devices_add_module(world, devices_add_i2c(world, 100000), &pins_backpack, cols,
				  rows);
}
