/* The UC1604C. The meaning of its fields, and its voltages, are taken from the
 * datasheet of the UC1609C, whose instruction table is the same. */
#include "backends/controllers/paged/paged.h"

#include "common/duration.h"

/* At bias 1/9 this gives 11.5 V, the most that the chip may make. */
#define CONTRAST_MAX 233

enum {
	NO_TEMPERATURE_COMPENSATION = 0x24,
	INTERNAL_PUMP = 0x2f,
	SCROLL_LINE_0 = 0x40,
	PARTIAL_DISPLAY_OFF = 0x84,
	WRAP_COLUMNS = 0x89,
	FRAME_RATE_76_HZ = 0xa0,
	ALL_DOTS_ON_NO = 0xa4,
	INVERSE_NO = 0xa6,
	MIRROR = 0xc0,
	MIRROR_X = 0x02,
	MIRROR_Y = 0x04,
	SOFT_RESET = 0xe2,
	BIAS_1_9 = 0xeb,
	LAST_ROW = 0xf1,
};

/* Refuses the factory, test and trim-memory instructions. */
static bool allows(uint8_t opcode)
{
	return (opcode & ~3) != 0x30 && (opcode & ~3) != 0xe4 && (opcode < 0xf4 || opcode > 0xf9);
}

/* Steps over the values that would be forbidden instructions if the byte before were lost. */
static int limit_contrast(int contrast)
{
	contrast = (int)clamp64(contrast, 0, CONTRAST_MAX);
	while (!allows((uint8_t)contrast))
		contrast--;
	return contrast;
}

static void start(struct script *script)
{
	script_add(script, SOFT_RESET);
	script_wait(script, 10 * MILLISECOND);
}

/* The voltage is set before the pump starts. */
static void set_up(struct script *script, const struct module *module, int contrast)
{
	script_add(script, BIAS_1_9);
	script_add(script, NO_TEMPERATURE_COMPENSATION);
	script_add_pair(script, PAGED_SET_CONTRAST, contrast);
	script_add(script, INTERNAL_PUMP);
	script_add(script,
		   MIRROR | (module->mirror_x ? MIRROR_X : 0) | (module->mirror_y ? MIRROR_Y : 0));
	script_add(script, FRAME_RATE_76_HZ);
	script_add(script, SCROLL_LINE_0);
	script_add(script, WRAP_COLUMNS);
	script_add(script, PARTIAL_DISPLAY_OFF);
	script_add_pair(script, LAST_ROW, 63);
	script_add(script, ALL_DOTS_ON_NO);
	script_add(script, INVERSE_NO);
}

static const struct paged_chip chip = {
	.kind = PAGED_UC1604C,
	.reset_wait_ns = 160 * MILLISECOND, /* loading the factory trim can take 150 ms */
	.on_wait_ns = 20 * MILLISECOND,
	.start = start,
	.set_up = set_up,
	.limit_contrast = limit_contrast,
	.allows = allows,
};

static const char *check_size(const struct module *module)
{
	return module->width == 192 && (module->height == 64 || module->height == 65)
		       ? NULL
		       : "192x65 dots";
}

static void read_keys(struct reader *reader, struct module *module)
{
	static const char *const names[] = {
		[ROW65_UNUSED] = "unused", [ROW65_TOP] = "top", [ROW65_BOTTOM] = "bottom"
	};
	int place = ROW65_UNUSED;

	reader_choice(reader, "row65", names, ARRAY_SIZE(names), &place);
	module->row65 = (enum row65)place;
	module->height = place == ROW65_UNUSED ? 64 : 65;
	paged_read_keys(reader, module);
}

const struct controller uc1604c_controller = { PAGED_OPERATIONS, .check_size = check_size,
					       .chip = &chip, .contrast_max = CONTRAST_MAX,
					       .read_keys = read_keys };
