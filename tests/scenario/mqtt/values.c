/* The values that lcdmux-mqtt shares, its alerts, and its reload. */
#include <signal.h>

#include "tests/support/broker_fixture.h"
#include "tests/support/listed_alerts.h"

#define MQTT "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n"

/* Gives a line of NAME=TEXT for each of the daemon's values, with "stale" for a stale one's text.
 */
static const char *list_by(struct daemon_fixture *fixture, const char *command)
{
	static char text[32768];
	char name[200], word[300] = "";
	size_t used = 0;

	text[0] = '\0';
	stream_send(&fixture->client, "%s", command);
	for (const char *line;
	     (line = stream_line(&fixture->client)) && strcmp(line, "success") != 0;) {
		const char *number = strstr(line, " number ");

		require(sscanf(line, "value name %199s", name) == 1);
		if (sscanf(strstr(line, " text "), " text \"%299[^\"]", word) != 1 && number)
			require(sscanf(number, " number %299s", word) == 1);
		used += (size_t)snprintf(text + used, sizeof(text) - used, "%s=%s\n", name,
					 strstr(line, " stale yes") ? "stale" : word);
	}
	return text;
}

static const char *list_values(struct daemon_fixture *fixture)
{
	return list_by(fixture, "value_list");
}

static const char *list_last_values(struct daemon_fixture *fixture)
{
	return list_by(fixture, "value_list v998");
}

static void await_text(struct daemon_fixture *fixture,
		       const char *(*list)(struct daemon_fixture *fixture), const char *expected)
{
	for (int moments = 0; strcmp(list(fixture), expected) != 0; bridge_pass(fixture, 50))
		await_moment(&moments, list(fixture));
}

#define AWAIT_VALUES(expected) await_text(fixture, list_values, expected)
#define AWAIT_ALERTS(expected) await_text(fixture, listed_alerts, expected)

static void pass_seconds(struct daemon_fixture *fixture, int seconds)
{
	for (int i = 0; i < seconds; i++)
		bridge_pass(fixture, 1000);
}

TEST(each_value_is_shared_and_comes_back_with_the_life_that_it_has_left)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2,
		       "[value shed]\ntopic = shed\njson = t\nmax_age = 100s\n"
		       "[value w]\ntopic = w/+\n");
	PUBLISH("-t shed -m '{\"t\": 17}'");
	PUBLISH("-t w/Oven -m 120");
	AWAIT_VALUES("shed=17\nw.oven=120\nw.oven.name=Oven\n");
	PUBLISH("-t shed -m '{\"t\": 1'");
	PUBLISH("-t w/Oven -m unavailable");
	AWAIT_VALUES("shed=stale\nw.oven=stale\nw.oven.name=Oven\n");
	PUBLISH("-t w/Oven -n");
	PUBLISH("-t shed -m '{\"t\": 30, \"b\": nan}'");
	AWAIT_VALUES("shed=30\n");

	pass_seconds(fixture, 60);
	fixture_stop(fixture);
	bridge_start_daemon(fixture, "", SIM_16X2);
	AWAIT_VALUES("shed=30\n");
	assert_contains(CTL(0, "values", "shed"), " 1m ");
	pass_seconds(fixture, 41);
	assert_string_equal(list_values(fixture), "shed=stale\n");
}

TEST(readings_turn_stale_when_the_broker_stays_away)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, "[value a]\ntopic = a\n[screen s]\nrow1 = Is {a}\n");
	PUBLISH("-t a -m 1");
	PUBLISH("-t " PREFIX "/value/b -m 2");
	AWAIT_VALUES("a=1\nb=2\n");
	broker_stop();
	AWAIT_LOG("lost the broker");
	pass_seconds(fixture, 110);
	assert_string_equal(list_values(fixture), "a=1\nb=2\n");
	pass_seconds(fixture, 10);
	AWAIT_VALUES("a=stale\nb=stale\n");
	bridge_await_glass(fixture, "Is stale");

	broker_start(fixture);
	PUBLISH("-r -t a -m 1");
	pass_seconds(fixture, 30);
	AWAIT_VALUES("a=1\nb=stale\n");
}

