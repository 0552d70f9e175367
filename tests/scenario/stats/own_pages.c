/* The user's own pages, alerts and buttons, from the file to the glass. */
#include <png.h>
#include <signal.h>

#include "common/files.h"
#include "tests/support/gallery.h"
#include "tests/support/lcdproc.h"
#include "tests/support/manual.h"
#include "tests/support/servers.h"
#include "tests/support/stats_fixture.h"

static const char program[] = PROGRAM("lcdmux-stats");
static struct stats stats;

static const char *home_config(const char *root)
{
	static char config[1024];

	machine_write("shed", "21.5\n");
	snprintf(config, sizeof(config),
		 "[stats]\nscreens = home, glance\n[value shed]\nfile = %s/shed\ninterval = "
		 "10s\n[value ads]\nurl = http://127.0.0.1:%d/api/stats\njson = "
		 "queries.blocked\n[screen home]\ntitle = {host}\nrow1 = Shed {shed} C\nrow2 = Ads "
		 "{ads}\n[alert hot]\nwhen = shed > 30\nfor = 5m\ntext = Too warm: {shed}\n",
		 root, servers.http);
	return config;
}

TEST(a_page_of_two_values_shows_on_every_module)
{
	struct daemon_fixture *fixture = *state;

	for (const struct gallery_display *display = gallery_displays; display->name; display++) {
		fixture_start(fixture, display->keys);
		stats_start(&stats, fixture, home_config(machine_make("pi")));
		stats_await_jobs(&stats);
		stats_run(&stats, fixture, 1000);
		assert_contains(fixture_text(fixture), "Shed 21.5 C");
		assert_contains(fixture_text(fixture), "\nAds 12345");
		stats_stop(&stats);
		fixture_stop(fixture);
	}
}

static const char *table_config(void)
{
	static char config[1024];
	const char *root = machine_make("pi");

	machine_write("door", "true\n");
	snprintf(config, sizeof(config),
		 "[stats]\nscreens = t\n[value door]\nfile = %s/door\n[screen t]\n"
		 "title = {door|map true=\"My Pi\"}\ncolumns = Mem, Door\n"
		 "row1 = {host} {|} {memory.percent|gauge} {memory.percent}%% {|} {door|map "
		 "true=shut}\n",
		 root);
	return config;
}

TEST(a_table_has_its_columns_and_its_words)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	stats_start(&stats, fixture, table_config());
	stats_await_jobs(&stats);
	stats_run(&stats, fixture, 1000);
	assert_rows(fixture_text(fixture), "My Pi  Mem  Door\npi     25%  shut");
	stats_stop(&stats);
}

TEST(a_table_shows_on_lcdd)
{
	struct daemon_fixture *fixture = *state;
	const struct fake_module *module = lcdd_add_module(fixture, NULL);

	lcdd_start(fixture, false, "");
	stats_start(&stats, fixture, table_config());
	for (int moments = 0;
	     !strstr(devices_codes(module), "      Mem       Door\npi    25% @@... shut");
	     await_moment(&moments, devices_codes(module)))
		stats_step(&stats);
	stats_stop(&stats);
}

TEST(a_page_of_two_values_shows_on_lcdd)
{
	struct daemon_fixture *fixture = *state;
	const struct fake_module *module = lcdd_add_module(fixture, NULL);
	char config[2048];

	lcdd_start(fixture, false, "");
	snprintf(config, sizeof(config), "%s[action a]\ncommand = true\nkey = Enter\n",
		 replace_text(home_config(machine_make("pi")), "home, glance", "home"));
	stats_start(&stats, fixture, config);
	for (int moments = 0; !strstr(devices_codes(module), "Shed 21.5 C");
	     await_moment(&moments, devices_codes(module)))
		stats_step(&stats);
	assert_contains(stats.log, "cannot tell when a key is held");
	stats_stop(&stats);
}

static void pass(struct daemon_fixture *fixture, int seconds)
{
	for (stats_await_jobs(&stats); seconds > 0; seconds -= 10) {
		stats.now_ms += 10000;
		stats_await_jobs(&stats);
	}
	stats_run(&stats, fixture, 500);
}

TEST(its_alert_comes_after_five_minutes_and_its_value_goes_stale)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	stats_start(&stats, fixture,
		    replace_text(home_config(machine_make("pi")), "home, glance", "home"));
	machine_write("shed", "31\n");
	pass(fixture, 290);
	assert_contains(fixture_text(fixture), "Shed 31 C");
	pass(fixture, 30);
	assert_rows(fixture_text(fixture), "⚠ Too warm: 31 ⚠\n⚠              ⚠");
	machine_write("shed", "%s", "");
	pass(fixture, 50);
	assert_contains(fixture_text(fixture), "Shed stale C");
	stats_stop(&stats);
}

