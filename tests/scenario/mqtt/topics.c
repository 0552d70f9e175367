/* lcdmux-mqtt's topics, on Debian's mosquitto. */
#include <signal.h>

#include "tests/support/broker_fixture.h"
#include "tests/support/manual.h"

TEST(the_commands_of_the_manual_notify_and_keep_and_remove_a_screen)
{
	struct daemon_fixture *fixture = *state;
	char address[32], lines[1024], *rest = lines;

	bridge_start_daemon(fixture, "", SIM_20X4);
	broker_start(fixture);
	snprintf(address, sizeof(address), "127.0.0.1:%d", broker.port);
	mqtt_start(fixture, "%s",
		   replace_text(manual_block("guide/home-assistant.md", "prefix = "),
				"192.168.1.5:1883", address));
	AWAIT_TOPIC(PREFIX "/status online");
	snprintf(address, sizeof(address), "127.0.0.1 -p %d", broker.port);
	snprintf(lines, sizeof(lines), "%s", manual_block("guide/home-assistant.md", "/notify"));
	snprintf(lines + strlen(lines), sizeof(lines) - strlen(lines), "%s",
		 manual_block("guide/home-assistant.md", "screen/bins"));
	bridge_shell(fixture, "%s", replace_text(strsep(&rest, "\n"), "192.168.1.5", address));
	bridge_await_glass(fixture, "The washing is done");
	bridge_shell(fixture, "%s", replace_text(strsep(&rest, "\n"), "192.168.1.5", address));
	bridge_await_glass(fixture, "Bins tonight");
	AWAIT_TOPIC(PREFIX "/display/front/screen bins");
	bridge_shell(fixture, "%s", replace_text(strsep(&rest, "\n"), "192.168.1.5", address));
	bridge_await_status(fixture, "bins", false);
}

TEST(a_replay_restores_screens_but_shows_no_notification_and_a_mistake_is_told)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2);
	broker_start(fixture);
	PUBLISH("-r -t " PREFIX "/notify -m Old");
	PUBLISH("-r -t " PREFIX "/display/front/notify -m Old");
	PUBLISH("-r -t " PREFIX "/display/front/light/set -m OFF");
	PUBLISH("-r -t " PREFIX "/screen/a/b -m Kept");
	mqtt_start(fixture, "[mqtt]\nbroker = mqtt://localhost:%d\nprefix = " PREFIX "/\n",
		   broker.port);
	AWAIT_TOPIC(PREFIX "/status online");
	PUBLISH("-t " PREFIX "/screen/a/b -m '{\"txt\": \"x\"}'");
	AWAIT_TOPIC(PREFIX "/error " PREFIX
			   "/screen/a/b: unknown key \"txt\"; did you mean \"text\"?");
	PUBLISH("-t " PREFIX "/display/rear/notify -m Hello");
	AWAIT_LOG("display/rear/notify: 127.0.0.1:");
	PUBLISH("-t " PREFIX "/screens/x -m Hello");
	AWAIT_LOG("there is no such topic");
	bridge_await_glass(fixture, "Kept");
	assert_true(fixture->snapshot.lit);
	assert_contains(CTL(0, "status"), "screens: 1\n");
	PUBLISH("-t " PREFIX "/screen/a/b -m '{\"text\":\"Garage open\",\"icon\":\"mdi:garage\"}'");
	AWAIT_LOG("/screen/a/b: a part was left out: icon \"mdi:garage\"");
	bridge_await_glass(fixture, "Garage open");
	bridge_shell(fixture,
		     "seq 100 | sed 's/.*/{\"bar\": -&}/' | mosquitto_pub -h 127.0.0.1 -p %d -q 1 "
		     "-t " PREFIX "/notify -l",
		     broker.port);
	AWAIT_LOG("more than 20 messages were refused in a minute");
}

TEST(only_a_fresh_message_acknowledges)
{
	struct daemon_fixture *fixture = *state;

	bridge_start_daemon(fixture, "", SIM_16X2);
	broker_start(fixture);
	CTL(0, "show", "--priority", "alert", "water leak", "Cellar");
	CTL(0, "show", "--priority", "alert", "door", "Open");
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n", broker.port);
	AWAIT_TOPIC(PREFIX "/status online");
	fixture_stop(bridge);
	PUBLISH("-r -t " PREFIX "/ack/all -m PRESS");
	PUBLISH("-r -t " PREFIX "/ack -m door");
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n", broker.port);
	AWAIT_LOG("a retained message acknowledges nothing");
	AWAIT_LOG("a retained message acknowledges nothing");
	AWAIT_TOPIC(PREFIX "/status online");
	PUBLISH("-r -t " PREFIX "/ack/all -n");
	PUBLISH("-t " PREFIX "/ack/door -m PRESS");
	AWAIT_LOG("ack/door: publish an alert's name to ack");
	PUBLISH("-t " PREFIX "/ack -m window");
	AWAIT_TOPIC(PREFIX "/error " PREFIX "/ack: there is no such alert");
	assert_contains(CTL(0, "status"), "unacknowledged: 2\n");

	PUBLISH("-t " PREFIX "/ack -m 'water leak'");
	bridge_await_status(fixture, "unacknowledged_count 1", true);
	PUBLISH("-t " PREFIX "/ack/all -m PRESS");
	bridge_await_status(fixture, "unacknowledged_count 0", true);

	fixture_stop(fixture);
	AWAIT_TOPIC(PREFIX "/status offline");
	PUBLISH("-t " PREFIX "/ack/all -m PRESS");
	AWAIT_TOPIC(PREFIX "/error " PREFIX "/ack/all: ");
}

