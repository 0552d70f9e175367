/* Screens that outlive their client: lcdmuxctl show, pipe, clear and status, and the state file. */
#include <png.h>
#include <signal.h>
#include <unistd.h>

#include "tests/support/lcdproc.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

static const char *state_path(const struct daemon_fixture *fixture, const char *suffix)
{
	static char path[96];

	snprintf(path, sizeof(path), "%s.state%s", fixture->control, suffix);
	return path;
}

static void start_with_state(struct daemon_fixture *fixture)
{
	char config[256];

	snprintf(config, sizeof(config),
		 "[server]\nstate = %s\nlisten = 127.0.0.1:0\nserver_screen = blank\n",
		 state_path(fixture, ""));
	fixture_launch(fixture, config);
	fixture_step(fixture, SETTLE_MS);
}

TEST(a_screen_stays_until_it_is_replaced_cleared_or_expired)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "server_screen = blank\n", SIM_20X4);
	CTL(0, "show", "--title", "Backup", "--bar", "50%", "job", "photos", "-5°C");
	assert_message(fixture_text(fixture),
		       "Backup -------------\nphotos\n-5°C\n████████········ 50%");
	CTL(0, "show", "job", "done");
	fixture_step(fixture, 3600000);
	assert_message(fixture_text(fixture), "done");

	CTL(0, "show", "--ttl", "10s", "--priority", "alert", "ups", "on battery");
	fixture_step(fixture, 9000);
	assert_message(fixture_text(fixture), "⚠                  ⚠\n⚠    on battery    ⚠\n⚠       "
					      "           ⚠\n⚠                  ⚠");
	fixture_step(fixture, 1000);
	assert_message(fixture_text(fixture), "done");
	CTL(0, "clear", "job");
	assert_message(fixture_text(fixture), "");
	CTL(0, "clear", "job");
}

TEST(any_text_stays_text_on_the_wire_and_in_the_terminal)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	CTL(0, "show", "a\"}\nbye\033[2J", "\"q\" {b} \\n '\\", "x\nbye\033[2J");
	assert_message(fixture_text(fixture), "\"q\" {b} \\n '\\\nx\nbye");
	assert_null(strchr(CTL(0, "status"), '\033'));
	assert_contains(CTL(0, "status", "--json"), "\"name\": \"a\\\"} bye [2J\"");
	CTL(0, "clear", "a\"}\nbye\033[2J");
	assert_null(strstr(CTL(0, "status"), "bye"));
}

TEST(mistakes_are_named_and_have_their_own_exit_status)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_contains(CTL(2, "show", "only a name"), "takes a name and then the text");
	assert_contains(CTL(2, "show", "--ttl", "10", "n", "t"), "a number and its unit");
	assert_contains(CTL(2, "show", "--bar", "much", "n"), "not \"much\"");
	assert_contains(CTL(2, "show", "--priority", "top", "n", "t"), "--priority takes");
	assert_contains(CTL(2, "clear", "--ttl", "1s", "n"), "does not take --ttl");
	assert_contains(CTL(1, "--display", "rear", "show", "n", "t"), "there are: front");
	assert_contains(CTL(1, "show", "--image", ctl, "n"), "as a PNG");
	for (int i = 0; i < 256; i++)
		client_do(&fixture->client, "note_set n%d -text t", i);
	assert_contains(CTL(1, "show", "n", "t"), "More kept screens than the limit of 256");
	CTL(0, "show", "n0", "replacing still works");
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

TEST(an_image_is_scaled_and_its_greys_are_dithered)
{
	static uint8_t pixels[64][288], file[8192];
	png_image image = { .version = PNG_IMAGE_VERSION, .width = 288, .height = 64 };
	png_alloc_size_t size = sizeof(file);
	struct daemon_fixture *fixture = *state;
	int inked[3] = { 0 };

	for (int y = 0; y < 64; y++) {
		for (int x = 0; x < 288; x++)
			pixels[y][x] = (uint8_t[]){ 0, 128, 255 }[x / 96];
	}
	require(png_image_write_to_memory(&image, file, &size, 0, pixels, 0, NULL));
	fixture_start(fixture, "module = GFE144032I\nbus = sim\n");
	CTL(0, "show", "--image", scratch_file(file, size), "logo");
	fixture_text(fixture);
	for (int y = 0; y < 32; y++) {
		for (int x = 0; x < 144; x++)
			inked[x / 48] += bitmap_dot(&fixture->snapshot.dots, x, y);
	}
	assert_in_range(inked[1], 48 * 32 / 5, 48 * 32 * 4 / 5);
	assert_int_equal(inked[0] + inked[2], 48 * 32);
	assert_int_equal(inked[0] * inked[2], 0);
}

