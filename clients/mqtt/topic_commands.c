#include "clients/mqtt/topic_commands.h"

#include <errno.h>
#include <stdlib.h>

#include "clients/messages/notifications.h"
#include "clients/mqtt/topics.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/number.h"
#include "common/text.h"
#include "protocol/kept_spec.h"

#define COMPLAINTS_A_MINUTE 20

struct topic_commands {
	const struct link_settings *settings;
	struct broker *broker;
	struct daemon_connection *connection;
	struct kept_cache *screens;
	struct notifications *notifications;
	int under_way;
	int64_t complaints_since_ns;
	int complaints;
};

/* A command that the daemon has yet to answer. */
struct command_under_way {
	struct topic_commands *commands;
	bool can_wait; /* The command is remembered while there is no daemon. */
	char topic[TOPIC_BYTES + 1];
};

void topic_commands_complain(void *context, const char *topic, const char *error)
{
	struct topic_commands *commands = context;
	char line[2 * MESSAGE_ERROR_BYTES];

	if (!commands->complaints || clock_now_ns() - commands->complaints_since_ns >= MINUTE) {
		commands->complaints_since_ns = clock_now_ns();
		commands->complaints = 0;
	}
	if (commands->complaints > COMPLAINTS_A_MINUTE)
		return;
	snprintf(line, sizeof(line), "%.*s: %s", text_fit(topic, TOPIC_BYTES), topic, error);
	if (++commands->complaints > COMPLAINTS_A_MINUTE)
		snprintf(line, sizeof(line),
			 "more than %d messages were refused in a minute; the rest of them are not "
			 "reported",
			 COMPLAINTS_A_MINUTE);
	text_to_utf8(line, sizeof(line), line);
	log_info("%s", line);
	broker_publish(commands->broker, topic_of_bridge(commands->settings, "error").name, line,
		       strlen(line), false);
}

/* The broker is not read while a command is under way, so a flood of them cannot pile up here. */
static struct command_under_way *begin(struct topic_commands *commands, const char *topic,
				       bool can_wait)
{
	struct command_under_way *command =
		NEW(struct command_under_way, commands, .can_wait = can_wait);

	text_copy(command->topic, sizeof(command->topic), topic);
	broker_pause(commands->broker, ++commands->under_way > 0);
	return command;
}

static void on_done(void *context, int err, const char *error)
{
	struct command_under_way *command = context;
	struct topic_commands *commands = command->commands;

	if (err < 0 && err != -ENOENT && !(err == -ENOTCONN && command->can_wait))
		topic_commands_complain(commands, command->topic, error);
	free(command);
	broker_pause(commands->broker, --commands->under_way > 0);
}

static void report_left_out(struct topic_commands *commands, const char *topic,
			    const struct message *message)
{
	char report[sizeof(MESSAGE_LEFT_OUT) + sizeof(message->left_out)];

	snprintf(report, sizeof(report), MESSAGE_LEFT_OUT "%s", message->left_out);
	if (message->left_out[0])
		topic_commands_complain(commands, topic, report);
}

static void take_screen(struct topic_commands *commands, const struct mqtt_message *delivery,
			const char *name)
{
	char error[MESSAGE_ERROR_BYTES];
	struct message message = { 0 };

	if (delivery->size == 0) {
		kept_cache_remove(commands->screens, name, "", on_done,
				  begin(commands, delivery->topic, true));
	} else if (!message_read(&message, delivery->payload, delivery->size, error)) {
		topic_commands_complain(commands, delivery->topic, error);
	} else if (!delivery->replayed || !kept_cache_has(commands->screens, name, &message)) {
		report_left_out(commands, delivery->topic, &message);
		kept_cache_put(commands->screens, name, &message, on_done,
			       begin(commands, delivery->topic, true));
	}
}

static void take_notification(struct topic_commands *commands, const struct mqtt_message *delivery,
			      const char *display)
{
	char error[MESSAGE_ERROR_BYTES];
	struct message message = { 0 };

	if (!message_set(&message, "display", display, error) ||
	    !message_read(&message, delivery->payload, delivery->size, error)) {
		topic_commands_complain(commands, delivery->topic, error);
		return;
	}
	report_left_out(commands, delivery->topic, &message);
	notifications_add(commands->notifications, &message, on_done,
			  begin(commands, delivery->topic, true));
}

static void take_light(struct topic_commands *commands, const struct mqtt_message *delivery,
		       const char *display, bool brightness)
{
	static const char *const modes[] = {
		[TRISTATE_OPEN] = "auto", [TRISTATE_OFF] = "off", [TRISTATE_ON] = "on"
	};
	char word[32];
	int percent = 0;

	snprintf(word, sizeof(word), "%.*s", (int)min64((int64_t)delivery->size, sizeof(word)),
		 delivery->payload);
	word[strcspn(word, "\r\n")] = '\0';

	int mode = brightness ? TRISTATE_OFF : name_find(word, modes, ARRAY_SIZE(modes));
	if (!daemon_is_connected(commands->connection)) {
		topic_commands_complain(commands, delivery->topic,
					"there is no daemon to set the light of");
	} else if (brightness && !number_amount(word, "%", 0, 100, &percent)) {
		topic_commands_complain(commands, delivery->topic,
					"send a brightness from 0 to 100");
	} else if (mode < 0) {
		topic_commands_complain(commands, delivery->topic, "send ON, OFF or AUTO");
	} else {
		if (percent > 0)
			daemon_set_brightness(commands->connection, display, percent);
		else
			daemon_set_backlight(commands->connection, display, (enum tristate)mode);
		daemon_commit(commands->connection, on_done,
			      begin(commands, delivery->topic, false));
	}
}

