/* mqtt.conf, and the values of its topics. */
#include "clients/engine/engine.h"
#include "clients/mqtt/settings.h"
#include "clients/mqtt/topic_values.h"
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
		snprintf(text, sizeof(text), "%s %s %d", settings->broker.address.host,
			 settings->broker.address.port, settings->broker.tls);
		assert_string_equal(text, cases[i][1]);
		assert_true(starts_with(settings->prefix, "lcdmux/") &&
			    settings->prefix[strlen("lcdmux/")]);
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
		{ MQTT "[value a]\ntopic = a/#\n", "a single +" },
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
		load(MQTT "[value v]\ntopic = t\nscale = 0.5\nmax_age = "
			  "1m\n[value l]\ntopic = a/+\njson = x\n[screen s]\nrow1 = {v}\n");
	char topic[16];

	require(settings);
	values = topic_values_create(&settings->engine, complain, NULL);
	engine = engine_create(&settings->engine, NULL, stderr);
	require(values && engine);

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
	engine_destroy(engine);
	topic_values_destroy(values);
	mqtt_settings_destroy(settings);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_address_says_the_port_and_whether_there_is_tls),
		cmocka_unit_test(each_mistake_is_named_and_no_password_is_repeated),
		cmocka_unit_test(a_value_is_scaled_goes_stale_and_is_no_fresher_for_a_replay),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
