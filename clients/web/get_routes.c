#include "clients/web/get_routes.h"

#include <stdlib.h>
#include <strings.h>

#include "clients/connection/shared_values.h"
#include "clients/status/formats.h"
#include "clients/web/page_files.h"
#include "clients/web/value_route.h"
#include "common/alloc.h"
#include "common/text.h"

#define PICTURE_SUFFIX ".png"

/* A read that is waiting for the daemon. */
struct pending_read {
	const struct get_routes *routes;
	struct request *request;
	char display[64];      /* whose picture is asked for, or empty */
	daemon_callback *send; /* It answers the request. */
	struct status status, alerts;
	struct snapshot snapshot;
	struct value_list values;

	/* These are for the state. */
	state_callback *callback;
	void *context;
	const struct status_record *record; /* of the display */
	json_t *glasses;
	char glass_error[DAEMON_ERROR_BYTES];
};

/* An answer's body, which is written as to a file. */
struct body {
	FILE *out;
	char *bytes;
	size_t size;
};

/* Answers the request if there is no memory. */
static bool body_open(struct body *body, struct request *request)
{
	body->out = open_memstream(&body->bytes, &body->size);
	if (!body->out)
		request_reply_text(request, HTTP_INTERNAL, "Out of memory.");
	return body->out;
}

static void body_send(struct body *body, struct request *request, int status, const char *type)
{
	fclose(body->out);
	request_reply(request, status, type, body->bytes, body->size);
	free(body->bytes);
}

static void end(struct pending_read *read)
{
	status_free(&read->status);
	status_free(&read->alerts);
	value_list_free(&read->values);
	json_decref(read->glasses);
	free(read);
}

static bool is_offered(const struct get_routes *routes, const char *display)
{
	return !routes->only || strcasecmp(routes->only, display) == 0;
}

static json_t *snapshot_to_json(const struct status *status, const char *name,
				const struct snapshot *snapshot)
{
	char bits[RASTER_HEX_BYTES], text[SNAPSHOT_ROW_BYTES];
	json_t *rows = json_array();

	bitmap_format(&snapshot->dots, snapshot->width, snapshot->height, bits);
	for (int row = 0; row < snapshot->rows; row++) {
		snapshot_row_text(snapshot, row, text);
		json_array_append_new(rows, json_string(text));
	}

	json_t *glass = json_pack(
		"{ss si si si si so so ss so}", "display", name, "width", snapshot->width, "height",
		snapshot->height, "gap_x", snapshot->gap_every_x, "gap_y", snapshot->gap_every_y,
		"ink", json_sprintf("#%06x", snapshot->ink), "paper",
		json_sprintf("#%06x", snapshot->paper), "bits", bits, "text", rows);
	const struct status_record *record = status_find_colour(status, name);
	/* The version is a string, since JavaScript would round so large a number. */
	if (record && strcmp(FIELD("picture_version"), "0") != 0)
		json_object_set_new(glass, "picture_version",
				    json_string(FIELD("picture_version")));
	return glass;
}

/* Returns the record of the display if that is offered, or NULL. */
static const struct status_record *find_display(const struct pending_read *read, const char *name)
{
	const struct status_record *record = NULL;

	do
		record = status_next(&read->status, "display", record);
	while (record && strcasecmp(FIELD("name"), name) != 0);
	return is_offered(read->routes, name) ? record : NULL;
}

/* A server that offers one display's picture does not tell what the other displays say. */
static void withhold(const struct pending_read *read, json_t *list, const char *field)
{
	const struct status_record *record = find_display(read, read->routes->only);

	for (size_t i = 0; i < json_array_size(list); i++) {
		json_t *item = json_array_get(list, i);
		const char *display = json_string_value(json_object_get(item, "display"));

		if (json_object_get(item, field) &&
		    (!record || !display || strcmp(display, FIELD("source")) != 0))
			json_object_set_new(item, field, json_string(""));
	}
}

