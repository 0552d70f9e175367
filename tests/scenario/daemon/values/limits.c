/* Shared values at their limits, and clients that do not read. */
#include "daemon/values/feed.h"
#include "tests/support/saved.h"

#define SMALL_LIMIT SERVER "control = %s\nstate = %s.state\nmemory_limit = 4MiB\n" DISPLAY_A
#define SPENT "huh? More memory than the memory_limit of 4 MiB leaves for all clients together"
#define SLOW_VALUES 2000

/* Sends "START<number> REST" for each number below count. The number has five digits. */
static void do_numbered(struct stream *client, const char *start, int count, const char *rest)
{
	char lines[15000];

	for (int i = 0; i < count;) {
		size_t used = 0;

		for (int end = i + 40; i < end && i < count; i++)
			used += (size_t)snprintf(lines + used, sizeof(lines) - used, "%s%05d %s\n",
						 start, i, rest);
		client_do(client, "%s", lines);
	}
}

static const char *long_text(int number)
{
	static char text[SHARED_TEXT_MAX + 1];

	snprintf(text, sizeof(text), "%0*d", SHARED_TEXT_MAX, number);
	return text;
}

static int number_after(const char *line, const char *start)
{
	assert_contains(line, start);
	return (int)strtol(strstr(line, start) + strlen(start), NULL, 10);
}

TEST(a_full_table_is_listed_in_pages_and_watched_whole)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;
	char after[16] = "{}";
	int listed = 0;

	saved_restart(fixture, STATE);
	do_numbered(client, "value_set v", STORED_VALUES_MAX, "1");
	assert_string_equal(client_ask(client, "value_set more 1"),
			    "huh? More values than the limit of 16384");
	client_do(client, "value_del v00007\nvalue_set v00007 2\nvalue_set v00008 2");
	while (listed < STORED_VALUES_MAX) {
		stream_send(client, "value_list %s", after);
		for (int i = 0; i < 500 && listed < STORED_VALUES_MAX; i++)
			assert_int_equal(number_after(stream_line(client), "name v"), listed++);
		stream_expect(client, "success");
		snprintf(after, sizeof(after), "v%05d", listed - 1);
	}
	assert_string_equal(client_ask(client, "value_list %s", after), "success");
	assert_string_equal(client_ask(client, "value_watch **"), "success");
	for (int i = 0; i < STORED_VALUES_MAX; i++)
		assert_int_equal(number_after(stream_line(client), "changed value name v"), i);
	assert_string_equal(client_ask(client, "noop"), "noop complete");
}

TEST(kept_values_have_a_limit_of_their_own_which_holds_after_a_restart)
{
	static const char full[] = "huh? More kept values than the limit of 1024";
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;

	saved_restart(fixture, STATE);
	do_numbered(client, "value_set v", KEPT_VALUES_MAX, "1 -keep yes");
	saved_restart(fixture, STATE);
	client_do(client, "value_set own 1\nvalue_set v00000 2 -keep yes");
	assert_string_equal(client_ask(client, "value_set new 1 -keep yes"), full);
	assert_string_equal(client_ask(client, "value_set own 1 -keep yes"), full);
	client_do(client, "value_set v00000 3\nvalue_set own 1 -keep yes\nvalue_del v00001\n"
			  "value_set new 1 -keep yes");
	assert_string_equal(client_ask(client, "value_set v00000 1 -keep yes"), full);
}

TEST(a_client_may_watch_1024_patterns)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;

	saved_restart(fixture, STATE);
	do_numbered(client, "value_watch v", WATCHES_PER_CLIENT_MAX, "");
	assert_string_equal(client_ask(client, "value_watch more"),
			    "huh? More watched patterns than the limit of 1024");
	client_do(client, "value_watch v00000\nvalue_unwatch v00001\nvalue_watch more");
}

/* Sets long values until one is refused. Returns how many it set, and the refusal in *reply. */
static int fill(struct stream *client, const char *start, const char *options, const char **reply)
{
	for (int count = 0;; count++) {
		*reply = client_ask(client, "value_set %s%0140d %s -owner %0159d %s", start, count,
				    long_text(0), 0, options);
		if (strcmp(*reply, "success") != 0)
			return count;
	}
}

TEST(a_clients_own_values_count_against_its_quota)
{
	struct daemon_fixture *fixture = *state;
	const char *reply;

	saved_restart(fixture, STATE);
	assert_in_range(fill(&fixture->client, "v", "", &reply), 10000, 12000);
	assert_contains(reply, "limit of 8 MiB for a client");
	client_do(&fixture->client, "value_set v%0140d %s", 0, long_text(1));
	client_do(&fixture->client, "value_del v%0140d\nvalue_set new 1", 1);
}

TEST(all_values_count_against_the_memory_limit_until_they_are_gone)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, large, control;
	const char *reply;

	saved_restart(fixture, SMALL_LIMIT);
	fixture_connect(fixture, &large);

	int count = fill(&large, "v", "", &reply);
	assert_string_equal(reply, SPENT);
	client_leave(&large);
	assert_in_range(
		fill(client, "k",
		     "-keep yes -unit 1234567890123456 -number 12345678901234567890123456789012",
		     &reply),
		900, KEPT_VALUES_MAX - 1);
	assert_string_equal(reply, SPENT);
	assert_string_equal(client_ask(client, "value_watch none"), SPENT);
	connect_control(fixture, &control);
	client_do(&control, "value_set k 1 -keep yes");
	client_leave(&control);

	fixture_step(fixture, DAY / MILLISECOND + 1);
	client_do(client, "value_watch none");
	assert_in_range(fill(client, "w", "", &reply), count - 1100, count - 900);
}

