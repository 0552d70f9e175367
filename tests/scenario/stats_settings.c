/* What the keys of docs/lcdmux-stats.md do, on a made-up machine and the test's clock. */
#include "clients/stats/session.h"
#include "tests/support/daemon_fixture.h"
#include "tests/support/machines.h"

static struct settings settings;
static struct session session;
static struct remote remote;
static int64_t now_ms;

/* The machine is found through the root key alone. */
static void start(struct daemon_fixture *fixture, const char *keys, bool from_afar)
{
	struct endpoint server;
	char config[512];

	fixture_start(fixture, SIM_20X4);
	snprintf(config, sizeof(config), "[alerts]\ndisk = 0\n[stats]\nroot = %s\n%s",
		 machine_make(MACHINE_PI)->root, keys);
	require(settings_load(&settings, scratch_file(config, strlen(config)), stderr));
	require(!endpoint_parse(&server, fixture->server) &&
		remote_open(&remote, &server, NULL) == 0);
	now_ms = 1000;
	session_init(&session, &settings, now_ms);
	assert_int_equal(session_attach(&session, &remote, from_afar), 0);
}

static void run(struct daemon_fixture *fixture, int ms)
{
	for (int64_t next_ms; ms > 0; ms -= 250) {
		now_ms += 250;
		/* The reply comes after any event. */
		if (remote_command(&remote, "client_set -name stats") < 0 ||
		    session_step(&session, now_ms, &next_ms) < 0)
			stop_test("%s", remote.error);
		fixture_step(fixture, 250);
	}
}

static void stop(void)
{
	session_free(&session);
	remote_close(&remote);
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
	stop();
}

TEST(only_the_screens_for_another_host_carry_this_one_s_name)
{
	struct daemon_fixture *fixture = *state;

	for (int from_afar = 0; from_afar < 2; from_afar++) {
		start(fixture, "screens = memory\n", from_afar);
		snprintf(session.facts.host, sizeof(session.facts.host), "nas");
		run(fixture, 1000);
		assert_int_equal(strstr(fixture_text(fixture), "nas") != NULL, from_afar);
		stop();
		fixture_stop(fixture);
	}
}

TEST(a_command_is_not_run_while_its_screen_is_not_shown)
{
	struct daemon_fixture *fixture = *state;
	const struct topic_state *topic = &session.topics[TOPIC_CUSTOM];

	start(fixture,
	      "screens = mine\n[screen mine]\ncommand = echo words\ninterval = 1h\ntimeout = 1d\n",
	      false);
	for (int moments = 0; !strstr(fixture_text(fixture), "words"); run(fixture, 250))
		await_moment(&moments, fixture_text(fixture));
	client_do(&fixture->client, "note_set n -priority alert -text covered");
	run(fixture, 1000);
	now_ms += 5 * HOUR / MILLISECOND;
	run(fixture, 1000);
	assert_int_equal(topic->samples, 1);
	client_do(&fixture->client, "note_del n");
	run(fixture, 1000);
	assert_int_equal(topic->samples, 2);
	stop();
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