static json_t *state_to_json(struct pending_read *read)
{
	const struct get_routes *routes = read->routes;
	json_t *state = status_to_json(&read->status), *alerts = alerts_to_json(&read->alerts);

	json_object_update(state, alerts);
	json_decref(alerts);
	if (routes->only) {
		withhold(read, json_object_get(state, "screens"), "title");
		withhold(read, json_object_get(state, "alerts"), "text");
	}
	if (routes->only && !find_display(read, routes->only))
		snprintf(read->glass_error, sizeof(read->glass_error),
			 "Unknown display \"%.*s\" in --display", text_fit(routes->only, 60),
			 routes->only);
	json_object_set(state, "glasses", read->glasses);
	json_object_set_new(state, "glass_error", json_string(read->glass_error));
	json_object_set_new(state, "writable", json_boolean(routes->writable));
	if (routes->writable)
		json_object_set_new(
			state, "default_display",
			json_string(daemon_server_info(routes->connection)->display.name));
	return state;
}

/* Takes the status, and then each display's snapshot in turn. */
static void on_state_part(void *context, int err, const char *error)
{
	struct pending_read *read = context;
	const struct status_record *record = read->record;

	if (!record && err < 0) {
		read->callback(read->context, NULL, error);
		end(read);
		return;
	}
	if (err < 0)
		text_copy(read->glass_error, sizeof(read->glass_error), error);
	else if (record)
		json_array_append_new(read->glasses, snapshot_to_json(&read->status, FIELD("name"),
								      &read->snapshot));
	do
		record = read->record = status_next(&read->status, "display", record);
	while (record && !is_offered(read->routes, FIELD("name")));
	if (record) {
		daemon_get_snapshot(read->routes->connection, FIELD("name"), &read->snapshot);
		daemon_commit(read->routes->connection, on_state_part, read);
		return;
	}

	json_t *state = state_to_json(read);
	read->callback(read->context, state, "out of memory");
	json_decref(state);
	end(read);
}

/* A list of alerts that is cut short at the daemon's limit is still worth showing. */
static void on_status_and_alerts(void *context, int err, const char *error)
{
	struct pending_read *read = context;

	on_state_part(read, err == -ENOSPC && read->alerts.count > 0 ? 0 : err, error);
}

void fetch_state(const struct get_routes *routes, state_callback *callback, void *context)
{
	struct pending_read *read = NEW(struct pending_read, routes, .callback = callback,
					.context = context, .glasses = json_array());

	daemon_get_detailed_status(routes->connection, &read->status);
	if (daemon_server_info(routes->connection)->display.attention)
		daemon_list_alerts(routes->connection, &read->alerts);
	daemon_commit(routes->connection, on_status_and_alerts, read);
}

/* All answers with one picture share its memory, however slowly they are read. */
static void send_picture(void *context, struct evbuffer *png, int err, const char *error)
{
	struct pending_read *read = context;
	struct request *request = read->request;

	if (err == -ENODEV) {
		request_reply_text(request, HTTP_NOTFOUND, "There is no such display.");
	} else if (err < 0) {
		request_reply_result(request, err, error);
	} else {
		bool added = request->method == EVHTTP_REQ_HEAD ||
			     evbuffer_add_buffer_reference(
				     evhttp_request_get_output_buffer(request->http), png) == 0;

		request_reply(request, added ? HTTP_OK : HTTP_INTERNAL, "image/png", "", 0);
	}
	end(read);
}

static void fetch_picture(void *context, int err, const char *error)
{
	struct pending_read *read = context;

	if (err < 0 || !read->display[0])
		send_picture(read, NULL, err < 0 ? -ENOTCONN : -ENODEV, error);
	else
		png_source_fetch(read->routes->pictures, read->display, send_picture, read);
}

static void on_daemon_tried(void *context, int err, const char *error)
{
	struct pending_read *read = context;
	struct daemon_connection *connection = read->routes->connection;

	if (err < 0) {
		read->send(read, -ENOTCONN, error);
		return;
	}
	daemon_get_status(connection, &read->status);
	daemon_commit(connection, read->send, read);
}