TEST(a_long_alert_is_shown_to_its_end_and_those_without_room_are_counted)
{
	static const struct {
		int count;
		const char *last;
	} cases[] = { { 1, "END" }, { 12, "4 more" } };
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char config[8192] = "[stats]\nscreens = health\n[alerts]\nshow_for = 1h\n";

		for (int alert = 0; alert < cases[i].count; alert++)
			snprintf(config + strlen(config), sizeof(config) - strlen(config),
				 "[alert a%d]\nwhen = uptime > 0\ntext = %0400d END\n", alert, 0);
		machine_make("pi");
		stats_start(&stats, fixture, config);
		stats_run(&stats, fixture, 500);
		/* Acknowledged alerts leave the display to the health page, which lists them. */
		if (cases[i].count > 1)
			client_do(&fixture->client, "alert_ack_all");
		for (int page = 0; page < 60 && !strstr(fixture_text(fixture), cases[i].last);
		     page++)
			stats_run(&stats, fixture, 4000);
		assert_contains(fixture_text(fixture), cases[i].last);
		stats_stop(&stats);
	}
}

static const char *run(int status, const char *config, const char *const *options)
{
	const char *argv[8] = { program, "-c", scratch_file(config, strlen(config)) }, *output;

	for (int i = 0; options[i]; i++)
		argv[3 + i] = options[i];
	if (process_run(argv, &output) != status)
		stop_test("%s\ngives: %s", config, output);
	return output;
}

