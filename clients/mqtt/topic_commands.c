#include "clients/mqtt/topic_commands.h"

#include <errno.h>
#include <stdlib.h>

#include "clients/mqtt/topics.h"
#include "common/log.h"
#include "common/number.h"
#include "common/text.h"

#define COMPLAINTS_A_MINUTE 20

void inbox_complain(void *context, const char *topic, const char *error)
{
	struct inbox *inbox = context;
	char line[2 * MESSAGE_ERROR_BYTES];

	if (!inbox->complaints || clock_now_ns() - inbox->complaints_since_ns >= MINUTE) {
		inbox->complaints_since_ns = clock_now_ns();
		inbox->complaints = 0;
	}
	if (inbox->complaints > COMPLAINTS_A_MINUTE)
		return;
	snprintf(line, sizeof(line), "%.*s: %s", text_fit(topic, TOPIC_BYTES), topic, error);
	if (++inbox->complaints > COMPLAINTS_A_MINUTE)
		snprintf(line, sizeof(line),
			 "more than %d messages were refused in a minute; the rest of them are not "
			 "reported",
			 COMPLAINTS_A_MINUTE);
	text_to_utf8(line, sizeof(line), line);
	log_info("%s", line);
	broker_publish(inbox->broker, topic_of_bridge(inbox->settings, "error").name, line,
		       strlen(line), false);
}

/* What only waits for the daemon is not lost. */
static void complain_of_refusal(struct inbox *inbox, const char *topic, int err)
{
	if (remote_is_refusal(err) || err == -ENOSPC || err == -EINVAL)
		inbox_complain(inbox, topic, inbox->uplink->remote.error);
}

static void take_screen(struct inbox *inbox, const struct mqtt_message *delivery, const char *name)
{
	char error[MESSAGE_ERROR_BYTES];
	struct message message = { 0 };

	if (delivery->size == 0)
		complain_of_refusal(inbox, delivery->topic,
				    postings_remove(&inbox->postings, name, ""));
	else if (!message_read(&message, delivery->payload, delivery->size, error))
		inbox_complain(inbox, delivery->topic, error);
	else if (!delivery->replayed || !postings_have(&inbox->postings, name, &message))
		complain_of_refusal(inbox, delivery->topic,
				    postings_put(&inbox->postings, name, &message));
}

static void take_notification(struct inbox *inbox, const struct mqtt_message *delivery,
			      const char *display)
{
	char error[MESSAGE_ERROR_BYTES];
	struct message message = { 0 };

	if (!message_set(&message, "display", display, error) ||
	    !message_read(&message, delivery->payload, delivery->size, error))
		inbox_complain(inbox, delivery->topic, error);
	else
		complain_of_refusal(inbox, delivery->topic,
				    notifications_add(&inbox->notifications, &message));
}

static int set_light(struct uplink *uplink, const char *display, bool brightness, const char *word)
{
	static const char *const modes[] = { "off", "on", "auto" };
	struct remote *remote = &uplink->remote;
	int mode = name_find(word, modes, ARRAY_SIZE(modes)), percent = 0;

	if (brightness && !number_amount(word, "%", 0, 100, &percent))
		return remote_fail(remote, -EINVAL, "send a brightness from 0 to 100");
	if (!brightness && mode < 0)
		return remote_fail(remote, -EINVAL, "send ON, OFF or AUTO");

	char *quoted = token_quote(display);
	int err = -ENOMEM;
	if (quoted && percent > 0)
		err = remote_command(remote, "display_set %s -brightness %d", quoted, percent);
	else if (quoted)
		err = remote_command(remote, "display_set %s -backlight %s", quoted,
				     modes[brightness ? 0 : mode]);
	free(quoted);
	return uplink_done(uplink, err);
}

static void take_light(struct inbox *inbox, const struct mqtt_message *delivery,
		       const char *display, bool brightness)
{
	char word[32];

	snprintf(word, sizeof(word), "%.*s", (int)min64((int64_t)delivery->size, sizeof(word)),
		 delivery->payload);
	word[strcspn(word, "\r\n")] = '\0';
	if (!inbox->uplink->up)
		inbox_complain(inbox, delivery->topic, "there is no daemon to set the light of");
	else if (set_light(inbox->uplink, display, brightness, word) < 0)
		inbox_complain(inbox, delivery->topic, inbox->uplink->remote.error);
}

