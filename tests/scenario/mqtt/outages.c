/* lcdmux-mqtt's login, and a broker or a daemon that is late, restarts or freezes. */
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tests/support/broker_fixture.h"
#include "tests/support/listed_alerts.h"
#include "tests/support/manual.h"
#include "tests/support/reloading.h"

#define ONE_DISPLAY SERVER "control = %s\nserver_screen = blank\n[display front]\n" SIM_16X2

/* A handshake that stalls takes some 60 wake-ups, and a loop that spins has no end. */
static void assert_calm(struct daemon_fixture *fixture)
{
	long wakeups = (long)bridge->world->wakeups;

	for (int i = 0; i < 60; i++)
		bridge_pass(fixture, 1000);
	assert_in_range((long)bridge->world->wakeups - wakeups, 1, 500);
}

static void start_secure(struct daemon_fixture *fixture, const char *host, const char *old,
			 const char *new)
{
	char address[32];

	snprintf(address, sizeof(address), "%s:%d", host, broker.secure_port);
	if (bridge->daemon.pid)
		fixture_stop(bridge);
	mqtt_start(fixture, "%sprefix = " PREFIX "\n",
		   replace_text(replace_text(replace_text(manual_block("reference/lcdmux-mqtt.md",
								       "ca_file"),
							  "broker.lan:8883", address),
					     "= lcdmux", "= me"),
				old, new));
}

TEST(it_logs_in_over_verified_tls_and_says_why_it_cannot)
{
	struct daemon_fixture *fixture = *state;
	const char *log;

	bridge_start_daemon(fixture, "", SIM_16X2);
	broker_start(fixture);
	start_secure(fixture, "localhost", "ca_file = ca.crt", "tls = yes");
	AWAIT_LOG("set ca_file to the CA that signed");
	start_secure(fixture, "127.0.0.1", "", "");
	AWAIT_LOG("host name verification failed");
	start_secure(fixture, "127.0.0.1", "ca_file = ca.crt", "");
	AWAIT_LOG("if that port needs TLS");
	start_secure(fixture, "localhost", "= me", "= you");
	assert_null(strstr(AWAIT_LOG("it refuses the user or the password"), "sesame"));
	assert_calm(fixture);
	assert_int_equal(process_end(&bridge->daemon, SIGTERM, &log), 0);
	assert_null(strstr(log, "sesame"));

	bridge_shell(fixture, "mkdir credentials; mv mqtt.password credentials");

	char credentials[SCRATCH_FOLDER_BYTES + 16];
	snprintf(credentials, sizeof(credentials), "%s/credentials", fixture->folder);
	setenv("CREDENTIALS_DIRECTORY", credentials, 1);
	start_secure(fixture, "localhost", "", "");
	unsetenv("CREDENTIALS_DIRECTORY");
	AWAIT_TOPIC(PREFIX "/status online");
	PUBLISH("-t " PREFIX "/notify -m Secure");
	bridge_await_glass(fixture, "Secure");
	assert_int_equal(process_end(&bridge->daemon, SIGTERM, &log), 0);
	assert_null(strstr(log, "sesame"));
	AWAIT_TOPIC(PREFIX "/status offline");
}

TEST(tls_to_a_closed_or_a_silent_port_does_not_spin)
{
	struct daemon_fixture *fixture = *state;
	int port, silent = stream_reserve_port(&port);

	bridge_start_daemon(fixture, "", SIM_16X2);
	mqtt_start(fixture, "[mqtt]\nbroker = mqtts://127.0.0.1:%d\n", port);
	AWAIT_LOG("refused");
	assert_calm(fixture);
	require(listen(silent, 8) == 0);
	assert_calm(fixture);
	AWAIT_LOG("it does not answer; trying again");
	close(silent);
}

TEST(it_waits_for_both_and_restores_its_screens_with_the_time_that_they_have_left)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start(fixture,
		   "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX
		   "\n[value v]\ntopic = v\n[screen own]\nrow1 = Is {v}\n",
		   broker.port);
	AWAIT_LOG("is lcdmuxd running there?");
	assert_calm(fixture);
	broker_start(fixture);
	AWAIT_TOPIC(PREFIX "/status offline");
	PUBLISH("-t " PREFIX "/screen/long -m '{\"text\": \"Long\", \"ttl\": \"1h\"}'");
	PUBLISH("-t " PREFIX "/screen/brief -m '{\"text\": \"Brief\", \"ttl\": 30}'");
	PUBLISH("-t " PREFIX "/screen/cleared -m Cleared");
	PUBLISH("-t " PREFIX "/notify -m Waited");
	PUBLISH("-t v -m 42");
	bridge_start_daemon(fixture, "", SIM_16X2);
	bridge_await_glass(fixture, "Waited");
	bridge_await_status(fixture, "screen_count 5", true);
	CTL(0, "clear", "cleared");
	assert_calm(fixture);

	fixture_stop(fixture);
	AWAIT_TOPIC(PREFIX "/status online");
	AWAIT_TOPIC(PREFIX "/status offline");
	bridge_start_daemon(fixture, "", SIM_16X2);
	bridge_await_glass(fixture, "Is 42");
	assert_contains(CTL(0, "status"), "screens: 2\n");
	assert_in_range(strtol(strstr(CTL(0, "status"), " long (") + strlen(" long ("), NULL, 10),
			3400, 3540);

	broker_stop();
	AWAIT_LOG("lost the broker");
	broker_start(fixture);
	AWAIT_TOPIC("homeassistant/device/lcdmux_rack_front/config {");
	AWAIT_TOPIC(PREFIX "/status online");
	process_end(&bridge->daemon, SIGKILL, NULL);
	AWAIT_TOPIC(PREFIX "/status offline");
}

