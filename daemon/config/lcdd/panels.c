/* The sections for panels that have buttons of their own, with the defaults of LCDd's drivers. */
#include <strings.h>

#include "backends/input/keypad.h"
#include "daemon/config/lcdd/mapper.h"

#define LEVEL_MAX 1000

/* A setting of LCDd's, such as KeyMap_A, and the button whose key it names. */
struct key_setting {
	const char *key, *button;
};

static void map_buttons(struct mapper *mapper, bool used, const struct key_setting *settings,
			size_t count)
{
	char list[BUTTONS_MAX * (KEY_NAME_MAX + 16)] = "";
	const char *origin = NULL;

	for (const struct key_setting *setting = settings; used && setting < settings + count;
	     setting++) {
		const char *name = mapper_text(mapper, setting->key, "");
		size_t length = strlen(list);

		if (strlen(name) > KEY_NAME_MAX || strpbrk(name, LIST_SEPARATORS)) {
			mapper_warning(
				mapper, setting->key,
				"ignored: write a name of up to %d bytes without blanks or commas",
				KEY_NAME_MAX);
		} else if (name[0]) {
			snprintf(list + length, sizeof(list) - length, "%s%s:%s",
				 length ? ", " : "", setting->button, name);
			origin = origin ? origin : setting->key;
		}
	}
	mapper_put(mapper, "buttons", origin, "%s", list[0] ? list : "none");
}

static void map_keypad(struct mapper *mapper, const struct key_setting *settings, size_t count)
{
	map_buttons(mapper, mapper_switch(mapper, "Keypad", NULL, 0), settings, count);
}

static void map_port(struct mapper *mapper, bool has_speed)
{
	int speed = has_speed ? mapper_int(mapper, "Speed", 0) : 0;

	mapper_put(mapper, "bus", NULL, "serial");
	mapper_put(mapper, "device", "Device", "%s", mapper_word(mapper, "Device", "/dev/lcd"));
	if (speed)
		mapper_put(mapper, "speed", "Speed", "%d", speed);
}

static int level_of(struct mapper *mapper, const char *key, int fallback)
{
	return mapper_clamped(mapper, key, 0, LEVEL_MAX, fallback);
}

static void map_brightness(struct mapper *mapper, int fallback)
{
	mapper_put(mapper, "brightness", "Brightness", "%d",
		   (int)max64(level_of(mapper, "Brightness", fallback) / 10, 1));
}

/* Warns that OffBrightness is ignored, on a module that may write each level to its EEPROM. */
static void refuse_off_brightness(struct mapper *mapper, const char *instead)
{
	if (level_of(mapper, "OffBrightness", 0) > 0)
		mapper_warning(mapper, "OffBrightness",
			       "ignored: each change of level may wear the module's memory, so %s",
			       instead);
}

void map_crystalfontz(struct mapper *mapper)
{
	int model = mapper_int(mapper, "Model", 633), contrast = level_of(mapper, "Contrast", 560);
	bool small = model == 533 || model == 633;
	const char *size = small ? "16x2" : model == 631 ? "20x2" : "20x4";

	if (!small && model != 631 && model != 635 && model != 735) {
		mapper_error(mapper, "Model", "use 533, 631, 633, 635 or 735");
		return;
	}
	mapper_put(mapper, "module", "Model", "CFA%d", model);
	if (strcasecmp(mapper_word(mapper, "Size", size), size) != 0)
		mapper_replace(mapper, "Size", "is not the size of this Model", "%s", size);
	mapper_put(mapper, "size", NULL, "%s", size);
	mapper_put(mapper, "encoding", NULL, "lcdd");
	map_port(mapper, true);
	mapper_put(mapper, "contrast", "Contrast", "%d",
		   small ? contrast / 20 : (int)min64(contrast * 255 / LEVEL_MAX, 254));
	map_brightness(mapper, LEVEL_MAX);
	mapper_put(mapper, "off_brightness", "OffBrightness", "%d",
		   level_of(mapper, "OffBrightness", 0) / 10);
	mapper_put(mapper, "alert_output", NULL, "0");
	if (mapper_switch(mapper, "Reboot", NULL, 0))
		mapper_warning(mapper, "Reboot",
			       "ignored: lcdmuxd never sends the reboot command, which can also "
			       "reset the host");
	/* lcdmuxd needs neither setting. Reading them avoids a warning about unused keys. */
	mapper_switch(mapper, "USB", NULL, 0);
	mapper_switch(mapper, "OldFirmware", NULL, 0);
}

void map_icp(struct mapper *mapper)
{
	int cols;

	mapper_put(mapper, "controller", NULL, "icp");
	map_size(mapper, "20x2", false, &cols);
	mapper_put(mapper, "encoding", NULL, "lcdd");
	map_port(mapper, false);
}

#define KEY_MAP(letter)                                                                            \
	{                                                                                          \
		"KeyMap_" #letter, #letter                                                         \
	}

