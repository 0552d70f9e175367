/* What status says of the devices, as text, as JSON and as metrics. */
#include "clients/common/cli.h"
#include "clients/status/formats.h"
#include "tests/support/daemon_fixture.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

static const char *written(void (*write)(const struct status *, FILE *),
			   const struct status *report)
{
	static char text[8192];
	FILE *out = fmemopen(text, sizeof(text), "w");

	require(out);
	write(report, out);
	fclose(out);
	return text;
}

static const char *metrics(const struct daemon_fixture *fixture)
{
	struct endpoint server;
	struct status status = { 0 };

	require(!endpoint_parse(&server, fixture->server));

	struct daemon_connection *connection = cli_connect(&server, NULL);
	daemon_get_status(connection, &status);
	require(cli_finish(connection, daemon_wait(connection)) == 0);

	const char *text = written(status_write_metrics, &status);
	status_free(&status);
	return text;
}

TEST(every_failing_device_is_named_until_it_works)
{
	static const char check[] =
		"\"$0\" --server \"$1\" status --json | python3 -c 'import json, sys\n"
		"s = json.load(sys.stdin)\n"
		"print([(d[\"simulated\"], \"i2c\" in d[\"panel_error\"], "
		"bool(d[\"light_error\"])) for d in s[\"displays\"]],"
		"[(i[\"name\"], i[\"display\"], i[\"health\"], i[\"errors\"] > 0) for i in "
		"s[\"inputs\"]])'";
	struct daemon_fixture *fixture = *state;
	struct fake_device *remote = devices_add_evdev(fixture->world, 3, "My Remote");

	remote->open_errno = ENOENT;
	fixture_start(fixture, SIM_16X2
		      "[display rack]\nmodule = GFC1602L\n" ON_BACKPACK
		      "backlight = gpio:17\n[input remote]\ndevice = My Remote\ndisplay = rack\n");

	const char *text = CTL(0, "status");
	assert_contains(text, "display front: GFC1602L, 16x2, ok\n  simulated");
	assert_contains(text, "display rack: GFC1602L, 16x2, failing\n");
	assert_contains(text, "/dev/i2c-1");
	assert_contains(text, "\n  light: ");
	assert_contains(text, "input remote: evdev My Remote, failing\n  ");
	assert_contains(CTL(1, "status", "--check"),
			"lcdmuxctl: display rack is failing\n"
			"lcdmuxctl: the light of display rack is failing\n"
			"lcdmuxctl: input remote is failing\n");
	assert_string_equal(
		fixture_run(fixture, 0, ARGS("/bin/sh", "-c", check, ctl, fixture->server)),
		"[(True, False, False), (False, True, True)] [('remote', 'rack', "
		"'failing', True)]\n");
	text = metrics(fixture);
	assert_contains(
		text,
		"simulated{display=\"front\"} 1\nlcdmux_display_simulated{display=\"rack\"} 0\n");
	assert_contains(text, "\nlcdmux_display_panel_healthy{display=\"rack\"} 0\n");
	assert_contains(text, "\nlcdmux_input_healthy{input=\"remote\"} 0\n");

	devices_add_backpack(fixture->world, 16, 2);
	fixture_step(fixture, 11000);
	assert_null(strstr(CTL(1, "status", "--check"), ": display rack is"));
	text = metrics(fixture);
	assert_contains(text, "\nlcdmux_display_panel_healthy{display=\"rack\"} 1\n");
	assert_contains(text, "\nlcdmux_display_light_healthy{display=\"rack\"} 0\n");

	devices_add_gpio(fixture->world, 0, "pinctrl-bcm2711");
	fixture_step(fixture, 11000);
	assert_null(strstr(CTL(1, "status", "--json", "--check"), "rack is failing"));
	remote->open_errno = 0;
	fixture_step(fixture, 11000);
	assert_contains(CTL(0, "status", "--check"), "input remote: evdev My Remote, ok\n");
	assert_contains(metrics(fixture), "\nlcdmux_input_healthy{input=\"remote\"} 1\n");
}

static void expect_the_display(const char *what, const char *name)
{
	assert_string_equal(what, "display");
	assert_string_equal(name, "old");
}

TEST(what_an_older_daemon_does_not_report_is_not_made_up)
{
	char line[] = "display name old module m cols 16 rows 2 source old health failing error "
		      "\"no answer\" shown s why w bytes 0 frames 0 errors 1 repairs 0";
	struct status_record record = { .line = line };
	const struct status report = { &record, 1, 1 };

	require(tokens_split(&record.tokens, line) == 0);
	assert_int_equal(status_failures(&report, expect_the_display), 1);
	assert_contains(written(status_write_text, &report), "failing\n  no answer\n  shows");
	assert_contains(written(status_write_metrics, &report),
			"display_healthy{display=\"old\"} 0");
	assert_null(strstr(written(status_write_metrics, &report), "panel_healthy{"));
}

static void expect_saving(const char *what, const char *name)
{
	assert_string_equal(what, "saving");
	assert_string_equal(name, "the state");
}

TEST(the_alerts_and_a_failing_save_are_in_every_format)
{
	struct status report = { 0 };

	status_add_line(&report, "server version 1 alert_count 3 unacknowledged_count 2 "
				 "save_error \"No space left\"");
	assert_int_equal(status_failures(&report, expect_saving), 1);
	assert_contains(written(status_write_text, &report),
			"\n  alerts: 3, unacknowledged: 2\n  saving is failing: No space left\n");

	const char *text = written(status_write_metrics, &report);
	assert_contains(text, "\nlcdmux_alerts 3\n");
	assert_contains(text, "\nlcdmux_alerts_unacknowledged 2\n");
	assert_contains(text, "\nlcdmux_saving_healthy 0\n");

	json_t *json = status_to_json(&report), *server = json_object_get(json, "server");
	assert_int_equal(json_integer_value(json_object_get(server, "alert_count")), 3);
	assert_int_equal(json_integer_value(json_object_get(server, "unacknowledged_count")), 2);
	assert_string_equal(json_string_value(json_object_get(server, "save_error")),
			    "No space left");
	json_decref(json);
	status_free(&report);
}

