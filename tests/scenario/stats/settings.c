/* What the keys of docs/reference/lcdmux-stats.md do, on a made-up machine and the test's clock. */
#include "tests/support/stats_fixture.h"

static struct stats stats;

static void start(struct daemon_fixture *fixture, const char *keys, bool is_remote)
{
	char config[512];

	fixture_start(fixture, SIM_20X4);
	machine_make("pi");
	snprintf(config, sizeof(config), "[stats]\n%s", keys);
	stats_start(&stats, fixture, config);
	/* The test has no second host, so it tells the engine that the server is on one. */
	((struct server_info *)daemon_server_info(stats.connection))->is_remote = is_remote;
	engine_attach(stats.engine, stats.connection);
}

static void run(struct daemon_fixture *fixture, int ms)
{
	stats_run(&stats, fixture, ms);
}

TEST(screens_come_in_the_order_given_each_for_the_duration)
{
	static const char *const shown[] = { "°C", "3.7G", "0.42", "°C" };
	struct daemon_fixture *fixture = *state;

	start(fixture, "screens = temperatures, memory, cpu\nduration = 10s\n", false);
	for (size_t i = 0; i < ARRAY_SIZE(shown); i++) {
		run(fixture, 1000);
		assert_contains(fixture_text(fixture), shown[i]);
		run(fixture, 8500);
		assert_contains(fixture_text(fixture), shown[i]);
		run(fixture, 500);
	}
	stats_stop(&stats);
}

TEST(only_the_screens_for_another_host_carry_this_one_s_name)
{
	struct daemon_fixture *fixture = *state;

	for (int is_remote = 0; is_remote < 2; is_remote++) {
		start(fixture, "screens = memory\n", is_remote);

		run(fixture, 1000);
		assert_int_equal(strstr(fixture_text(fixture), "pi") != NULL, is_remote);
		stats_stop(&stats);
		fixture_stop(fixture);
	}
}

TEST(a_command_is_not_run_while_its_screen_is_not_shown)
{
	struct daemon_fixture *fixture = *state;

	start(fixture,
	      "screens = mine\n[screen mine]\ncommand = echo words\ninterval = 1h\ntimeout = 1d\n",
	      false);
	for (int moments = 0; !strstr(fixture_text(fixture), "words"); run(fixture, 250))
		await_moment(&moments, fixture_text(fixture));
	client_do(&fixture->client, "note_set n -priority alert -text covered");
	run(fixture, 1000);
	stats.now_ms += 5 * HOUR / MILLISECOND;
	run(fixture, 1000);
	assert_int_equal(stats_samples(&stats, "screen mine"), 1);
	client_do(&fixture->client, "note_del n");
	run(fixture, 1000);
	assert_int_equal(stats_samples(&stats, "screen mine"), 2);
	stats_stop(&stats);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(screens_come_in_the_order_given_each_for_the_duration),
		DAEMON_TEST(only_the_screens_for_another_host_carry_this_one_s_name),
		DAEMON_TEST(a_command_is_not_run_while_its_screen_is_not_shown),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
