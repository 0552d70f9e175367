/* What has to outlast a reload: menus, sockets, and settings that were made while running. */
#include <pwd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/reloading.h"

#define CONTROL SERVER "control = %s\n"
#define A_AND_B "[display a]\n" SIM_20X4 "[display b]\n" SIM_20X4
#define MIRROR "[display m]\n" SIM_20X4 "mirror = b\n"
#define OLED "[display a]\nmodule = SSD1306-128x64\nbus = sim\n"

static void leave_a_main_menu(struct daemon_fixture *fixture, const char *after, const char *heir)
{
	struct stream owner, keys;

	reloading_start(fixture, CONTROL A_AND_B MIRROR);
	fixture_connect(fixture, &owner);
	client_do(&owner, "client_set -display m\nclient_set -name c\nmenu_add_item {} sub menu "
			  "Sub\nmenu_set_main sub");
	reloading_load(fixture, after);
	connect_control(fixture, &keys);
	client_do(&keys, "client_set -display %s\nkey_press Escape", heir);
	fixture_step(fixture, SETTLE_MS);
	assert_contains(look_at(&keys, heir), "Sub");
	client_leave(&owner);
	client_do(&keys, "client_set -display b\nkey_press Escape");
	fixture_step(fixture, SETTLE_MS);
	assert_contains(look_at(&keys, "b"), "Options");
	client_leave(&keys);
	fixture_stop(fixture);
}

TEST(a_main_menu_goes_with_its_client_when_a_mirror_is_removed_or_set_free)
{
	leave_a_main_menu(*state, CONTROL A_AND_B, "b");
	leave_a_main_menu(*state, CONTROL A_AND_B "[display m]\n" SIM_20X4, "m");
}

static gid_t group_of_socket(const struct daemon_fixture *fixture)
{
	struct stat status;

	require(stat(fixture->control, &status) == 0);
	return status.st_gid;
}

/* Only root can become another user; anyone else tests the rest. */
TEST(a_refused_reload_leaves_the_control_socket_open_and_its_users)
{
	struct daemon_fixture *fixture = *state;
	const struct passwd *nobody = geteuid() == 0 ? getpwnam("nobody") : NULL;
	gid_t group = nobody ? nobody->pw_gid : getegid();
	struct stream keys;
	struct stat before, after;
	char taken[96];
	int port, holder = stream_reserve_port(&port);

	require(listen(holder, 1) == 0);
	snprintf(taken, sizeof(taken), "[server]\nlisten = 127.0.0.1:%d\nuser = nobody\n", port);
	reloading_start(fixture, CONTROL "user = nobody\n");
	assert_int_equal(group_of_socket(fixture), group);
	require(stat(fixture->control, &before) == 0);
	assert_contains(reloading_load(fixture, CONTROL "user = nobody\ncontrol_group = tpyo\n"),
			":5: control_group: there is no group \"tpyo\"");
	assert_contains(
		reloading_load(fixture, SERVER "user = nobody\ncontrol = /nowhere/control\n"),
		":4: control: cannot listen on /nowhere/control");
	assert_contains(reloading_load(fixture, taken), "is unchanged");
	close(holder);
	require(stat(fixture->control, &after) == 0);
	assert_memory_equal(&after.st_mtim, &before.st_mtim, sizeof(before.st_mtim));
	assert_int_equal(after.st_gid, group);
	connect_control(fixture, &keys);
	client_leave(&keys);
	connect_from(fixture, &keys, "127.0.0.1");
	client_leave(&keys);
}

/* Under its other name the address is in use, until the old listener gives way. */
TEST(an_address_can_change_its_name_and_pass_to_another_display)
{
	struct daemon_fixture *fixture = *state;
	struct stream late;
	char config[256];

	reloading_start(fixture, SERVER A_AND_B);
	reloading_load(fixture, "[server]\nlisten = 127.0.0.2:0\n" A_AND_B);
	for (int named = 0; named < 2; named++) {
		for (int on_b = 0; on_b < 2; on_b++) {
			snprintf(config, sizeof(config),
				 on_b ? "[server]\nlisten = 127.0.0.2:0\n" A_AND_B
					"listen = %s:%d\n"
				      : "[server]\nallow = 127.0.0.1\nlisten = %s:%d\n" A_AND_B,
				 named ? "localhost" : "127.0.0.1", fixture->port);
			assert_contains(reloading_load(fixture, config), "reloaded");
			connect_from(fixture, &late, "127.0.0.1");
			assert_contains(client_ask(&late, "info"),
					on_b ? "display b" : "display a");
			client_leave(&late);
		}
	}
}

TEST(what_was_set_while_running_stays_unless_the_file_changes_it_too)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, SERVER OLED);
	client_do(&fixture->client, "display_set a -backlight off\ndisplay_set a -brightness "
				    "30\ndisplay_set a -contrast 7");
	reloading_load(fixture, SERVER OLED "rotate = 180\n");
	assert_contains(client_ask(&fixture->client, "display_get"),
			"backlight off brightness 30 contrast 7");
	reloading_load(fixture, SERVER OLED "brightness = 60\n");
	assert_contains(client_ask(&fixture->client, "display_get"),
			"backlight off brightness 60 contrast 7");
	reloading_load(fixture, SERVER "[display a]\nmodule = GFG192065B\nbus = sim\n");
	assert_contains(client_ask(&fixture->client, "display_get"),
			"backlight off brightness 100 contrast 151");
}

TEST(a_reload_logs_what_has_changed_and_what_has_to_wait)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, SERVER "heartbeat = on\nduration = 5s\n" A_AND_B);
	assert_string_equal(
		reloading_load(fixture, "# new\n" SERVER "duration = 5s\nheartbeat = on\n" A_AND_B),
		"lcdmuxd: reloaded; nothing has changed\n");
	assert_string_equal(
		reloading_load(fixture, SERVER
			       "duration = 6s\nstate = %s.state\n[display b]\n" SIM_16X2 MIRROR),
		"lcdmuxd: warning: state: this takes effect at the next start\n"
		"lcdmuxd: removed [display a]\n"
		"lcdmuxd: changed [server]: duration, state, heartbeat\n"
		"lcdmuxd: changed [display b]: module, controller, size\n"
		"lcdmuxd: added [display m]\n"
		"lcdmuxd: the first display is now b\n"
		"lcdmuxd: reloaded\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_main_menu_goes_with_its_client_when_a_mirror_is_removed_or_set_free),
		DAEMON_TEST(a_refused_reload_leaves_the_control_socket_open_and_its_users),
		DAEMON_TEST(an_address_can_change_its_name_and_pass_to_another_display),
		DAEMON_TEST(what_was_set_while_running_stays_unless_the_file_changes_it_too),
		DAEMON_TEST(a_reload_logs_what_has_changed_and_what_has_to_wait),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
