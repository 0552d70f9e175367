/* What a reload leaves in force: after one that is refused half-way, and after one that works. */
#include <sys/socket.h>
#include <unistd.h>

#include "tests/support/reloading.h"

#define FRONT "[display front]\n" SIM_16X2
#define SIDE "[display side]\n" SIM_20X4

static char config[512];

static void reload(struct daemon_fixture *fixture, const char *logged)
{
	assert_contains(reloading_load(fixture, config), logged);
}

static void assert_greets(int port, const char *size)
{
	struct stream client;

	if (!stream_connect(&client, "127.0.0.1", port))
		stop_test("nothing listens for the display with %s", size);
	stream_send(&client, "hello");
	assert_contains(stream_line(&client), size);
	client_leave(&client);
}

TEST(a_reload_that_cannot_listen_leaves_the_old_addresses_and_none_of_the_new)
{
	enum {
		OLD,
		OLD_SIDE,
		NEW,
		TAKEN,
		PORTS
	};
	struct daemon_fixture *fixture = *state;
	int ports[PORTS], fds[PORTS];
	struct stream client;

	for (int i = 0; i < PORTS; i++)
		fds[i] = stream_reserve_port(&ports[i]);
	require(listen(fds[TAKEN], 1) == 0);
	snprintf(config, sizeof(config),
		 "[server]\nlisten = %d\ncontrol = %s\n" FRONT SIDE "listen = %d\n", ports[OLD],
		 fixture->control, ports[OLD_SIDE]);
	reloading_start(fixture, config);
	client_do(&fixture->client, "client_add_key -exclusively F1");

	snprintf(config, sizeof(config), "[server]\nlisten = %d, %d\n" SIDE, ports[NEW],
		 ports[TAKEN]);
	reload(fixture, "the configuration is unchanged");
	assert_greets(ports[OLD], "wid 16 hgt 2");
	assert_greets(ports[OLD_SIDE], "wid 20 hgt 4");
	assert_false(stream_connect(&client, "127.0.0.1", ports[NEW]));
	fixture_press(fixture, "F1");
	client_expect_events(&fixture->client, "key F1");

	/* The same file works once the port is free. */
	require(shutdown(fds[TAKEN], SHUT_RDWR) == 0);
	reload(fixture, "reloaded");
	assert_greets(ports[NEW], "wid 20 hgt 4");
	assert_false(stream_connect(&client, "127.0.0.1", ports[OLD]));
	for (int i = 0; i < PORTS; i++)
		close(fds[i]);
}

TEST(a_client_whose_display_has_gone_moves_to_the_first_and_is_not_told_its_size)
{
	struct daemon_fixture *fixture = *state;

	snprintf(config, sizeof(config),
		 "[server]\nlisten = 0\n" FRONT "[display other]\n" SIM_16X2 SIDE);
	reloading_start(fixture, config);
	client_do(&fixture->client, "client_set -display side\nscreen_add s\nwidget_add s w "
				    "string\nwidget_set s w 1 1 moved");
	snprintf(config, sizeof(config),
		 "[server]\nlisten = 0\n" FRONT "[display other]\n" SIM_16X2);
	reload(fixture, "reloaded");
	assert_rows(fixture_text(fixture), "moved");
	client_expect_events(&fixture->client, "listen s");
}

TEST(user_and_state_wait_for_the_next_start)
{
	struct daemon_fixture *fixture = *state;
	char path[96];

	snprintf(path, sizeof(path), "%s.state", fixture->control);
	snprintf(config, sizeof(config), "[server]\nlisten = 0\n");
	reloading_start(fixture, config);
	snprintf(config, sizeof(config), "[server]\nlisten = 0\nuser = nobody\nstate = %s\n", path);
	reload(fixture, "user: this takes effect at the next start");

	reload(fixture, "user: this takes effect at the next start");
	client_do(&fixture->client, "note_set n -text t");
	fixture_stop(fixture);
	assert_int_equal(unlink(path), -1);
}

TEST(new_settings_apply_to_what_is_already_there)
{
	struct daemon_fixture *fixture = *state;
	char reply;

	snprintf(config, sizeof(config), "[server]\nlisten = 0\n" FRONT);
	reloading_start(fixture, config);
	client_do(&fixture->client, "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 x");
	fixture_step(fixture, SETTLE_MS);
	fixture_text(fixture);
	assert_true(fixture->snapshot.lit);

	snprintf(config, sizeof(config),
		 "[server]\nlisten = 0\nbacklight = off\nrate_limit = 10\n" FRONT);
	reload(fixture, "reloaded");
	fixture_text(fixture);
	assert_false(fixture->snapshot.lit);

	/* A second's worth comes at once, and the next a tenth of a second later. */
	client_do(&fixture->client, "hello");
	fixture_step(fixture, 5000);
	stream_send(&fixture->client, "%s",
		    "noop\nnoop\nnoop\nnoop\nnoop\nnoop\nnoop\nnoop\nnoop\nnoop\nsleep x");
	for (int i = 0; i < 10; i++)
		stream_expect(&fixture->client, "noop complete");
	fixture_step(fixture, 90);
	assert_int_equal(fixture->client.start, fixture->client.end);
	assert_int_equal(recv(fixture->client.fd, &reply, 1, MSG_DONTWAIT | MSG_PEEK), -1);
	fixture_step(fixture, 20);
	stream_expect(&fixture->client, "huh? invalid parameter...");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			a_reload_that_cannot_listen_leaves_the_old_addresses_and_none_of_the_new),
		DAEMON_TEST(
			a_client_whose_display_has_gone_moves_to_the_first_and_is_not_told_its_size),
		DAEMON_TEST(user_and_state_wait_for_the_next_start),
		DAEMON_TEST(new_settings_apply_to_what_is_already_there),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