/* Connects if need be, and asks for the status. */
static void begin(struct pending_read *read)
{
	daemon_when_connected(read->routes->connection, on_daemon_tried, read);
}

static void send_state(void *request, json_t *state, const char *error)
{
	struct body body;

	if (!state) {
		request_reply_text(request, HTTP_SERVUNAVAIL, "%s", error);
	} else if (body_open(&body, request)) {
		status_print_json(state, body.out);
		body_send(&body, request, HTTP_OK, "application/json");
	}
}

static void fetch_state_if_connected(void *context, int err, const char *error)
{
	struct pending_read *read = context;

	if (err < 0)
		send_state(read->request, NULL, error);
	else
		fetch_state(read->routes, send_state, read->request);
	end(read);
}

void get_state(const struct get_routes *routes, struct request *request)
{
	daemon_when_connected(routes->connection, fetch_state_if_connected,
			      NEW(struct pending_read, routes, .request = request));
}

/* Asks for the parts of the list in turn, and then calls read->send. */
static void on_values_part(void *context, int err, const char *error)
{
	struct pending_read *read = context;

	if (err < 0 || read->values.complete) {
		read->send(read, err, error);
		return;
	}
	daemon_list_values(read->routes->connection, &read->values);
	daemon_commit(read->routes->connection, on_values_part, read);
}

static void send_values(void *context, int err, const char *error)
{
	struct pending_read *read = context;
	struct body body;

	if (err < 0) {
		value_route_reply(read->request, err, error);
	} else if (body_open(&body, read->request)) {
		value_list_write_json(&read->values, body.out);
		body_send(&body, read->request, HTTP_OK, "application/json");
	}
	end(read);
}

void get_values(const struct get_routes *routes, struct request *request)
{
	daemon_when_connected(routes->connection, on_values_part,
			      NEW(struct pending_read, routes, request, .send = send_values));
}

/* A daemon that has no values, or that does not trust this server, still has the other metrics. */
static void send_metrics(void *context, int err, const char *error)
{
	struct pending_read *read = context;
	struct body body;

	(void)error;
	if (body_open(&body, read->request)) {
		status_write_metrics(&read->status, body.out);
		if (err == 0)
			value_list_write_metrics(&read->values, body.out);
		body_send(&body, read->request, HTTP_OK,
			  "text/plain; version=0.0.4; charset=utf-8");
	}
	end(read);
}

/* An empty status gives lcdmux_up 0. */
static void on_metrics_status(void *context, int err, const char *error)
{
	struct pending_read *read = context;

	if (err < 0)
		status_free(&read->status);
	read->send = send_metrics;
	on_values_part(read, err, error);
}

void get_metrics(const struct get_routes *routes, struct request *request)
{
	begin(NEW(struct pending_read, routes, request, .send = on_metrics_status));
}

/* The page is sent in any case, since it waits for the daemon and for its display by itself. */
static void send_display_page(void *context, int err, const char *error)
{
	struct pending_read *read = context;

	(void)error;
	page_files_reply(read->request,
			 err < 0 || find_display(read, read->display) ? HTTP_OK : HTTP_NOTFOUND,
			 "wall.html");
	end(read);
}

void get_display(const struct get_routes *routes, struct request *request, const char *file)
{
	struct pending_read *read = NEW(struct pending_read, routes, .request = request);
	const char *dot = strrchr(file, '.');

	if (!dot) {
		text_copy(read->display, sizeof(read->display), file);
		read->send = send_display_page;
		begin(read);
		return;
	}
	if (strcmp(dot, PICTURE_SUFFIX) == 0)
		snprintf(read->display, sizeof(read->display), "%.*s", (int)(dot - file), file);
	if (!is_offered(routes, read->display))
		read->display[0] = '\0';
	daemon_when_connected(routes->connection, fetch_picture, read);
}
