/* SIGHUP: what changes, what stays, and what a bad file does. */
#include <linux/input-event-codes.h>
#include <signal.h>
#include <unistd.h>

#include "tests/support/reloading.h"

#define FRONT "[display front]\nmodule = GFC1602L\n" ON_BACKPACK
#define SIDE "[display side]\n" SIM_20X4
#define SAY "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 "

static struct fake_module *start(struct daemon_fixture *fixture, const char *text)
{
	struct fake_module *module = devices_add_backpack(fixture->world, 16, 2);

	reloading_start(fixture, text);
	return module;
}

static void reload(struct daemon_fixture *fixture, const char *text, const char *logged)
{
	assert_contains(reloading_load(fixture, text), logged);
}

TEST(an_unchanged_display_gets_no_byte_and_its_client_no_event)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = start(fixture, SERVER FRONT);

	client_do(&fixture->client, SAY "steady");
	fixture_step(fixture, SETTLE_MS);
	client_expect_events(&fixture->client, "listen s");
	fixture->world->devices[0].bytes = 0;
	for (int i = 0; i < 40; i++)
		reload(fixture,
		       i % 2 ? SERVER "duration = 9s\n" SIDE FRONT : "# moved\n" SERVER FRONT,
		       "reloaded");
	assert_int_equal(fixture->world->devices[0].bytes, 0);
	client_expect_events(&fixture->client, "");
	client_do(&fixture->client, "widget_set s w 1 2 later");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(devices_codes(module), "\nlater");
}

TEST(a_display_whose_heading_changes_its_case_stays_open)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, SERVER FRONT);
	reload(fixture, SERVER "[Display Front]\nmodule = GFC1602L\n" ON_BACKPACK, "reloaded");
	assert_int_equal(fixture->world->devices[0].opens, 1);
}

TEST(a_bad_file_changes_nothing)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = start(fixture, SERVER FRONT);
	struct stream late;

	client_do(&fixture->client, SAY "steady");
	reload(fixture, SERVER FRONT "adress = 1\n", ":7: adress: unknown key");
	assert_rows(devices_codes(module), "steady");
	fixture_connect(fixture, &late);
	client_leave(&late);
}

TEST(screens_menus_and_watchers_follow_a_display_that_changes_or_goes)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = start(fixture, SERVER FRONT SIDE);

	client_do(&fixture->client,
		  SAY "{mine, and 20 wide...}\nclient_set -name c\nmenu_add_item {} a action Go\n"
		      "note_set n -priority background -text kept");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(fixture_text(fixture), "mine, and 20 wid");

	reload(fixture, SERVER SIDE, "reloaded");
	assert_rows(devices_codes(module), "");
	assert_rows(fixture_text(fixture), "mine, and 20 wide...");
	client_do(&fixture->client, "menu_goto a");
	reload(fixture,
	       SERVER
	       "server_screen_rotates = yes\n[display side]\nmodule = GFG192065B\nbus = sim\n" FRONT
	       "mirror = side\n",
	       "reloaded");
	assert_contains(fixture_text(fixture), "Go");
	assert_int_equal(fixture->snapshot.cols, 21);
	assert_contains(devices_codes(module), "Go");

	reload(fixture, SERVER FRONT "[display side]\n" SIM_20X4 "mirror = front\n", "reloaded");
	client_do(&fixture->client, "screen_del s");
	fixture_step(fixture, SETTLE_MS);
	assert_message(devices_codes(module), "kept");
	assert_message(fixture_text(fixture), "kept");
}

TEST(addresses_move_and_inputs_stay_or_are_opened_afresh)
{
	struct daemon_fixture *fixture = *state;
	struct fake_device *pad = devices_add_evdev(fixture->world, 3, "pad");
	struct stream late;

	start(fixture, SERVER FRONT "[input pad]\ndevice = /dev/input/event3\n");
	client_do(&fixture->client, "client_add_key -exclusively Enter");
	for (int i = 0; i < 2; i++) {
		reload(fixture,
		       i ? SERVER FRONT "[input pad]\ndevice = /dev/input/event3\ndisplay = front\n"
			 : SERVER FRONT "[input pad]\ndevice = /dev/input/event3\n",
		       "reloaded");
		assert_int_equal(pad->opens, 1 + i);
		devices_send_key(pad->event_write_fd[0], KEY_ENTER, 1);
		stream_expect(&fixture->client, "key Enter");
	}

	int before = fixture->port;
	reloading_write(fixture, "[server]\nlisten = 127.0.0.2:0\n" FRONT);
	kill(fixture->daemon.pid, SIGHUP);
	assert_true(stream_connect(&late, "127.0.0.2", fixture_read_port(fixture)));
	client_do(&late, "hello");
	client_leave(&late);
	assert_false(stream_connect(&late, "127.0.0.1", before));
	client_do(&fixture->client, "noop");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(an_unchanged_display_gets_no_byte_and_its_client_no_event),
		DAEMON_TEST(a_display_whose_heading_changes_its_case_stays_open),
		DAEMON_TEST(a_bad_file_changes_nothing),
		DAEMON_TEST(screens_menus_and_watchers_follow_a_display_that_changes_or_goes),
		DAEMON_TEST(addresses_move_and_inputs_stay_or_are_opened_afresh),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
