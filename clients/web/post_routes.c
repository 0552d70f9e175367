#include "clients/web/post_routes.h"

#include <stdlib.h>
#include <strings.h>
#include <time.h>

#include "clients/messages/gotify.h"
#include "clients/messages/kept_cache.h"
#include "clients/messages/notifications.h"
#include "clients/web/delivery.h"
#include "clients/web/display_routes.h"
#include "clients/web/gotify_queue.h"
#include "clients/web/held_alerts.h"
#include "clients/web/value_route.h"
#include "clients/web/webhook_alerts.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/text.h"

#define VALUES_PREFIX VALUES_PATH "/"
/* Longer than the four hours after which both senders repeat an alert by default. */
#define ALERT_TTL_NS (5 * HOUR)

struct post_routes {
	struct engine_loop *loop;
	struct daemon_connection *connection;
	struct kept_cache *screens;
	struct gotify_queue *messages;
	struct notifications *notifications;
	struct webhook_alerts alerts;
	struct held_alerts *held;
	void (*changed)(void *context);
	void *context;
	struct engine_settings *settings;
	json_int_t message_count;
	uint64_t logged_hash; /* of the last report of a part that was left out */
};

/* A write that is waiting for the daemon. */
struct pending_write {
	struct post_routes *routes;
	struct request *request;
	void (*carry_out)(struct pending_write *write);
	char *name;	      /* of a screen, a value or an alert */
	struct gotify gotify; /* Every route uses its message. */
	json_t *fields;	      /* Gotify's, which its reply repeats */
	int err;	      /* A webhook's result, and its cause. */
	char error[MESSAGE_ERROR_BYTES];
};

/* Reads the query as keys of a message. If allowed is not NULL, no other key may be there, and its
 * value is never left out. Returns false after answering a mistake. */
static bool read_query(struct request *request, struct message *message, const char *allowed)
{
	char error[MESSAGE_ERROR_BYTES];
	const struct evkeyval *pair;

	TAILQ_FOREACH (pair, &request->query, next) {
		if (strcasecmp(pair->key, "token") == 0)
			continue;
		if (allowed && strcmp(pair->key, allowed) != 0)
			snprintf(error, sizeof(error), "this takes only token and %s", allowed);
		else if ((allowed ? message_set : message_offer)(message, pair->key, pair->value,
								 error))
			continue;
		request_reply_text(request, HTTP_BADREQUEST, "in the query: %s", error);
		return false;
	}
	return true;
}

/* Returns false after answering a mistake. */
static bool read_message(struct request *request, struct message *message)
{
	char error[MESSAGE_ERROR_BYTES];

	if (request_refuse_multipart(request) || !read_query(request, message, NULL))
		return false;
	if (message_read(message, request->body, request->size, error))
		return true;
	request_reply_text(
		request, request->size > MESSAGE_BYTES_MAX ? HTTP_ENTITYTOOLARGE : HTTP_BADREQUEST,
		"%s", error);
	return false;
}

static void end(struct pending_write *write)
{
	free(write->name);
	free(write->gotify.news.list);
	json_decref(write->fields);
	free(write);
}

/* A sender that repeats its mistake gets one line in the log. Returns false if nothing was left
 * out. */
static bool log_left_out(const struct pending_write *write)
{
	const char *left_out = write->gotify.message.left_out, *path = write->request->path;
	uint64_t hash = text_hash(left_out) ^ text_hash(path);

	if (!left_out[0])
		return false;
	if (hash != write->routes->logged_hash)
		log_info("%.*s: " MESSAGE_LEFT_OUT "%s", text_fit(path, 200), path, left_out);
	write->routes->logged_hash = hash;
	return true;
}

static void reply(void *context, int err, const char *error)
{
	struct pending_write *write = context;

	if (err == -ENOENT)
		request_reply_text(write->request, HTTP_OK, "There was no such screen.");
	else if (err == 0 && log_left_out(write))
		request_reply_text(write->request, HTTP_OK, "OK, but " MESSAGE_LEFT_OUT "%s",
				   write->gotify.message.left_out);
	else
		request_reply_result(write->request, err, error);
	end(write);
}

