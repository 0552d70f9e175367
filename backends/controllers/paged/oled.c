/* The SSD1306 and the SH1106, which differ in their charge pump and the width of their RAM. */
#include "backends/controllers/paged/paged.h"

#include "common/duration.h"

#define CONTRAST_MAX 255
#define POWER_ON_NS (100 * MILLISECOND)

enum {
	ADDRESSING = 0x20,
	SCROLL_OFF = 0x2e,
	START_LINE_0 = 0x40,
	SSD1306_PUMP = 0x8d,
	MIRROR_X = 0xa0,
	FOLLOW_RAM = 0xa4,
	INVERSE_NO = 0xa6,
	LAST_ROW = 0xa8,
	SH1106_PUMP = 0xad,
	MIRROR_Y = 0xc0,
	OFFSET = 0xd3,
	CLOCK = 0xd5,
	PRECHARGE = 0xd9,
	ROW_WIRING = 0xda,
	DESELECT_LEVEL = 0xdb,
};

/* Some panels go quite dark at 0. */
static int limit_contrast(int contrast)
{
	return (int)clamp64(contrast, 1, CONTRAST_MAX);
}

static void start(struct script *script)
{
	script_add(script, PAGED_DISPLAY_OFF);
}

/* An SH1106's pump may be set only while the display is off. A repair can leave it out, since the
 * pump is on after a loss of power. */
static void start_sh1106(struct script *script)
{
	start(script);
	script_add_pair(script, SH1106_PUMP, 0x8b);
}

static void set_up_common(struct script *script, const struct module *module, int contrast)
{
	script_add_pair(script, CLOCK, 0x80);
	script_add_pair(script, OFFSET, 0);
	script_add(script, START_LINE_0);
	script_add_pair(script, LAST_ROW, module->height - 1);
	script_add_pair(script, ROW_WIRING, module->height == 32 ? 0x02 : 0x12);
	script_add_pair(script, PAGED_SET_CONTRAST, contrast);
	script_add(script, MIRROR_X | module->mirror_x);
	script_add(script, MIRROR_Y | module->mirror_y << 3);
	script_add(script, FOLLOW_RAM);
	script_add(script, INVERSE_NO);
}

static void set_up_ssd1306(struct script *script, const struct module *module, int contrast)
{
	set_up_common(script, module, contrast);
	script_add_pair(script, SSD1306_PUMP, 0x14);
	script_add_pair(script, ADDRESSING, 0x02); /* by pages */
	script_add(script, SCROLL_OFF);
	script_add_pair(script, PRECHARGE, 0xf1);
	script_add_pair(script, DESELECT_LEVEL, 0x40);
}

static void set_up_sh1106(struct script *script, const struct module *module, int contrast)
{
	set_up_common(script, module, contrast);
	script_add_pair(script, PRECHARGE, 0x22);
	script_add_pair(script, DESELECT_LEVEL, 0x35);
}

static const char *check_size(const struct module *module)
{
	return module->width == 128 && (module->height == 64 || module->height == 32)
		       ? NULL
		       : "128x64 or 128x32 dots";
}

static const struct paged_chip ssd1306 = { .kind = PAGED_SSD1306,
					   .reset_wait_ns = POWER_ON_NS,
					   .start = start,
					   .set_up = set_up_ssd1306,
					   .limit_contrast = limit_contrast };

static const struct paged_chip sh1106 = { .kind = PAGED_SH1106,
					  .first_column = 2,
					  .reset_wait_ns = POWER_ON_NS,
					  .start = start_sh1106,
					  .set_up = set_up_sh1106,
					  .limit_contrast = limit_contrast };

const struct controller ssd1306_controller = { PAGED_OPERATIONS, .check_size = check_size,
					       .read_keys = paged_read_keys, .chip = &ssd1306,
					       .contrast_max = CONTRAST_MAX };
const struct controller sh1106_controller = { PAGED_OPERATIONS, .check_size = check_size,
					      .read_keys = paged_read_keys, .chip = &sh1106,
					      .contrast_max = CONTRAST_MAX };
