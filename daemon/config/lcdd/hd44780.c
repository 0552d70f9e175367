/* The section of LCDd's hd44780 driver, with that driver's defaults. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "backends/catalogue.h"
#include "common/ini/reader.h"
#include "daemon/config/lcdd/mapper.h"

static void map_character_set(struct mapper *mapper)
{
	const char *map = mapper_word(mapper, "CharMap", "hd44780_default");
	bool raw = strcasecmp(map, "none") == 0;

	mapper_put(mapper, "encoding", "CharMap", raw ? "raw" : "lcdd");
	if (strcasecmp(map, "hd44780_euro") == 0)
		mapper_put(mapper, "rom", "CharMap", "A02");
	else if (!raw && strcasecmp(map, "hd44780_default") != 0)
		mapper_warning(
			mapper, "CharMap",
			"ignored: lcdmuxd knows only hd44780_default, hd44780_euro and none");
}

/* vspan lists the rows of each controller. LCDd never writes to controllers past the last row. */
static void check_span(struct mapper *mapper, int rows, bool two_chips)
{
	const char *span = mapper_text(mapper, "vspan", NULL);
	char *end;

	if (!span)
		return;

	long first = strtol(span, &end, 10);
	if ((first == rows && !*end) || (two_chips && strcmp(span, "2,2") == 0))
		return;
	if (*end == ',' && first < rows)
		mapper_error(mapper, "vspan",
			     "lcdmuxd drives several controllers only as one 40x4, with vspan=2,2");
	else
		mapper_warning(mapper, "vspan", "ignored: this value does not match Size");
}

static bool is_oled(struct mapper *mapper)
{
	const char *model = mapper_text(mapper, "Model", "");

	return strcasecmp(model, "winstar_oled") == 0 || strcasecmp(model, "weh00xxyya") == 0;
}

static void map_chip(struct mapper *mapper, bool timed)
{
	static const char *const extended[] = { "extended", "ks0073", "hd66710" };
	const char *model = mapper_text(mapper, "Model", "standard");
	bool oled = is_oled(mapper);
	int factor = mapper_clamped(mapper, "DelayMult", 0, 100, 1),
	    refresh = mapper_clamped(mapper, "RefreshDisplay", 0, 86400, 0);

	if (name_find(model, extended, ARRAY_SIZE(extended)) >= 0)
		mapper_error(mapper, "Model", "lcdmuxd cannot drive the model \"%.40s\"", model);
	else if (!oled && strcasecmp(model, "standard") != 0)
		mapper_replace(mapper, "Model", "is not a model that lcdmuxd knows", "standard");
	if (mapper_switch(mapper, "ExtendedMode", NULL, 0))
		mapper_error(mapper, "ExtendedMode",
			     "lcdmuxd cannot drive the extended mode of a KS0073 or HD66710");
	if (factor > 1 && timed) {
		mapper_put(mapper, "write_time", "DelayMult", "%dus",
			   (int)(HD44780_WRITE_NS / MICROSECOND) * factor);
		mapper_put(mapper, "clear_time", "DelayMult", "%dms",
			   (int)((oled ? WS0010_CLEAR_NS : HD44780_CLEAR_NS) / MILLISECOND) *
				   factor);
	}
	if (refresh > 0)
		mapper_put(mapper, "repair_interval", "RefreshDisplay", "%ds", refresh);
}

void map_hd44780(struct mapper *mapper)
{
	static const char *const gpio_types[] = { "raspberrypi", "gpiod", "gpio", "ugpio" };
	const char *type = mapper_text(mapper, "ConnectionType", "4bit");
	bool ezio = strcasecmp(type, "ezio") == 0, usb = strcasecmp(type, "lcd2usb") == 0,
	     plate = strcasecmp(type, "piplate") == 0;
	char advice[WAY_OUT_BYTES];

	mapper_put(mapper, "controller", NULL,
		   ezio		     ? "ezio"
		   : usb	     ? "lcd2usb"
		   : is_oled(mapper) ? "ws0010"
				     : "hd44780");

	/* LCDd's 20x4 is a size that no EZIO has. */
	int cols, rows = map_size(mapper, ezio ? "16x2" : "20x4", false, &cols);
	bool two_chips = cols > 20 && rows == 4;

	map_character_set(mapper);
	check_span(mapper, rows, two_chips);
	map_chip(mapper, !ezio);
	if (!ezio && !usb && !plate && mapper_switch(mapper, "Keypad", NULL, 0))
		mapper_warning(mapper, "Keypad",
			       "ignored: wire the buttons to GPIO lines and add an [input] to a "
			       "native file");
	if (ezio)
		map_ezio(mapper);
	else if (usb)
		map_lcd2usb(mapper);
	else if (plate)
		map_pi_plate(mapper);
	else if (name_find(type, gpio_types, ARRAY_SIZE(gpio_types)) >= 0)
		map_gpio(mapper, type, two_chips);
	else if (strcasecmp(type, "i2c") == 0)
		map_i2c(mapper);
	else
		mapper_error(mapper, "ConnectionType",
			     "lcdmuxd has no connection type \"%.40s\"; it has i2c, raspberrypi, "
			     "gpiod, gpio, ezio, lcd2usb and piplate%s",
			     type, map_way_out(advice, mapper->native, mapper->from));
}
