/* The fake module is the judge of every bus test, so it has to be able to fail. */
#include "tests/support/fake_devices.h"
#include "tests/support/test.h"

#define RS (UINT64_C(1) << 7)
#define E (UINT64_C(1) << 8)

/* One write, as times in nanoseconds. */
struct timing {
	int64_t power_on, control_setup, high, data_setup, hold, after;
};

static const struct timing least = { 40000000, 60, 450, 195, 20, 61000 };
static struct world world;
static struct fake_module *module;

static uint64_t data_levels(uint8_t byte)
{
	uint64_t levels = 0;

	for (int bit = 0; bit < 8; bit++)
		levels |= (uint64_t)(byte >> bit & 1) << pins_gpio_8bit.data[bit];
	return levels;
}

static void drive(int64_t after_ns, uint64_t levels)
{
	world.now_ns += after_ns;
	fake_module_drive(module, levels, world.now_ns);
}

static void write_byte(const struct timing *timing, uint64_t rs, uint8_t byte)
{
	drive(0, rs);
	drive(timing->control_setup, rs | E);
	drive(timing->high - timing->data_setup, rs | E | data_levels(byte));
	drive(timing->data_setup, rs | data_levels(byte));
	drive(timing->hold, 0);
	world.now_ns += timing->after - timing->hold - timing->control_setup;
}

static void power_on(const struct timing *timing)
{
	devices_clear(&world);
	module = devices_add_module(&world, devices_add_gpio(&world, 0, ""), &pins_gpio_8bit, 8, 1);
	module->strict_start = false;
	world.now_ns += timing->power_on - timing->control_setup;
}

static const char *verdict(struct timing timing)
{
	power_on(&timing);
	write_byte(&timing, 0, 0x0c);
	write_byte(&timing, RS, 'o');
	write_byte(&timing, RS, 'k');
	return module->violation;
}

#define VERDICT_WITH_LESS(field)                                                                   \
	({                                                                                         \
		struct timing timing = least;                                                      \
		timing.field--;                                                                    \
		verdict(timing);                                                                   \
	})

TEST(the_least_times_of_the_datasheet_pass)
{
	assert_string_equal(verdict(least), "");
	assert_string_equal(devices_codes(module), "ok      ");
}

TEST(one_nanosecond_less_of_any_fails)
{
	assert_string_equal(VERDICT_WITH_LESS(power_on), "execution time: 1 ns short");
	assert_string_equal(VERDICT_WITH_LESS(control_setup), "RS and R/W set-up: 1 ns short");
	assert_string_equal(VERDICT_WITH_LESS(high), "E pulse: 1 ns short");
	assert_string_equal(VERDICT_WITH_LESS(data_setup), "data set-up: 1 ns short");
	assert_string_equal(VERDICT_WITH_LESS(hold), "data hold: 1 ns short");
	assert_string_equal(VERDICT_WITH_LESS(after), "execution time: 1 ns short");
}

TEST(clear_takes_long_and_a_byte_sent_meanwhile_is_lost)
{
	power_on(&least);
	write_byte(&least, 0, 0x0c);
	write_byte(&least, 0, 0x01);
	write_byte(&least, RS, 'x');
	assert_string_equal(module->violation, "execution time: 2099000 ns short");
	assert_string_equal(devices_codes(module), "        ");
}

TEST(nibbles_too_close_together_fail)
{
	struct timing quick = least;

	quick.after = 749;
	power_on(&least);
	write_byte(&least, 0, 0x20);
	write_byte(&quick, 0, 0x00);
	write_byte(&least, 0, 0xc0);
	assert_string_equal(module->violation, "E cycle: 1 ns short");
}

TEST(rs_moving_with_either_edge_of_e_fails)
{
	power_on(&least);
	drive(1000, RS | E);
	assert_string_equal(module->violation, "RS and R/W set-up: 60 ns short");

	power_on(&least);
	drive(1000, E);
	drive(1000, RS);
	assert_string_equal(module->violation, "RS and R/W hold: 20 ns short");
}

TEST(a_chip_whose_own_reset_failed_needs_the_start_up_waits)
{
	power_on(&least);
	module->strict_start = true;
	write_byte(&least, 0, 0x30);
	write_byte(&least, 0, 0x30);
	assert_contains(module->violation, "start-up wait");
}

static const char *spi_verdict(const char *keys, const char *bytes, int64_t byte_ns, uint32_t hz)
{
	devices_clear(&world);
	module = devices_add_graphic(&world, keys, 0);
	world.now_ns += SECOND;
	for (; *bytes; bytes++)
		fake_module_spi_byte(module, (uint8_t)*bytes, 0, hz, world.now_ns += byte_ns);
	return module->violation;
}

TEST(an_st7920_fails_bytes_that_come_too_fast_or_unframed)
{
	static const char keys[] = "module = ST7920-128x64\n" ON_SPI;

	assert_string_equal(spi_verdict(keys, "\xf8\x30\x40\xf8\x30\x40", 27667, 289000), "");
	assert_string_equal(spi_verdict(keys, "\xf8\x30\x40\xf8\x30\x40", 27666, 289000),
			    "execution time: 2 ns short");
	assert_string_equal(spi_verdict(keys, "\xf8\x34", 32000, 250000),
			    "a serial byte out of its frame");
}

TEST(a_uc1604c_fails_whatever_could_harm_it)
{
	static const char keys[] = "module = GFG192065B\n" ON_SPI WITH_CD_AND_RESET;

	assert_string_equal(spi_verdict(keys, "\x81\xe9", 2000, 4000000), "");
	assert_string_equal(spi_verdict(keys, "\x81\xea", 2000, 4000000),
			    "the drive voltage is over its limit");
	assert_string_equal(spi_verdict(keys, "\xf8", 2000, 4000000),
			    "a factory or trim instruction");
	assert_string_equal(spi_verdict(keys, "\xe3", 500, 16000000), "the clock is too fast");
	assert_contains(spi_verdict(keys, "\xe2\xeb", 2000, 4000000), "wait after reset");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_least_times_of_the_datasheet_pass),
		cmocka_unit_test(one_nanosecond_less_of_any_fails),
		cmocka_unit_test(clear_takes_long_and_a_byte_sent_meanwhile_is_lost),
		cmocka_unit_test(nibbles_too_close_together_fail),
		cmocka_unit_test(rs_moving_with_either_edge_of_e_fails),
		cmocka_unit_test(a_chip_whose_own_reset_failed_needs_the_start_up_waits),
		cmocka_unit_test(an_st7920_fails_bytes_that_come_too_fast_or_unframed),
		cmocka_unit_test(a_uc1604c_fails_whatever_could_harm_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
