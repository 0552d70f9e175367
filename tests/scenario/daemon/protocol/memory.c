/* What clients can make the daemon hold, alone and together, and for how long. */
#include <linux/sockios.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

#include "common/files.h"
#include "daemon/config/config.h"
#include "tests/support/reloading.h"

#define SMALL_LIMIT SERVER "control = %s\nserver_screen = blank\nmemory_limit = 4MiB\n"
#define SPENT "huh? More memory than the memory_limit of 4 MiB leaves for all clients together"

/* A sanitizer keeps what is freed, and pads the rest. An emulator has memory of its own. */
static void assert_resident_within(const struct daemon_fixture *fixture, long mib)
{
#if defined(__SANITIZE_ADDRESS__) || defined(TEST_EMULATED)
	(void)fixture;
	(void)mib;
#else
	char folder[32], status[4096];

	snprintf(folder, sizeof(folder), "/proc/%d", (int)fixture->daemon.pid);
	require(read_text(status, sizeof(status), folder, "status"));
	assert_in_range(strtol(strstr(status, "RssAnon:") + strlen("RssAnon:"), NULL, 10), 1,
			mib * 1024);
#endif
}

static const char *repeat(const char *piece, size_t bytes)
{
	static char text[8000];
	char *at = text;

	while (at + strlen(piece) < text + bytes)
		at = stpcpy(at, piece);
	return text;
}

/* Fills widgets with the text until one is refused, or there are so many. Returns the last reply.
 */
static const char *fill(struct stream *client, const char *text, int most)
{
	const char *reply = "success";

	for (int i = 0; i < most && strcmp(reply, "success") == 0; i++) {
		if (i % 2000 == 0)
			client_do(client, "screen_add s%d\nscreen_set s%d -priority hidden",
				  i / 2000, i / 2000);
		reply = client_ask(client, "widget_add s%d w%d string", i / 2000, i);
		if (strcmp(reply, "success") == 0)
			reply = client_ask(client, "widget_set s%d w%d 1 1 {%s}", i / 2000, i,
					   text);
	}
	return reply;
}

TEST(text_of_any_script_stays_within_a_clients_limit)
{
	static const char *const pieces[] = { "ที่", "\xe2\x80\x8b", "温" };
	struct daemon_fixture *fixture = *state;

	for (size_t i = 0; i < ARRAY_SIZE(pieces); i++) {
		fixture_start(fixture, SIM_16X2);
		assert_contains(fill(&fixture->client, repeat(pieces[i], 8000), 2400),
				i == 1 ? "success" : "limit of 8 MiB for a client");
		assert_resident_within(fixture, 10);
		fixture_stop(fixture);
	}
}

TEST(large_clients_leave_room_for_small_ones_and_those_for_the_control_socket)
{
	static struct stream large, small[12], control;
	struct daemon_fixture *fixture = *state;
	const char *reply = "success";
	size_t count = 0;

	reloading_start(fixture, SMALL_LIMIT);
	fixture_connect(fixture, &large);
	assert_string_equal(fill(&large, repeat("x", 8000), 200), SPENT);
	assert_string_equal(client_ask(&large, "note_set long -text %s", repeat("x", 8000)), SPENT);
	client_do(&large, "widget_set s0 w0 1 1 %s", repeat("y", 8000));
	client_do(&fixture->client, "note_set short -text {still room}");
	fixture_step(fixture, SETTLE_MS);
	assert_message(fixture_text(fixture), "still room");

	for (; count < ARRAY_SIZE(small); count++)
		fixture_connect(fixture, &small[count]);
	for (count = 0; strcmp(reply, "success") == 0; count++) {
		require(count < ARRAY_SIZE(small));
		reply = fill(&small[count], repeat("x", 500), 45);
	}
	assert_string_equal(reply, SPENT);
	assert_in_range(count, 6, 10);

	struct stream late;
	require(stream_connect(&late, "127.0.0.1", fixture->port));
	stream_expect(&late, SPENT);
	stream_close(&late);
	client_do(&fixture->client, "note_set short -text replaced");

	connect_control(fixture, &control);
	client_do(&control, "note_set long -text %s\nserver_status", repeat("x", 8000));
	assert_resident_within(fixture, 5);
	client_leave(&control);
	client_leave(&large);
	assert_string_equal(fill(&small[ARRAY_SIZE(small) - 1], repeat("x", 8000), 50), "success");
	for (size_t i = 0; i < ARRAY_SIZE(small); i++)
		client_leave(&small[i]);
}

