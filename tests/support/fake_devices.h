/* fake_devices.h: put devices and modules into a fake world, and read their glass. */
#ifndef TESTS_SUPPORT_FAKE_DEVICES_H
#define TESTS_SUPPORT_FAKE_DEVICES_H

#include "tests/fake/world.h"

/* The common backpack; and RS on 7, E on 8, with 25, 24, 23, 18 or all eight data lines. */
extern const struct fake_pins pins_backpack, pins_gpio_4bit, pins_gpio_8bit;
extern const struct fake_pins pins_pi_plate; /* on port B */

#define ON_BACKPACK "bus = i2c\ndevice = /dev/i2c-1\n"
#define ON_GPIO_4BIT "bus = gpio\nrs = 7\ne = 8\ndata = 25, 24, 23, 18\n"
#define ON_GPIO_8BIT "bus = gpio\nrs = 7\ne = 8\ndata = 5, 6, 12, 13, 25, 24, 23, 18\n"

/* What the kernel's driver for AMD's SMBus offers. */
#define AMD_SMBUS                                                                                  \
	(I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |                   \
	 I2C_FUNC_SMBUS_WORD_DATA | I2C_FUNC_SMBUS_BLOCK_DATA)

#define ON_SPI "bus = spi\ndevice = /dev/spidev0.0\n"
#define WITH_CD_AND_RESET "cd = 20\nreset = 21\n"

void devices_clear(struct world *world);

/* /dev/i2c-1, a full I2C adapter whose clock is in the device tree. */
struct fake_device *devices_add_i2c(struct world *world, int hz);
struct fake_device *devices_add_gpio(struct world *world, int number, const char *label);
/* led:lcd, with a trigger, or pwm:pwmchip0/0. */
struct fake_device *devices_add_light(struct world *world, enum fake_kind kind);

/* /dev/bus/usb/001/004, with one controller. The world's first module is behind it. */
struct fake_device *devices_add_lcd2usb(struct world *world);
#define ON_LCD2USB "controller = lcd2usb\ndevice = /dev/bus/usb/001/004\n"
/* /dev/fb1, with padded lines. Red is highest, or at 24 bits lowest. */
struct fake_device *devices_add_framebuffer(struct world *world, int width, int height, int bits);
uint8_t *devices_map_framebuffer(const struct fake_device *device);

/* The node goes, and what is open on it is dead. Nobody is woken, as on an older GPIO chip. */
void devices_unbind(struct fake_device *device);
void devices_bind(const struct world *world, struct fake_device *device);

/* Gives a GPIO line, which starts high, or an evdev a pipe for its events. Do
 * that before the program starts. */
void devices_add_events(struct fake_device *device, int line);
struct fake_device *devices_add_evdev(struct world *world, int number, const char *name);
void devices_set_line(struct world *world, struct fake_device *chip, int line, bool level);
/* Writes a key event to an evdev's pipe, or to any other. */
void devices_send_key(int fd, int code, int value);

/* The slowest chip, just powered on; on I2C it is at 0x27 with all pins high. */
struct fake_module *devices_add_module(struct world *world, const struct fake_device *device,
				       const struct fake_pins *pins, int cols, int rows);

/* On the common backpack, with an adapter of its own at 100 kHz. */
struct fake_module *devices_add_backpack(struct world *world, int cols, int rows);

/* Graphic modules, as a display's keys describe them: the module, the bus and
 * the pins of the macros here, and cs = 16 if any. It adds the devices that are
 * not there yet. A 65th row is at the bottom. */
struct fake_module *devices_add_graphic(struct world *world, const char *keys, int i2c_hz);

/* A TFT on /dev/spidev0.0. It adds the devices that are not there yet. reset may be NOT_WIRED. */
struct fake_tft *devices_add_tft(struct world *world, const struct tft_glass *glass, int cd,
				 int reset);

int devices_count_dots(const struct fake_module *module);

/* The codes on show, with '\n' between rows and '@' for any custom glyph. Valid
 * until the next call. */
const char *devices_codes(const struct fake_module *module);

void devices_assert_no_violation(const struct world *world);

#endif
