#include "daemon/config/boards.h"

#include <string.h>
#include <strings.h>

#include "backends/catalogue.h"
#include "common/ini/reader.h"
#include "common/number.h"

/* A key is left out where its text is NULL. */
struct board {
	const char *name, *controller;
	int width, height; /* at rotate = 0 */
	const char *rotate, *bus, *device, *reset, *cd, *backlight, *buttons;
};

#define SPI(chip_select) "spi", "/dev/spidev0." #chip_select
#define OLED(height, rotate, adapter)                                                              \
	"ssd1306", 128, height, rotate, "i2c", .device = "/dev/i2c-" #adapter

#define TWO_BUTTONS "23:Enter, 24:Right"
#define FOUR_BUTTONS "5:Up, 6:Down, 16:Enter, 24:Escape"
#define JOYSTICK "6:Up, 19:Down, 5:Left, 26:Right, 13:Enter, 21:Escape, 20:F1, 16:F2"

/* The cases' buttons are left to the cases' own services, which also run the fans. */
static const struct board boards[] = {
	{ "mini-pitft-1.14", "st7789", 135, 240, "90", SPI(0), NULL, "25", "22", TWO_BUTTONS },
	{ "mini-pitft-1.3", "st7789", 240, 240, "0", SPI(0), NULL, "25", "22", TWO_BUTTONS },
	{ "display-hat-mini", "st7789", 240, 320, "270", SPI(1), NULL, "9", "13", FOUR_BUTTONS },
	{ "pirate-audio", "st7789", 240, 240, "0", SPI(1), NULL, "9", "13", FOUR_BUTTONS },
	{ "waveshare-1.3", "st7789", 240, 240, "90", SPI(0), "27", "25", "24", JOYSTICK },
	{ "waveshare-1.44", "st7735", 128, 128, "90", SPI(0), "27", "25", "24", JOYSTICK },
	{ "waveshare-1.69", "st7789", 240, 280, "0", SPI(0), "27", "25", "18", NULL },
	{ "waveshare-2", "st7789", 240, 320, "0", SPI(0), "27", "25", "18", NULL },
	{ "argon-eon", OLED(64, NULL, 1) },
	{ "argon-one-v5", OLED(64, "0", 1) },
	{ "pironman-5", OLED(64, "0", 1) },
	{ "radxa-penta", OLED(32, "0", 1), .reset = "23" },
	{ "odroid-hc4", OLED(64, "180", 0) },
	{ "uctronics-u6143", OLED(32, "0", 1) },
	{ "geeekpi-mini-tower", OLED(64, "0", 1) },
	{ "waveshare-poe-hat-b", OLED(32, "0", 1) },
};

static const struct board *find_board(struct reader *reader)
{
	const char *name = reader_value(reader, "board");
	char names[512] = "";

	for (size_t i = 0; name && i < ARRAY_SIZE(boards); i++) {
		if (strcasecmp(name, boards[i].name) == 0)
			return &boards[i];
		snprintf(names + strlen(names), sizeof(names) - strlen(names), "%s%s",
			 i ? ", " : "", boards[i].name);
	}
	if (name)
		reader_error(reader, "board", "unknown value \"%.60s\"; use one of: %s", name,
			     names);
	return NULL;
}

static const char *value_of(const struct section *section, const char *key, const char *fallback)
{
	const struct entry *entry = section_find(section, key);

	return entry ? entry->value : fallback;
}

/* Returns the key that takes this name, or NULL. */
static const char *key_for(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		if (strcasecmp(name, boards[i].name) == 0)
			return "board";
	}
	for (size_t i = 0; i < module_count; i++) {
		if (strcasecmp(name, modules[i].name) == 0)
			return modules[i].generic ? "controller" : "module";
	}
	return NULL;
}

/* An owner cannot tell whether a product counts as a board, a module or a controller. */
static bool check_naming_keys(struct reader *reader)
{
	static const char *const keys[] = { "board", "module", "controller" };

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		const char *name = value_of(reader->section, keys[i], ""), *right = key_for(name);

		if (right && strcmp(right, keys[i]) != 0)
			return reader_error(reader, keys[i], "%s is a %s; write %s = %s", name,
					    right, right, name);
	}
	return true;
}

#define ADD(key, value)                                                                            \
	config_file_add_default(file, section, key, "the board's " key,                            \
				section_line(section, "board"), value)

/* A TFT's size is that of the turned picture, so each of the two keys has to follow the other. */
static void add_picture(struct config_file *file, struct section *section,
			const struct board *board)
{
	const char *rotate = value_of(section, "rotate", board->rotate);
	bool is_tft = board->cd,
	     sideways = is_tft && (strcmp(rotate, "90") == 0 || strcmp(rotate, "270") == 0);
	int width = sideways ? board->height : board->width,
	    height = sideways ? board->width : board->height;
	char size[32];

	snprintf(size, sizeof(size), "%dx%d", width, height);
	if (!section_find(section, "module")) {
		ADD("controller", board->controller);
		ADD("size", size);
	}
	if (!is_tft || !number_size(value_of(section, "size", size), &width, &height) ||
	    width == height || (width > height) == sideways)
		ADD("rotate", board->rotate);
}

bool board_expand(struct config_file *file, struct section *section)
{
	struct reader reader = reader_make(file, section);

	if (!check_naming_keys(&reader))
		return false;

	const struct board *board = find_board(&reader);
	if (!board)
		return !reader_has(&reader, "board");
	add_picture(file, section, board);
	/* The board's wiring says nothing about another bus. */
	if (strcasecmp(value_of(section, "bus", board->bus), board->bus) != 0)
		return true;
	ADD("bus", board->bus);
	ADD("device", board->device);
	ADD("cd", board->cd);
	ADD("reset", board->reset);
	ADD("backlight", board->backlight);
	ADD("buttons", board->buttons);
	return true;
}
