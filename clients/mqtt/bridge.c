#include "clients/mqtt/bridge.h"

#include "clients/common/loop.h"
#include "clients/engine/engine_loop.h"
#include "clients/mqtt/publisher.h"
#include "clients/mqtt/topic_commands.h"
#include "clients/mqtt/topic_values.h"
#include "clients/mqtt/topics.h"
#include "clients/mqtt/value_topic.h"
#include "common/host.h"
#include "common/log.h"

/* Home Assistant asks its devices not to answer all at once when it starts. */
#define BIRTH_LEAST_NS (500 * MILLISECOND)
#define BIRTH_SPREAD_NS (2 * SECOND)

struct bridge {
	const char *path;
	const struct engine_settings *engine; /* the newest; the loop owns them */
	struct link_settings link;
	struct topic client_id, status_topic, birth_topic, value_topic;
	struct broker *broker;
	struct engine_loop *loop;
	struct daemon_connection *connection;
	struct kept_cache *screens;
	struct topic_commands *commands;
	struct shares *shares;
	struct topic_values *values; /* They are freed with their engine's settings. */
	struct publisher *publisher;
};

/* True if the word has just been published on the topic. */
static bool announces(const struct mqtt_message *message, const struct topic *topic,
		      const char *word)
{
	return !message->replayed && strcmp(message->topic, topic->name) == 0 &&
	       message->size == strlen(word) && memcmp(message->payload, word, message->size) == 0;
}

static void take_value(const struct bridge *bridge, const struct mqtt_message *message)
{
	const char *rest = after_prefix(message->topic, bridge->value_topic.name);
	char error[JSON_ERROR_BYTES];

	if (rest && rest[0] == '/' &&
	    !value_topic_take(bridge->shares, bridge->engine, rest + 1, message, error))
		topic_commands_complain(bridge->commands, message->topic, error);
	else if (rest && message->size > 0 && (!rest[0] || starts_with(rest, "s/")))
		topic_commands_complain(bridge->commands, message->topic,
					"there is no such topic; publish to " LEAF_VALUE "/NAME");
}

static void on_delivered(void *context, const struct mqtt_message *message)
{
	struct bridge *bridge = context;
	const struct engine_settings *engine = bridge->engine;

	for (size_t i = 0; i < engine->value_count; i++) {
		if (topic_values_take(bridge->values, engine->values[i], message, clock_now_ns()))
			engine_loop_push(bridge->loop, i);
	}
	take_value(bridge, message);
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

	topic_values_expect_replay(bridge->values);
	topic_commands_subscribe(bridge->commands);
	broker_subscribe(bridge->broker, topic_of_bridge(&bridge->link, LEAF_VALUE "/#").name);
	broker_subscribe(bridge->broker, topic_of_bridge(&bridge->link, LEAF_VALUE "s/+").name);
	broker_subscribe(bridge->broker, bridge->status_topic.name);
	for (size_t i = 0; i < bridge->engine->value_count; i++)
		broker_subscribe(bridge->broker, bridge->engine->values[i]->target);
	if (bridge->link.discovery[0])
		broker_subscribe(bridge->broker, bridge->birth_topic.name);
	publisher_repeat(bridge->publisher, 0);
}