TEST(a_list_that_has_lost_lines_does_not_end_in_success)
{
	const int lists = 20;
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, slow;
	int lines = 0, whole = 0;

	saved_restart(fixture, SMALL_LIMIT);
	do_numbered(client, "value_set v", 501, long_text(0));
	client_do(client, "value_watch written");
	connect_control(fixture, &slow);
	client_do(&slow, "client_set -quiet on");
	for (int i = 0; i < lists; i++)
		stream_send(&slow, "value_list");
	stream_send(&slow, "value_set written 1\nbye");
	stream_skip_to(client, "name written");
	for (const char *line; (line = stream_line(&slow));) {
		if (strcmp(line, "success") == 0) {
			assert_int_equal(lines, 500);
			whole++;
		}
		lines = starts_with(line, "value ") ? lines + 1 : 0;
	}
	assert_in_range(whole, 1, lists - 1);
	stream_close(&slow);
}

/* The rounds come to 30 MB, which is far more than a socket and the daemon's buffer hold. */
TEST(a_slow_watcher_skips_changes_but_ends_with_the_table_as_it_is)
{
	static int seen[SLOW_VALUES];
	const int rounds = 40;
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, slow;
	int lines = 0;

	saved_restart(fixture, SMALL_LIMIT);
	connect_control(fixture, &slow);
	do_numbered(client, "value_set v", SLOW_VALUES, "1");
	assert_string_equal(client_ask(&slow, "value_watch *"), "success");
	for (int i = 0; i < SLOW_VALUES; i++)
		seen[i] = number_after(stream_line(&slow), " text \"");
	for (int round = 2; round <= rounds; round++)
		do_numbered(client, "value_set v", SLOW_VALUES, long_text(round));
	/* The new values take the slots of those that were deleted. */
	do_numbered(client, "value_del v", 1000, "");
	do_numbered(client, "value_set v", 500, "99");

	for (int wrong = SLOW_VALUES; wrong > 0; lines++) {
		const char *line = stream_line(&slow);
		int i = number_after(line, " value name v");
		int last = i < 500 ? 99 : i < 1000 ? 0 : rounds;

		wrong += seen[i] == last;
		seen[i] = starts_with(line, "removed ") ? 0 : number_after(line, " text \"");
		wrong -= seen[i] == last;
	}
	assert_in_range(lines, SLOW_VALUES, SLOW_VALUES * rounds / 2);
	assert_string_equal(client_ask(&slow, "noop"), "noop complete");
	client_leave(&slow);
}

/* The lines for a new offer are all made at once, so they wait although the client reads. */
TEST(a_client_whose_lines_have_no_memory_to_wait_in_is_told_and_disconnected)
{
	struct daemon_fixture *fixture = *state;
	struct stream host;
	char watch[160];
	const char *reply;

	saved_restart(fixture, SMALL_LIMIT);
	fixture_connect(fixture, &host);
	snprintf(watch, sizeof(watch), "value_watch h.%0130d_", 0);
	do_numbered(&fixture->client, watch, 1000, "");
	fill(&fixture->client, "v", "", &reply);
	stream_send(&host, "value_offer h");
	assert_string_equal(
		stream_rest(&host),
		"success\nhuh? Too far behind with shared values for the memory that is left\n");
	stream_close(&host);
}

TEST(a_slow_host_ends_knowing_just_what_is_wanted)
{
	static bool wanted[WATCHES_PER_CLIENT_MAX];
	const int rounds = 20;
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, host;
	char watch[160], unwatch[160];
	int lines = 0;

	saved_restart(fixture, SMALL_LIMIT);
	connect_control(fixture, &host);
	client_do(&host, "value_offer h");
	snprintf(watch, sizeof(watch), "value_watch h.%0130d_", 0);
	snprintf(unwatch, sizeof(unwatch), "value_unwatch h.%0130d_", 0);
	for (int round = 1; round <= rounds; round++) {
		do_numbered(client, watch, 1000, "");
		do_numbered(client, unwatch, round < rounds ? 1000 : 600, "");
	}
	client_do(client, "value_watch h.last");
	for (const char *line; strcmp(line = stream_line(&host), "wanted h.last") != 0; lines++) {
		bool *one = &wanted[number_after(line, "_")];

		assert_true(starts_with(line, *one ? "unwanted " : "wanted "));
		*one = !*one;
	}
	for (int i = 0; i < 1000; i++)
		assert_int_equal(wanted[i], i >= 600);
	assert_in_range(lines, 400, 1000 * rounds);
	client_leave(&host);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_full_table_is_listed_in_pages_and_watched_whole),
		DAEMON_TEST(kept_values_have_a_limit_of_their_own_which_holds_after_a_restart),
		DAEMON_TEST(a_client_may_watch_1024_patterns),
		DAEMON_TEST(a_clients_own_values_count_against_its_quota),
		DAEMON_TEST(all_values_count_against_the_memory_limit_until_they_are_gone),
		DAEMON_TEST(a_list_that_has_lost_lines_does_not_end_in_success),
		DAEMON_TEST(a_slow_watcher_skips_changes_but_ends_with_the_table_as_it_is),
		DAEMON_TEST(
			a_client_whose_lines_have_no_memory_to_wait_in_is_told_and_disconnected),
		DAEMON_TEST(a_slow_host_ends_knowing_just_what_is_wanted),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