TEST(it_outlives_a_frozen_broker_and_a_frozen_daemon)
{
	struct daemon_fixture *fixture = *state, none = { 0 };

	mqtt_start_all(fixture, SIM_16X2, "keepalive = 30s\n");
	PUBLISH("-t " PREFIX "/screen/mark -m Mark");
	bridge_await_glass(fixture, "Mark");
	fixture_pause(fixture);
	bridge_await_line(&none, &broker.listener.output, PREFIX "/status offline");
	PUBLISH("-t " PREFIX "/screen/mark -n");
	PUBLISH("-t " PREFIX "/screen/meanwhile -m Meanwhile");
	assert_calm(&none);
	fixture_resume(fixture);
	AWAIT_TOPIC(PREFIX "/status online");
	bridge_await_glass(fixture, "Meanwhile");
	assert_contains(CTL(0, "status"), "screens: 1\n");

	PUBLISH("-r -t " PREFIX "/screen/brief -m '{\"text\": \"Brief\", \"ttl\": 5}'");
	bridge_await_glass(fixture, "Brief");
	kill(broker.server.pid, SIGSTOP);
	assert_calm(fixture);
	AWAIT_LOG("it does not answer; trying again");
	kill(broker.server.pid, SIGCONT);
	AWAIT_TOPIC(PREFIX "/status online");
	PUBLISH("-r -t " PREFIX "/screen/mark -m Mark");
	bridge_await_glass(fixture, "Mark");
	assert_contains(CTL(0, "status"), "screens: 2\n");
}

TEST(a_screen_that_ends_unseen_takes_away_the_one_that_it_replaced)
{
	struct daemon_fixture *fixture = *state;
	char keys[128];

	snprintf(keys, sizeof(keys), "state = %s/state\n", fixture->folder);
	bridge_start_daemon(fixture, keys, SIM_16X2);
	broker_start(fixture);
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n", broker.port);
	AWAIT_TOPIC(PREFIX "/status online");
	PUBLISH("-t " PREFIX "/screen/x -m Old");
	bridge_await_glass(fixture, "Old");
	fixture_stop(fixture);
	AWAIT_TOPIC(PREFIX "/status offline");
	PUBLISH("-t " PREFIX "/screen/x -m '{\"text\": \"New\", \"ttl\": 5}'");
	PUBLISH("-t " PREFIX "/screen/later -m '{\"ttl\": \"x\"}'");
	AWAIT_LOG("screen/later");
	bridge_pass(fixture, 10000);
	bridge_start_daemon(fixture, keys, SIM_16X2);
	AWAIT_TOPIC(PREFIX "/status online");
	assert_contains(CTL(0, "status"), "screens: 0\n");
}

#define ALERT " -m '{\"text\": \"Water\", \"priority\": \"alert\"}'"

TEST(an_alert_that_ends_and_comes_back_while_the_daemon_is_away_is_new)
{
	struct daemon_fixture *fixture = *state;
	char keys[128];

	snprintf(keys, sizeof(keys), "state = %s/state\n", fixture->folder);
	bridge_start_daemon(fixture, keys, SIM_16X2);
	broker_start(fixture);
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n", broker.port);
	AWAIT_TOPIC(PREFIX "/status online");
	PUBLISH("-t " PREFIX "/screen/removed" ALERT);
	PUBLISH("-t " PREFIX "/screen/calmed" ALERT);
	PUBLISH("-t " PREFIX "/screen/steady" ALERT);
	bridge_await_status(fixture, "unacknowledged_count 3", true);
	client_do(&fixture->client, "alert_ack_all");
	fixture_stop(fixture);
	AWAIT_TOPIC(PREFIX "/status offline");
	PUBLISH("-t " PREFIX "/screen/removed -n");
	PUBLISH("-t " PREFIX "/screen/calmed -m Dry");
	PUBLISH("-t " PREFIX "/screen/removed" ALERT);
	PUBLISH("-t " PREFIX "/screen/removed" ALERT);
	PUBLISH("-t " PREFIX "/screen/calmed" ALERT);
	PUBLISH("-t " PREFIX "/screen/steady" ALERT);
	PUBLISH("-t " PREFIX "/screen/later -m '{\"ttl\": \"x\"}'");
	AWAIT_LOG("screen/later");
	bridge_start_daemon(fixture, keys, SIM_16X2);
	AWAIT_TOPIC(PREFIX "/status online");
	assert_contains(listed_alerts(fixture), "removed\n");
	assert_contains(listed_alerts(fixture), "calmed\n");
	assert_contains(listed_alerts(fixture), "steady (acknowledged)\n");
}