void map_matrix_orbital(struct mapper *mapper)
{
	static const char *const types[] = { "lcd", "lkd", "vfd", "vkd" };
	static const struct key_setting keys[] = {
		KEY_MAP(A), KEY_MAP(B), KEY_MAP(C), KEY_MAP(D), KEY_MAP(E), KEY_MAP(F), KEY_MAP(G),
		KEY_MAP(H), KEY_MAP(I), KEY_MAP(J), KEY_MAP(K), KEY_MAP(L), KEY_MAP(M), KEY_MAP(N),
		KEY_MAP(O), KEY_MAP(P), KEY_MAP(Q), KEY_MAP(R), KEY_MAP(S), KEY_MAP(T), KEY_MAP(U),
		KEY_MAP(V), KEY_MAP(W), KEY_MAP(X), KEY_MAP(Y)
	};
	int type = name_find(mapper_word(mapper, "Type", "lcd"), types, ARRAY_SIZE(types)), cols;
	bool adafruit = strcasestr(mapper_text(mapper, "Device", ""), "Adafruit"),
	     vfd = type >= 2 && !adafruit, keypad = type % 2 == 1;
	int contrast = level_of(mapper, "Contrast", 480) * 255 / LEVEL_MAX;
	bool dimming = mapper_switch(mapper, "hasAdjustableBacklight", NULL, 1);

	if (type < 0)
		mapper_error(mapper, "Type", "use lcd, lkd, vfd or vkd");
	mapper_put(mapper, "controller", NULL,
		   adafruit ? "adafruit-serial"
		   : vfd    ? "matrix-orbital-vfd"
			    : "matrix-orbital");
	map_size(mapper, "20x4", false, &cols);
	mapper_put(mapper, "encoding", NULL, "lcdd");
	map_port(mapper, true);
	if (!vfd)
		mapper_put(mapper, "contrast", "Contrast", "%d", contrast);
	if (!vfd && (dimming || adafruit))
		map_brightness(mapper, LEVEL_MAX);
	if (!vfd && !adafruit && !dimming)
		mapper_put(mapper, "dimming", "hasAdjustableBacklight", "no");
	refuse_off_brightness(mapper, "the light goes fully dark when it is off");
	if (keypad)
		mapper_put(mapper, "outputs", "Type", adafruit ? "4" : "6");
	if (!adafruit)
		map_buttons(mapper, keypad, keys, ARRAY_SIZE(keys));
	if (mapper_switch(mapper, "keypad_test_mode", NULL, 0))
		mapper_warning(mapper, "keypad_test_mode", "ignored: lcdmuxd has no such mode");
}

void map_ezio(struct mapper *mapper)
{
	static const struct key_setting keys[] = { { "KeyMatrix_4_1", "enter" },
						   { "KeyMatrix_4_2", "up" },
						   { "KeyMatrix_4_3", "down" },
						   { "KeyMatrix_4_4", "escape" } };

	map_port(mapper, true);
	map_keypad(mapper, keys, ARRAY_SIZE(keys));
	if (map_has_backlight(mapper))
		mapper_warning(mapper, "Backlight", "ignored: an EZIO's light cannot be switched");
}

void map_lcd2usb(struct mapper *mapper)
{
	static const struct key_setting keys[] = { { "KeyDirect_1", "first" },
						   { "KeyDirect_2", "second" },
						   { "KeyDirect_3", "both" } };

	mapper_put(mapper, "bus", NULL, "usb");
	mapper_put(mapper, "contrast", "Contrast", "%d",
		   level_of(mapper, "Contrast", 800) * 255 / LEVEL_MAX);
	map_brightness(mapper, 800);
	refuse_off_brightness(mapper, "the light stays on");
	if (map_has_backlight(mapper))
		mapper_warning(mapper, "Backlight",
			       "ignored: switching the light would wear the LCD2USB's memory, so "
			       "the light stays on");
	map_keypad(mapper, keys, ARRAY_SIZE(keys));
}

void map_pi_plate(struct mapper *mapper)
{
	static const struct key_setting keys[] = { { "KeyDirect_1", "select" },
						   { "KeyDirect_2", "up" },
						   { "KeyDirect_3", "down" },
						   { "KeyDirect_4", "left" },
						   { "KeyDirect_5", "right" } };

	mapper_put(mapper, "bus", NULL, "i2c");
	mapper_put(mapper, "device", "Device", "%s", mapper_word(mapper, "Device", "/dev/i2c-1"));
	mapper_put(mapper, "address", "Port", "0x%02x",
		   (unsigned)mapper_masked(mapper, "Port", UINT8_MAX, 0x20));
	mapper_put(mapper, "backpack", NULL, "pi-plate");
	if (!map_has_backlight(mapper))
		mapper_put(mapper, "backlight", "Backlight", "always:0");
	map_keypad(mapper, keys, ARRAY_SIZE(keys));
}
