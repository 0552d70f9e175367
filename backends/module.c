#include "backends/module.h"

#include <strings.h>

#include "backends/clock.h"
#include "backends/hd44780/hd44780.h"
#include "protocol/util.h"

/* The datasheets allow "or compatible" chips with an oscillator as slow as
 * 190 kHz, which need 61 us for a byte and 2.16 ms to clear. */
#define HD44780_FAMILY                                                                             \
	.controller = &hd44780_controller, .rom = ROM_A00, .write_ns = 65 * MICROSECOND,           \
	.clear_ns = 3 * MILLISECOND, .pulse_ns = MICROSECOND, .step_ns = 250 * MILLISECOND

#define YELLOW_GREEN                                                                               \
	.has_light = true, .lit = { 0x1c2a10, 0xa6cf2c }, .unlit = { 0x1c2618, 0x74874c }

const struct module modules[] = {
	{ .name = "hd44780", HD44780_FAMILY, YELLOW_GREEN },
	{ .name = "GFC1602K",
	  HD44780_FAMILY,
	  .cols = 16,
	  .rows = 2,
	  .unlit = { 0x202624, 0xa3ada0 } },
	{ .name = "GFC1602L", HD44780_FAMILY, .cols = 16, .rows = 2, YELLOW_GREEN },
	{ .name = "GFC2002B",
	  HD44780_FAMILY,
	  .cols = 20,
	  .rows = 2,
	  .has_light = true,
	  .lit = { 0xe8f0ff, 0x1c3cd8 },
	  .unlit = { 0x161c48, 0x0c1238 } },
};

const size_t module_count = ARRAY_SIZE(modules);

bool module_is_generic(const struct module *module)
{
	return module->cols == 0;
}

const struct module *module_find(const char *name)
{
	for (size_t i = 0; i < module_count; i++) {
		if (strcasecmp(name, modules[i].name) == 0)
			return &modules[i];
	}
	return NULL;
}