static void on_delivered(void *context, int err, const char *error)
{
	struct pending_write *write = context;

	if (err == 0 && write->request->method == EVHTTP_REQ_DELETE)
		alertmanager_forget(&write->routes->alerts.received, write->name);
	if (delivery_reply_if_unknown(write->request, err, error))
		end(write);
	else
		reply(write, err, error);
}

static void on_daemon_tried(void *context, int err, const char *error)
{
	struct pending_write *write = context;

	if (err < 0)
		reply(write, err, error);
	else
		write->carry_out(write);
}

static void when_connected(struct pending_write *write,
			   void (*carry_out)(struct pending_write *write))
{
	write->carry_out = carry_out;
	delivery_begin(write->routes->connection, on_daemon_tried, write);
}

static void put_screen(struct pending_write *write)
{
	kept_cache_put(write->routes->screens, write->name, &write->gotify.message, on_delivered,
		       write);
}

static void remove_screen(struct pending_write *write)
{
	kept_cache_remove(write->routes->screens, write->name, write->gotify.message.display,
			  on_delivered, write);
}

/* Reads the name that follows the prefix in the path. Returns false after answering a mistake. */
static bool read_name(struct pending_write *write, const char *prefix)
{
	size_t length = 0;

	write->name = evhttp_uridecode(write->request->path + strlen(prefix), 0, &length);
	if (write->name && strlen(write->name) == length)
		return true;
	request_reply_result(write->request, -EINVAL, "a name cannot have a zero byte");
	return false;
}

static void post_screen(struct pending_write *write)
{
	struct request *request = write->request;
	struct message *message = &write->gotify.message;
	bool removes = request->method == EVHTTP_REQ_DELETE;

	if ((removes ? read_query(request, message, "display") : read_message(request, message)) &&
	    read_name(write, SCREENS_PREFIX))
		when_connected(write, removes ? remove_screen : put_screen);
	else
		end(write);
}

static void post_value(struct pending_write *write)
{
	if (read_name(write, starts_with(write->request->path, VALUES_PREFIX) ? VALUES_PREFIX
									      : VALUES_PATH))
		value_route_write(write->routes->connection, write->request, write->name);
	end(write);
}

static void on_acknowledged(void *context, int err, const char *error)
{
	struct pending_write *write = context;

	if (err != -ENOENT) {
		on_delivered(write, err, error);
		return;
	}
	request_reply_text(write->request, HTTP_NOTFOUND,
			   "There is no such alert; lcdmuxctl alerts lists their names.");
	end(write);
}

static void acknowledge(struct pending_write *write)
{
	daemon_acknowledge(write->routes->connection, write->name, NULL);
	daemon_commit(write->routes->connection, on_acknowledged, write);
}

/* A sender's template may leave the name empty, or put it into the body or the query. None of those
 * slips must acknowledge all alerts. */
static void post_acknowledgement(struct pending_write *write)
{
	struct request *request = write->request;
	const struct evkeyval *pair;
	bool stray = request->size > 0 || strcmp(request->path, ACK_PREFIX) == 0;

	TAILQ_FOREACH (pair, &request->query, next)
		stray = stray || strcasecmp(pair->key, "token") != 0;
	if (stray)
		reply(write, -EINVAL,
		      "post to " ACK_PREFIX "NAME, or to " ACK_PATH
		      " for all alerts, with no body and only the token in the query");
	else if (!starts_with(request->path, ACK_PREFIX) || read_name(write, ACK_PREFIX))
		when_connected(write, acknowledge);
	else
		end(write);
}

static void add_notification(struct pending_write *write)
{
	notifications_add(write->routes->notifications, &write->gotify.message, on_delivered,
			  write);
}

static void post_notification(struct pending_write *write)
{
	if (read_message(write->request, &write->gotify.message))
		when_connected(write, add_notification);
	else
		end(write);
}

/* An empty batch finishes after the removal that is under way. */
static void await_removals(struct pending_write *write)
{
	if (held_alerts_are_ending(write->routes->held))
		daemon_commit(write->routes->connection, on_daemon_tried, write);
	else
		reply(write, write->err, write->error);
}