TEST(the_value_topic_sets_and_removes_a_value_and_tells_of_mistakes)
{
	static const char *const mistakes[][2] = {
		{ "a/b -m 1", "value/a/b: A value's name has letters" },
		{ "own -m 1", "[value own] in mqtt.conf sets this name" },
		{ "x -m '{\"temperature\": 1}'", "an object with only \"value\" and \"ttl\"" },
		{ "x -m '{\"value\": 1, \"ttl\": \"soon\"}'", "ttl is a number of seconds" },
		{ "x -m '{\"value\": [1]}'", "value is an array" },
		{ "early -m '{\"value\": 1'", "not valid JSON" },
	};
	struct daemon_fixture *fixture = *state;
	char arguments[256];

	bridge_start_daemon(fixture, "", SIM_16X2);
	broker_start(fixture);
	PUBLISH("-r -t " PREFIX "/value/early -m -4.5");
	mqtt_start(fixture, MQTT "[value own]\ntopic = own\n", broker.port);
	AWAIT_VALUES("early=-4.5\n");
	PUBLISH("-t " PREFIX "/value/door -m '\"shut\"'");
	PUBLISH("-t " PREFIX "/value/lux -m '{\"value\": 7, \"ttl\": \"30s\"}'");
	PUBLISH("-t " PREFIX "/value/rain -m Unknown");
	AWAIT_VALUES("door=shut\nearly=-4.5\nlux=7\nrain=stale\n");
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		snprintf(arguments, sizeof(arguments), "-t " PREFIX "/value/%s", mistakes[i][0]);
		PUBLISH(arguments);
		assert_contains(AWAIT_TOPIC(PREFIX "/error "), mistakes[i][1]);
	}
	PUBLISH("-t " PREFIX "/values/x -m 1");
	AWAIT_LOG("publish to value/NAME");
	PUBLISH("-t " PREFIX "/value/door -n");
	pass_seconds(fixture, 30);
	AWAIT_VALUES("early=stale\nlux=stale\nrain=stale\n");
}

TEST(a_flood_ends_on_its_last_figure_and_lets_other_values_through)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, "[value a]\ntopic = a\n");
	bridge_shell(fixture, "seq 900 | mosquitto_pub -h 127.0.0.1 -p %d -q 1 -t a -l",
		     broker.port);
	PUBLISH("-t " PREFIX "/value/b -m 2");
	AWAIT_VALUES("a=900\nb=2\n");
}

#define ALERTS                                                                                     \
	"[value t]\ntopic = t\n[value l]\ntopic = l/+\n[alert hot]\nwhen = t > 30\n"               \
	"[alert gone]\nwhen = t missing\n[alert item]\nwhen = l.* missing\n"

TEST(a_value_is_missing_only_after_it_has_had_time_to_come)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, ALERTS);
	pass_seconds(fixture, 50);
	assert_string_equal(listed_alerts(fixture), "");
	pass_seconds(fixture, 11);
	assert_int_equal(count_alerts(fixture), 2);
	PUBLISH("-t l/a -m 1");
	PUBLISH("-t l/b -m 1");
	PUBLISH("-t t -m 20");
	pass_seconds(fixture, 35);
	AWAIT_ALERTS("");
	PUBLISH("-t l/a -m unavailable");
	AWAIT_ALERTS("item:a\n");
}

TEST(an_alert_can_compare_with_a_word_for_no_reading)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2,
		       "[value t]\ntopic = t\n[alert off]\nwhen = t == unavailable\n");
	PUBLISH("-t t -m unavailable");
	AWAIT_ALERTS("off\n");
}

TEST(the_value_topics_have_a_limit_until_one_is_removed)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, "");
	/* One connection publishes them all, with MQTT's CONNECT, PUBLISH and DISCONNECT packets.
	 */
	bridge_shell(
		fixture,
		"python3 -c \"import socket\n"
		"s = socket.create_connection(('127.0.0.1', %d))\n"
		"s.sendall(bytes([16, 13, 0, 4]) + b'MQTT' + bytes([4, 2, 0, 60, 0, 1]) + b'c')\n"
		"s.recv(4)\n"
		"for i in range(1025):\n"
		"  t = b'" PREFIX "/value/v%%d' %% i\n"
		"  s.sendall(bytes([48, len(t) + 3, 0, len(t)]) + t + b'1')\n"
		"s.sendall(bytes([224, 0])); s.recv(1)\"",
		broker.port);
	AWAIT_LOG("value/v1024: more values than the limit of 1024");
	PUBLISH("-t " PREFIX "/value/v0 -n");
	PUBLISH("-t " PREFIX "/value/z -m last");
	await_text(fixture, list_last_values, "v999=1\nz=last\n");
	mqtt_reload(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = other\n", broker.port);
	AWAIT_VALUES("");
}

TEST(an_acknowledgement_outlasts_a_reload_and_a_restart)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, ALERTS);
	PUBLISH("-r -t t -m 35");
	bridge_await_glass(fixture, "hot: 35");
	PUBLISH("-t " PREFIX "/ack -m hot");
	AWAIT_ALERTS("hot (acknowledged)\n");
	assert_contains(mqtt_reload(fixture, MQTT "[value new]\ntopic = new\n" ALERTS, broker.port),
			"reloaded");
	pass_seconds(fixture, 2);
	assert_string_equal(listed_alerts(fixture), "hot (acknowledged)\n");

	/* The broker is held, so that the bridge reaches the daemon first. */
	fixture_stop(bridge);
	kill(broker.server.pid, SIGSTOP);
	mqtt_start(fixture, MQTT ALERTS, broker.port);
	bridge_await_status(fixture, "lcdmux-mqtt", true);
	pass_seconds(fixture, 1);
	kill(broker.server.pid, SIGCONT);
	AWAIT_ALERTS("hot (acknowledged)\n");
	mqtt_reload(fixture, MQTT, broker.port);
	AWAIT_ALERTS("");
}

