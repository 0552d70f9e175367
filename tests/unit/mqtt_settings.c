/* mqtt.conf, and the values of its topics. */
#include "clients/common/loop.h"
#include "clients/engine/engine.h"
#include "clients/mqtt/settings.h"
#include "clients/mqtt/topic_values.h"
#include "clients/stats/settings.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#define MQTT "[mqtt]\nbroker = b\n"

static char said[4096];

static struct mqtt_settings *load(const char *text)
{
	FILE *messages = fmemopen(said, sizeof(said), "w");
	struct mqtt_settings *settings =
		mqtt_settings_load(scratch_file(text, strlen(text)), messages);

	fputc('\0', messages);
	fclose(messages);
	return settings;
}

TEST(the_address_says_the_port_and_whether_there_is_tls)
{
	static const char *const cases[][2] = { { "b", "b 1883 0" },
						{ "b:8883", "b 8883 1" },
						{ "mqtts://b", "b 8883 1" },
						{ "mqtt://b:8883", "b 8883 0" },
						{ "[::1]:1\ntls = yes", "::1 1 1" },
						{ "b\nca_file = /dev/null", "b 8883 1" } };
	char text[300];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(text, sizeof(text), "[mqtt]\nbroker = %s\n", cases[i][0]);

		struct mqtt_settings *settings = load(text);
		require(settings);
		snprintf(text, sizeof(text), "%s %s %d", settings->link.broker.address.host,
			 settings->link.broker.address.port, settings->link.broker.tls);
		assert_string_equal(text, cases[i][1]);
		assert_true(starts_with(settings->link.prefix, "lcdmux/") &&
			    settings->link.prefix[strlen("lcdmux/")]);
		mqtt_settings_destroy(settings);
	}
}

