/* libevent 2.1 counts no connections, and reads whatever a client sends before anyone can check its
 * token. So we watch each connection's two buffers, and stop its reading ourselves. A watermark
 * would not do, because libevent spins on one while it waits for the rest of a body. */
#include "clients/web/http_clients.h"

#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "clients/web/listen.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/timer.h"

#define CLIENTS_MAX 128
/* These are left for the listeners, the daemon's link, name look-ups and libraries. */
#define SPARE_DESCRIPTORS 32
#define READS_MAX 4
#define WRITES_MAX 16
#define FIELDS_MAX 256
#define UNSENT_MAX_BYTES (16 << 20)

/* Any client may hold a small request, and a few at a time may hold a large one. */
#define SMALL_BYTES (32 << 10)
#define LARGE_BYTES (2 * (size_t)HTTP_BODY_MAX_BYTES)
#define LARGE_MAX 4
/* libevent allocates at least this for a new buffer, and for each piece that it takes from one. */
#define BUFFER_COST 1024
#define PIECE_COST 64

#define IDLE_NS (2 * SECOND)
#define SLOW_NS (10 * SECOND)
#define LOG_GAP_NS MINUTE

enum phase {
	RECEIVING,
	QUEUED,
	SERVED,
	ANSWERING
};

struct http_client {
	TAILQ_ENTRY(http_client) entry;
	struct http_clients *all;
	struct bufferevent *socket;
	enum phase phase;
	struct evhttp_request *request; /* while it is queued */
	size_t held;			/* the cost of what has come since the last answer */
	bool is_adopted, is_paused, is_large, writes;
	int64_t since_ns, moved_ns; /* when its phase began, and when a byte last came or went */
	void (*closed)(void *context);
	void *context;
};

struct http_clients {
	TAILQ_HEAD(client_list, http_client) list; /* in the order of since_ns */
	struct evhttp *http;
	size_t count, limit, large;
	struct timer review;
	struct event *adoption; /* Unlike a timer, it is sure to run before a new socket is read. */
	int64_t quiet_until_ns;
	void (*serve)(void *context, struct request *request);
	void *context;
};

static void enter(struct http_client *client, enum phase phase)
{
	client->phase = phase;
	client->since_ns = client->moved_ns = clock_now_ns();
	TAILQ_REMOVE(&client->all->list, client, entry);
	TAILQ_INSERT_TAIL(&client->all->list, client, entry);
	timer_defer(&client->all->review);
}

static size_t unsent_bytes(const struct http_client *client)
{
	return evbuffer_get_length(bufferevent_get_output(client->socket));
}

static void on_input(struct evbuffer *input, const struct evbuffer_cb_info *change, void *context)
{
	struct http_client *client = context;
	bool starts_buffer = change->orig_size == 0 && change->n_added < BUFFER_COST;

	(void)input;
	/* A large place has room for any headers, so only a small one counts their pieces. */
	if (change->n_added)
		client->held += starts_buffer ? BUFFER_COST : change->n_added;
	else if (!client->is_large)
		client->held += PIECE_COST;
	if (client->phase == RECEIVING)
		client->moved_ns = clock_now_ns();
	if (client->held <= (client->is_large ? LARGE_BYTES : SMALL_BYTES))
		return;
	client->is_paused = true;
	bufferevent_disable(client->socket, EV_READ);
	timer_defer(&client->all->review);
}

static void on_output(struct evbuffer *output, const struct evbuffer_cb_info *change, void *context)
{
	struct http_client *client = context;

	(void)output;
	if (change->n_deleted)
		client->moved_ns = clock_now_ns();
	else if (client->phase == SERVED || (client->closed && change->orig_size == 0))
		enter(client, ANSWERING);
}

static void on_answered(struct evhttp_request *request, void *context)
{
	struct http_client *client = context;

	(void)request;
	client->held = evbuffer_get_length(bufferevent_get_input(client->socket));
	client->is_paused = false;
	enter(client, RECEIVING);
}

static void forget(struct http_client *client)
{
	client->all->large -= client->is_large;
	evbuffer_remove_cb(bufferevent_get_input(client->socket), on_input, client);
	evbuffer_remove_cb(bufferevent_get_output(client->socket), on_output, client);
	bufferevent_decref(client->socket);
	TAILQ_REMOVE(&client->all->list, client, entry);
	client->all->count--;
	timer_defer(&client->all->review);
	free(client);
}

/* A request that libevent has cut loose is ours to free, and any other goes with its connection. */
static void on_closed(struct evhttp_connection *connection, void *context)
{
	struct http_client *client = context;

	(void)connection;
	if (client->phase == QUEUED && !evhttp_request_get_connection(client->request))
		evhttp_request_free(client->request);
	if (client->closed)
		client->closed(client->context);
	forget(client);
}