TEST(an_empty_string_in_json_is_a_blank_reading)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2,
		       "[value a]\ntopic = a\njson = t\n[screen s]\nrow1 = Is <{a}>\n");
	PUBLISH("-t a -m '{\"t\": \"\"}'");
	PUBLISH("-t " PREFIX "/value/b -m '{\"value\": \"\"}'");
	AWAIT_VALUES("a=\nb=\n");
	bridge_await_glass(fixture, "Is <>");
	PUBLISH("-t a -n");
	PUBLISH("-t " PREFIX "/value/b -m ' '");
	AWAIT_VALUES("a=stale\nb=stale\n");
	bridge_await_glass(fixture, "Is <stale>");
}

TEST(a_key_stays_with_its_item)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, "[value w]\ntopic = w/+\n");
	PUBLISH("-t w/a.b -m 1");
	PUBLISH("-t w/a_b -m 2");
	AWAIT_LOG("\"a_b\" is w.a_b_2, since another item has had its key");
	PUBLISH("-t w/a.b -n");
	AWAIT_VALUES("w.a_b_2=2\nw.a_b_2.name=a_b\n");
	mqtt_reload(fixture, MQTT "[value w]\ntopic = w/+\n", broker.port);
	PUBLISH("-t 'w/a b' -m 3");
	PUBLISH("-t w/a.b -m 4");
	AWAIT_VALUES("w.a_b=4\nw.a_b.name=a.b\nw.a_b_2=2\nw.a_b_2.name=a_b\n"
		     "w.a_b_3=3\nw.a_b_3.name=a b\n");
}

#define KEPT "[value kept]\ntopic = k\njson = a\n[screen s]\nrow1 = Is {kept}\n"

TEST(a_reload_keeps_what_is_unchanged_and_applies_the_rest)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2,
		       KEPT "[value moved]\ntopic = m\n[value old]\ntopic = o/+\n");
	PUBLISH("-r -t k -m '{\"a\": 1, \"b\": 5}'");
	PUBLISH("-t k -m '{\"a\": 2}'");
	PUBLISH("-t m -m 3");
	PUBLISH("-t o/x -m 4");
	PUBLISH("-t " PREFIX "/value/v -m 6");
	AWAIT_VALUES("kept=2\nmoved=3\nold.x=4\nold.x.name=x\nv=6\n");
	assert_contains(mqtt_reload(fixture, MQTT "[value kept]\n", broker.port), "refused");
	PUBLISH("-t m -m 7");
	AWAIT_VALUES("kept=2\nmoved=7\nold.x=4\nold.x.name=x\nv=6\n");

	mqtt_reload(fixture,
		    MQTT
		    "keys = Knob\n[value b]\ntopic = k\njson = b\n[value moved]\ntopic = n\n" KEPT,
		    broker.port);
	AWAIT_VALUES("b=5\nkept=2\nv=6\n");
	bridge_await_glass(fixture, "Is 2");
	AWAIT_TOPIC("\"Knob\"");
	PUBLISH("-t n -m 8");
	PUBLISH("-t k -m '{\"a\": 9}'");
	AWAIT_VALUES("b=5\nkept=9\nmoved=8\nv=6\n");
	bridge_await_glass(fixture, "Is 9");

	PUBLISH("-r -t k -n");
	PUBLISH("-t k -m '{\"a\": 10}'");
	bridge_await_glass(fixture, "Is 10");
	mqtt_reload(fixture,
		    "[mqtt]\nbroker = localhost:%d\nprefix = other\nuser = me\n"
		    "password_file = mqtt.password\nca_file = ca.crt\n" KEPT,
		    broker.secure_port);
	AWAIT_TOPIC(PREFIX "/status offline");
	AWAIT_TOPIC("other/status online");
	PUBLISH("-t other/value/w -m 11");
	AWAIT_VALUES("kept=10\nw=11\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BROKER_TEST(each_value_is_shared_and_comes_back_with_the_life_that_it_has_left),
		BROKER_TEST(readings_turn_stale_when_the_broker_stays_away),
		BROKER_TEST(the_value_topic_sets_and_removes_a_value_and_tells_of_mistakes),
		BROKER_TEST(a_flood_ends_on_its_last_figure_and_lets_other_values_through),
		BROKER_TEST(a_value_is_missing_only_after_it_has_had_time_to_come),
		BROKER_TEST(an_alert_can_compare_with_a_word_for_no_reading),
		BROKER_TEST(the_value_topics_have_a_limit_until_one_is_removed),
		BROKER_TEST(an_acknowledgement_outlasts_a_reload_and_a_restart),
		BROKER_TEST(an_empty_string_in_json_is_a_blank_reading),
		BROKER_TEST(a_key_stays_with_its_item),
		BROKER_TEST(a_reload_keeps_what_is_unchanged_and_applies_the_rest),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