TEST(a_notification_joins_the_daemons_queue_and_its_sender_hears_when_that_is_full)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, "");
	CTL(0, "notify", "--ttl", "1h", "First");
	PUBLISH("-t " PREFIX "/notify -m Second");
	bridge_await_status(fixture, "screen_count 2", true);
	assert_contains(fixture_text(fixture), "First");
	bridge_await_glass(fixture, "Second");
	bridge_shell(fixture,
		     "seq 40 | mosquitto_pub -h 127.0.0.1 -p %d -q 1 -t " PREFIX "/notify -l",
		     broker.port);
	assert_contains(AWAIT_TOPIC(PREFIX "/error " PREFIX "/notify: "),
			"More notifications than the limit of 32");
}

TEST(readings_fill_the_screens_of_the_manual)
{
	struct daemon_fixture *fixture = *state;
	char more[1024];

	snprintf(more, sizeof(more), "%s", manual_block("guide/home-assistant.md", "[value shed]"));
	snprintf(more + strlen(more), sizeof(more) - strlen(more), "%s",
		 manual_block("reference/lcdmux-mqtt.md", "[value watts]"));
	mqtt_start_all(fixture, "module = GFE144032I\nbus = sim\n", more);
	bridge_await_glass(fixture, "n/a");
	PUBLISH("-t zigbee2mqtt/shed -m '{\"battery\": 90, \"temperature\": 21.46}'");
	bridge_await_glass(fixture, "21.5°C");
	PUBLISH("-t zigbee2mqtt/shed -m '{\"battery\": 89}'");
	AWAIT_TOPIC("/error zigbee2mqtt/shed: [value shed]: the JSON has no temperature");
	bridge_await_glass(fixture, "21.5°C");
	PUBLISH("-t tele/plug10/SENSOR -m '{\"ENERGY\": {\"Power\": 7}}'");
	PUBLISH("-t tele/plug9/SENSOR -m '{\"ENERGY\": {\"Power\": 120}}'");
	bridge_await_glass(fixture, "plug9              120 W\nplug10               7 W");
}

TEST(keys_health_and_the_light_are_published_and_no_key_is_taken)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2, "");
	client_do(&fixture->client, "client_add_key -exclusively F1");
	fixture_press(fixture, "F1 Escape");
	assert_contains(AWAIT_TOPIC("/config "), "\"Escape\",\"F1\"]");
	AWAIT_TOPIC(PREFIX "/display/front/key {\"event_type\":\"F1\"}");
	AWAIT_TOPIC(PREFIX "/display/front/key {\"event_type\":\"Escape\"}");
	AWAIT_TOPIC(PREFIX "/display/front/screen menu");
	client_expect_events(&fixture->client, "key F1");

	PUBLISH("-t " PREFIX "/display/front/brightness/set -m 40");
	AWAIT_TOPIC(PREFIX "/display/front/brightness 40");
	PUBLISH("-t " PREFIX "/display/front/light/set -m OFF");
	AWAIT_TOPIC(PREFIX "/display/front/light OFF");
	fixture_text(fixture);
	assert_false(fixture->snapshot.lit);
	CTL(0, "backlight", "auto");
	AWAIT_TOPIC(PREFIX "/display/front/light ON");
	PUBLISH("-t " PREFIX "/display/front/light/set -m dim");
	AWAIT_TOPIC("light/set: send ON, OFF or AUTO");

	fixture_stop(fixture);
	bridge_start_daemon(fixture, "", "module = GFC1602L\n" ON_BACKPACK);
	AWAIT_TOPIC(PREFIX "/display/front/health failing");
	AWAIT_TOPIC(PREFIX "/display/front/error ");
	devices_add_backpack(fixture->world, 16, 2);
	AWAIT_TOPIC(PREFIX "/display/front/health ok");
}

