#include "clients/web/display_routes.h"

#include <stdlib.h>
#include <strings.h>

#include "clients/web/delivery.h"
#include "common/alloc.h"
#include "common/number.h"

#define HTTP_CONFLICT 409

/* A write that is waiting for the daemon. Its texts belong to the request. */
struct display_write {
	struct daemon_connection *connection;
	struct notifications *notifications;
	struct alertmanager *alerts;
	struct request *request;
	const struct display_route *route;
	const char *name, *detail;
	struct message message; /* Every route uses its display. */
};

struct display_route {
	const char *path;
	void (*send)(struct display_write *write);
	int argument;
	const char *named;  /* the kind of thing that the query must name, or NULL */
	const char *detail; /* a further key that the query may have, or NULL */
	bool has_message, deletes;
};

static void on_done(void *context, int err, const char *error)
{
	struct display_write *write = context;
	struct request *request = write->request;

	if (err == 0 && request->method == EVHTTP_REQ_DELETE)
		alertmanager_forget(write->alerts, write->name);
	if (err == -ENOENT)
		request_reply_text(
			request, request->method == EVHTTP_REQ_DELETE ? HTTP_OK : HTTP_NOTFOUND,
			"There was no such %s on %s.", write->route->named, write->message.display);
	else if (err == -ENODEV)
		request_reply_text(request, HTTP_NOTFOUND, "%s", error);
	else if (err == -ENOSYS)
		request_reply_text(request, HTTP_NOTIMPLEMENTED, "%s", error);
	else if (err == -EPROTO)
		request_reply_text(request, HTTP_CONFLICT, "%s", error);
	else if (err == 0 && write->message.left_out[0])
		request_reply_text(request, HTTP_OK, "OK, but " MESSAGE_LEFT_OUT "%s",
				   write->message.left_out);
	else if (!delivery_reply_if_unknown(request, err, error))
		request_reply_result(request, err, error);
	free(write);
}

static void send_turn(struct display_write *write)
{
	daemon_turn(write->connection, write->message.display, (enum turn)write->route->argument);
	daemon_commit(write->connection, on_done, write);
}

static void send_light(struct display_write *write)
{
	daemon_set_backlight(write->connection, write->message.display,
			     (enum tristate)write->route->argument);
	daemon_commit(write->connection, on_done, write);
}

static void send_show(struct display_write *write)
{
	daemon_show_screen(write->connection, write->message.display, write->name, write->detail);
	daemon_commit(write->connection, on_done, write);
}

static void send_acknowledgement(struct display_write *write)
{
	daemon_acknowledge_on(write->connection, write->message.display, write->name,
			      write->detail);
	daemon_commit(write->connection, on_done, write);
}

static void send_screen(struct display_write *write)
{
	const struct message *message = &write->message;
	const struct kept_options options = message_options(message);

	if (write->request->method == EVHTTP_REQ_DELETE)
		daemon_remove_kept(write->connection, write->name, message->display);
	else
		daemon_set_kept(write->connection, write->name, message->display, &options,
				message->ttl_ns);
	daemon_commit(write->connection, on_done, write);
}

static void send_notification(struct display_write *write)
{
	notifications_add(write->notifications, &write->message, on_done, write);
}

static const struct display_route table[] = {
	{ "previous", send_turn, .argument = TURN_PREVIOUS },
	{ "next", send_turn, .argument = TURN_NEXT },
	{ "hold", send_turn, .argument = TURN_HOLD },
	{ "rotate", send_turn, .argument = TURN_ROTATE },
	{ "light/on", send_light, .argument = TRISTATE_ON },
	{ "light/off", send_light, .argument = TRISTATE_OFF },
	{ "light/auto", send_light, .argument = TRISTATE_OPEN },
	{ "show", send_show, .named = "screen", .detail = "id" },
	{ "ack", send_acknowledgement, .named = "alert", .detail = "owner" },
	{ "screen", send_screen, .named = "screen", .has_message = true, .deletes = true },
	{ "notify", send_notification, .has_message = true },
};

/* Each function that reads returns NULL, or the mistake, which it may have written to error. */

