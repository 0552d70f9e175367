/* The serial panels' drivers, in this process, against their emulators. */
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <uchar.h>
#include <unistd.h>

#include "backends/controllers/character/glyph.h"
#include "backends/controllers/character/rom.h"
#include "tests/emulator/emulator.h"
#include "tests/support/driver.h"

static struct driver driver;
static struct emulator panel;

static int finish(void **state)
{
	(void)state;
	driver_stop(&driver);
	emulator_close(&panel);
	return 0;
}

#define SERIAL_TEST(name) cmocka_unit_test_teardown(name, finish)

/* As the daemon would, for so long, or with 0 until the glass has the frame. Returns any error. */
static int run(int64_t span_ns)
{
	int64_t end_ns = span_ns ? clock_now_ns() + span_ns : NEVER, listen_ns, flush_ns = 0;

	driver_offer(&driver);
	for (int turns = 0; clock_now_ns() < end_ns && (span_ns || flush_ns != NEVER); turns++) {
		int64_t start_ns = clock_now_ns();
		int err = driver_listen(&driver, &listen_ns);

		if (err == 0)
			err = driver.controller->flush(driver.panel, &flush_ns, &driver.fault);
		if (err < 0)
			return err;
		require(turns < 100000 && clock_now_ns() - start_ns < 100 * MICROSECOND);
		if (!emulator_serve(&panel, clock_now_ns()) && (span_ns || flush_ns != NEVER))
			clock_wait_until(min64(min64(listen_ns, flush_ns),
					       min64(emulator_due_ns(&panel), end_ns)));
	}
	return 0;
}

static void show(void)
{
	if (run(0) < 0)
		stop_test("%s", driver.fault.text);
}

static void start_driver(const char *keys, const char *more)
{
	char text[512];

	snprintf(text, sizeof(text), "%sdevice = %s\n%s", keys, panel.path, more);
	driver_start(&driver, text);
}

static void open_panel(const char *name)
{
	finish(NULL);
	emulator_open(&panel, name);
	panel.paced = true;
}

static void start(const char *name, const char *more)
{
	open_panel(name);
	start_driver(panel.model->keys, more);
	show();
	panel.bytes = 0;
}

static const char *without_polls(const char *name)
{
	return starts_with(name, "EZIO") ? "buttons = none\n" : "";
}

static bool shows(int col, int row, struct cell cell)
{
	uint8_t code = panel.codes[row][col];

	return driver_is_cell(&driver, cell, code, code < 8 ? panel.glyphs[code] : NULL);
}

/* And so does the preview. */
static void assert_glass_is_frame(void)
{
	static struct snapshot snapshot;

	driver.controller->snapshot(driver.panel, &snapshot);
	for (int row = 0; row < driver.frame.rows; row++) {
		for (int col = 0; col < driver.frame.cols; col++) {
			struct cell cell = driver.frame.cells[row][col];

			if (!shows(col, row, cell) ||
			    (cell.kind == CELL_TEXT && snapshot.text[row][col] != cell_label(cell)))
				stop_test("%s: cell %d,%d is wrong in:\n%s", panel.model->name, col,
					  row, emulator_codes(&panel));
		}
	}
}

/* Of at most eight shapes that no ROM has. */
static void scribble(uint64_t *seed)
{
	static const char32_t plain[] = U"abcXYZ019 M$@[]_{}|^", rare[] = U"БГДЖЗИЛПЦЧШЩЭЮЯ€";
	uint32_t first = random_below(seed, 12), share = 1 + random_below(seed, 8);

	for (int cell = 0; cell < driver.frame.cols * driver.frame.rows; cell++) {
		struct cell *at =
			&driver.frame.cells[cell / driver.frame.cols][cell % driver.frame.cols];
		uint32_t kind = random_below(seed, driver.module->no_glyphs ? 1 : 4);

		if (random_below(seed, share) > 0 && at->value < 0x80)
			continue;
		*at = kind == 1 ? (struct cell){ CELL_TEXT, rare[first + random_below(seed, 4)] }
		      : kind == 2
			      ? (struct cell){ CELL_HBAR, 1 + random_below(seed, 4) }
			      : (struct cell){ CELL_TEXT,
					       plain[random_below(seed, ARRAY_SIZE(plain) - 1)] };
	}
	driver.frame.brightness = (int)random_below(seed, 3) * 50;
	driver.frame.outputs = (int)random_below(seed, 256);
}

