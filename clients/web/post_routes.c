#include "clients/web/post_routes.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/queue.h>
#include <time.h>

#include "clients/messages/gotify.h"
#include "common/ini/reader.h"
#include "common/log.h"
#include "common/text.h"

#define SCREENS_PREFIX "/screens/"
#define MESSAGES_MAX 16
/* Longer than the four hours after which both senders repeat an alert by default. */
#define ALERT_TTL_NS (5 * HOUR)

/* Takes the query as keys of a message, and with allowed only those of that list. Answers a
 * mistake. */
static bool read_query(const struct exchange *exchange, struct message *message,
		       const char *allowed)
{
	char error[MESSAGE_ERROR_BYTES];
	const struct evkeyval *pair;

	TAILQ_FOREACH (pair, &exchange->query, next) {
		if (strcasecmp(pair->key, "token") == 0)
			continue;
		if (allowed && strcmp(pair->key, allowed) != 0)
			snprintf(error, sizeof(error), "this takes only token and %s", allowed);
		else if (message_set(message, pair->key, pair->value, error))
			continue;
		exchange_say(exchange, HTTP_BADREQUEST, "in the query: %s", error);
		return false;
	}
	return true;
}

/* Answers a mistake. */
static bool read_message(const struct exchange *exchange, struct message *message)
{
	const char *type = exchange_header(exchange, "Content-Type");
	char error[MESSAGE_ERROR_BYTES];

	if (type && after_prefix(type, "multipart/")) {
		exchange_say(exchange, HTTP_UNSUPPORTED,
			     "Send the text or the JSON itself, as curl -d does.");
		return false;
	}
	if (!read_query(exchange, message, NULL))
		return false;
	if (message_read(message, exchange->body, exchange->size, error))
		return true;
	exchange_say(exchange,
		     exchange->size > MESSAGE_BYTES_MAX ? HTTP_ENTITYTOOLARGE : HTTP_BADREQUEST,
		     "%s", error);
	return false;
}

static void write_screen(struct writes *writes, const struct exchange *exchange)
{
	bool removing = exchange->method == EVHTTP_REQ_DELETE;
	struct remote *remote = &writes->uplink->remote;
	struct message message = { 0 };
	size_t length = 0;

	if (removing ? !read_query(exchange, &message, "display")
		     : !read_message(exchange, &message))
		return;

	char *name = evhttp_uridecode(exchange->path + strlen(SCREENS_PREFIX), 0, &length);
	int err = name && strlen(name) == length
			  ? uplink_need(writes->uplink)
			  : remote_fail(remote, -EINVAL, "a name cannot have a zero byte");
	if (err == 0)
		err = removing ? postings_remove(&writes->screens, name, message.display)
			       : postings_put(&writes->screens, name, &message);
	free(name);
	if (err > 0)
		exchange_say(exchange, HTTP_OK, "There was no such screen.");
	else
		exchange_finish(exchange, err, remote->error);
}

static void write_notification(struct writes *writes, const struct exchange *exchange)
{
	struct message message = { 0 };

	if (!read_message(exchange, &message))
		return;

	int err = uplink_need(writes->uplink);
	if (err == 0)
		err = notifications_add(&writes->notifications, &message);
	exchange_finish(exchange, err, writes->uplink->remote.error);
}

/* They are taken without a daemon too, since a sender may not repeat them for hours. */
static void write_alerts(struct writes *writes, const struct exchange *exchange)
{
	struct message options = { .ttl_ns = ALERT_TTL_NS };
	char error[MESSAGE_ERROR_BYTES] = "ttl cannot be 0, since an alert may never be resolved";
	int err = 0;

	if (!read_query(exchange, &options, "ttl"))
		return;
	if (exchange->method == EVHTTP_REQ_DELETE)
		writes->alarm.firing.count = 0;
	else
		err = options.ttl_ns ? alertmanager_read(&writes->alarm.firing, exchange->body,
							 exchange->size, clock_now_ns(),
							 options.ttl_ns, error)
				     : -EINVAL;
	alarm_changed(&writes->alarm);
	exchange_finish(exchange, err, error);
}

static int post_gotify(struct writes *writes, struct gotify *gotify)
{
	int err = uplink_need(writes->uplink);

	if (err == 0)
		err = postings_put(&writes->messages, gotify->name, &gotify->message);

	const char *first =
		err == -ENOSPC ? postings_ending_first(&writes->messages, gotify->message.ttl_ns)
			       : NULL;
	if (first) {
		log_info("\"%s\" gives way, at the limit of %d messages", first, MESSAGES_MAX);
		err = postings_remove(&writes->messages, first, "");
	}
	if (first && err >= 0)
		err = postings_put(&writes->messages, gotify->name, &gotify->message);
	gotify->message.ttl_ns = 0;
	/* In a storm the screen alone has to do. */
	if (err == 0 && gotify->urgent && writes->notifications.count == 0)
		notifications_add(&writes->notifications, &gotify->message);
	return err;
}

