#include "backends/catalogue.h"

#include "backends/panel.h"
#include "common/duration.h"

extern const struct controller hd44780_controller, ws0010_controller, st7920_controller,
	uc1604c_controller, ssd1306_controller, sh1106_controller, ezio_controller, icp_controller,
	cfa633_controller, cfa635_controller, matrix_orbital_controller,
	matrix_orbital_vfd_controller, adafruit_controller, lcd2usb_controller,
	framebuffer_controller;
extern const struct controller turing_controller, weact_controller;
extern const struct controller st7789_controller, st7735_controller, ili9341_controller,
	ili9488_controller, pi_rack_controller;
extern const struct button ezio_buttons[], icp_buttons[], cfa_buttons[], cfa631_buttons[],
	matrix_orbital_buttons[], lcd2usb_buttons[];
extern const struct controller lcdd_controller;
extern const struct button lcdd_buttons[];

#define HD44780_TIMES                                                                              \
	.power_on_ns = 50 * MILLISECOND, .write_ns = HD44780_WRITE_NS,                             \
	.clear_ns = HD44780_CLEAR_NS, .pulse_ns = MICROSECOND, .step_ns = 250 * MILLISECOND
#define HD44780 .controller = &hd44780_controller, .interfaces = INTERFACE_PARALLEL, HD44780_TIMES
#define LCD2USB                                                                                    \
	.controller = &lcd2usb_controller, .interfaces = INTERFACE_USB, HD44780_TIMES,             \
	.buttons = lcd2usb_buttons, STORED, .own_light = OWN_LIGHT_FIXED, YELLOW_GREEN

/* Winstar's character OLEDs have no light to switch. */
#define WS0010                                                                                     \
	.controller = &ws0010_controller, .interfaces = INTERFACE_PARALLEL,                        \
	.power_on_ns = 500 * MILLISECOND, .write_ns = HD44780_WRITE_NS,                            \
	.clear_ns = WS0010_CLEAR_NS, .pulse_ns = MICROSECOND, .step_ns = 250 * MILLISECOND,        \
	.unlit = { 0xf0e050, 0x06080c }

/* At 470 kHz a byte takes 83 us. The crystal is slow. */
#define ST7920                                                                                     \
	.controller = &st7920_controller, .power_on_ns = 50 * MILLISECOND,                         \
	.write_ns = 90 * MICROSECOND, .clear_ns = 10 * MILLISECOND, .pulse_ns = MICROSECOND,       \
	.step_ns = 500 * MILLISECOND
#define ST7920_BOARD ST7920, .interfaces = INTERFACE_PARALLEL | INTERFACE_THREE_WIRE, WHITE_ON_BLUE

/* A contrast of 151 should give the 10.0 V that the glass asks for. */
#define UC1604C                                                                                    \
	.controller = &uc1604c_controller, .interfaces = INTERFACE_SPI, .font = "9x15",            \
	.contrast = 151, .mirror_y = true, .step_ns = 250 * MILLISECOND, .has_light = true,        \
	.lit = { 0x14181c, 0xe4ecf0 }, .unlit = { 0x181c1c, 0x9aa29c }

#define OLED(chip, level)                                                                          \
	.controller = &(chip), .interfaces = INTERFACE_I2C | INTERFACE_SPI, .contrast = (level),   \
	.mirror_x = true, .mirror_y = true, .step_ns = 125 * MILLISECOND, .shift_ns = 2 * MINUTE,  \
	.has_light = true, .self_lit = true, .lit = { 0xdcf4ff, 0x06080c },                        \
	.unlit = { 0x06080c, 0x06080c }

/* A client that turns the light off does not mean to hide its screen. */
#define COLOUR(step_ms)                                                                            \
	.step_ns = (step_ms)*MILLISECOND, .has_light = true, .own_light = OWN_LIGHT_DIMMED,        \
	.off_brightness = 30, .lit = { 0xe8f0ff, 0x000000 }, .alert = { 0xffffff, 0xb01010 }