TEST(after_any_frames_repairs_and_restarts_the_glass_is_the_last_frame)
{
	for (const struct emulated_model *model = emulated_models; model->name; model++) {
		uint64_t seed = 15;

		start(model->name, "");
		for (int round = 0; round < 150; round++) {
			uint32_t event = random_below(&seed, 12);

			scribble(&seed);
			if (event == 0)
				driver.controller->repair(driver.panel);
			if (event == 1) {
				clock_wait_until(clock_now_ns() + SECOND);
				driver_reopen(&driver);
			}
			if (event < 8) {
				assert_int_equal(run((1 + random_below(&seed, 400)) *
						     (int64_t)2400 * MILLISECOND / model->baud),
						 0);
				continue;
			}
			show();
			assert_glass_is_frame();
			assert_int_equal(panel.outputs,
					 driver.frame.outputs &
						 ((1 << driver.module->outputs) - 1));
			assert_true(starts_with(model->name, "EZIO") ||
				    (panel.light > 0) == (driver.frame.brightness > 0));
		}
	}
}

TEST(one_digit_costs_the_least_that_each_protocol_allows_and_a_still_frame_nothing)
{
	static const struct {
		const char *name;
		int bytes;
	} costs[] = { { "EZIO-300", 3 }, { "CFA633", 7 },   { "CFA635", 7 },
		      { "A125", 20 },	 { "LK204-25", 5 }, { "Adafruit", 5 } };

	for (size_t i = 0; i < ARRAY_SIZE(costs); i++) {
		start(costs[i].name, without_polls(costs[i].name));
		driver_put(&driver, 3, 1, U"7");
		assert_int_equal(run(10 * SECOND), 0);
		assert_int_equal(panel.bytes, costs[i].bytes);
	}
}

TEST(the_newest_frame_replaces_one_that_waits)
{
	start("A125", "");
	for (uint32_t frame = 0; frame < 100; frame++) {
		driver.frame.cells[0][0].value = driver.frame.cells[1][0].value = 'A' + frame % 26;
		assert_int_equal(run(30 * MILLISECOND), 0);
	}

	int64_t stopped_ns = clock_now_ns();
	show();
	assert_glass_is_frame();
	assert_in_range(panel.bytes, 200, 260);
	assert_true(panel.changed_ns - stopped_ns < 800 * MILLISECOND);
}

TEST(each_rom_has_its_own_codes_and_an_escape_is_never_text)
{
	start("CFA635", "");
	driver_put(&driver, 0, 0, U"$@[_°ä█↑`");
	driver.frame.cells[1][0] = (struct cell){ CELL_HBAR, 2 };
	show();
	assert_memory_equal(panel.codes[0], "\xa2\xa0\xfa\xc4\x80\x7b\xd6\xde", 8);
	assert_in_range(panel.codes[0][8], 0, 7);
	assert_int_equal(panel.glyphs[panel.codes[1][0]][0], 0x38);

	for (int i = 0; i < 2; i++) {
		start(i ? "LK204-25" : "EZIO-300", "rom = A02\n");
		driver_put(&driver, 0, 0, U"þý");
		driver.frame.cells[0][2] = (struct cell){ CELL_ROM, 0xfe };
		driver.frame.cells[0][3] = (struct cell){ CELL_ROM, '\n' };
		show();
		assert_true(panel.codes[0][0] < 8 || panel.codes[0][0] == '?');
		assert_memory_equal(&panel.codes[0][1], "\xfd  ", 3);
	}

	start("A125", "");
	driver_put(&driver, 0, 0, U"é▍▋");
	driver.frame.cells[1][0] = (struct cell){ CELL_HBAR, 4 };
	show();
	assert_true(panel.codes[0][0] == 'e' && panel.codes[1][0] == 0xff);
}

static void tap(const char *key, int64_t span_ns)
{
	emulator_hold(&panel, key, true);
	assert_int_equal(run(span_ns), 0);
	emulator_hold(&panel, key, false);
	assert_int_equal(run(200 * MILLISECOND), 0);
}