TEST(a_screen_that_was_sent_to_a_removed_mirror_can_be_deleted)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, ONE_DISPLAY "[display m]\nmirror = front\n" SIM_16X2);
	bridge->world->peer = fixture->daemon.pid;
	broker_start(fixture);
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n", broker.port);
	AWAIT_TOPIC(PREFIX "/status online");
	PUBLISH("-t " PREFIX "/screen/x -m '{\"text\": \"Sent\", \"display\": \"m\"}'");
	bridge_await_glass(fixture, "Sent");
	reloading_load(fixture, ONE_DISPLAY);
	PUBLISH("-t " PREFIX "/screen/x -n");
	bridge_await_status(fixture, "kind kept", false);
}

/* The daemon's port takes each connection and closes it at once. */
TEST(the_waits_between_attempts_to_reach_the_daemon_double_up_to_4_s)
{
	static const int waits_ms[] = { 0, 250, 500, 1000, 2000, 4000, 4000 };
	struct daemon_fixture *fixture = *state;
	int port, listener = stream_reserve_port(&port);

	require(listen(listener, 8) == 0);
	snprintf(fixture->server, sizeof(fixture->server), "127.0.0.1:%d", port);
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\n", broker.port);
	for (size_t i = 0; i < ARRAY_SIZE(waits_ms); i++) {
		int waited_ms = 0;

		while (poll(&(struct pollfd){ listener, POLLIN, 0 }, 1, 0) == 0 &&
		       waited_ms < 5000) {
			fixture_step(bridge, 50);
			waited_ms += 50;
		}
		assert_in_range(waited_ms, waits_ms[i], waits_ms[i] + 100);
		close(accept(listener, NULL, NULL));
	}
	close(listener);
}

TEST(a_flood_of_screens_for_a_frozen_daemon_ends_with_the_last_one)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, "");
	fixture_pause(fixture);
	bridge_shell(fixture,
		     "seq -f 'Count %%g.' 500 | mosquitto_pub -h 127.0.0.1 -p %d -q 1 -l -t " PREFIX
		     "/screen/count",
		     broker.port);
	fixture_resume(fixture);
	bridge_await_glass(fixture, "Count 500.");
	assert_contains(CTL(0, "status"), "screens: 1\n");
}

TEST(it_does_not_say_offline_during_its_first_attempt_to_reach_the_daemon)
{
	struct daemon_fixture *fixture = *state, none = { 0 };

	bridge_start_daemon(fixture, "", SIM_16X2);
	broker_start(fixture);
	fixture_pause(fixture);
	PUBLISH("-r -t " PREFIX "/screen/x -m '{\"ttl\": \"x\"}'");
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n", broker.port);
	/* The steps are small, so that the attempt outlasts the connecting to the broker. */
	for (int moments = 0;
	     poll(&(struct pollfd){ bridge->daemon.output.fd, POLLIN, 0 }, 1, 0) == 0;
	     fixture_step(bridge, 1))
		await_moment(&moments, "the connection to the broker");
	/* The complaint about the screen follows any status. */
	for (const char *line = ""; !starts_with(line, PREFIX "/error");) {
		line = stream_skip_to(&broker.listener.output, PREFIX "/");
		assert_null(strstr(line, "offline"));
	}
	assert_string_equal(bridge_await_line(&none, &broker.listener.output, PREFIX "/status"),
			    PREFIX "/status offline");
	fixture_resume(fixture);
	AWAIT_TOPIC(PREFIX "/status online");
}

TEST(a_reload_that_ends_its_trust_is_logged_once)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, ONE_DISPLAY);
	bridge->world->peer = fixture->daemon.pid;
	broker_start(fixture);
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n", broker.port);
	AWAIT_TOPIC(PREFIX "/status online");
	reloading_load(fixture, SERVER "control = %s\ntrusted = none\n[display front]\n" SIM_16X2);
	assert_contains(AWAIT_LOG("trusted list"), "or the picture");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BROKER_TEST(it_logs_in_over_verified_tls_and_says_why_it_cannot),
		BROKER_TEST(the_waits_between_attempts_to_reach_the_daemon_double_up_to_4_s),
		BROKER_TEST(a_flood_of_screens_for_a_frozen_daemon_ends_with_the_last_one),
		BROKER_TEST(it_does_not_say_offline_during_its_first_attempt_to_reach_the_daemon),
		BROKER_TEST(a_reload_that_ends_its_trust_is_logged_once),
		BROKER_TEST(tls_to_a_closed_or_a_silent_port_does_not_spin),
		BROKER_TEST(
			it_waits_for_both_and_restores_its_screens_with_the_time_that_they_have_left),
		BROKER_TEST(it_outlives_a_frozen_broker_and_a_frozen_daemon),
		BROKER_TEST(a_screen_that_ends_unseen_takes_away_the_one_that_it_replaced),
		BROKER_TEST(an_alert_that_ends_and_comes_back_while_the_daemon_is_away_is_new),
		BROKER_TEST(a_screen_that_was_sent_to_a_removed_mirror_can_be_deleted),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
