/* The limits of docs/reference/protocol.md, each met exactly and then passed by one.
 * ../input/menus.c has those of menus. */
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
	fixture_step(fixture, 0);
	/* Were it let in, this would end the wait for a refusal. */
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

TEST(the_longest_line_works_and_a_longer_one_is_refused_alone)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	stream_send(&fixture->client, "noop %08186d", 0);
	stream_send(&fixture->client, "noop %08187d", 0);
	stream_send(&fixture->client, "noop %016000d\nsleep x", 0);
	stream_expect(&fixture->client,
		      "noop complete\nhuh? Line longer than the limit of 8191 bytes\n"
		      "huh? Line longer than the limit of 8191 bytes\nhuh? invalid parameter...");
}

/* Sends the command with 0, 1, 2... filled in until it is refused. Returns how many went through.
 */
static int count_until(struct stream *client, const char *format, const char *refusal)
{
	for (int count = 0; count < 10000; count++) {
		stream_send(client, format, count + 1, count);

		const char *reply = stream_line(client);
		if (strcmp(reply, "success") != 0) {
			assert_string_equal(reply, refusal);
			return count;
		}
	}
	stop_test("there is no limit on %s", format);
}

TEST(each_limit_is_named_and_costs_nothing_else)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;

	fixture_start(fixture, SIM_16X2);
	assert_int_equal(
		count_until(client, "screen_add s%d", "huh? More screens than the limit of 256"),
		256);
	assert_int_equal(count_until(client, "widget_add s1 w%d string",
				     "huh? More widgets on a screen than the limit of 2048"),
			 2048);
	client_do(client, "widget_add s2 f0 frame");
	assert_int_equal(count_until(client, "widget_add s2 f%d frame -in f%d",
				     "huh? Frames nested deeper than the limit of 16"),
			 15);
	assert_in_range(count_until(client, "widget_set s1 w%d 1 1 %08000d",
				    "huh? More memory than the limit of 8 MiB for a client"),
			200, 262);

	client_do(client,
		  "screen_del s1\nscreen_set s2 -priority alert\nwidget_add s2 w "
		  "string\nwidget_set s2 w 1 1 x%08000d",
		  0);
	fixture_step(fixture, SECOND / MILLISECOND);
	assert_rows(fixture_text(fixture), "x000000000000000");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CROWD_TEST(client_2049_is_turned_away_until_another_leaves),
		CROWD_TEST(status_lists_a_thousand_clients_and_screens_and_counts_all),
		DAEMON_TEST(a_client_and_a_screen_each_hold_256_keys),
		DAEMON_TEST(values_are_taken_up_to_their_stated_ends),
		DAEMON_TEST(the_longest_line_works_and_a_longer_one_is_refused_alone),
		DAEMON_TEST(each_limit_is_named_and_costs_nothing_else),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