TEST(each_mistake_is_named_and_no_password_is_repeated)
{
	static const char *const cases[][2] = {
		{ "", "no broker is set" },
		{ "[mqtt]\n", ":1: broker: missing" },
		{ "[mqtt]\nbroker = mqtt://me:sesame@b\n",
		  "a login goes into user and password_file" },
		{ MQTT "password = sesame\n", "the file's path in password_file" },
		{ MQTT "password_file = p\n", "a password needs a user" },
		{ MQTT "user = me\npassword_file = /nonexistent\n",
		  "cannot read a password from /nonexistent: No such file" },
		{ MQTT "tls = no\nca_file = /dev/null\n", "no effect without tls = yes" },
		{ MQTT "cert_file = /dev/null\n", "both cert_file and key_file" },
		{ MQTT "prefix = a/+\n", "without +" },
		{ MQTT "discovery = off\n", "or none" },
		{ MQTT MQTT, "section already" },
		{ MQTT "[screens a]\n", "did you mean \"screen\"?" },
		{ MQTT "[value a]\ntopic = a/+/#\n", "a single +" },
		{ MQTT "[value a]\ntopic = a/#/b\n", "# as its last level" },
		{ MQTT "[value a]\ntopic = 'a/+'\n", "the single quotes are part of this topic" },
		{ MQTT "[value a]\nurl = http://b\n", "and its screen into stats.conf" },
		{ MQTT "[alert]\n", "an alert needs a name" },
		{ MQTT "[value a]\ntopic = a+\n", "a single +" },
		{ MQTT "[value a]\ntopic = a\n[value A]\ntopic = b\n", "a name that no other has" },
		{ MQTT "[screen s]\nrow1 = {shed}\n",
		  "unknown value \"shed\"; each needs a [value NAME]" },
		{ MQTT "[screen s]\nrow1 = {shd}\n[value shed]\ntopic = t\n",
		  "the nearest is \"shed\"" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_null(load(cases[i][0]));
		assert_contains(said, cases[i][1]);
		assert_null(strstr(said, "sesame"));
	}
}

static void complain(void *context, const char *topic, const char *error)
{
	(void)context;
	snprintf(said, sizeof(said), "%s: %s", topic, error);
}

static struct topic_values *values;
static struct engine *engine;

static struct event_base *base;
static struct shares *shares;

/* The loop never runs, so the shares need no connection. */
static struct mqtt_settings *start(const char *text)
{
	struct mqtt_settings *settings = load(text);

	require(settings);
	base = loop_create();
	shares = shares_create(base, NULL, complain, NULL);
	values = topic_values_create(&settings->engine, shares, complain, NULL, 0);
	engine = engine_create(&settings->engine, NULL, stderr);
	return settings;
}

static void stop(struct mqtt_settings *settings)
{
	engine_destroy(engine);
	topic_values_destroy(values);
	shares_destroy(shares);
	event_base_free(base);
	mqtt_settings_destroy(settings);
}

static bool deliver(const struct mqtt_settings *settings, const char *topic, const char *payload,
		    bool replayed, int64_t now_ns)
{
	const struct mqtt_message message = { topic, payload, strlen(payload), replayed };
	size_t index = topic[0] == 'a';
	bool taken = topic_values_take(values, settings->engine.values[index], &message, now_ns);

	if (taken)
		engine_push(engine, index, now_ns);
	return taken;
}

TEST(a_value_is_scaled_goes_stale_and_is_no_fresher_for_a_replay)
{
	struct mqtt_settings *settings =
		start(MQTT "[value v]\ntopic = t\nscale = 0.5\nmax_age = "
			   "1m\n[value l]\ntopic = a/+\njson = x\n[screen s]\nrow1 = {v}\n");
	char topic[16];

	const struct value_lookup lookup = *engine_lookup(engine);
	assert_true(deliver(settings, "t", " 43\r\n", true, SECOND));
	assert_true(number_of(lookup_value(&lookup, "v")) == 21.5);
	assert_false(deliver(settings, "t", "43", true, MINUTE));
	assert_int_equal(engine_step(engine, MINUTE), MINUTE + SECOND);
	assert_int_equal(engine_step(engine, MINUTE + SECOND), NEVER);
	assert_true(lookup_value(&lookup, "v")->stale);
	assert_true(deliver(settings, "t", "43 W", false, HOUR));
	assert_contains(said, "t: [value v]: it is used as a number");

	for (int i = 0; i <= TOPIC_ITEMS_MAX; i++) {
		snprintf(topic, sizeof(topic), "a/%d", i);
		assert_int_equal(deliver(settings, topic, i ? "{\"x\": true}" : "{\"x\": null}",
					 false, HOUR),
				 i < TOPIC_ITEMS_MAX);
	}
	assert_contains(said, "more topics than the limit of 64");
	assert_true(lookup_value(&lookup, "l.0")->stale);
	assert_string_equal(text_of(lookup_value(&lookup, "l.1")), "true");
	assert_true(deliver(settings, "a/1", "", false, HOUR));
	assert_null(lookup_value(&lookup, "l.1"));
	stop(settings);
}

/* Gives the list l on one line, and asserts that the same is shared. */
static const char *list_items(void)
{
	static char line[1024];
	const struct value_set *set = lookup_set(engine_lookup(engine), "l.*");

	line[0] = '\0';
	for (const struct value *value = set->list; value < ARRAY_END(set); value++) {
		const struct share *share = shares_find(shares, value->name);
		size_t used = strlen(line);

		require(share);
		assert_string_equal(share->reading.text, text_of(value));
		if (value->text || value->stale)
			snprintf(line + used, sizeof(line) - used, "%s=%s;", value->name,
				 value->stale ? "stale" : value->text);
		else
			snprintf(line + used, sizeof(line) - used, "%s=%g;", value->name,
				 value->number);
	}
	return line;
}

#define BEFORE_LIST MQTT "[value v]\ntopic = t\n[value l]\n"

TEST(a_hash_reaches_names_with_a_slash_but_not_the_other_topics_of_zigbee2mqtt)
{
	static const char *const others[] = {
		"a",	      "a/bridge/state",	    "a/hall/lamp/set", "a/hall/lamp/set/x",
		"a/shed/get", "a/shed/availability"
	};
	struct mqtt_settings *settings = start(BEFORE_LIST "topic = a/#\njson = x\n");

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		assert_false(deliver(settings, others[i], "{\"x\": 9}", false, SECOND));
	deliver(settings, "a/hall/settee", "{\"x\": 1}", false, SECOND);
	deliver(settings, "a/bridge", "{\"x\": 2, \"y\": nan}", false, SECOND);
	assert_false(deliver(settings, "a/switch/action", "single", false, SECOND));
	assert_false(deliver(settings, "a/switch", "{}", false, SECOND));
	said[0] = '\0';
	assert_false(deliver(settings, "a/switch/action", "double", false, SECOND));
	assert_string_equal(said, "");
	assert_string_equal(list_items(), "l.bridge=2;l.bridge.name=bridge;l.hall_settee=1;"
					  "l.hall_settee.name=hall/settee;");

	deliver(settings, "a/bridge", "", false, SECOND);
	deliver(settings, "a/hall/settee", "{\"x\": 3", false, SECOND);
	assert_contains(said, "not valid JSON");
	assert_string_equal(list_items(), "l.hall_settee=stale;l.hall_settee.name=hall/settee;");
	assert_null(shares_find(shares, "l.bridge.name"));
	stop(settings);
}

TEST(a_star_in_the_json_makes_a_list_that_each_message_replaces)
{
	struct mqtt_settings *settings =
		start(BEFORE_LIST "topic = a/+\njson = d[*].t\nlabel = n\n");

	deliver(settings, "a/2", "{\"d\": [{\"n\": \"z\", \"t\": 5}]}", false, SECOND);
	deliver(settings, "a/1", "{\"d\": [{\"n\": \"y\", \"t\": nan}, {\"n\": \"x\", \"t\": 3}]}",
		false, SECOND);
	assert_string_equal(list_items(), "l.1_y=stale;l.1_y.name=1 y;l.1_x=3;l.1_x.name=1 x;"
					  "l.2_z=5;l.2_z.name=2 z;");
	deliver(settings, "a/1", "{\"d\": []}", false, SECOND);
	deliver(settings, "a/2", "{\"d\": null}", false, SECOND);
	assert_string_equal(list_items(), "l.2_z=stale;l.2_z.name=2 z;");
	assert_null(shares_find(shares, "l.1_x"));
	stop(settings);
}

TEST(a_graph_in_a_list_gains_a_point_only_for_its_own_item)
{
	struct mqtt_settings *settings =
		start(BEFORE_LIST "topic = a/+\n[screen s]\nrow1 = {l.*.name} {l.*|graph}\n");

	deliver(settings, "a/1", "1", false, SECOND);
	deliver(settings, "a/2", "1", false, SECOND);
	engine_step(engine, SECOND);
	for (int i = 0; i < 5; i++)
		deliver(settings, "a/2", "1", false, SECOND);
	engine_step(engine, 2 * SECOND);
	assert_int_equal(graphs_count_points(&engine_screen(engine, 0)->graphs, 0), 1);
	assert_int_equal(graphs_count_points(&engine_screen(engine, 0)->graphs, 1), 6);
	stop(settings);
}

TEST(a_topic_in_the_stats_file_is_shown_the_way)
{
	static const char text[] = "[value shed]\ntopic = a/b\n";
	FILE *messages = fmemopen(said, sizeof(said), "w");

	assert_null(stats_settings_load(scratch_file(text, strlen(text)), messages));
	fclose(messages);
	assert_contains(said, "into mqtt.conf, and read it here as shared.NAME");
}

TEST(a_reload_keeps_a_graph_and_adds_no_point)
{
	static const char text[] = BEFORE_LIST "topic = a\n[screen s]\nrow1 = {l|graph}\n";
	struct mqtt_settings *old = start(text), *settings = load(text);
	struct topic_values *old_values = values;
	struct engine *old_engine = engine;
	bool kept[OWN_VALUES_MAX];

	deliver(old, "a", "1", false, SECOND);
	engine_step(engine, SECOND);
	deliver(old, "a", "2", false, SECOND);
	values = topic_values_create(&settings->engine, shares, complain, NULL, SECOND);
	topic_values_inherit(values, old_values, kept);
	engine = engine_create(&settings->engine, NULL, stderr);
	engine_step(engine, SECOND);
	engine_take_over(engine, old_engine);
	engine_step(engine, SECOND);
	assert_int_equal(graphs_count_points(&engine_screen(engine, 0)->graphs, 0), 2);
	deliver(settings, "a", "3", false, SECOND);
	assert_int_equal(graphs_count_points(&engine_screen(engine, 0)->graphs, 0), 3);
	engine_destroy(old_engine);
	topic_values_destroy(old_values);
	mqtt_settings_destroy(old);
	stop(settings);
}

TEST(single_quotes_around_a_topic_get_a_warning)
{
	struct mqtt_settings *settings = load(MQTT "[value a]\ntopic = 'a/b'\n");

	require(settings);
	assert_contains(said, "the single quotes are part of this topic");
	mqtt_settings_destroy(settings);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_address_says_the_port_and_whether_there_is_tls),
		cmocka_unit_test(each_mistake_is_named_and_no_password_is_repeated),
		cmocka_unit_test(a_value_is_scaled_goes_stale_and_is_no_fresher_for_a_replay),
		cmocka_unit_test(
			a_hash_reaches_names_with_a_slash_but_not_the_other_topics_of_zigbee2mqtt),
		cmocka_unit_test(a_star_in_the_json_makes_a_list_that_each_message_replaces),
		cmocka_unit_test(a_graph_in_a_list_gains_a_point_only_for_its_own_item),
		cmocka_unit_test(a_topic_in_the_stats_file_is_shown_the_way),
		cmocka_unit_test(a_reload_keeps_a_graph_and_adds_no_point),
		cmocka_unit_test(single_quotes_around_a_topic_get_a_warning),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