#define FRAMEBUFFER                                                                                \
	.controller = &framebuffer_controller, .interfaces = INTERFACE_FRAMEBUFFER,                \
	.reports_size = true, COLOUR(125)
#define TFT(chip)                                                                                  \
	.controller = &chip##_controller, .interfaces = INTERFACE_TFT, .generic = true, COLOUR(125)

#define USB_SCREEN(chip)                                                                           \
	.controller = &chip##_controller, .interfaces = INTERFACE_USB_SERIAL, COLOUR(250)

#define SERIAL(chip, speed)                                                                        \
	.controller = &chip##_controller, .interfaces = INTERFACE_SERIAL, .baud = (speed)

/* A row takes an EZIO 75 ms. Its light is always on. */
#define EZIO                                                                                       \
	SERIAL(ezio, 2400), .step_ns = 250 * MILLISECOND, .escape = SERIAL_ESCAPE,                 \
			    .buttons = ezio_buttons, .own_light = OWN_LIGHT_FIXED, YELLOW_GREEN

/* A row takes an ICP panel 300 ms. */
#define ICP                                                                                        \
	SERIAL(icp, 1200), .step_ns = 625 * MILLISECOND, .no_glyphs = true,                        \
			   .buttons = icp_buttons, .own_light = OWN_LIGHT_SWITCHED, WHITE_ON_BLUE

#define CRYSTALFONTZ .step_ns = 250 * MILLISECOND, .own_light = OWN_LIGHT_DIMMED, WHITE_ON_BLUE
#define CFA_16X2                                                                                   \
	SERIAL(cfa633, 19200), CRYSTALFONTZ, .cols = 16, .rows = 2, .contrast = 16,                \
					     .buttons = cfa_buttons
#define CFA_20 SERIAL(cfa635, 115200), CRYSTALFONTZ, .cols = 20, .rom = ROM_CFA, .contrast = 120
/* An alert lights the top LED red. */
#define CFA_20X4 CFA_20, .rows = 4, .buttons = cfa_buttons, .outputs = 8, .alert_outputs = 0x10

#define ORBITAL(chip, speed)                                                                       \
	SERIAL(chip, speed), .step_ns = 250 * MILLISECOND, .escape = SERIAL_ESCAPE
#define ORBITAL_LCD                                                                                \
	ORBITAL(matrix_orbital, 19200), .buttons = matrix_orbital_buttons, .contrast = 128,        \
					.own_light = OWN_LIGHT_DIMMED, YELLOW_GREEN
#define STORED .levels = { .stored = true, .contrast = -1, .colour = -1 }

#define YELLOW_GREEN                                                                               \
	.has_light = true, .lit = { 0x1c2a10, 0xa6cf2c }, .unlit = { 0x1c2618, 0x74874c }
#define WHITE_ON_BLUE                                                                              \
	.has_light = true, .lit = { 0xe8f0ff, 0x1c3cd8 }, .unlit = { 0x161c48, 0x0c1238 }
#define REFLECTIVE_GREY .unlit = { 0x202624, 0xa3ada0 }

