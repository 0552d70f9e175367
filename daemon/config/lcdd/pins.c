/* The pins of an hd44780 section, on a backpack or on GPIO. */
#include <strings.h>

#include "common/files.h"
#include "common/number.h"
#include "daemon/config/lcdd/mapper.h"

#define PCA9554_FLAG 0x80
#define PIN_MAX 65535
#define PORT_BITS 0xff
#define UNSET (-1)

enum signal {
	RS,
	RW,
	EN,
	BL,
	D4,
	D5,
	D6,
	D7,
	EN2,
	SIGNALS
};

/* The pin of each signal, and the key that it came from. */
struct pinout {
	int pin[SIGNALS];
	const char *const *keys;
};

/* LCDproc's development branch also takes a list here, in which "external" means "yes". */
bool map_has_backlight(struct mapper *mapper)
{
	const char *text = mapper_text(mapper, "Backlight", "no");

	if (strcasecmp(text, "none") == 0 || strcasecmp(text, "external") == 0)
		return strcasecmp(text, "external") == 0;
	if (strncasecmp(text, "internal", strlen("internal")) != 0)
		return mapper_switch(mapper, "Backlight", NULL, 0);
	mapper_replace(mapper, "Backlight", "is not a light that lcdmuxd can switch", "no");
	return false;
}

/* Returns false if there is a clash that LCDd could not have worked with. */
static bool check_distinct(struct mapper *mapper, struct pinout *pinout, const char *light_hint)
{
	int errors = mapper->native->errors;

	for (int a = 0; a < SIGNALS; a++) {
		for (int b = 0; b < a && pinout->pin[a] != UNSET; b++) {
			if (pinout->pin[a] != pinout->pin[b])
				continue;
			if (a != BL && b != BL) {
				mapper_error(mapper, pinout->keys[a],
					     "the same pin as %s; change one of the two",
					     pinout->keys[b]);
				continue;
			}
			mapper_warning(mapper, pinout->keys[BL],
				       "the same pin as %s, so the light is not switched%s",
				       pinout->keys[a == BL ? b : a], light_hint);
			pinout->pin[BL] = UNSET;
		}
	}
	return mapper->native->errors == errors;
}

static void put_pins(struct mapper *mapper, const struct pinout *pinout, bool switched,
		     bool lit_when_high)
{
	const int *pin = pinout->pin;

	mapper_put(mapper, "rs", pinout->keys[RS], "%d", pin[RS]);
	if (pin[RW] != UNSET)
		mapper_put(mapper, "rw", pinout->keys[RW], "%d", pin[RW]);
	if (pin[EN2] != UNSET)
		mapper_put(mapper, "e", pinout->keys[EN], "%d, %d", pin[EN], pin[EN2]);
	else
		mapper_put(mapper, "e", pinout->keys[EN], "%d", pin[EN]);
	mapper_put(mapper, "data", pinout->keys[D4], "%d, %d, %d, %d", pin[D4], pin[D5], pin[D6],
		   pin[D7]);
	if (pin[BL] == UNSET) {
		mapper_put(mapper, "backlight", NULL, "none");
		return;
	}
	mapper_put(mapper, "backlight", pinout->keys[BL], "%s%d",
		   switched ? "" : "always:", pin[BL]);
	mapper_put(mapper, "backlight_active", NULL, lit_when_high ? "high" : "low");
}

/* R/W is only ever held low, like every spare pin, so it is dropped if another signal has its pin.
 * If that signal is the light, R/W is dropped only if the file does not set it. */
static void check_rw(struct mapper *mapper, struct pinout *pinout, const unsigned *masks)
{
	bool given = section_find(mapper->from, pinout->keys[RW]), own = pinout->pin[RW] != UNSET;

	for (int signal = 0; signal < EN2; signal++) {
		if (signal != RW && masks[signal] == masks[RW] && (signal != BL || !given))
			own = false;
	}
	if (own || !masks[RW])
		return;
	mapper_warning(mapper, pinout->keys[RW],
		       "ignored: 0x%02x is not a pin of its own; spare pins stay low", masks[RW]);
	pinout->pin[RW] = UNSET;
}

/* If the mask has several bits, the light gets the first pin that no other signal uses. */
static void choose_light(struct mapper *mapper, struct pinout *pinout, unsigned mask)
{
	unsigned spare = mask;

	for (int signal = 0; signal < SIGNALS; signal++) {
		if (signal != BL && pinout->pin[signal] != UNSET)
			spare &= ~(1U << pinout->pin[signal]);
	}
	pinout->pin[BL] = mask ? __builtin_ctz(spare ? spare : mask) : UNSET;
	if (__builtin_popcount(mask) > 1)
		mapper_replace(mapper, pinout->keys[BL], "is not one pin", "0x%02x",
			       1U << pinout->pin[BL]);
}