TEST(every_button_gives_its_key)
{
	for (const struct emulated_model *model = emulated_models; model->name; model++) {
		bool tells_release =
			starts_with(model->name, "EZIO") || starts_with(model->name, "CFA");

		start(model->name, "");
		for (size_t i = 0; i < ARRAY_SIZE(model->buttons) && model->buttons[i]; i++) {
			char wanted[64];

			snprintf(wanted, sizeof(wanted), tells_release ? "+%1$s -%1$s " : "%1$s ",
				 model->buttons[i]);
			driver.keys[0] = '\0';
			tap(model->buttons[i], 150 * MILLISECOND);
			assert_string_equal(driver.keys, wanted);
		}
	}
}

TEST(long_presses_differ_and_buttons_can_be_renamed)
{
	start("CFA635", "buttons = up:Left, enter:Go\n");
	tap("Up", 1100 * MILLISECOND);
	tap("Enter", SECOND);
	tap("Down", SECOND);
	assert_string_equal(driver.keys, "+Left -Left +Go -Go ");
	start("A125", "");
	tap("Down", 800 * MILLISECOND);
	tap("Enter", 3 * SECOND);
	tap("Down", 150 * MILLISECOND);
	assert_string_equal(driver.keys, "Up Escape Down ");
}

static void hear(const void *bytes, size_t count, int64_t span_ns)
{
	emulator_answer(&panel, bytes, count);
	assert_int_equal(run(span_ns), 0);
}

TEST(random_bytes_press_no_key_and_the_buttons_work_again_afterwards)
{
	static const char *const names[] = { "LK204-25", "EZIO-300", "A125", "CFA633" };
	static const int gaps_ms[] = { 10, 40, 300 };

	for (size_t i = 0; i < ARRAY_SIZE(names) * ARRAY_SIZE(gaps_ms); i++) {
		uint64_t seed = 25 + i;

		start(names[i / ARRAY_SIZE(gaps_ms)], "");
		hear("\xff", 1, 10 * MILLISECOND);
		for (int round = 0; round < 300; round++) {
			/* A quarter of the noise happens to be a protocol's report of Enter. */
			static const char *const reports[] = { "E", "\xfd\xbb",
							       "\x53\x05\x00\x01" };
			uint8_t byte = (uint8_t)random_below(&seed, 256);
			uint32_t kind = random_below(&seed, 12);
			int64_t gap_ns = gaps_ms[i % ARRAY_SIZE(gaps_ms)] * MILLISECOND;

			if (kind < ARRAY_SIZE(reports))
				hear(reports[kind], (size_t)1 << kind, gap_ns);
			else
				hear(&byte, 1, gap_ns);
		}
		assert_string_equal(driver.keys, "");
		assert_int_equal(driver.panel->noisy, !starts_with(panel.model->name, "CFA"));
		tap("Enter", 150 * MILLISECOND);
		assert_int_equal(run(2 * SECOND), 0);
		driver.keys[0] = '\0';
		tap("Enter", 150 * MILLISECOND);
		assert_contains(driver.keys, "Enter ");
		assert_int_equal(run(10 * SECOND), 0);
		assert_false(driver.panel->noisy);
	}
}

TEST(a_letter_counts_only_if_it_comes_alone_and_at_the_pace_of_a_hand)
{
	static const struct {
		const char *bytes;
		int gap_ms;
		const char *keys;
		bool noisy;
	} cases[] = {
		{ "E\x80", 1, "", true },
		{ "\x80"
		  "E",
		  500, "", true },
		{ "EH", 20, "", true },
		{ "EEEEEEEEEEEEEEEE", 60, "Enter ", true },
		{ "Ee", 20, "Enter ", false },
		{ "EHeh", 80, "Enter Down ", false },
		{ "BBBBBBBB", 100, "Up Up Up Up Up Up Up Up ", false },
		{ "\xff", 1, "", false },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start("LK204-25", "");
		for (const char *byte = cases[i].bytes; *byte; byte++)
			hear(byte, 1, cases[i].gap_ms * MILLISECOND);
		assert_int_equal(run(SECOND), 0);
		assert_string_equal(driver.keys, cases[i].keys);
		assert_int_equal(driver.panel->noisy, cases[i].noisy);
	}
}

TEST(keys_that_keep_coming_too_fast_stop_counting)
{
	start("LK204-25", "");
	for (int round = 0; round < 200; round++) {
		if (round == 10)
			driver.keys[0] = '\0';
		hear(round % 2 ? "B" : "H", 1, 60 * MILLISECOND);
	}
	assert_string_equal(driver.keys, "");

	start("A125", "");
	for (int round = 0; round < 200; round++)
		hear((uint8_t[]){ 0x53, 0x05, 0x00, round % 2 == 0 }, 4, 33 * MILLISECOND);
	assert_string_equal(driver.keys, "Enter ");
}