const struct module modules[] = {
	{ .name = "hd44780", HD44780, .generic = true, YELLOW_GREEN },
	{ .name = "GFC1602K", HD44780, .cols = 16, .rows = 2, REFLECTIVE_GREY },
	{ .name = "GFC1602L", HD44780, .cols = 16, .rows = 2, YELLOW_GREEN },
	{ .name = "GFC2002B", HD44780, .cols = 20, .rows = 2, WHITE_ON_BLUE, .needs_light = true },
	{ .name = "ws0010", WS0010, .generic = true },
	{ .name = "lcd2usb", LCD2USB, .generic = true },

	{ .name = "st7920", ST7920_BOARD, .generic = true },
	{ .name = "GFE144032I",
	  ST7920,
	  .interfaces = INTERFACE_PARALLEL,
	  .width = 144,
	  .height = 32,
	  YELLOW_GREEN },
	{ .name = "ST7920-128x64", ST7920_BOARD, .width = 128, .height = 64 },

	{ .name = "uc1604c", UC1604C, .generic = true },
	{ .name = "GFG192065B", UC1604C, .width = 192, .height = 65 },

	{ .name = "ssd1306", OLED(ssd1306_controller, 0xcf), .generic = true },
	{ .name = "SSD1306-128x64", OLED(ssd1306_controller, 0xcf), .width = 128, .height = 64 },
	{ .name = "SSD1306-128x32", OLED(ssd1306_controller, 0x8f), .width = 128, .height = 32 },
	{ .name = "sh1106", OLED(sh1106_controller, 0x80), .generic = true },
	{ .name = "SH1106-128x64", OLED(sh1106_controller, 0x80), .width = 128, .height = 64 },

	{ .name = "framebuffer", FRAMEBUFFER, .generic = true },

	{ .name = "ezio", EZIO, .generic = true },
	{ .name = "EZIO-100", EZIO, .cols = 16, .rows = 2 },
	{ .name = "EZIO-300", EZIO, .cols = 16, .rows = 2 },

	{ .name = "icp", ICP, .generic = true },
	{ .name = "QNAP-A125", ICP, .cols = 16, .rows = 2 },
	{ .name = "ICP-A106", ICP, .cols = 20, .rows = 2 },

	{ .name = "CFA533", CFA_16X2, .readouts = 4 },
	{ .name = "CFA633", CFA_16X2, .readouts = 8 },
	{ .name = "CFA631", CFA_20, .rows = 2, .buttons = cfa631_buttons, .readouts = 4 },
	{ .name = "CFA635", CFA_20X4 },
	{ .name = "CFA735", CFA_20X4 },

	{ .name = "matrix-orbital", ORBITAL_LCD, .generic = true },
	{ .name = "LK202-25", ORBITAL_LCD, .cols = 20, .rows = 2, .outputs = 6 },
	{ .name = "LK204-25", ORBITAL_LCD, .cols = 20, .rows = 4, .outputs = 6 },
	{ .name = "matrix-orbital-vfd",
	  ORBITAL(matrix_orbital_vfd, 19200),
	  .generic = true,
	  .buttons = matrix_orbital_buttons,
	  .own_light = OWN_LIGHT_SWITCHED,
	  .has_light = true,
	  .needs_light = true,
	  .lit = { 0x70ffe0, 0x06080c },
	  .unlit = { 0x06080c, 0x06080c } },
	/* Adafruit's backpack shows splash screens after power-on. */
	{ .name = "adafruit-serial",
	  ORBITAL(adafruit, 9600),
	  .generic = true,
	  STORED,
	  .power_on_ns = 1500 * MILLISECOND,
	  .own_light = OWN_LIGHT_SWITCHED,
	  WHITE_ON_BLUE },

	{ .name = "TURING-3.5", USB_SCREEN(turing), .width = 480, .height = 320 },
	{ .name = "WEACT-3.5", USB_SCREEN(weact), .width = 480, .height = 320 },
	{ .name = "WEACT-0.96", USB_SCREEN(weact), .width = 160, .height = 80 },

	{ .name = "st7789", TFT(st7789) },
	{ .name = "st7735", TFT(st7735) },
	{ .name = "ili9341", TFT(ili9341) },
	{ .name = "ili9488", TFT(ili9488) },
	{ .name = "PI-RACK-PRO",
	  .controller = &pi_rack_controller,
	  .interfaces = INTERFACE_PI_RACK,
	  .width = 160,
	  .height = 80,
	  COLOUR(250) },

	{ .name = "lcdd",
	  .controller = &lcdd_controller,
	  .generic = true,
	  .interfaces = INTERFACE_TCP,
	  .step_ns = 250 * MILLISECOND,
	  .own_digits = true,
	  .buttons = lcdd_buttons,
	  .own_light = OWN_LIGHT_SWITCHED,
	  YELLOW_GREEN },
};

const size_t module_count = ARRAY_SIZE(modules);
