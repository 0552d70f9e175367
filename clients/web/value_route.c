#include "clients/web/value_route.h"

#include <stdlib.h>
#include <strings.h>

#include "clients/messages/sent_value.h"
#include "clients/web/delivery.h"
#include "common/alloc.h"
#include "common/ini/reader.h"
#include "common/text.h"
#include "common/value_name.h"

/* A write that is waiting for the daemon. */
struct pending_value {
	struct daemon_connection *connection;
	struct request *request;
	char name[VALUE_NAME_BYTES], owner[64];
	struct sent_value value;
};

void value_route_reply(struct request *request, int err, const char *error)
{
	if (err == -ENOENT)
		request_reply_text(request, HTTP_OK, "There was no such value.");
	else if (err == -ENOSYS)
		request_reply_text(request, HTTP_NOTIMPLEMENTED, "%s", error);
	else
		request_reply_result(request, err, error);
}

static void on_written(void *context, int err, const char *error)
{
	struct pending_value *pending = context;

	if (!delivery_reply_if_unknown(pending->request, err, error))
		value_route_reply(pending->request, err, error);
	free(pending);
}

static void on_daemon_tried(void *context, int err, const char *error)
{
	struct pending_value *pending = context;

	if (err < 0) {
		value_route_reply(pending->request, err, error);
		free(pending);
		return;
	}
	if (pending->request->method == EVHTTP_REQ_DELETE)
		daemon_remove_value(pending->connection, pending->name);
	else
		sent_value_send(pending->connection, pending->name, pending->owner,
				&pending->value);
	daemon_commit(pending->connection, on_written, pending);
}

/* Returns false after answering a mistake. */
static bool read_value(struct request *request, struct sent_value *value)
{
	const char *type = request_header(request, "Content-Type");
	bool removes = request->method == EVHTTP_REQ_DELETE;
	char error[MESSAGE_ERROR_BYTES] = "this takes only token";
	const struct evkeyval *pair;

	TAILQ_FOREACH (pair, &request->query, next) {
		if (strcasecmp(pair->key, "token") != 0 &&
		    (removes || sent_value_set_option(value, pair->key, pair->value, error) < 0)) {
			request_reply_text(request, HTTP_BADREQUEST, "in the query: %s", error);
			return false;
		}
	}
	if (removes)
		return true;
	if (request_refuse_multipart(request))
		return false;

	int err = sent_value_read(value, request->body, request->size,
				  type && after_prefix(type, "application/json"), error);
	if (err < 0)
		request_reply_text(request,
				   err == -EMSGSIZE ? HTTP_ENTITYTOOLARGE : HTTP_BADREQUEST, "%s",
				   error);
	return err == 0;
}

static const char *sender_of(const struct request *request)
{
	char *address = NULL;
	ev_uint16_t port;

	/* libevent 2.2 makes the address constant. */
	evhttp_connection_get_peer(evhttp_request_get_connection(request->http), (void *)&address,
				   &port);
	return address ? address : "unknown";
}

void value_route_write(struct daemon_connection *connection, struct request *request,
		       const char *name)
{
	const char *problem = name[0] ? shared_name_check(name, false)
				      : "Name the value, as in " VALUES_PATH "/shed.";
	struct sent_value value = { 0 };

	if (problem) {
		request_reply_result(request, -EINVAL, problem);
	} else if (read_value(request, &value)) {
		struct pending_value *pending =
			NEW(struct pending_value, connection, request, .value = value);

		text_copy(pending->name, sizeof(pending->name), name);
		snprintf(pending->owner, sizeof(pending->owner), "web (%s)", sender_of(request));
		delivery_begin(connection, on_daemon_tried, pending);
	}
}
