#include "clients/mqtt/bridge.h"

#include "clients/common/loop.h"
#include "clients/engine/engine_loop.h"
#include "clients/mqtt/publisher.h"
#include "clients/mqtt/topic_commands.h"
#include "clients/mqtt/topic_values.h"
#include "clients/mqtt/topics.h"
#include "common/host.h"
#include "common/log.h"

/* Home Assistant asks its devices not to answer all at once when it starts. */
#define BIRTH_LEAST_NS (500 * MILLISECOND)
#define BIRTH_SPREAD_NS (2 * SECOND)

struct bridge {
	struct mqtt_settings *settings;
	struct topic client_id, status_topic, birth_topic;
	struct broker *broker;
	struct engine_loop *loop;
	struct daemon_connection *connection;
	struct kept_cache *screens;
	struct topic_commands *commands;
	struct topic_values *values;
	struct publisher *publisher;
};

/* True if the word has just been published on the topic. */
static bool announces(const struct mqtt_message *message, const struct topic *topic,
		      const char *word)
{
	return !message->replayed && strcmp(message->topic, topic->name) == 0 &&
	       message->size == strlen(word) && memcmp(message->payload, word, message->size) == 0;
}

static void on_delivered(void *context, const struct mqtt_message *message)
{
	struct bridge *bridge = context;
	const struct engine_settings *engine = &bridge->settings->engine;

	for (size_t i = 0; i < engine->value_count; i++) {
		if (topic_values_take(bridge->values, engine->values[i], message, clock_now_ns()))
			engine_loop_push(bridge->loop, i);
	}
	topic_commands_take(bridge->commands, message);
	/* The will of a connection that was given up can come after the next one has begun. */
	if (announces(message, &bridge->birth_topic, "online") ||
	    (announces(message, &bridge->status_topic, "offline") &&
	     daemon_is_connected(bridge->connection)))
		publisher_repeat(bridge->publisher,
				 BIRTH_LEAST_NS + (int64_t)(text_hash(bridge->client_id.name) %
							    BIRTH_SPREAD_NS));
}

static void on_broker_connected(void *context)
{
	struct bridge *bridge = context;
	const struct mqtt_settings *settings = bridge->settings;

	topic_commands_subscribe(bridge->commands);
	broker_subscribe(bridge->broker, bridge->status_topic.name);
	for (size_t i = 0; i < settings->engine.value_count; i++)
		broker_subscribe(bridge->broker, settings->engine.values[i]->target);
	if (settings->discovery[0])
		broker_subscribe(bridge->broker, bridge->birth_topic.name);
	publisher_repeat(bridge->publisher, 0);
}

/* Without the ping, a daemon that has frozen would stay online. */
static void on_ticked(void *context)
{
	struct bridge *bridge = context;

	daemon_ping(bridge->connection);
	daemon_commit(bridge->connection, daemon_ignore_result, NULL);
}

static void on_daemon_connected(void *context)
{
	struct bridge *bridge = context;

	publisher_attach(bridge->publisher);
	topic_commands_restore(bridge->commands);
}

static void on_daemon_disconnected(void *context, int err, bool was_connected)
{
	(void)err;
	(void)was_connected;
	publisher_detach(((struct bridge *)context)->publisher);
}

/* A daemon that stops trusting the bridge says so and hangs up. The publisher logs that refusal,
 * and what follows from it, on the next connection. */
static void on_refused(void *context, const char *error)
{
	(void)context;
	if (!strstr(error, "hear the keys"))
		log_info("%s", error);
}

static void on_event(void *context, const struct daemon_event *event)
{
	publisher_take_event(((struct bridge *)context)->publisher, event);
}

static void start(struct bridge *bridge, struct event_base *base, const struct cli *cli)
{
	static const struct broker_handler handler = { on_broker_connected, on_delivered,
						       on_ticked };
	const struct daemon_options options = { &cli->server,
						cli->display,
						.needs_lcdmuxd = true,
						.watches_status = true,
						.logs_outages = true,
						.context = bridge,
						.connected = on_daemon_connected,
						.disconnected = on_daemon_disconnected,
						.event = on_event,
						.refused = on_refused };
	struct mqtt_settings *settings = bridge->settings;
	char host[HOST_NAME_BYTES];

	host_read_name(host, "");
	bridge->client_id = topic_identifier(settings, host);
	bridge->status_topic = topic_of_bridge(settings, "status");
	snprintf(bridge->birth_topic.name, sizeof(bridge->birth_topic.name), "%s/status",
		 settings->discovery);
	bridge->broker = broker_create(base, &settings->broker, bridge->client_id.name,
				       bridge->status_topic.name, &handler, bridge);
	bridge->loop = engine_loop_create(base, &options, NULL);
	bridge->connection = engine_loop_connection(bridge->loop);
	bridge->screens = kept_cache_create(bridge->connection, KEPT_CACHE_MAX, false);
	bridge->commands = topic_commands_create(base, settings, bridge->broker, bridge->connection,
						 bridge->screens);
	bridge->values =
		topic_values_create(&settings->engine, topic_commands_complain, bridge->commands);
	bridge->publisher = publisher_create(base, settings, bridge->broker, bridge->connection,
					     bridge->screens);
	engine_loop_load(bridge->loop, &settings->engine);
	daemon_set_reconnecting(bridge->connection, true);
}

void bridge_run(const struct cli *cli, struct mqtt_settings *settings)
{
	struct event_base *base = loop_create();
	struct bridge bridge = { .settings = settings };

	signal(SIGPIPE, SIG_IGN);
	start(&bridge, base, cli);
	loop_run(base, NULL, NULL, NULL);
	engine_loop_destroy(bridge.loop);
	publisher_destroy(bridge.publisher);
	topic_values_destroy(bridge.values);
	topic_commands_destroy(bridge.commands);
	kept_cache_destroy(bridge.screens);
	broker_destroy(bridge.broker);
	event_base_free(base);
}