void map_i2c(struct mapper *mapper)
{
	static const char *const keys[SIGNALS] = { "i2c_line_RS", "i2c_line_RW", "i2c_line_EN",
						   "i2c_line_BL", "i2c_line_D4", "i2c_line_D5",
						   "i2c_line_D6", "i2c_line_D7" };
	struct pinout pinout = { { 4, 5, 6, 7, 0, 1, 2, 3, UNSET }, keys };
	const char *address = mapper_text(mapper, "Port", NULL);
	bool switched = map_has_backlight(mapper),
	     inverted = mapper_switch(mapper, "BacklightInvert", NULL, 0);
	unsigned masks[EN2];
	int64_t number;

	for (int signal = 0; signal < EN2; signal++) {
		unsigned mask = (unsigned)mapper_masked(mapper, keys[signal], PORT_BITS,
							1 << pinout.pin[signal]);

		masks[signal] = mask;
		if (__builtin_popcount(mask) == 1)
			pinout.pin[signal] = __builtin_ctz(mask);
		else if (signal == RW || signal == BL)
			pinout.pin[signal] = UNSET;
		else
			mapper_error(mapper, keys[signal],
				     "0x%02x is not one pin; use a single bit, such as 0x04", mask);
	}
	check_rw(mapper, &pinout, masks);
	choose_light(mapper, &pinout, masks[BL]);

	/* LCDd's fallback is a parallel port's address, at which there is no backpack. */
	if (!address || number_strict(address, &number) < 0) {
		mapper_error(mapper, "Port", "%s the I2C address, as in Port=0x27",
			     address ? "not a number; write" : "missing; add");
		return;
	}

	int port = mapper_masked(mapper, "Port", PORT_BITS, 0);
	if (!check_distinct(mapper, &pinout, "; on the common backpack the light's pin is 0x08"))
		return;

	mapper_put(mapper, "bus", NULL, "i2c");
	mapper_put(mapper, "device", "Device", "%s", mapper_word(mapper, "Device", "/dev/i2c-0"));
	mapper_put(mapper, "address", "Port", "0x%02x", (unsigned)port & ~(unsigned)PCA9554_FLAG);
	if (port & PCA9554_FLAG)
		mapper_put(mapper, "expander", "Port", "pca9554");
	/* LCDd leaves every spare pin low, as this preset does. Only a light that was meant to
	 * be switched, but clashes, is lit as on the common backpack. */
	if (pinout.pin[BL] == UNSET && !(switched && masks[BL]))
		mapper_put(mapper, "backpack", NULL, "lcdxio");
	if (pinout.pin[RW] == UNSET)
		mapper_put(mapper, "rw", NULL, "none");
	/* LCDd holds the pin of a light that it does not switch high, inverted or not. */
	put_pins(mapper, &pinout, switched, inverted || !switched);
}

/* Turns global sysfs numbers into lines of the one chip that has them all. */
static bool resolve_global(struct mapper *mapper, struct pinout *pinout)
{
	const char *class =
		mapper->flags->gpio_class ? mapper->flags->gpio_class : "/sys/class/gpio";
	char label[64] = "";
	int64_t base = 0, count = 0;
	glob_t chips;

	find_paths(&chips, class, "gpiochip*");
	for (size_t i = 0;
	     i < chips.gl_pathc && (pinout->pin[RS] < base || pinout->pin[RS] >= base + count);
	     i++) {
		base = read_number(chips.gl_pathv[i], "base", 0);
		count = read_number(chips.gl_pathv[i], "ngpio", 0);
		read_text(label, sizeof(label), chips.gl_pathv[i], "label");
	}
	globfree(&chips);

	for (int signal = 0; signal < SIGNALS; signal++) {
		int *pin = &pinout->pin[signal];

		if (*pin != UNSET && (*pin < base || *pin >= base + count)) {
			mapper_error(mapper, pinout->keys[signal],
				     "GPIO %d is not on %s in %s; use ConnectionType=gpiod with "
				     "gpiochip= and line numbers",
				     *pin, signal == RS ? "any chip" : "the chip of pin_RS", class);
			return false;
		}
		*pin -= *pin == UNSET ? 0 : (int)base;
	}
	mapper_put(mapper, "chip", "ConnectionType", "%s", label);
	return true;
}

void map_gpio(struct mapper *mapper, const char *type, bool two_chips)
{
	static const char *const keys[SIGNALS] = { "pin_RS", "pin_RW", "pin_EN", "pin_BL", "pin_D4",
						   "pin_D5", "pin_D6", "pin_D7", "pin_EN2" };
	struct pinout pinout = { { 7, UNSET, 8, 17, 25, 24, 23, 18, 22 }, keys };
	bool pi = strcasecmp(type, "raspberrypi") == 0, switched = map_has_backlight(mapper);
	int errors = mapper->native->errors;

	for (int signal = 0; signal < SIGNALS; signal++) {
		bool used = (signal != BL || switched) && (signal != EN2 || two_chips) &&
			    (signal != RW || !pi);

		int pin = used ? mapper_int(mapper, keys[signal], pi ? pinout.pin[signal] : UNSET)
			       : UNSET;
		/* A panel works without R/W and without a switched light. */
		bool spare = signal == RW || signal == BL;

		pinout.pin[signal] = pin >= 0 && pin <= PIN_MAX ? pin : UNSET;
		if (!used || pinout.pin[signal] != UNSET || (signal == RW && pin == UNSET))
			continue;
		if (spare)
			mapper_warning(mapper, keys[signal],
				       "no GPIO number is given, so this pin is not driven");
		else if (section_find(mapper->from, keys[signal]))
			mapper_error(mapper, keys[signal], "give a GPIO number from 0 to %d",
				     PIN_MAX);
		else
			mapper_error(mapper, keys[signal],
				     "missing; ConnectionType=%s has no default pins", type);
	}
	if (mapper->native->errors > errors || !check_distinct(mapper, &pinout, ""))
		return;

	mapper_put(mapper, "bus", NULL, "gpio");
	if (strcasecmp(type, "gpiod") == 0) {
		const char *chip = mapper_text(mapper, "gpiochip", NULL);

		if (chip)
			mapper_put(mapper, "chip", "gpiochip", "%s", chip);
		else
			mapper_error(mapper, "gpiochip",
				     "missing; add the chip, as in gpiochip=/dev/gpiochip0");
	} else if (!pi && !resolve_global(mapper, &pinout)) {
		return;
	}
	put_pins(mapper, &pinout, true, true);
}