static void on_acknowledged(void *context, int err, const char *error)
{
	if (err == -ENOENT)
		on_done(context, -EINVAL,
			"there is no such alert; send a name that lcdmuxctl alerts lists, or "
			"publish to " LEAF_ACK_ALL);
	else
		on_done(context, err, error);
}

/* An acknowledgement is never kept for later, when it could meet alerts that nobody has seen. */
static void take_acknowledgement(struct topic_commands *commands,
				 const struct mqtt_message *delivery, const char *leaf)
{
	bool all = strcmp(leaf, LEAF_ACK_ALL) == 0;
	char name[MESSAGE_BYTES_MAX + 1];

	snprintf(name, sizeof(name), "%.*s", (int)min64((int64_t)delivery->size, sizeof(name)),
		 delivery->payload);
	name[strcspn(name, "\r\n")] = '\0';
	if (!all && strcmp(leaf, LEAF_ACK) != 0) {
		topic_commands_complain(commands, delivery->topic,
					"publish an alert's name to " LEAF_ACK
					", or anything to " LEAF_ACK_ALL);
	} else if (delivery->replayed) {
		topic_commands_complain(commands, delivery->topic,
					"a retained message acknowledges nothing");
	} else {
		daemon_acknowledge(commands->connection, all ? NULL : name, NULL);
		daemon_commit(commands->connection, on_acknowledged,
			      begin(commands, delivery->topic, false));
	}
}

static void take_for_display(struct topic_commands *commands, const struct mqtt_message *delivery,
			     const char *rest)
{
	const char *leaf = strchr(rest, '/');
	char display[2 * DISPLAY_NAME_BYTES];

	if (!leaf || delivery->replayed)
		return;
	snprintf(display, sizeof(display), "%.*s", (int)(leaf++ - rest), rest);
	if (strcmp(leaf, LEAF_NOTIFY) == 0)
		take_notification(commands, delivery, display);
	else if (starts_with(leaf, "screen/"))
		topic_commands_complain(commands, delivery->topic,
					"publish to screen/NAME, with \"display\" in its JSON");
	else if (strcmp(leaf, LEAF_LIGHT LEAF_SET) == 0 ||
		 strcmp(leaf, LEAF_BRIGHTNESS LEAF_SET) == 0)
		take_light(commands, delivery, display, starts_with(leaf, LEAF_BRIGHTNESS));
}

/* Except for a screen, an empty payload only deletes a retained message, and is no command. */
void topic_commands_take(struct topic_commands *commands, const struct mqtt_message *delivery)
{
	const struct topic start = topic_of_bridge(commands->settings, "");
	const char *leaf = starts_with(delivery->topic, start.name)
				   ? delivery->topic + strlen(start.name)
				   : "";

	if (starts_with(leaf, "screen/"))
		take_screen(commands, delivery, leaf + strlen("screen/"));
	else if (delivery->size == 0)
		return;
	else if (strcmp(leaf, "screen") == 0 || starts_with(leaf, "screens/") ||
		 starts_with(leaf, LEAF_NOTIFY "/"))
		topic_commands_complain(commands, delivery->topic,
					"there is no such topic; there are screen/NAME and notify");
	else if (strcmp(leaf, LEAF_NOTIFY) == 0 && !delivery->replayed)
		take_notification(commands, delivery, "");
	else if (strcmp(leaf, LEAF_ACK) == 0 || starts_with(leaf, LEAF_ACK "/"))
		take_acknowledgement(commands, delivery, leaf);
	else if (starts_with(leaf, "display/"))
		take_for_display(commands, delivery, leaf + strlen("display/"));
}

/* Some of these topics are only near misses, whose senders get a hint. */
void topic_commands_subscribe(const struct topic_commands *commands)
{
	static const char *const leaves[] = { "screen/#",
					      "screens/#",
					      "display/+/screen/+",
					      (LEAF_NOTIFY "/#"),
					      (LEAF_ACK "/#"),
					      ("display/+/" LEAF_NOTIFY),
					      ("display/+/" LEAF_LIGHT LEAF_SET),
					      ("display/+/" LEAF_BRIGHTNESS LEAF_SET) };

	for (size_t i = 0; i < ARRAY_SIZE(leaves); i++)
		broker_subscribe(commands->broker,
				 topic_of_bridge(commands->settings, leaves[i]).name);
}

static void on_screen_refused(void *context, const char *name, const char *error)
{
	char leaf[sizeof("screen/") + KEPT_NAME_MAX];

	snprintf(leaf, sizeof(leaf), "screen/%s", name);
	topic_commands_complain(
		context, topic_of_bridge(((struct topic_commands *)context)->settings, leaf).name,
		error);
}

void topic_commands_restore(struct topic_commands *commands)
{
	notifications_resume(commands->notifications);
	kept_cache_restore(commands->screens, on_screen_refused, commands);
}

static void on_notification_dropped(void *context, const char *error)
{
	topic_commands_complain(
		context,
		topic_of_bridge(((struct topic_commands *)context)->settings, LEAF_NOTIFY).name,
		error);
}

struct topic_commands *topic_commands_create(struct event_base *base,
					     const struct link_settings *settings,
					     struct broker *broker,
					     struct daemon_connection *connection,
					     struct kept_cache *screens)
{
	struct topic_commands *commands =
		NEW(struct topic_commands, settings, broker, connection, .screens = screens);

	commands->notifications = notifications_create(base, connection, "notification (mqtt)",
						       on_notification_dropped, commands);
	return commands;
}

void topic_commands_destroy(struct topic_commands *commands)
{
	notifications_destroy(commands->notifications);
	free(commands);
}