static const char *read_query(struct display_write *write, char error[MESSAGE_ERROR_BYTES])
{
	const struct display_route *route = write->route;
	const char *query =
		evhttp_uri_get_query(evhttp_request_get_evhttp_uri(write->request->http));
	const struct evkeyval *pair;

	if (query && strstr(query, "%00"))
		return "a name cannot have a zero byte";
	TAILQ_FOREACH (pair, &write->request->query, next) {
		if (route->named && strcmp(pair->key, "name") == 0) {
			write->name = pair->value;
		} else if (route->detail && strcmp(pair->key, route->detail) == 0) {
			write->detail = pair->value;
		} else if (strcasecmp(pair->key, "token") != 0) {
			snprintf(error, MESSAGE_ERROR_BYTES,
				 "in the query: this takes only token%s%s%s",
				 route->named ? ", name" : "", route->detail ? ", " : "",
				 route->detail ? route->detail : "");
			return error;
		}
	}
	if (route->send == send_show && write->detail && !number_is_digits(write->detail))
		return "in the query: id takes a screen's number from /state.json";
	if (!route->named || (write->name && write->name[0]))
		return NULL;
	snprintf(error, MESSAGE_ERROR_BYTES, "name the %s in the query, as in ?name=backup",
		 route->named);
	return error;
}

static const char *read_body(struct display_write *write, const char *display,
			     char error[MESSAGE_ERROR_BYTES])
{
	const struct request *request = write->request;
	struct message *message = &write->message;

	if (!message_set(message, "display", display, error))
		return error;
	if (!write->route->has_message || request->method == EVHTTP_REQ_DELETE)
		return request->size > 0 ? "this takes no body" : NULL;
	if ((write->name && !message_check_name(write->name, error)) ||
	    !message_read(message, request->body, request->size, error))
		return error;
	if (strcasecmp(message->display, display) != 0)
		return "the message names another display than the path does";
	return message_is_blank(message) ? "nothing can be shown, since " MESSAGE_BLANK : NULL;
}

static void on_daemon_tried(void *context, int err, const char *error)
{
	struct display_write *write = context;

	if (err == 0) {
		write->route->send(write);
		return;
	}
	request_reply_result(write->request, err, error);
	free(write);
}

/* Returns false after answering a request that no route takes. */
static bool check_route(const struct display_route *route, struct request *request)
{
	if (!route) {
		request_reply_text(
			request, HTTP_NOTFOUND,
			"A display has previous, next, hold, rotate, light/on, light/off, "
			"light/auto, show, ack, screen and notify.");
		return false;
	}
	if (request->method & (EVHTTP_REQ_POST | EVHTTP_REQ_PUT) ||
	    (route->deletes && request->method == EVHTTP_REQ_DELETE))
		return !request_refuse_multipart(request);

	const char *methods = route->deletes ? "POST, PUT, DELETE" : "POST, PUT";
	evhttp_add_header(evhttp_request_get_output_headers(request->http), "Allow", methods);
	request_reply_text(request, HTTP_BADMETHOD, "That takes only %s.", methods);
	return false;
}

bool display_routes_have(const char *path)
{
	return starts_with(path, DISPLAY_PREFIX) && strchr(path + strlen(DISPLAY_PREFIX), '/');
}

void display_routes_serve(struct daemon_connection *connection, struct notifications *notifications,
			  struct alertmanager *alerts, struct request *request)
{
	const char *start = request->path + strlen(DISPLAY_PREFIX), *slash = strchr(start, '/');
	const struct display_route *route = NULL;
	char display[2 * DISPLAY_NAME_BYTES], error[MESSAGE_ERROR_BYTES];

	for (size_t i = 0; i < ARRAY_SIZE(table) && slash > start; i++) {
		if (strcmp(slash + 1, table[i].path) == 0)
			route = &table[i];
	}
	if (!check_route(route, request))
		return;

	struct display_write *write = NEW(struct display_write, connection, notifications, alerts,
					  request, .route = route);
	const char *mistake = read_query(write, error);

	message_init(&write->message, false);
	snprintf(display, sizeof(display), "%.*s", (int)(slash - start), start);
	if (!mistake)
		mistake = read_body(write, display, error);
	if (!mistake) {
		delivery_begin(connection, on_daemon_tried, write);
		return;
	}
	request_reply_text(
		request, request->size > MESSAGE_BYTES_MAX ? HTTP_ENTITYTOOLARGE : HTTP_BADREQUEST,
		"%s", mistake);
	free(write);
}