static void take_for_display(struct inbox *inbox, const struct mqtt_message *delivery,
			     const char *rest)
{
	const char *leaf = strchr(rest, '/');
	char display[2 * DISPLAY_NAME_BYTES];

	if (!leaf || delivery->replayed)
		return;
	snprintf(display, sizeof(display), "%.*s", (int)(leaf++ - rest), rest);
	if (strcmp(leaf, LEAF_NOTIFY) == 0)
		take_notification(inbox, delivery, display);
	else if (starts_with(leaf, "screen/"))
		inbox_complain(inbox, delivery->topic,
			       "publish to screen/NAME, with \"display\" in its JSON");
	else if (strcmp(leaf, LEAF_LIGHT LEAF_SET) == 0 ||
		 strcmp(leaf, LEAF_BRIGHTNESS LEAF_SET) == 0)
		take_light(inbox, delivery, display, starts_with(leaf, LEAF_BRIGHTNESS));
}

/* An empty payload only deletes a retained one, except for a screen. */
void inbox_take(struct inbox *inbox, const struct mqtt_message *delivery)
{
	const struct topic start = topic_of_bridge(inbox->settings, "");
	const char *leaf = starts_with(delivery->topic, start.name)
				   ? delivery->topic + strlen(start.name)
				   : "";

	if (starts_with(leaf, "screen/"))
		take_screen(inbox, delivery, leaf + strlen("screen/"));
	else if (delivery->size == 0)
		return;
	else if (strcmp(leaf, "screen") == 0 || starts_with(leaf, "screens/") ||
		 starts_with(leaf, LEAF_NOTIFY "/"))
		inbox_complain(inbox, delivery->topic,
			       "there is no such topic; there are screen/NAME and notify");
	else if (strcmp(leaf, LEAF_NOTIFY) == 0 && !delivery->replayed)
		take_notification(inbox, delivery, "");
	else if (starts_with(leaf, "display/"))
		take_for_display(inbox, delivery, leaf + strlen("display/"));
}

/* Some are only near misses, which get a hint. */
void inbox_subscribe(const struct inbox *inbox)
{
	static const char *const leaves[] = { "screen/#",
					      "screens/#",
					      "display/+/screen/+",
					      (LEAF_NOTIFY "/#"),
					      ("display/+/" LEAF_NOTIFY),
					      ("display/+/" LEAF_LIGHT LEAF_SET),
					      ("display/+/" LEAF_BRIGHTNESS LEAF_SET) };

	for (size_t i = 0; i < ARRAY_SIZE(leaves); i++)
		broker_subscribe(inbox->broker, topic_of_bridge(inbox->settings, leaves[i]).name);
}

static void on_screen_refused(void *context, const char *name, const char *error)
{
	char leaf[sizeof("screen/") + KEPT_NAME_MAX];

	snprintf(leaf, sizeof(leaf), "screen/%s", name);
	inbox_complain(context, topic_of_bridge(((struct inbox *)context)->settings, leaf).name,
		       error);
}

int inbox_attach(struct inbox *inbox)
{
	notifications_resume(&inbox->notifications);
	return postings_restore(&inbox->postings, on_screen_refused, inbox);
}

static void on_notification_dropped(void *context, const char *error)
{
	inbox_complain(context,
		       topic_of_bridge(((struct inbox *)context)->settings, LEAF_NOTIFY).name,
		       error);
}

int inbox_open(struct inbox *inbox, struct event_base *base)
{
	inbox->postings = (struct postings){ inbox->uplink, .most = POSTINGS_MAX };
	inbox->notifications = (struct notifications){ inbox->uplink, "notification (mqtt)",
						       on_notification_dropped, .context = inbox };
	return notifications_open(&inbox->notifications, base);
}

void inbox_close(struct inbox *inbox)
{
	notifications_close(&inbox->notifications);
	postings_free(&inbox->postings);
}