/* Returns how many widgets of one size a new client gets. */
static int measure_room(struct daemon_fixture *fixture)
{
	struct stream client;
	int count = 0;

	fixture_connect(fixture, &client);
	client_do(&client, "screen_add s\nscreen_set s -priority hidden");
	while (strcmp(client_ask(&client, "widget_add s %01500d string", count), "success") == 0)
		count++;
	client_leave(&client);
	return count;
}

TEST(whatever_is_charged_comes_back)
{
	struct daemon_fixture *fixture = *state;
	struct stream client;

	reloading_start(fixture, SMALL_LIMIT);

	int room = measure_room(fixture);
	assert_in_range(room, 1500, 2000);
	for (int i = 0; i < 200; i++) {
		fixture_connect(fixture, &client);
		client_do(&client,
			  "client_set -name %0500d\nscreen_add s\nwidget_add s g graph\nwidget_add "
			  "s p pbar\nwidget_set s p 1 1 9 5\nkey_add s K\nclient_add_key "
			  "L\nmenu_add_item {} a alpha é -value x\nnote_set n -title é -bar 5 "
			  "-text %0900d\nnote_set n -text y\nnote_del n",
			  i, i);
		stream_write(&client, repeat("x", 3000), 2999);
		client_leave(&client);
	}
	assert_int_equal(measure_room(fixture), room);
}

TEST(clients_that_never_read_share_half_of_the_limit)
{
	static struct stream deaf[8];
	struct daemon_fixture *fixture = *state;
	int small = 2048;

	reloading_start(fixture, SMALL_LIMIT);
	for (size_t i = 0; i < ARRAY_SIZE(deaf); i++) {
		fixture_connect(fixture, &deaf[i]);
		setsockopt(deaf[i].fd, SOL_SOCKET, SO_RCVBUF, &small, sizeof(small));
		for (int line = 0; line < 800; line++)
			stream_send(&deaf[i], "test_func %s", repeat("x", 8000));
		stream_send(&deaf[i], "note_set n -text done%zu", i);
		fixture_await_text(fixture, (char[]){ 'd', 'o', 'n', 'e', (char)('0' + i), '\0' });
	}
	assert_resident_within(fixture, 4);
	assert_in_range(measure_room(fixture), 350, 2000);
	for (size_t i = 0; i < ARRAY_SIZE(deaf); i++)
		stream_close(&deaf[i]);
}

TEST(the_limit_takes_a_unit_and_the_units_own_lies_above_the_default)
{
	static const char *const good[] = { "4M", "64 MiB", "2g" }, *const bad[] = { "64", "3MiB",
										     "3G", "1.5G",
										     "-8M" };
	const char *daemon = PROGRAM("lcdmuxd"), *output;
	char config[64];

	for (size_t i = 0; i < ARRAY_SIZE(good) + ARRAY_SIZE(bad); i++) {
		bool valid = i < ARRAY_SIZE(good);

		snprintf(config, sizeof(config), "[server]\nmemory_limit = %s\n",
			 valid ? good[i] : bad[i - ARRAY_SIZE(good)]);
		assert_int_equal(process_run(ARGS(daemon, "--check", "-c",
						  scratch_file(config, strlen(config))),
					     &output),
				 !valid);
		assert_contains(output, valid ? "is valid" : "from 4MiB to 2GiB");
	}

	struct config *defaults = config_load(NULL, NULL, stderr);
	require(process_run(ARGS("/bin/sed", "-n", "s/^MemoryMax=\\(.*\\)M$/\\1/p",
				 (TEST_SOURCE_DIR "/systemd/lcdmuxd.service.in")),
			    &output) == 0);
	assert_int_equal(defaults->server.memory_limit_mib, 64);
	assert_true(strtol(output, NULL, 10) > defaults->server.memory_limit_mib);
	config_destroy(defaults);
}

static void flood(struct daemon_fixture *fixture, struct stream *flooder)
{
	fixture_start_with_control(fixture, "rate_limit = 20\nserver_screen = blank\n", SIM_16X2);
	fixture_step(fixture, 1000);
	fixture_connect(fixture, flooder);
	client_do(flooder, "screen_add s\nscreen_set s -priority alert\nwidget_add s w string");
	for (int i = 1; i <= 5000; i++)
		stream_send(flooder, "widget_set s w 1 1 {update %d of very many more}", i);
	stream_send(flooder, "note_set n -text last");
}

/* Steps no faster than what was sent arrives, which the kernel sees to in real time. */
static void await_sent(const struct stream *client)
{
	int unsent = 1;

	for (int moments = 0; ioctl(client->fd, SIOCOUTQ, &unsent) == 0 && unsent > 0;)
		await_moment(&moments, "the daemon does not read ahead");
}