TEST(a_list_that_is_cut_short_says_so)
{
	static const char last[] = "\"$0\" --server \"$1\" status | grep more";
	struct daemon_fixture *fixture = *state;
	static struct stream clients[4];

	fixture_start(fixture, SIM_16X2);
	assert_null(strstr(CTL(0, "status"), "more"));
	for (size_t i = 0; i < ARRAY_SIZE(clients); i++) {
		fixture_connect(fixture, &clients[i]);
		for (int screen = 0; screen < 256; screen++)
			client_do(&clients[i], "screen_add s%d", screen);
	}
	fixture_step(fixture, 2000);
	assert_string_equal(
		fixture_run(fixture, 0, ARGS("/bin/sh", "-c", last, ctl, fixture->server)),
		"  and 24 more, past the limit of this list\n");
	for (size_t i = 0; i < ARRAY_SIZE(clients); i++)
		stream_close(&clients[i]);
}

TEST(status_says_which_screen_is_shown_and_why_and_its_json_parses)
{
	static const char check[] =
		"\"$0\" --server \"$1\" status --json | python3 -c 'import json, sys\n"
		"s = json.load(sys.stdin)\nd = s[\"displays\"][0]\n"
		"print(d[\"health\"], d[\"bytes\"] > 0, d[\"repairs\"], "
		"s[\"clients\"][0][\"name\"],"
		"[(x[\"name\"], x[\"shown\"], x[\"seconds_left\"]) for x in s[\"screens\"]])'";
	struct daemon_fixture *fixture = *state;
	const char *output;

	fixture_start(fixture, SIM_16X2 "repair_interval = 1m\n");
	client_do(&fixture->client, "client_set -name cron\nscreen_add plain\n"
				    "note_set hot -priority alert -ttl 2m -text t");
	fixture_step(fixture, 60500);
	assert_contains(CTL(0, "status"), "shows \"hot\": it has the highest priority");
	assert_int_equal(process_run(ARGS("/bin/sh", "-c", check, ctl, fixture->server), &output),
			 0);
	assert_string_equal(output, "ok True 1 cron [('plain', False, 0), ('hot', True, 60)]\n");
}

/* The display is healthy, and dark for this reason, or lit if the reason is empty. */
static void assert_dark(struct daemon_fixture *fixture, const char *reason, const char *text)
{
	char fields[128];

	fixture_step(fixture, 1000);
	snprintf(fields, sizeof(fields), "\"dark\": %s, \"dark_reason\": \"%s\"",
		 reason[0] ? "true" : "false", reason);
	assert_contains(CTL(0, "status", "--json"), fields);
	snprintf(fields, sizeof(fields), reason[0] ? ", ok\n  dark: %s\n" : ", ok\n%s  simulated",
		 text);
	assert_contains(CTL(0, "status", "--check"), fields);
}

TEST(status_says_when_a_display_is_dark_and_why)
{
	struct daemon_fixture *fixture = *state;

	fixture->world->wall_offset_ns = 22 * HOUR - fixture->world->now_ns;
	fixture_start_with_control(fixture, "",
				   SIM_16X2 "night = 22:30-07:00\nidle_timeout = 5m\n");
	assert_dark(fixture, "", "");
	client_do(&fixture->client, "screen_add s\nbacklight off");
	assert_dark(fixture, "client", "a client has switched its light off");
	client_do(&fixture->client, "backlight on");
	CTL(0, "backlight", "off");
	assert_dark(fixture, "hand", "its light was switched off by hand");
	CTL(0, "backlight", "auto");
	fixture_step(fixture, 600000);
	assert_dark(fixture, "idle", "it is idle");
	fixture_step(fixture, 1800000);
	assert_dark(fixture, "night", "it is night");
	fixture_press(fixture, "F1");
	assert_dark(fixture, "", "");

	/* This unticks Backlight in the menu's options. */
	fixture_press(fixture, "Escape Enter Down Enter");
	assert_dark(fixture, "hand", "its light was switched off by hand");
	fixture_stop(fixture);

	fixture_start_with_control(fixture, "backlight = off\n", SIM_16X2);
	assert_dark(fixture, "configuration", "the configuration switches its light off");
	CTL(0, "backlight", "on");
	assert_dark(fixture, "", "");
}

TEST(a_display_that_is_only_dimmed_is_not_dark)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture,
		      "module = SH1106-128x64\nbus = sim\nidle_timeout = 5s\ndim_brightness = 5\n");
	fixture_step(fixture, 10000);
	assert_dark(fixture, "", "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(every_failing_device_is_named_until_it_works),
		DAEMON_TEST(what_an_older_daemon_does_not_report_is_not_made_up),
		cmocka_unit_test(the_alerts_and_a_failing_save_are_in_every_format),
		DAEMON_TEST(a_list_that_is_cut_short_says_so),
		DAEMON_TEST(status_says_which_screen_is_shown_and_why_and_its_json_parses),
		DAEMON_TEST(status_says_when_a_display_is_dark_and_why),
		DAEMON_TEST(a_display_that_is_only_dimmed_is_not_dark),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
