/* The limits of docs/protocol.md, each met exactly and then passed by one. connections.c has those
 * of lines, screens and widgets, and menus.c those of menus. */
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

#define CLIENTS 2048

static int crowd[CLIENTS], crowd_count;

/* The daemon starts with the 1024 descriptors that a service or a login gets. */
static void start_with_crowd(struct daemon_fixture *fixture, int count)
{
	struct rlimit files;
	struct stream client;

	require(getrlimit(RLIMIT_NOFILE, &files) == 0 && files.rlim_max > CLIENTS + 100);
	files.rlim_cur = 1024;
	require(setrlimit(RLIMIT_NOFILE, &files) == 0);
	fixture_start_with_control(fixture, "", SIM_16X2);
	files.rlim_cur = files.rlim_max;
	require(setrlimit(RLIMIT_NOFILE, &files) == 0);
	for (int i = 0; i < count; i++) {
		fixture_connect(fixture, &client);
		crowd[crowd_count++] = client.fd;
	}
}

static int tear_down(void **state)
{
	while (crowd_count > 0)
		close(crowd[--crowd_count]);
	return fixture_teardown(state);
}

#define CROWD_TEST(name) cmocka_unit_test_setup_teardown(name, fixture_setup, tear_down)

TEST(client_2049_is_turned_away_until_another_leaves)
{
	struct daemon_fixture *fixture = *state;
	struct stream late;

	start_with_crowd(fixture, CLIENTS - 1);
	require(stream_connect(&late, "127.0.0.1", fixture->port));
	/* Were it let in, this would end the wait for a refusal. */
	fixture_step(fixture, 0);
	shutdown(late.fd, SHUT_WR);
	assert_string_equal(stream_rest(&late), "huh? More clients than the limit of 2048\n");
	stream_close(&late);

	client_leave(&fixture->client);
	fixture_step(fixture, 0);
	fixture_connect(fixture, &fixture->client);
	client_do(&fixture->client, "client_add_key -exclusively F1");
	/* Whoever looks after the daemon gets in all the same. */
	fixture_press(fixture, "F1");
	client_expect_events(&fixture->client, "key F1");
}

TEST(status_lists_a_thousand_clients_and_screens_and_counts_all)
{
	struct daemon_fixture *fixture = *state;
	int clients = 0, screens = 0;
	struct stream client;

	start_with_crowd(fixture, 1001);
	for (int i = 0; i < 1001; i++) {
		stream_open(&client, crowd[i]);
		client_do(&client, "screen_add s");
	}
	stream_send(&fixture->client, "server_status");

	const char *line = stream_skip_to(&fixture->client, "server ");
	assert_contains(line, " client_count 1001");
	assert_contains(line, " screen_count 1001");
	while (strcmp(line = stream_line(&fixture->client), "success") != 0) {
		clients += starts_with(line, "client ");
		screens += starts_with(line, "screen ");
	}
	assert_int_equal(clients, 1000);
	assert_int_equal(screens, 1000);
}

static void assert_refused(struct stream *client, const char *limit)
{
	const char *reply = stream_line(client);

	require(reply);
	assert_contains(reply, "huh? ");
	assert_contains(reply, limit);
	client_expect_events(client, "");
}

TEST(a_client_and_a_screen_each_hold_256_keys)
{
	static const char *const commands[][2] = { { "client_add_key", "client_del_key" },
						   { "key_add s", "key_del s" } };
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, "screen_add s");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		for (int key = 0; key < 256; key++)
			client_do(&fixture->client, "%s K%d", commands[i][0], key);
		stream_send(&fixture->client, "%s last", commands[i][0]);
		assert_refused(&fixture->client, "More keys than the limit of 256");
		client_do(&fixture->client, "%s K7\n%s last", commands[i][1], commands[i][0]);
	}
}

TEST(values_are_taken_up_to_their_stated_ends)
{
	/* In a format, the second number is a zero that is padded to the first. */
	static const struct {
		const char *format;
		int last, beyond;
		const char *limit;
	} cases[] = {
		{ "note_set %0*d -text t", 64, 65, "64" },
		{ "note_set n -bar %d%.0d", 1000, 1001, "1000" },
		{ "display_set {} -brightness %d%.0d", 1, 0, "1 to 100" },
		{ "display_set {} -brightness %d%.0d", 100, 101, "1 to 100" },
		{ "display_set {} -contrast %d%.0d", 0, -1, "0 to 255" },
		{ "display_set {} -contrast %d%.0d", 255, 256, "0 to 255" },
		{ "widget_set s glyph 1 1 0 0 0 0 0 0 0 %d%.0d", 31, 32, "0 to 31" },
		{ "widget_set s image 1 1 %d 65 %03250d", 200, 201, "200x65" },
		{ "widget_set s image 1 1 200 %d %03250d", 65, 66, "200x65" },
	};
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, "module = GFG192065B\nbus = sim\n");
	client_do(&fixture->client,
		  "screen_add s\nwidget_add s glyph glyph\nwidget_add s image image");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		client_do(&fixture->client, cases[i].format, cases[i].last, 0);
		stream_send(&fixture->client, cases[i].format, cases[i].beyond, 0);
		assert_refused(&fixture->client, cases[i].limit);
	}
}

TEST(a_connection_that_starts_like_http_or_tls_is_closed)
{
	static const char *const openings[] = { "GET / HTTP/1.1", "HEAD / HTTP/1.1",
						"PUT / HTTP/1.1", "OPTIONS * HTTP/1.1",
						"PRI * HTTP/2.0", "\x16\x03\x01\x02" };
	struct daemon_fixture *fixture = *state;
	struct stream client;

	fixture_start(fixture, SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(openings); i++) {
		require(stream_connect(&client, "127.0.0.1", fixture->port));
		stream_send(&client, "%s\r\nhello\nbye", openings[i]);
		assert_string_equal(stream_rest(&client), "");
		stream_close(&client);
	}
}

TEST(a_watcher_that_reads_slowly_skips_pictures_and_ends_on_the_last)
{
	enum {
		PICTURES = 300
	};
	struct daemon_fixture *fixture = *state;
	struct stream *watcher = &fixture->keyboard;
	int seen = 0;

	fixture_start_with_control(fixture, "", "module = GFG192065B\nbus = sim\n");
	/* The control socket's buffer, unlike TCP's, does not grow. */
	fixture_press(fixture, "");
	client_do(watcher, "display_watch");
	client_do(&fixture->client, "screen_add s\nwidget_add s w string");
	for (int i = 1; i <= PICTURES; i++) {
		client_do(&fixture->client, "widget_set s w 1 1 %s%d", i < PICTURES ? "" : "last",
			  i);
		fixture_step(fixture, 50);
	}
	while (!strstr(stream_skip_to(watcher, "glass "), "last"))
		seen++;
	assert_in_range(seen, 1, PICTURES - 20);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CROWD_TEST(client_2049_is_turned_away_until_another_leaves),
		CROWD_TEST(status_lists_a_thousand_clients_and_screens_and_counts_all),
		DAEMON_TEST(a_client_and_a_screen_each_hold_256_keys),
		DAEMON_TEST(values_are_taken_up_to_their_stated_ends),
		DAEMON_TEST(a_connection_that_starts_like_http_or_tls_is_closed),
		DAEMON_TEST(a_watcher_that_reads_slowly_skips_pictures_and_ends_on_the_last),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
