/* Debian's unchanged lcdproc client, through the real GPIO and I2C code, on each module. */
#include <signal.h>

#include "tests/support/lcdproc.h"

/* What each screen is sure to show, whatever the machine's figures are. */
static const char *const landmarks[] = {
	"CPU ",		       /* C */
	"\377\377 TIME",       /* T */
	"\377\377 LCDPROC 0.", /* A, whose title may scroll on from here */
};

static bool shows_big_clock(const char *codes)
{
	return !codes[strspn(codes, "@ \n")] && strchr(codes, '@');
}

/* The client lives in real time, so ours moves on only about as fast. */
static void drive(struct daemon_fixture *fixture, const struct fake_module *module,
		  const char *keys)
{
	const char *lcdproc = LCDPROC_PROGRAM("bin/lcdproc"), *output;
	unsigned seen = 0, all = (2U << ARRAY_SIZE(landmarks)) - 1;
	struct process client;
	char port[16];

	fixture_start(fixture, keys);
	snprintf(port, sizeof(port), "%d", fixture->port);
	process_start(&client,
		      ARGS(lcdproc, "-c", "/dev/null", "-f", "-s", "127.0.0.1", "-p", port, "C",
			   "T", "A", "K", "M", "L"),
		      NULL);
	for (int moments = 0; seen != all;) {
		fixture_step(fixture, 40);

		const char *codes = devices_codes(module);
		for (size_t i = 0; i < ARRAY_SIZE(landmarks); i++)
			seen |= (unsigned)(strncmp(codes, landmarks[i], strlen(landmarks[i])) == 0)
				<< i;
		seen |= (unsigned)shows_big_clock(codes) << ARRAY_SIZE(landmarks);
		await_moment(&moments, codes);
	}
	process_end(&client, SIGTERM, &output);
	assert_null(strstr(output, "huh?"));
	assert_int_equal(module->counts.clears, 1);
	assert_int_equal(module->counts.glyph_rows_on_show, 0);
}

static const struct fake_module *on_gpio(struct daemon_fixture *fixture,
					 const struct fake_pins *pins, int cols)
{
	return devices_add_module(fixture->world,
				  devices_add_gpio(fixture->world, 0, "pinctrl-bcm2711"), pins,
				  cols, 2);
}

static const struct fake_module *on_i2c(struct daemon_fixture *fixture, int hz, int cols)
{
	return devices_add_module(fixture->world, devices_add_i2c(fixture->world, hz),
				  &pins_backpack, cols, 2);
}

TEST(gfc1602k_on_four_gpio_lines)
{
	drive(*state, on_gpio(*state, &pins_gpio_4bit, 16), "module = GFC1602K\n" ON_GPIO_4BIT);
}

TEST(gfc1602k_on_a_backpack)
{
	drive(*state, on_i2c(*state, 100000, 16), "module = GFC1602K\n" ON_BACKPACK);
}

TEST(gfc1602l_on_four_gpio_lines)
{
	drive(*state, on_gpio(*state, &pins_gpio_4bit, 16), "module = GFC1602L\n" ON_GPIO_4BIT);
}

TEST(gfc1602l_on_a_backpack)
{
	drive(*state, on_i2c(*state, 100000, 16), "module = GFC1602L\n" ON_BACKPACK);
}

TEST(gfc2002b_on_eight_gpio_lines)
{
	drive(*state, on_gpio(*state, &pins_gpio_8bit, 20), "module = GFC2002B\n" ON_GPIO_8BIT);
}

TEST(gfc2002b_on_a_fast_backpack)
{
	drive(*state, on_i2c(*state, 400000, 20), "module = GFC2002B\n" ON_BACKPACK);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(gfc1602k_on_four_gpio_lines),  DAEMON_TEST(gfc1602k_on_a_backpack),
		DAEMON_TEST(gfc1602l_on_four_gpio_lines),  DAEMON_TEST(gfc1602l_on_a_backpack),
		DAEMON_TEST(gfc2002b_on_eight_gpio_lines), DAEMON_TEST(gfc2002b_on_a_fast_backpack),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