/* libevent 2.1 shows a connection before its first request only as its socket's context. */
static void adopt(struct http_client *client)
{
	void *connection = NULL;

	bufferevent_getcb(client->socket, NULL, NULL, NULL, &connection);
	client->is_adopted = true;
	if (connection)
		evhttp_connection_set_closecb(connection, on_closed, client);
	else
		forget(client);
}

/* libevent ends the connection as it does after a timeout of its own. */
static void disconnect(struct http_client *client, const char *limit)
{
	struct http_clients *all = client->all;

	if (clock_has_reached(all->quiet_until_ns)) {
		log_info("closing an idle or slow connection at the limit on %s", limit);
		all->quiet_until_ns = clock_now_ns() + LOG_GAP_NS;
	}
	bufferevent_trigger_event(client->socket, BEV_EVENT_READING | BEV_EVENT_TIMEOUT, 0);
}

static bool awaits_large(const struct http_client *client)
{
	return client->phase == RECEIVING && client->is_paused;
}

/* A client is not to blame while it waits for us. An endless answer would never give back a large
 * place. */
static int64_t overdue_ns(const struct http_client *client)
{
	if (client->closed && client->is_large)
		return 0;
	if (client->phase == QUEUED || client->phase == SERVED ||
	    (client->closed && unsent_bytes(client) == 0))
		return NEVER;
	return min64(client->since_ns + SLOW_NS,
		     awaits_large(client) ? NEVER : client->moved_ns + IDLE_NS);
}

static bool holds_connection(const struct http_client *client)
{
	return !client->closed;
}

static bool holds_large(const struct http_client *client)
{
	return client->is_large;
}

static bool holds_answer(const struct http_client *client)
{
	return unsent_bytes(client) > 0;
}

/* Disconnects the holder that is the most overdue, or sets the timer for when one will be. */
static void make_room(struct http_clients *all, bool (*holds)(const struct http_client *client),
		      const char *limit)
{
	struct http_client *client, *worst = NULL;
	int64_t worst_ns = NEVER;

	TAILQ_FOREACH (client, &all->list, entry) {
		if (holds(client) && overdue_ns(client) < worst_ns) {
			worst = client;
			worst_ns = overdue_ns(client);
		}
	}
	if (worst && clock_has_reached(worst_ns))
		disconnect(worst, limit);
	else
		timer_hasten(&all->review, worst_ns);
}

/* Lets the first client that waits with a large request go on. */
static void review_large(struct http_clients *all)
{
	struct http_client *client, *first = NULL;

	TAILQ_FOREACH (client, &all->list, entry) {
		if (!awaits_large(client))
			continue;
		/* Only thousands of tiny lines or chunks cost so much more than their bytes. */
		if (client->is_large ||
		    (all->large == LARGE_MAX && client->held > 2 * (size_t)SMALL_BYTES)) {
			disconnect(client, "the pieces of one request");
			return;
		}
		first = first ? first : client;
	}
	if (first && all->large == LARGE_MAX) {
		make_room(all, holds_large, "large requests");
	} else if (first) {
		all->large++;
		first->is_large = true;
		first->is_paused = false;
		enter(first, RECEIVING);
		bufferevent_enable(first->socket, EV_READ);
	}
}

/* Serves the first request whose turn has come. Only the answer to a read can be large. */
static void review_queue(struct http_clients *all)
{
	struct http_client *client;
	size_t reads = 0, writes = 0, unsent = 0;
	bool needs_room = false;

	TAILQ_FOREACH (client, &all->list, entry) {
		reads += client->phase == SERVED && !client->writes;
		writes += client->phase == SERVED && client->writes;
		unsent += unsent_bytes(client);
	}
	TAILQ_FOREACH (client, &all->list, entry) {
		if (client->phase != QUEUED)
			continue;
		if (client->writes ? writes < WRITES_MAX
				   : reads < READS_MAX && unsent < UNSENT_MAX_BYTES) {
			enter(client, SERVED);
			all->serve(all->context, request_create(client->request, client));
			return;
		}
		needs_room = needs_room || (!client->writes && unsent >= UNSENT_MAX_BYTES);
	}
	if (needs_room) {
		make_room(all, holds_answer, "unread answers");
		/* Nothing else tells us that the readers have caught up. */
		timer_hasten(&all->review, clock_now_ns() + 50 * MILLISECOND);
	}
}