static void reply_as_gotify(struct writes *writes, const struct exchange *exchange,
			    const json_t *fields)
{
	char date[32] = "";
	struct tm utc;

	if (gmtime_r(&(time_t){ time(NULL) }, &utc))
		strftime(date, sizeof(date), "%Y-%m-%dT%H:%M:%SZ", &utc);

	json_t *reply = json_pack("{sI si ss ss si ss}", "id", ++writes->message_count, "appid", 1,
				  "message", json_member_text(fields, "message"), "title",
				  json_member_text(fields, "title"), "priority",
				  gotify_priority(fields), "date", date);
	exchange_reply_json(exchange, reply);
	json_decref(reply);
}

static void write_gotify(struct writes *writes, const struct exchange *exchange)
{
	char error[MESSAGE_ERROR_BYTES] = "out of memory";
	json_t *fields = gotify_read_fields(exchange_header(exchange, "Content-Type"),
					    exchange->body, exchange->size, error);
	struct gotify gotify = { 0 };

	if (!fields) {
		exchange_finish(exchange, -EINVAL, error);
		return;
	}
	gotify_compose(&gotify, fields);
	if (read_query(exchange, &gotify.message, NULL)) {
		int err = post_gotify(writes, &gotify);

		if (err < 0)
			exchange_finish(exchange, err, writes->uplink->remote.error);
		else
			reply_as_gotify(writes, exchange, fields);
	}
	json_decref(fields);
}

static bool is_route(const char *path, const char *route)
{
	return starts_with(path, route) &&
	       (!path[strlen(route)] || strcmp(path + strlen(route), "/") == 0);
}

static const struct route {
	const char *path;
	bool deletes;
	void (*write)(struct writes *writes, const struct exchange *exchange);
} routes[] = { { SCREENS_PREFIX, true, write_screen },
	       { "/notify", false, write_notification },
	       { "/alerts", true, write_alerts },
	       { "/message", false, write_gotify } };

static const struct route *find_route(const char *path)
{
	if (starts_with(path, SCREENS_PREFIX))
		path = SCREENS_PREFIX;
	for (size_t i = 0; i < ARRAY_SIZE(routes); i++) {
		if (is_route(path, routes[i].path))
			return &routes[i];
	}
	return NULL;
}

static void refuse_method(const struct exchange *exchange, const struct route *route)
{
	evhttp_add_header(evhttp_request_get_output_headers(exchange->request), "Allow",
			  route->deletes ? "POST, PUT, DELETE" : "POST, PUT");
	exchange_say(exchange, HTTP_BADMETHOD,
		     route->deletes ? "That takes only POST, PUT and DELETE."
				    : "That takes only POST and PUT.");
}

bool writes_refuse_read(const struct exchange *exchange)
{
	const struct route *route = find_route(exchange->path);

	if (route)
		refuse_method(exchange, route);
	return route;
}

void writes_route(struct writes *writes, const struct exchange *exchange)
{
	const struct route *route = find_route(exchange->path);
	const char *encoding = exchange_header(exchange, "Content-Encoding");

	if (!route)
		exchange_say(exchange, HTTP_NOTFOUND,
			     "Writes go to /screens/NAME, /notify, /alerts and /message.");
	else if (exchange->method == EVHTTP_REQ_DELETE && !route->deletes)
		refuse_method(exchange, route);
	else if (encoding && strcasecmp(encoding, "identity") != 0)
		exchange_say(exchange, HTTP_UNSUPPORTED, "Send the body without compression.");
	else
		route->write(writes, exchange);
}

bool writes_need_daemon(const struct writes *writes)
{
	return writes->alarm.firing.count > 0 || writes->notifications.count > 0;
}

void writes_attach(struct writes *writes)
{
	alarm_changed(&writes->alarm);
	notifications_resume(&writes->notifications);
}

void writes_detach(struct writes *writes)
{
	alarm_detach(&writes->alarm);
}

static void on_dropped(void *context, const char *error)
{
	(void)context;
	log_info("%s", error);
}

int writes_open(struct writes *writes, struct uplink *uplink, void (*changed)(void *context),
		void *context)
{
	writes->uplink = uplink;
	writes->screens = (struct postings){ uplink, .most = POSTINGS_MAX };
	writes->messages = (struct postings){ uplink, .most = MESSAGES_MAX };
	writes->notifications =
		(struct notifications){ uplink, "notification (web)", .dropped = on_dropped };
	writes->alarm = (struct alarm){ uplink, changed, .context = context };
	return notifications_open(&writes->notifications, uplink->base) < 0
		       ? -ENOMEM
		       : alarm_open(&writes->alarm, uplink->base);
}

void writes_close(struct writes *writes)
{
	postings_free(&writes->screens);
	postings_free(&writes->messages);
	notifications_close(&writes->notifications);
	alarm_close(&writes->alarm);
}