TEST(an_ezio_is_polled_while_it_repaints_and_with_pauses)
{
	for (int i = 0; i < 2; i++) {
		start("EZIO-300", i ? "write_time = 40ms\n" : "");
		driver_put(&driver, 0, 0, U"БГДЖЗИЛП");
		tap("Enter", (i ? 350 : 150) * MILLISECOND);
		show();
		assert_int_equal(run(SECOND), 0);
		assert_string_equal(driver.keys, "+Enter -Enter ");
		assert_glass_is_frame();
	}
}

TEST(a_release_that_is_lost_ends_the_press_all_the_same)
{
	for (int i = 0; i < 2; i++) {
		start(i ? "EZIO-300" : "CFA635", "");
		emulator_hold(&panel, "Enter", true);
		assert_int_equal(run(SECOND), 0);
		assert_string_equal(driver.keys, "+Enter ");
		panel.held = 0;
		panel.deaf = i;
		assert_int_equal(run(SECOND), 0);
		assert_string_equal(driver.keys, "+Enter -Enter ");
	}
}

TEST(a_busy_ezio_is_polled_as_often_as_a_still_one)
{
	start("EZIO-300", "");
	panel.longest_unpolled_ns = 0;
	for (uint32_t round = 0; round < 60; round++) {
		for (int cell = 0; cell < 32; cell++)
			driver.frame.cells[cell / 16][cell % 16].value = 'a' + round % 26;
		assert_int_equal(run((1 + 7 * (int64_t)round) * MILLISECOND), 0);
	}
	assert_in_range(panel.longest_unpolled_ns, 90 * MILLISECOND, 100 * MILLISECOND);
}

TEST(a_farewell_clears_first_and_drops_what_waits)
{
	start("EZIO-300", "write_time = 100ms\nbuttons = none\n");
	driver_put(&driver, 0, 1, U"Disk 23%");
	show();
	driver_put(&driver, 0, 0, U"БГДЖЗИЛП");
	assert_int_equal(run(MILLISECOND), 0);
	frame_clear(&driver.frame, 16, 2);
	driver.frame.farewell = true;
	driver_put(&driver, 0, 0, U"Bye");
	assert_int_equal(run(500 * MILLISECOND), 0);
	assert_null(strstr(emulator_codes(&panel), "Disk"));
	show();
	assert_glass_is_frame();
}

TEST(blinking_dimming_and_repairs_store_nothing)
{
	start("Adafruit", "brightness = 40\nlight_colour = amber\n");
	assert_true(panel.level == 102 && panel.contrast == 200 && panel.stores == 3);
	for (int round = 0; round < 30; round++) {
		driver.frame.brightness = round % 3 * 50;
		driver.frame.contrast = round;
		driver.controller->repair(driver.panel);
		show();
		assert_int_equal(panel.light, round % 3 > 0);
	}
	assert_int_equal(panel.stores, 3);
}

TEST(a_repair_restores_a_panel_that_has_lost_power)
{
	for (const struct emulated_model *model = emulated_models; model->name; model++) {
		start(model->name, "");
		driver_put(&driver, 0, 0, driver.module->no_glyphs ? U"ok" : U"Ж ok");
		driver.frame.brightness = 0;
		show();
		emulator_lose_power(&panel);
		driver.controller->repair(driver.panel);
		show();
		assert_glass_is_frame();
		assert_true(starts_with(model->name, "EZIO") || panel.light == 0);
	}
}

TEST(a_lost_packet_is_sent_again_and_silence_is_an_error)
{
	start("CFA635", "");
	panel.deaf = true;
	driver_put(&driver, 0, 0, U"a");
	assert_int_equal(run(500 * MILLISECOND), 0);
	panel.deaf = false;
	show();
	assert_glass_is_frame();
	assert_int_equal(panel.bytes, 3 * 7);
	panel.deaf = true;
	driver_put(&driver, 0, 0, U"b");
	assert_int_equal(run(0), -ETIMEDOUT);
	assert_contains(driver.fault.text, "no CFA635 answers on /");
}