static void on_test_sent(void *context, int err, const char *error)
{
	(void)context;
	if (err < 0)
		log_info("cannot show Grafana's test: %s", error);
}

static void announce_test(struct post_routes *routes, struct webhook_alert *test)
{
	struct message message;

	message_init(&message, false);
	text_copy(message.title, sizeof(message.title), test->name);
	snprintf(message.text, sizeof(message.text), "%s %s", test->place, test->summary);
	test->name[0] = '\0';
	notifications_add(routes->notifications, &message, on_test_sent, NULL);
}

/* Alerts are taken without a daemon too, since a sender may not repeat them for hours. So is a
 * resolution, but it succeeds only once the daemon has it: the daemon's copy of the alert would
 * outlast this program, and a sender never repeats a resolution that has succeeded. */
static void post_alerts(struct pending_write *write)
{
	const struct request *request = write->request;
	struct alertmanager *received = &write->routes->alerts.received;
	uint64_t resolutions = received->resolutions;
	struct message options;
	char error[MESSAGE_ERROR_BYTES] = "ttl cannot be 0, since an alert may never be resolved";
	int err = 0;

	message_init(&options, false);
	options.ttl_ns = ALERT_TTL_NS;
	if (!read_query(write->request, &options, "ttl")) {
		end(write);
		return;
	}
	if (request->method == EVHTTP_REQ_DELETE)
		alertmanager_clear(received);
	else
		err = options.ttl_ns ? alertmanager_read(received, request->body, request->size,
							 clock_now_ns(), options.ttl_ns, error)
				     : -EINVAL;
	if (received->test.name[0])
		announce_test(write->routes, &received->test);
	engine_loop_push(write->routes->loop, WEBHOOK_PROBE);
	write->err = err;
	memcpy(write->error, error, sizeof(error));
	if (received->resolutions != resolutions)
		when_connected(write, await_removals);
	else
		reply(write, err, error);
}

static void reply_as_gotify(void *context, int err, const char *error)
{
	struct pending_write *write = context;
	char date[32] = "";
	struct tm utc;

	if (err < 0) {
		reply(write, err, error);
		return;
	}
	if (gmtime_r(&(time_t){ time(NULL) }, &utc))
		strftime(date, sizeof(date), "%Y-%m-%dT%H:%M:%SZ", &utc);

	json_t *json = json_pack("{sI si ss ss si ss}", "id", ++write->routes->message_count,
				 "appid", 1, "message", json_member_text(write->fields, "message"),
				 "title", json_member_text(write->fields, "title"), "priority",
				 gotify_priority(write->fields), "date", date);
	if (log_left_out(write))
		json_object_set_new(json, "left_out", json_string(write->gotify.message.left_out));
	request_reply_json(write->request, json);
	json_decref(json);
	end(write);
}

/* The queue takes a message whether the daemon could be reached or not. */
static void put_gotify(void *context, int err, const char *error)
{
	struct pending_write *write = context;
	struct message options;

	(void)err;
	(void)error;
	message_init(&options, false);
	read_query(write->request, &options, NULL);
	gotify_queue_add(write->routes->messages, &write->gotify, &options, reply_as_gotify, write);
}

static void post_gotify(struct pending_write *write)
{
	struct request *request = write->request;
	char error[MESSAGE_ERROR_BYTES] = "out of memory";

	write->fields = gotify_read_fields(request_header(request, "Content-Type"), request->body,
					   request->size, error);
	if (!write->fields) {
		reply(write, -EINVAL, error);
		return;
	}
	gotify_compose(&write->gotify, write->fields);
	if (!read_query(request, &write->gotify.message, NULL)) {
		end(write);
		return;
	}
	delivery_begin(write->routes->connection, put_gotify, write);
}

static bool is_route(const char *path, const char *route)
{
	return starts_with(path, route) &&
	       (!path[strlen(route)] || strcmp(path + strlen(route), "/") == 0);
}