TEST(pipe_shows_the_latest_lines_and_puts_them_back_after_a_restart)
{
	struct daemon_fixture *fixture = *state;
	struct process piper;
	char script[64], config[128];
	int ends[2];

	fixture_start(fixture, SIM_16X2);
	require(pipe(ends) == 0);
	snprintf(script, sizeof(script), "exec \"$0\" -s \"$1\" pipe log </proc/self/fd/%d",
		 ends[0]);
	process_start(&piper, ARGS("/bin/sh", "-c", script, ctl, fixture->server), NULL);
	dprintf(ends[1], "one\ntwo\r\n\n\"three\" {\n");
	fixture_await_text(fixture, "two             \n\"three\" {");
	dprintf(ends[1], "unfinished");
	fixture_await_text(fixture, "\"three\" {       \nunfinished");

	snprintf(config, sizeof(config), "[server]\nlisten = %s\nserver_screen = blank\n",
		 fixture->server);
	fixture_stop(fixture);
	fixture_launch(fixture, config);
	fixture_await_text(fixture, "\"three\" {");
	assert_int_equal(process_end(&piper, SIGINT, NULL), 0);
	fixture_step(fixture, SETTLE_MS);
	assert_message(fixture_text(fixture), "");
	close(ends[0]);
	close(ends[1]);
}

TEST(kept_screens_outlast_a_restart_and_their_time_runs_on)
{
	struct daemon_fixture *fixture = *state;

	start_with_state(fixture);
	CTL(0, "show", "a b", "\"kept\" \\", "é");
	CTL(0, "show", "--ttl", "1m", "--priority", "foreground", "long", "a minute");
	CTL(0, "show", "--ttl", "10s", "--priority", "alert", "short", "ten seconds");
	fixture_stop(fixture);
	fixture->world->now_ns += 30 * SECOND;
	start_with_state(fixture);
	assert_message(fixture_text(fixture), "a minute");
	fixture_step(fixture, 30000);
	assert_message(fixture_text(fixture), "\"kept\" \\\né");
	fixture_stop(fixture);
	assert_int_equal(unlink(state_path(fixture, "")), 0);
}

TEST(a_damaged_state_file_is_set_aside_and_what_is_whole_in_it_is_kept)
{
	struct daemon_fixture *fixture = *state;
	FILE *file = fopen(state_path(fixture, ""), "w");

	require(file);
	fputs("lcdmux-state 1\nnote gone \"n\" 0 \"-text\" \"whole\"\nnote main \"cut", file);
	fclose(file);
	start_with_state(fixture);
	stream_skip_to(&fixture->daemon.output, "is damaged");
	assert_message(fixture_text(fixture), "whole");
	fixture_stop(fixture);
	assert_int_equal(unlink(state_path(fixture, ".damaged")), 0);
	assert_int_equal(unlink(state_path(fixture, "")), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_screen_stays_until_it_is_replaced_cleared_or_expired),
		DAEMON_TEST(any_text_stays_text_on_the_wire_and_in_the_terminal),
		DAEMON_TEST(mistakes_are_named_and_have_their_own_exit_status),
		DAEMON_TEST(status_says_which_screen_is_shown_and_why_and_its_json_parses),
		DAEMON_TEST(an_image_is_scaled_and_its_greys_are_dithered),
		DAEMON_TEST(pipe_shows_the_latest_lines_and_puts_them_back_after_a_restart),
		DAEMON_TEST(kept_screens_outlast_a_restart_and_their_time_runs_on),
		DAEMON_TEST(a_damaged_state_file_is_set_aside_and_what_is_whole_in_it_is_kept),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