TEST(a_client_that_floods_and_closes_is_gone_within_seconds_and_no_command_is_lost)
{
	struct daemon_fixture *fixture = *state;
	struct stream flooder;

	for (int fully = 0; fully < 2; fully++) {
		flood(fixture, &flooder);
		await_sent(&flooder);
		fixture_step(fixture, 10000);
		assert_in_range(strtol(fixture_text(fixture) + strlen("update"), NULL, 10), 150,
				250);
		if (fully)
			stream_close(&flooder);
		else
			shutdown(flooder.fd, SHUT_WR);
		fixture_text(fixture);
		fixture_step(fixture, 5000);
		assert_message(fixture_text(fixture), "last");
		stream_close(&flooder);
		fixture_stop(fixture);
	}
}

TEST(a_client_that_overruns_the_read_ahead_is_told_so_and_dropped)
{
	struct daemon_fixture *fixture = *state;
	struct stream flooder, control;

	flood(fixture, &flooder);
	for (int i = 0; i < 17000; i++)
		stream_send(&flooder, "widget_set s w 1 1 {update %d of very many more}", i);
	shutdown(flooder.fd, SHUT_WR);
	connect_control(fixture, &control);
	/* Each reply takes a turn of the loop, in which the flooder is read too. */
	for (int turn = 0; turn < 500; turn++)
		client_ask(&control, "noop");
	fixture_step(fixture, 3000);
	assert_in_range(strtol(look_at(&control, "front") + strlen("update"), NULL, 10), 50, 100);
	fixture_step(fixture, 2000);
	assert_message(look_at(&control, "front"), "");
	stream_skip_to(&flooder, "huh? Too far behind the rate_limit of 20 commands a second");
	stream_close(&flooder);
	client_leave(&control);
}

static void assert_room_for_the_small(struct daemon_fixture *fixture)
{
	struct stream small, control;

	connect_control(fixture, &control);
	client_do(&control, "note_set urgent -text {still room}");
	client_leave(&control);
	fixture_connect(fixture, &small);
	assert_string_equal(fill(&small, "x", 10), "success");
	assert_string_equal(fill(&fixture->client, repeat("x", 8000), 200), SPENT);
	client_leave(&small);
}

TEST(a_limit_below_what_is_in_use_warns_and_leaves_room_for_the_small)
{
	struct daemon_fixture *fixture = *state;
	struct stream large;

	reloading_start(fixture, SMALL_LIMIT);

	int room = measure_room(fixture);
	reloading_load(fixture, SERVER "control = %s\n");
	fixture_connect(fixture, &large);
	assert_string_equal(fill(&large, repeat("x", 8000), 180), "success");
	assert_contains(reloading_load(fixture, SMALL_LIMIT), "warning: memory_limit: ");
	assert_null(strstr(reloading_load(fixture, SMALL_LIMIT), "warning"));
	assert_room_for_the_small(fixture);
	client_leave(&large);
	client_do(&fixture->client, "screen_del s0\nnote_del urgent");
	assert_int_equal(measure_room(fixture), room);
}

TEST(a_start_with_more_kept_screens_than_the_limit_holds_warns_and_leaves_room_for_the_small)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, SERVER "state = %s.state\n");
	for (int i = 0; i < 200; i++)
		client_do(&fixture->client, "note_set n%d -text %s", i, repeat("x", 8000));
	fixture_stop(fixture);
	reloading_start(fixture, SMALL_LIMIT "state = %s.state\n");
	assert_room_for_the_small(fixture);
	stream_skip_to(&fixture->daemon.output, "warning: memory_limit: ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(text_of_any_script_stays_within_a_clients_limit),
		DAEMON_TEST(
			large_clients_leave_room_for_small_ones_and_those_for_the_control_socket),
		DAEMON_TEST(whatever_is_charged_comes_back),
		DAEMON_TEST(clients_that_never_read_share_half_of_the_limit),
		DAEMON_TEST(the_limit_takes_a_unit_and_the_units_own_lies_above_the_default),
		DAEMON_TEST(
			a_client_that_floods_and_closes_is_gone_within_seconds_and_no_command_is_lost),
		DAEMON_TEST(a_client_that_overruns_the_read_ahead_is_told_so_and_dropped),
		DAEMON_TEST(a_limit_below_what_is_in_use_warns_and_leaves_room_for_the_small),
		DAEMON_TEST(
			a_start_with_more_kept_screens_than_the_limit_holds_warns_and_leaves_room_for_the_small),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