/* The keys and values that Home Assistant's documents allow. */
static const char discovery_check[] =
	"keys == [\"availability_topic\", \"components\", \"device\", \"origin\"] and .origin.name "
	"== \"lcdmux\""
	" and .device.name == \"rack side.a\" and (.device.identifiers | length == 1) and "
	".availability_topic == \"" PREFIX "/status\""
	" and ([.components[].unique_id] | length == (unique | length))"
	" and ([.components[].platform] | sort == [\"binary_sensor\", \"button\", \"button\", "
	"\"event\", "
	"\"image\", \"light\", \"notify\", \"sensor\"])"
	" and .components.notify.command_topic == \"" PREFIX
	"/display/side.a/notify\" and .components.light.brightness_scale == 100"
	" and .components.picture.content_type == \"image/png\" and "
	".components.problem.device_class == \"problem\""
	" and .components.ack.command_topic == \"" PREFIX "/ack/all\""
	" and (.components.keys.event_types | index(\"Knob\") > 0)";

TEST(home_assistant_finds_each_display_hears_again_at_its_birth_and_loses_what_has_gone)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(fixture, SIM_16X2 "[display side.a]\nmodule = GFC1602L\nbus = sim\n",
		       "keys = Knob\n");
	bridge_shell(fixture,
		     "mosquitto_sub -h 127.0.0.1 -p %d -C 1 -t "
		     "homeassistant/device/lcdmux_rack_side-2ea/config | jq -e '%s'",
		     broker.port, discovery_check);
	PUBLISH("-t " PREFIX "/display/side.a/notify -m Hello");
	bridge_await_status(fixture, "screen display side.a name \"notification (mqtt)\"", true);
	PUBLISH("-r -t " PREFIX "/status -m offline");
	AWAIT_TOPIC(PREFIX "/status offline");
	AWAIT_TOPIC(PREFIX "/status online");
	PUBLISH("-t homeassistant/status -m online");
	AWAIT_TOPIC("homeassistant/device/lcdmux_rack_front/config {");
	AWAIT_TOPIC(PREFIX "/display/front/health ok");

	fixture_stop(fixture);
	bridge_start_daemon(fixture, "trusted = none\n", SIM_16X2);
	AWAIT_TOPIC("\"picture\":{\"platform\":\"image\"}}");

	const char *config = AWAIT_TOPIC("lcdmux_rack_front/config");
	assert_null(strstr(config, "picture"));
	assert_null(strstr(config, "Acknowledge"));
	assert_string_equal(AWAIT_TOPIC("side-2ea/config"),
			    "homeassistant/device/lcdmux_rack_side-2ea/config ");
	AWAIT_LOG("the bridge cannot publish keys");
	PUBLISH("-t " PREFIX "/notify -m Hello");
	bridge_await_status(fixture, "name \"notification (mqtt)\"", true);
}

TEST(a_picture_is_sent_seldom_and_only_when_it_has_changed)
{
	struct daemon_fixture *fixture = *state;
	struct process pictures;

	int64_t started_ns = bridge->world->now_ns;
	mqtt_start_all(fixture, SIM_16X2, "picture_interval = 20s\n");
	service_script(&pictures, fixture->folder,
		       "exec mosquitto_sub -h 127.0.0.1 -p %d -t " PREFIX
		       "/display/front/picture -t mark -F '%%t %%x'",
		       broker.port);
	bridge_await_line(fixture, &pictures.output, "picture 89504e47");

	CTL(0, "show", "a", "Changed");
	bridge_await_line(fixture, &pictures.output, "picture 89504e47");
	assert_true(bridge->world->now_ns - started_ns >= 20 * SECOND);
	for (int i = 0; i < 50; i++)
		bridge_pass(fixture, 1000);
	PUBLISH("-t mark -m m");
	stream_expect(&pictures.output, "mark 6d");
	process_end(&pictures, SIGKILL, NULL);
}

TEST(a_colour_screen_is_pictured_at_its_own_size)
{
	struct daemon_fixture *fixture = *state;
	struct process pictures;

	mqtt_start_all(fixture, "controller = framebuffer\nsize = 480x320\nbus = sim\n", "");
	service_script(&pictures, fixture->folder,
		       "exec mosquitto_sub -h 127.0.0.1 -p %d -t " PREFIX
		       "/display/front/picture -F '%%x'",
		       broker.port);
	/* These bytes are IHDR, 480, 320, and RGB of eight bits. */
	bridge_await_line(fixture, &pictures.output, "49484452000001e0000001400802");
	process_end(&pictures, SIGKILL, NULL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BROKER_TEST(the_commands_of_the_manual_notify_and_keep_and_remove_a_screen),
		BROKER_TEST(
			a_replay_restores_screens_but_shows_no_notification_and_a_mistake_is_told),
		BROKER_TEST(only_a_fresh_message_acknowledges),
		BROKER_TEST(
			a_notification_joins_the_daemons_queue_and_its_sender_hears_when_that_is_full),
		BROKER_TEST(readings_fill_the_screens_of_the_manual),
		BROKER_TEST(keys_health_and_the_light_are_published_and_no_key_is_taken),
		BROKER_TEST(
			home_assistant_finds_each_display_hears_again_at_its_birth_and_loses_what_has_gone),
		BROKER_TEST(a_picture_is_sent_seldom_and_only_when_it_has_changed),
		BROKER_TEST(a_colour_screen_is_pictured_at_its_own_size),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