static const struct route {
	const char *path;
	bool deletes;
	void (*serve)(struct pending_write *write);
} table[] = { { SCREENS_PREFIX, true, post_screen },	 { VALUES_PATH, true, post_value },
	      { "/notify", false, post_notification },	 { "/alerts", true, post_alerts },
	      { ACK_PATH, false, post_acknowledgement }, { "/message", false, post_gotify } };

static const struct route *find_route(const char *path)
{
	if (starts_with(path, SCREENS_PREFIX))
		path = SCREENS_PREFIX;
	else if (starts_with(path, VALUES_PREFIX))
		path = VALUES_PATH;
	else if (starts_with(path, ACK_PREFIX))
		path = ACK_PATH;
	for (size_t i = 0; i < ARRAY_SIZE(table); i++) {
		if (is_route(path, table[i].path))
			return &table[i];
	}
	return NULL;
}

static void refuse_method(struct request *request, const struct route *route)
{
	evhttp_add_header(evhttp_request_get_output_headers(request->http), "Allow",
			  route->deletes ? "POST, PUT, DELETE" : "POST, PUT");
	request_reply_text(request, HTTP_BADMETHOD,
			   route->deletes ? "That takes only POST, PUT and DELETE."
					  : "That takes only POST and PUT.");
}

bool post_routes_refuse_get(struct request *request)
{
	const struct route *route = find_route(request->path);

	if (route)
		refuse_method(request, route);
	return route;
}

void post_routes_serve(struct post_routes *routes, struct request *request)
{
	const struct route *route = find_route(request->path);
	static const char paths[] = "Writes go to /screens/NAME, /notify, /alerts and /message.\n"
				    "Values go to /values/NAME.\n";
	const char *encoding = request_header(request, "Content-Encoding");

	if (display_routes_have(request->path))
		display_routes_serve(routes->connection, routes->notifications,
				     &routes->alerts.received, request);
	else if (!route)
		request_reply(request, HTTP_NOTFOUND, PLAIN_TEXT, paths, strlen(paths));
	else if (request->method == EVHTTP_REQ_DELETE && !route->deletes)
		refuse_method(request, route);
	else if (encoding && strcasecmp(encoding, "identity") != 0)
		request_reply_text(request, HTTP_UNSUPPORTED, "Send the body without compression.");
	else
		route->serve(NEW(struct pending_write, routes, .request = request));
}

bool post_routes_need_daemon(const struct post_routes *routes)
{
	return held_alerts_need_daemon(routes->held) || !gotify_queue_is_empty(routes->messages) ||
	       notifications_count(routes->notifications) > 0;
}

void post_routes_resume(struct post_routes *routes)
{
	notifications_resume(routes->notifications);
	held_alerts_resume(routes->held);
	gotify_queue_resume(routes->messages);
}

static void on_alerts_published(void *context)
{
	struct post_routes *routes = context;

	held_alerts_send(routes->held);
	routes->changed(routes->context);
}

static void on_dropped(void *context, const char *error)
{
	(void)context;
	log_info("%s", error);
}

struct post_routes *post_routes_create(struct event_base *base, struct engine_loop *loop,
				       void (*changed)(void *context), void *context)
{
	struct daemon_connection *connection = engine_loop_connection(loop);
	struct post_routes *routes =
		NEW(struct post_routes, loop, connection, .changed = changed, .context = context);

	routes->screens = kept_cache_create(connection, KEPT_CACHE_MAX, false);
	routes->notifications =
		notifications_create(base, connection, "notification (web)", on_dropped, NULL);
	routes->alerts =
		(struct webhook_alerts){ .published = on_alerts_published, .context = routes };
	routes->held = held_alerts_create(connection, &routes->alerts.received, changed, context);
	routes->messages = gotify_queue_create(connection, routes->notifications, routes->held,
					       changed, context);
	routes->settings = webhook_settings_create(&routes->alerts);
	engine_loop_load(loop, routes->settings);
	return routes;
}

void post_routes_destroy(struct post_routes *routes)
{
	kept_cache_destroy(routes->screens);
	gotify_queue_destroy(routes->messages);
	notifications_destroy(routes->notifications);
	engine_settings_destroy(routes->settings);
	held_alerts_destroy(routes->held);
	alertmanager_free(&routes->alerts.received);
	free(routes);
}
