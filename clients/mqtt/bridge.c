#include "clients/mqtt/bridge.h"

#include <signal.h>
#include <stdlib.h>

#include "clients/common/loop.h"
#include "clients/mqtt/publisher.h"
#include "clients/mqtt/screens.h"
#include "clients/mqtt/topic_commands.h"
#include "clients/mqtt/topics.h"
#include "common/host.h"
#include "common/text.h"

/* Home Assistant asks its devices not to answer all at once when it starts. */
#define BIRTH_LEAST_NS (500 * MILLISECOND)
#define BIRTH_SPREAD_NS (2 * SECOND)

struct bridge {
	const struct mqtt_settings *settings;
	struct topic client_id, status_topic, birth_topic;
	struct broker *broker;
	struct uplink uplink;
	struct inbox inbox;
	struct topic_screens screens;
	struct publisher publisher;
};

static bool is_news(const struct mqtt_message *message, const struct topic *topic, const char *word)
{
	return !message->replayed && strcmp(message->topic, topic->name) == 0 &&
	       message->size == strlen(word) && memcmp(message->payload, word, message->size) == 0;
}

static void on_delivered(void *context, const struct mqtt_message *message)
{
	struct bridge *bridge = context;

	topic_screens_take(&bridge->screens, message);
	inbox_take(&bridge->inbox, message);
	/* The will of a connection that was given up can come after the next one has begun. */
	if (is_news(message, &bridge->birth_topic, "online") ||
	    (is_news(message, &bridge->status_topic, "offline") && bridge->uplink.up))
		publisher_repeat(&bridge->publisher,
				 BIRTH_LEAST_NS + (int64_t)(text_hash(bridge->client_id.name) %
							    BIRTH_SPREAD_NS));
}

static void on_connected(void *context)
{
	struct bridge *bridge = context;
	const struct mqtt_settings *settings = bridge->settings;

	inbox_subscribe(&bridge->inbox);
	broker_subscribe(bridge->broker, bridge->status_topic.name);
	for (size_t i = 0; i < settings->value_count; i++)
		broker_subscribe(bridge->broker, settings->values[i].topic);
	if (settings->discovery[0])
		broker_subscribe(bridge->broker, bridge->birth_topic.name);
	publisher_repeat(&bridge->publisher, 0);
}

/* Or a daemon that has frozen would stay online. */
static void on_ticked(void *context)
{
	struct uplink *uplink = &((struct bridge *)context)->uplink;

	if (uplink->up)
		uplink_done(uplink, remote_command(&uplink->remote, "noop"));
}

static int on_attached(void *context)
{
	struct bridge *bridge = context;
	int err = publisher_attach(&bridge->publisher);

	topic_screens_resend(&bridge->screens);
	return err < 0 ? err : inbox_attach(&bridge->inbox);
}

static void on_detached(void *context)
{
	publisher_refresh(&((struct bridge *)context)->publisher);
}

static void on_heard(void *context, const char *line)
{
	publisher_hear(&((struct bridge *)context)->publisher, line);
}

static bool start(struct bridge *bridge, struct event_base *base, const struct cli *cli)
{
	static const struct broker_handler from_broker = { on_connected, on_delivered, on_ticked };
	static const struct uplink_handler from_daemon = { on_attached, on_detached, on_heard };
	const struct mqtt_settings *settings = bridge->settings;
	struct uplink *uplink = &bridge->uplink;
	char host[HOST_NAME_BYTES];

	host_read_name(host, "");
	bridge->client_id = topic_identifier(settings, host);
	bridge->status_topic = topic_of_bridge(settings, "status");
	snprintf(bridge->birth_topic.name, sizeof(bridge->birth_topic.name), "%s/status",
		 settings->discovery);
	*uplink = (struct uplink){ &cli->server, cli->display, "lcdmux-mqtt", &from_daemon,
				   .context = bridge };
	if (uplink_open(uplink, base) < 0)
		return false;
	uplink_keep(uplink, true);
	bridge->broker = broker_create(base, &settings->broker, bridge->client_id.name,
				       bridge->status_topic.name, &from_broker, bridge);
	bridge->inbox = (struct inbox){ settings, uplink, .broker = bridge->broker };
	bridge->screens =
		(struct topic_screens){ uplink, .readings = { settings, inbox_complain,
							      .context = &bridge->inbox } };
	bridge->publisher = (struct publisher){ settings, uplink, &bridge->inbox.postings,
						.retained.broker = bridge->broker };
	return bridge->broker && inbox_open(&bridge->inbox, base) == 0 &&
	       topic_screens_open(&bridge->screens, base) == 0 &&
	       publisher_open(&bridge->publisher, base) == 0;
}

int bridge_run(const struct cli *cli, const struct mqtt_settings *settings)
{
	struct event_base *base = loop_create();
	struct bridge *bridge = base ? calloc(1, sizeof(*bridge)) : NULL;
	bool ran = false;

	signal(SIGPIPE, SIG_IGN);
	if (bridge) {
		bridge->settings = settings;
		ran = start(bridge, base, cli) && loop_run(base, NULL, NULL, NULL) >= 0;
		publisher_close(&bridge->publisher);
		topic_screens_close(&bridge->screens);
		inbox_close(&bridge->inbox);
		broker_destroy(bridge->broker);
		uplink_close(&bridge->uplink);
	}
	free(bridge);
	if (base)
		event_base_free(base);
	return ran ? EXIT_SUCCESS : cli_fail(EXIT_FAILURE, "out of memory");
}