TEST(check_names_each_mistake_with_its_line)
{
	static const char *const cases[][2] = {
		{ "[value shed]\nfile = /a\n[screen s]\nrow1 = {shde}",
		  ":4: row1: unknown value \"shde\"; the nearest is \"shed\"" },
		{ "[screen s]\ntitle = {disk.tank.fre}\nrow1 = a",
		  ":2: title: unknown value \"disk.tank.fre\"; the nearest is \"disk.tank.free\"" },
		{ "[alert a]\nwhen = cpu.precent > 1",
		  ":2: when: unknown value \"cpu.precent\"; the nearest is \"cpu.percent\"" },
		{ "[screen s]\nrow1 = {mem.percent}", "the nearest is \"memory.percent\"" },
		{ "[screen s]\nrow1 = {shared}", "a shared value is written shared.NAME" },
		{ "[screen s]\nrow1 = {share.x}", "a shared value is written shared.x" },
		{ "[screen s]\nrow1 = {mem.precent}", "the nearest is \"memory.percent\"" },
		{ "[screen s]\nrow1 = {disk.tank.pct}", "the nearest is \"disk.tank.percent\"" },
		{ "[screen s]\nrow1 = {net.eth0.in}", "the nearest is \"network.eth0.in\"" },
		{ "[stats]\ntemp_unit = F", "did you mean \"temperature_unit\"?" },
		{ "[screen s]\nrow1 = {cpu.*}", "unknown value \"cpu.*\"" },
		{ "[screen s]\ntitle = {disk.*.name}\nrow1 = a",
		  ":2: title: disk.*.name is a list" },
		{ "[screen s]\nrow1 = {host", ":2: row1: a { lacks its }" },
		{ "[screen s]\nrow1 = a {|} b",
		  ":2: row1: {|} starts a cell of a table; name the columns" },
		{ "[screen s]\ncolumns = A, B\nrow1 = a {|} b",
		  ":3: row1: the row has 1 cell, but columns names 2" },
		{ "[screen s]\ncolumns = A\nrow1 = a {>} b", ":2: columns: no row has cells" },
		{ "[screen s]\ncolumns = a,b,c,d,e,f,g\nrow1 = a",
		  ":2: columns: a table has up to 6" },
		{ "[screen s]\ncommand = a\ncolumns = A",
		  ":3: columns: a screen has a command or rows" },
		{ "[screen s]\ntitle = a {|} b\nrow1 = a", ":2: title: {|} is only for a row" },
		{ "[screen s]\ncommand = a\nrow1 = a", ":3: row1: a screen has a command or rows" },
		{ "[screen s]\nrow1 = a\ninterval = 1s",
		  ":3: interval: this key is only for a screen with a command" },
		{ "[value v]\ninterval = 1s",
		  "needs one of: file, command, url, prometheus, check" },
		{ "[value v]\nfile = /a\ncommand = b", ":3: command: a value has one source" },
		{ "[value v]\nfile = a", "the whole path" },
		{ "[value v]\nage = a", "age: write the whole path" },
		{ "[value v]\nage = /a\nscale = 2", "an age is in seconds" },
		{ "[value v]\nping = 127.0.0.1:80", "for a port or a URL, use check" },
		{ "[value v]\npihole = http://a", "json: missing" },
		{ "[value v]\nfile = /a\njson = a[*].b[*]", "only one *" },
		{ "[value v]\nfile = /a\njson = a\nlabel = b", "needs a json path with a *" },
		{ "[value v]\ncommand = a\naccept_status = 256", "exit statuses up to 255" },
		{ "[value v]\nurl = ftp://a", "http:// or https://" },
		{ "[value v]\nurl = http://a\ntoken = b", "the file's path in token_file" },
		{ "[value v]\nurl = http://a\nuser = b", "needs a token_file" },
		{ "[value v]\nurl = http://a\njson = a..b", "write a path" },
		{ "[value v]\nprometheus = http://a", "query: missing" },
		{ "[value v]\ncheck = nas", "HOST:PORT" },
		{ "[value v]\nfile = /a\n[value V]\nfile = /a",
		  ":3: a value needs a name that no other has" },
		{ "[alert a]\nwhen = uptime > 1,000", "compares with a number" },
		{ "[alert a]\nwhen = uptime > 1 and < 9", "needs a whole comparison" },
		{ "[alert a]\nwhen = uptime", "one of > >=" },
		{ "[alerts hot]\nwhen = uptime > 1", "did you mean \"alert hot\"?" },
		{ "[action a]\ncommand = b\nmenu = no", "nothing could start" },
		{ "[action a]\ncommand = b\nkey = Up\n[action c]\ncommand = b\nkey = Up",
		  "[action a] has that key too" },
		{ "[stats]\nups = a b", "NAME@HOST" },
		{ "[stats]\ncontainers = docker", "the container engine's socket" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(run(1, cases[i][0], ARGS("--check")), cases[i][1]);
}

TEST(check_warns_of_a_doubtful_key_and_accepts_the_file)
{
	assert_contains(run(0, "[action a]\ncommand = b\nkey = Entr", ARGS("--check")),
			"\"Entr\" is not a usual key's name; did you mean \"Enter\"?");
	assert_contains(run(0,
			    "[action a]\ncommand = b\nkey = Up\n[action c]\ncommand = b\nkey = up",
			    ARGS("--check")),
			"[action a] has the same key except for upper and lower case");
}

TEST(check_warns_of_what_is_absent_or_cut_and_runs_no_source)
{
	const char *root = machine_make("pi");
	char config[512];

	snprintf(config, sizeof(config),
		 "[stats]\nroot = %s\n[screen s]\nrow1 = Rack #2\nrow2 = "
		 "{network.eth1.state}\n[value v]\ncommand = touch %s/ran\n[alert a]\nwhen = v > 1",
		 root, root);

	const char *output = run(0, config, ARGS("--check"));
	assert_contains(output, ":4: row1: warning: the rest of the line is a comment");
	assert_contains(output, ":5: row2: warning: this machine has no \"network.eth1.state\" "
				"now; the nearest is \"network.eth0.state\"");
	assert_false(path_exists(root, "ran"));

	snprintf(config, sizeof(config),
		 "[stats]\nscreens = ups\n[value cpu.percent]\ncommand = touch %s/ran", root);
	assert_contains(run(0, config, ARGS("--check")),
			"ups stays hidden until [stats] has the key ups");
	assert_false(path_exists(root, "ran"));
}

static uint8_t *read_png(const char *path, png_image *image)
{
	*image = (png_image){ .version = PNG_IMAGE_VERSION };
	require(png_image_begin_read_from_file(image, path));
	image->format = PNG_FORMAT_RGB;

	uint8_t *pixels = malloc(PNG_IMAGE_SIZE(*image));
	require(pixels && png_image_finish_read(image, NULL, pixels, 0, NULL));
	return pixels;
}

TEST(the_preview_has_every_page_as_a_screenshot_would)
{
	static const char config[] = "[stats]\nscreens = s\n[alerts]\ncpu = 0\nmemory = 0\ndisk = "
				     "0\ntemperature = 0\nhealth = no\n[value v]\ncommand = echo "
				     "last\n[screen s]\nrow1 = a\nrow2 = b\nrow3 = {v}";
	struct daemon_fixture *fixture = *state;
	char paths[2][64];
	png_image sheet, shot;

	for (int i = 0; i < 2; i++)
		snprintf(paths[i], sizeof(paths[i]), "%s/%d.png", fixture->folder, i);
	run(0, config, ARGS("--preview", paths[0], "--module", "GFC1602L"));
	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, "screen_add s\ncard_row s a -label last");
	fixture_step(fixture, 1000);
	CTL(0, "screenshot", paths[1]);

	uint8_t *pages = read_png(paths[0], &sheet), *last = read_png(paths[1], &shot);
	size_t sheet_bytes = (size_t)PNG_IMAGE_ROW_STRIDE(sheet) * sheet.height,
	       shot_bytes = (size_t)PNG_IMAGE_ROW_STRIDE(shot) * shot.height;
	assert_true(sheet.width == shot.width && sheet.height > 2 * shot.height);
	assert_memory_equal(pages + sheet_bytes - shot_bytes, last, shot_bytes);
	assert_memory_not_equal(pages, last, shot_bytes);
	free(pages);
	free(last);
	assert_contains(run(1, config, ARGS("--preview", paths[0], "--module", "GFC1602")),
			"did you mean");
	assert_contains(run(1, config, ARGS("--preview", "/no/such/folder.png")), "cannot write");
}

TEST(a_size_in_pixels_is_previewed_in_colour_on_a_sheet_that_is_wider_than_high)
{
	static const char config[] =
		"[stats]\nscreens = a, b, c\n" NO_ALERTS
		"[screen a]\nrow1 = a\n[screen b]\nrow1 = b\n[screen c]\nrow1 = c";
	const struct daemon_fixture *fixture = *state;
	char path[64];
	png_image sheet;

	snprintf(path, sizeof(path), "%s/sheet.png", fixture->folder);
	run(0, config, ARGS("--preview", path, "--module", "480x320"));
	free(read_png(path, &sheet));
	assert_true(sheet.width == 2 * 480 + 20 && sheet.height == 2 * 320 + 20);
	assert_contains(run(1, config, ARGS("--preview", path, "--module", "20x3")),
			"hd44780 cannot be 20x3");
}

static bool has_loaded(pid_t pid, const char *library)
{
	char script[128];

	snprintf(script, sizeof(script), "grep -q %s /proc/%d/maps", library, (int)pid);
	return process_run(ARGS("/bin/sh", "-c", script), NULL) == 0;
}

TEST(sighup_reloads_a_good_file_and_loads_libcurl_only_for_a_url)
{
	static const char start[] = "[stats]\nroot = %s\nscreens = s\n[action a]\ncommand = "
				    "true\nkey = Up\n[screen s]\nrow1 = %s\n";
	struct daemon_fixture *fixture = *state;
	const char *root = machine_make("base");
	struct process process;
	char path[64], row[128];

	snprintf(path, sizeof(path), "%s/conf", root);
	machine_write("conf", start, root, "before");
	fixture_start(fixture, SIM_16X2);
	process_start(&process, ARGS(program, "-s", fixture->server, "-c", path), NULL);
	fixture_await_text(fixture, "before");
	assert_false(has_loaded(process.pid, "libcurl") || has_loaded(process.pid, "libpng"));

	machine_write("conf", start, root, "{hots}");
	kill(process.pid, SIGHUP);
	assert_contains(stream_skip_to(&process.output, "row1"), "the nearest is \"host\"");
	stream_expect(&process.output,
		      "lcdmux-stats: the reload was refused, so the configuration is unchanged");
	fixture_step(fixture, 1000);
	assert_contains(fixture_text(fixture), "before");

	snprintf(row, sizeof(row), "{v}\n[value v]\nurl = http://127.0.0.1:%d/text", servers.http);
	machine_write("conf", start, root, row);
	kill(process.pid, SIGHUP);
	stream_expect(&process.output, "lcdmux-stats: reloaded");
	for (int moments = 0; !strstr(CTL(0, "status"), "screens: 1\n") ||
			      !strstr(fixture_text(fixture), "203.0.113.9");
	     await_moment(&moments, fixture_text(fixture)))
		assert_null(strstr(fixture_text(fixture), "lcdmux"));
	assert_true(has_loaded(process.pid, "libcurl"));

	const char *output;
	assert_int_equal(process_end(&process, SIGTERM, &output), 0);
	assert_string_equal(output, "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_page_of_two_values_shows_on_every_module),
		DAEMON_TEST(a_page_of_two_values_shows_on_lcdd),
		DAEMON_TEST(a_table_has_its_columns_and_its_words),
		DAEMON_TEST(a_table_shows_on_lcdd),
		DAEMON_TEST(its_alert_comes_after_five_minutes_and_its_value_goes_stale),
		DAEMON_TEST(a_long_alert_is_shown_to_its_end_and_those_without_room_are_counted),
		DAEMON_TEST(check_names_each_mistake_with_its_line),
		DAEMON_TEST(check_warns_of_a_doubtful_key_and_accepts_the_file),
		DAEMON_TEST(check_warns_of_what_is_absent_or_cut_and_runs_no_source),
		DAEMON_TEST(the_preview_has_every_page_as_a_screenshot_would),
		DAEMON_TEST(
			a_size_in_pixels_is_previewed_in_colour_on_a_sheet_that_is_wider_than_high),
		DAEMON_TEST(sighup_reloads_a_good_file_and_loads_libcurl_only_for_a_url),
	};

	return cmocka_run_group_tests(tests, servers_start, servers_stop);
}