static void on_adoption(evutil_socket_t fd, short what, void *context)
{
	struct http_clients *all = context;

	(void)fd;
	(void)what;
	for (struct http_client *client = TAILQ_FIRST(&all->list), *next; client; client = next) {
		next = TAILQ_NEXT(client, entry);
		if (!client->is_adopted)
			adopt(client);
	}
}

/* Each step that changes something asks for another review. */
static void on_review(void *context)
{
	struct http_clients *all = context;

	review_queue(all);
	review_large(all);
	if (all->count >= all->limit)
		make_room(all, holds_connection, "connections");
	web_set_accepting(all->http, all->count < all->limit);
}

static bool has_too_many_fields(struct evhttp_request *request)
{
	const struct evkeyval *header;
	size_t count = 0;

	TAILQ_FOREACH (header, evhttp_request_get_input_headers(request), next)
		count++;
	for (const char *at = evhttp_request_get_uri(request); *at; at++)
		count += *at == '&';
	return count > FIELDS_MAX;
}

static void on_request(struct evhttp_request *request, void *context)
{
	struct http_clients *all = context;
	struct bufferevent *socket =
		evhttp_connection_get_bufferevent(evhttp_request_get_connection(request));
	struct http_client *client = TAILQ_FIRST(&all->list);
	bool refused = has_too_many_fields(request);

	while (client->socket != socket)
		client = TAILQ_NEXT(client, entry);
	/* Further requests wait in the kernel. libevent would also drop the request of a client
	 * that has closed its sending side, if it read on. */
	bufferevent_disable(socket, EV_READ);
	evhttp_request_set_on_complete_cb(request, on_answered, client);
	/* Busy clients must not keep their places for good while others wait to connect. A large
	 * place is given back when its connection closes. */
	if (refused || client->is_large || all->count >= all->limit)
		evhttp_add_header(evhttp_request_get_output_headers(request), "Connection",
				  "close");
	client->request = request;
	client->writes =
		!(evhttp_request_get_command(request) & (EVHTTP_REQ_GET | EVHTTP_REQ_HEAD));
	enter(client, refused ? SERVED : QUEUED);
	if (!refused)
		return;
	evhttp_clear_headers(evhttp_request_get_input_headers(request));
	request_reply_text(request_create(request, client), HTTP_BADREQUEST,
			   "More headers and query keys than the limit of %d.", FIELDS_MAX);
}

static struct bufferevent *on_accepted(struct event_base *base, void *context)
{
	struct http_clients *all = context;
	struct http_client *client = NEW(struct http_client, .all = all,
					 .socket = or_exit(bufferevent_socket_new(base, -1, 0)));

	bufferevent_incref(client->socket);
	or_exit(evbuffer_add_cb(bufferevent_get_input(client->socket), on_input, client));
	or_exit(evbuffer_add_cb(bufferevent_get_output(client->socket), on_output, client));
	TAILQ_INSERT_TAIL(&all->list, client, entry);
	event_active(all->adoption, EV_TIMEOUT, 0);
	enter(client, RECEIVING);
	web_set_accepting(all->http, ++all->count < all->limit);
	return client->socket;
}

void http_client_keep_open(struct http_client *client, void (*closed)(void *context), void *context)
{
	client->closed = closed;
	client->context = context;
	/* Only reading shows at once that the client has gone. */
	if (!client->is_paused)
		bufferevent_enable(client->socket, EV_READ);
}

struct http_clients *http_clients_create(struct event_base *base, struct evhttp *http,
					 void (*serve)(void *context, struct request *request),
					 void *context)
{
	struct http_clients *all = NEW(struct http_clients, .http = http, .limit = CLIENTS_MAX,
				       .serve = serve, .context = context);
	struct rlimit files;

	if (getrlimit(RLIMIT_NOFILE, &files) == 0 &&
	    files.rlim_cur < CLIENTS_MAX + SPARE_DESCRIPTORS)
		all->limit = (size_t)max64((int64_t)files.rlim_cur - SPARE_DESCRIPTORS, 2);
	TAILQ_INIT(&all->list);
	timer_init(&all->review, base, on_review, all);
	all->adoption = or_exit(event_new(base, -1, 0, on_adoption, all));
	evhttp_set_bevcb(http, on_accepted, all);
	evhttp_set_gencb(http, on_request, all);
	return all;
}

void http_clients_destroy(struct http_clients *clients)
{
	for (struct http_client *client = TAILQ_FIRST(&clients->list), *next; client;
	     client = next) {
		next = TAILQ_NEXT(client, entry);
		forget(client);
	}
	timer_close(&clients->review);
	event_free(clients->adoption);
	free(clients);
}