static void on_broker_absent(void *context)
{
	struct bridge *bridge = context;

	topic_values_lose(bridge->values);
	shares_lose(bridge->shares);
	for (size_t i = 0; i < bridge->engine->value_count; i++)
		engine_loop_push(bridge->loop, i);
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
	shares_restore(bridge->shares);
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

static void set_link(struct bridge *bridge, const struct link_settings *link)
{
	char host[HOST_NAME_BYTES];

	bridge->link = *link;
	host_read_name(host, "");
	bridge->client_id = topic_identifier(link, host);
	bridge->status_topic = topic_of_bridge(link, "status");
	bridge->value_topic = topic_of_bridge(link, LEAF_VALUE);
	snprintf(bridge->birth_topic.name, sizeof(bridge->birth_topic.name), "%s/status",
		 link->discovery);
}

/* The connection stays unless it has to go, since its will would tell everybody "offline". */
static void change_link(struct bridge *bridge, const struct link_settings *link)
{
	const struct link_settings *old = &bridge->link;
	bool moved = strcmp(old->prefix, link->prefix) != 0,
	     announces_other =
		     strcmp(old->keys, link->keys) != 0 || old->picture_ns != link->picture_ns;

	if (moved)
		shares_remove_by_topic(bridge->shares);
	if (moved || strcmp(old->discovery, link->discovery) != 0 ||
	    !broker_settings_equal(&old->broker, &link->broker))
		broker_restart(bridge->broker);
	set_link(bridge, link);
	if (announces_other)
		publisher_reload(bridge->publisher);
}

static void load(struct bridge *bridge, struct engine_settings *engine)
{
	struct topic_values *values = topic_values_create(
		engine, bridge->shares, topic_commands_complain, bridge->commands, clock_now_ns());
	bool kept[OWN_VALUES_MAX] = { false };

	if (bridge->values)
		topic_values_inherit(values, bridge->values, kept);
	for (size_t i = 0; i < engine->value_count; i++) {
		if (kept[i])
			broker_subscribe(bridge->broker, engine->values[i]->target);
		else
			broker_subscribe_afresh(bridge->broker, engine->values[i]->target);
	}
	for (size_t i = 0; bridge->engine && i < bridge->engine->value_count; i++)
		broker_unsubscribe(bridge->broker, bridge->engine->values[i]->target);
	bridge->values = values;
	bridge->engine = engine;
	engine_loop_load(bridge->loop, engine);
}

static void reload(void *context, int number)
{
	struct bridge *bridge = context;
	struct mqtt_settings *settings = mqtt_settings_load(bridge->path, stderr);

	(void)number;
	if (!settings) {
		log_info("the reload was refused, so the configuration is unchanged");
		return;
	}
	change_link(bridge, &settings->link);
	load(bridge, &settings->engine);
}

static void destroy_settings(struct engine_settings *engine)
{
	topic_values_destroy(engine->probe_context);
	mqtt_settings_destroy((struct mqtt_settings *)engine);
}

static void start(struct bridge *bridge, struct event_base *base, const struct cli *cli)
{
	static const struct broker_handler handler = { on_broker_connected, on_delivered, on_ticked,
						       on_broker_absent };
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
	const struct link_settings *settings = &bridge->link;

	bridge->broker = broker_create(base, &settings->broker, bridge->client_id.name,
				       bridge->status_topic.name, &handler, bridge);
	bridge->loop = engine_loop_create(base, &options, destroy_settings);
	bridge->connection = engine_loop_connection(bridge->loop);
	bridge->screens = kept_cache_create(bridge->connection, KEPT_CACHE_MAX, false);
	bridge->commands = topic_commands_create(base, settings, bridge->broker, bridge->connection,
						 bridge->screens);
	bridge->shares =
		shares_create(base, bridge->connection, topic_commands_complain, bridge->commands);
	bridge->publisher = publisher_create(base, settings, bridge->broker, bridge->connection,
					     bridge->screens);
}

void bridge_run(const struct cli *cli, const char *path, struct mqtt_settings *settings)
{
	struct event_base *base = loop_create();
	struct bridge bridge = { .path = path };

	signal(SIGPIPE, SIG_IGN);
	set_link(&bridge, &settings->link);
	start(&bridge, base, cli);
	load(&bridge, &settings->engine);
	daemon_set_reconnecting(bridge.connection, true);
	loop_run(base, (const int[]){ SIGHUP, 0 }, reload, &bridge);
	engine_loop_destroy(bridge.loop);
	publisher_destroy(bridge.publisher);
	shares_destroy(bridge.shares);
	topic_commands_destroy(bridge.commands);
	kept_cache_destroy(bridge.screens);
	broker_destroy(bridge.broker);
	event_base_free(base);
}