TEST(the_other_rate_old_firmware_and_another_model_are_recognised)
{
	open_panel("CFA633");
	panel.baud = 115200;
	panel.old_firmware = true;
	start_driver(panel.model->keys, "");
	driver_put(&driver, 2, 1, U"é old");
	assert_int_equal(run(0), -ETIMEDOUT);
	assert_true(driver.fault.early);
	driver_reopen(&driver);
	show();
	assert_glass_is_frame();

	open_panel("CFA635");
	start_driver("module = CFA631\n", "");
	assert_int_equal(run(0), -ENODEV);
	assert_contains(driver.fault.text, "it is a CFA635; name that model in place of CFA631");
}

TEST(the_port_is_exclusive_and_a_file_is_no_port)
{
	int exclusive = 0;

	start("A125", "");
	/* qemu-user lacks this request. */
	assert_true(ioctl(panel.slave, TIOCGEXCL, &exclusive) == 0 ? exclusive : errno == ENOSYS);
	assert_int_equal(flock(panel.slave, LOCK_EX | LOCK_NB), -1);
	driver.controller->close(driver.panel);
	assert_int_equal(flock(panel.slave, LOCK_EX | LOCK_NB), 0);
	assert_int_equal(driver.controller->open(driver.panel, &driver.fault), -EBUSY);
	assert_contains(driver.fault.text, "another program has");

	emulator_unplug(&panel);
	close(open(panel.path, O_CREAT | O_WRONLY, 0600));
	assert_int_equal(driver.controller->open(driver.panel, &driver.fault), -ENOTTY);
}

TEST(the_emulators_fail_on_forbidden_commands_and_on_a_backlog)
{
	static const struct {
		const char *name, *bytes;
		size_t count;
		const char *violation;
	} cases[] = {
		{ "CFA633", "\x05\x03\x08\x12\x63\x90\xfd", 7, "the command 05" },
		{ "CFA635", "\x1f\x03\x01\x00\x61\x55\x1d", 7, "a corrupt packet" },
		{ "EZIO-300", "\xfe\x37", 2, "the instruction 37" },
		{ "A125", "\x4d\xff", 2, "the command ff" },
		{ "LK204-25", "\xfe\x93\x01", 3, "the command 93" },
		{ "LK204-25", "\xfe\x98\x10", 3, "the command 98" },
		{ "A125", "\x4d\x0d", 2, "bytes wait in the kernel" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i].name, without_polls(cases[i].name));
		for (int times = 0; times < 2; times++) {
			require(write(panel.slave, cases[i].bytes, cases[i].count) > 0);
			emulator_serve(&panel, clock_now_ns());
		}
		assert_contains(panel.violation, cases[i].violation);
		panel.violation[0] = '\0';
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SERIAL_TEST(after_any_frames_repairs_and_restarts_the_glass_is_the_last_frame),
		SERIAL_TEST(
			one_digit_costs_the_least_that_each_protocol_allows_and_a_still_frame_nothing),
		SERIAL_TEST(the_newest_frame_replaces_one_that_waits),
		SERIAL_TEST(each_rom_has_its_own_codes_and_an_escape_is_never_text),
		SERIAL_TEST(every_button_gives_its_key),
		SERIAL_TEST(long_presses_differ_and_buttons_can_be_renamed),
		SERIAL_TEST(random_bytes_press_no_key_and_the_buttons_work_again_afterwards),
		SERIAL_TEST(a_letter_counts_only_if_it_comes_alone_and_at_the_pace_of_a_hand),
		SERIAL_TEST(keys_that_keep_coming_too_fast_stop_counting),
		SERIAL_TEST(an_ezio_is_polled_while_it_repaints_and_with_pauses),
		SERIAL_TEST(a_release_that_is_lost_ends_the_press_all_the_same),
		SERIAL_TEST(a_busy_ezio_is_polled_as_often_as_a_still_one),
		SERIAL_TEST(a_farewell_clears_first_and_drops_what_waits),
		SERIAL_TEST(blinking_dimming_and_repairs_store_nothing),
		SERIAL_TEST(a_repair_restores_a_panel_that_has_lost_power),
		SERIAL_TEST(a_lost_packet_is_sent_again_and_silence_is_an_error),
		SERIAL_TEST(the_other_rate_old_firmware_and_another_model_are_recognised),
		SERIAL_TEST(the_port_is_exclusive_and_a_file_is_no_port),
		SERIAL_TEST(the_emulators_fail_on_forbidden_commands_and_on_a_backlog),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
