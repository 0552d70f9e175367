#include "clients/mqtt/broker.h"

#include <errno.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <netdb.h>
#include <poll.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "common/array.h"
#include "common/log.h"
#include "common/number.h"
#include "common/timer.h"

#define RETRY_FIRST_NS (500 * MILLISECOND)
#define RETRY_LONGEST_NS (30 * SECOND)
/* After a connection has lasted this long, the next retry starts with the shortest wait again. */
#define STEADY_NS MINUTE
#define CONNECT_NS (10 * SECOND)
#define POLL_FIRST_NS (2 * MILLISECOND)
#define POLL_LONGEST_NS (200 * MILLISECOND)
#define TICKS_PER_KEEPALIVE 3
#define SUBSCRIPTION_REFUSED 0x80
#define OFFLINE "offline"
#define SYSTEM_CERTIFICATES "/etc/ssl/certs"
#define TLS_CLOSED "it has refused or closed the connection"

struct subscription {
	char *topic;
	int id; /* of the message that asked for it */
	int subscribers;
};

struct broker {
	struct event_base *base;
	const struct broker_settings *settings;
	const char *client_id, *status_topic;
	const struct broker_handler *handler;
	void *context;
	struct mosquitto *handle; /* NULL between attempts */
	bool connected;
	struct event *readable, *writable; /* while connected */
	struct timer timer, absence;
	int64_t since_ns; /* when this attempt began */
	int64_t wait_ns;
	/* The index of the host's address that is being tried, and how many it has. */
	size_t address, address_count;
	/* The first error that libmosquitto has given in this attempt. */
	char cause[256];
	char logged[256]; /* the cause that was logged last, which is not logged again */
	ARRAY_OF(struct subscription);
};

static void disconnect(struct broker *broker)
{
	if (broker_is_connected(broker))
		timer_set(&broker->absence, clock_now_ns() + BROKER_ABSENT_NS);
	if (broker->readable)
		event_free(broker->readable);
	if (broker->writable)
		event_free(broker->writable);
	broker->readable = broker->writable = NULL;
	mosquitto_destroy(broker->handle);
	broker->handle = NULL;
	broker->connected = false;
	while (broker->count > 0)
		free(broker->list[--broker->count].topic);
}

/* Ends the attempt and schedules the next. The host's next address is tried at once, and only the
 * failure of its last address is logged. */
static void fail(struct broker *broker, const char *cause)
{
	const struct endpoint *address = &broker->settings->address;
	bool was_connected = broker->connected,
	     has_another = !was_connected && ++broker->address < broker->address_count;

	if (broker->cause[0])
		cause = broker->cause;
	if (!has_another && strcmp(cause, broker->logged) != 0) {
		snprintf(broker->logged, sizeof(broker->logged), "%s", cause);
		log_info("%s the broker at %s port %s: %s; trying again",
			 was_connected ? "lost" : "cannot connect to", address->host, address->port,
			 cause);
	}
	disconnect(broker);
	if (has_another) {
		timer_set(&broker->timer, 0);
		return;
	}
	if (was_connected && clock_now_ns() - broker->since_ns >= STEADY_NS)
		broker->wait_ns = 0;
	broker->address = 0;
	broker->cause[0] = '\0';
	broker->wait_ns = clamp64(2 * broker->wait_ns, RETRY_FIRST_NS, RETRY_LONGEST_NS);
	timer_set(&broker->timer, clock_now_ns() + broker->wait_ns);
}

static const char *describe_closing(const struct broker *broker)
{
	if (broker->connected && clock_now_ns() - broker->since_ns < STEADY_NS)
		return "it has closed a new connection; either the broker is stopping, or another "
		       "bridge has this prefix";
	return broker->connected || broker->settings->tls
		       ? "it has closed the connection"
		       : "it has closed the connection; if that port needs TLS, set tls = yes";
}

static const char *describe_status(const struct broker *broker, int status)
{
	if (status == MOSQ_ERR_KEEPALIVE || status == MOSQ_ERR_SUCCESS)
		return "it does not answer";
	if (status == MOSQ_ERR_CONN_LOST || status == MOSQ_ERR_NO_CONN ||
	    (status == MOSQ_ERR_PROTOCOL && !broker->connected) ||
	    (status == MOSQ_ERR_ERRNO && (errno == ECONNRESET || errno == EPIPE)))
		return describe_closing(broker);
	/* A fault of TLS itself comes with a cause in the log. */
	if (status == MOSQ_ERR_TLS && !broker->connected)
		return TLS_CLOSED;
	return status == MOSQ_ERR_ERRNO ? strerror(errno) : mosquitto_strerror(status);
}

/* Call this after each step of libmosquitto's loop. Returns false if the connection is over. */
static bool check_status(struct broker *broker, int status)
{
	if (status != MOSQ_ERR_SUCCESS || mosquitto_socket(broker->handle) < 0) {
		fail(broker, describe_status(broker, status));
		return false;
	}
	if (broker->writable && mosquitto_want_write(broker->handle))
		event_add(broker->writable, NULL);
	return true;
}

static void on_socket(evutil_socket_t fd, short what, void *context)
{
	struct broker *broker = context;

	(void)fd;
	check_status(broker, what & EV_READ ? mosquitto_loop_read(broker->handle, 1)
					    : mosquitto_loop_write(broker->handle, 1));
}

static void on_connack(struct mosquitto *handle, void *context, int code)
{
	struct broker *broker = context;

	(void)handle;
	broker->connected = code == 0;
	broker->cause[0] = '\0';
	if (code == 0)
		return;
	if (code == CONNACK_REFUSED_BAD_USERNAME_PASSWORD ||
	    code == CONNACK_REFUSED_NOT_AUTHORIZED) {
		snprintf(broker->cause, sizeof(broker->cause), "%s",
			 broker->settings->user[0]
				 ? "it refuses the user or the password"
				 : "it wants a login; set user and password_file");
		broker->wait_ns = RETRY_LONGEST_NS;
	} else {
		snprintf(broker->cause, sizeof(broker->cause), "%s",
			 mosquitto_connack_string(code));
	}
	broker->address = broker->address_count;
}

static void on_message(struct mosquitto *handle, void *context,
		       const struct mosquitto_message *message)
{
	const struct broker *broker = context;

	(void)handle;
	broker->handler->delivered(
		broker->context,
		&(struct mqtt_message){ message->topic, message->payload ? message->payload : "",
					(size_t)message->payloadlen, message->retain });
}

static void on_subscribed(struct mosquitto *handle, void *context, int id, int count,
			  const int *granted)
{
	const struct broker *broker = context;

	(void)handle;
	for (size_t i = 0; i < broker->count; i++) {
		if (broker->list[i].id == id && count > 0 && granted[0] == SUBSCRIPTION_REFUSED)
			log_info("the broker does not let this user read %s",
				 broker->list[i].topic);
	}
}

static void on_log(struct mosquitto *handle, void *context, int level, const char *line)
{
	struct broker *broker = context;

	(void)handle;
	if (level == MOSQ_LOG_ERR && !broker->cause[0] && !broker->connected)
		snprintf(broker->cause, sizeof(broker->cause), "%s%s", line,
			 strstr(line, "certificate verify")
				 ? "; set ca_file to the CA that signed the broker's certificate"
				 : "");
}

/* Without this callback, OpenSSL would ask for a key's passphrase at the terminal. */
static int refuse_passphrase(char *buffer, int size, int writing, void *context)
{
	(void)size;
	(void)writing;
	(void)context;
	buffer[0] = '\0';
	return 0;
}

static const char *or_null(const char *text)
{
	return text[0] ? text : NULL;
}

/* Makes a handle with the will, the login and TLS. Returns libmosquitto's status. */
static int create_handle(struct broker *broker)
{
	const struct broker_settings *settings = broker->settings;
	struct mosquitto *handle = broker->handle = mosquitto_new(broker->client_id, true, broker);

	if (!handle)
		return MOSQ_ERR_NOMEM;
	mosquitto_connect_callback_set(handle, on_connack);
	mosquitto_message_callback_set(handle, on_message);
	mosquitto_subscribe_callback_set(handle, on_subscribed);
	mosquitto_log_callback_set(handle, on_log);
	mosquitto_int_option(handle, MOSQ_OPT_TCP_NODELAY, 1);

	int status =
		mosquitto_will_set(handle, broker->status_topic, strlen(OFFLINE), OFFLINE, 1, true);
	if (status == MOSQ_ERR_SUCCESS)
		status = mosquitto_username_pw_set(handle, or_null(settings->user),
						   or_null(settings->password));
	if (status == MOSQ_ERR_SUCCESS && settings->tls)
		status = mosquitto_tls_set(handle, or_null(settings->ca_file),
					   settings->ca_file[0] ? NULL : SYSTEM_CERTIFICATES,
					   or_null(settings->cert_file),
					   or_null(settings->key_file), refuse_passphrase);
	return status;
}

/* libmosquitto tries only one address, so we choose it. TLS needs the host's name, though, and then
 * we can choose only the family, through the address to bind to. */
static int connect_to(struct mosquitto *handle, const struct broker_settings *settings,
		      const struct addrinfo *address)
{
	char numeric[NI_MAXHOST] = "";

	getnameinfo(address->ai_addr, address->ai_addrlen, numeric, sizeof(numeric), NULL, 0,
		    NI_NUMERICHOST);
	return mosquitto_connect_bind_async(
		handle, settings->tls ? settings->address.host : numeric,
		number_loose(settings->address.port), (int)(settings->keepalive_ns / SECOND),
		address->ai_family == AF_INET ? "0.0.0.0" : "::");
}

static void start_connecting(struct broker *broker)
{
	struct addrinfo *addresses;
	int status = getaddrinfo(broker->settings->address.host, NULL,
				 &(struct addrinfo){ .ai_socktype = SOCK_STREAM }, &addresses);

	broker->address_count = 0;
	if (status != 0) {
		fail(broker, gai_strerror(status));
		return;
	}

	const struct addrinfo *chosen = addresses;
	broker->address_count = 1;
	for (const struct addrinfo *at = addresses->ai_next; at; at = at->ai_next) {
		if (broker->address_count++ == broker->address)
			chosen = at;
	}
	status = create_handle(broker);
	if (status == MOSQ_ERR_SUCCESS)
		status = connect_to(broker->handle, broker->settings, chosen);
	broker->since_ns = clock_now_ns();
	if (check_status(broker, status))
		timer_set(&broker->timer, 0);
	freeaddrinfo(addresses);
}

static void await_tick(struct broker *broker)
{
	timer_set(&broker->timer,
		  clock_now_ns() + broker->settings->keepalive_ns / TICKS_PER_KEEPALIVE);
}

static void finish_connecting(struct broker *broker)
{
	const struct endpoint *address = &broker->settings->address;
	int fd = mosquitto_socket(broker->handle);

	broker->readable = event_new(broker->base, fd, EV_READ | EV_PERSIST, on_socket, broker);
	broker->writable = event_new(broker->base, fd, EV_WRITE, on_socket, broker);
	if (!broker->readable || !broker->writable || event_add(broker->readable, NULL) < 0) {
		fail(broker, "out of memory");
		return;
	}
	log_info("connected to the broker at %s port %s", address->host, address->port);
	broker->logged[0] = '\0';
	timer_set(&broker->absence, NEVER);
	await_tick(broker);
	broker->handler->connected(broker->context);
}

/* Until the broker has answered, a timer polls the socket, because its events would spin. With TLS,
 * libmosquitto 2.0.11 reads a dead socket for ever, and 2.0.21 wants to write for as long as the
 * handshake stalls. */
static void poll_handshake(struct broker *broker)
{
	struct pollfd socket = { mosquitto_socket(broker->handle), POLLOUT | POLLRDHUP, 0 };
	int64_t spent_ns = clock_now_ns() - broker->since_ns;
	int status = MOSQ_ERR_SUCCESS;

	poll(&socket, 1, 0);
	if (socket.revents)
		status = mosquitto_loop_read(broker->handle, 1);
	if (socket.revents && status == MOSQ_ERR_SUCCESS)
		status = mosquitto_loop_write(broker->handle, 1);
	if (!check_status(broker, status))
		return;
	if (broker->connected)
		finish_connecting(broker);
	else if (socket.revents & (POLLHUP | POLLERR))
		fail(broker, broker->settings->tls ? TLS_CLOSED
						   : describe_status(broker, MOSQ_ERR_CONN_LOST));
	else if (spent_ns >= CONNECT_NS)
		fail(broker,
		     describe_status(broker, socket.revents & POLLRDHUP ? MOSQ_ERR_CONN_LOST
									: MOSQ_ERR_KEEPALIVE));
	else
		timer_set(&broker->timer,
			  clock_now_ns() + clamp64(spent_ns / 2, POLL_FIRST_NS, POLL_LONGEST_NS));
}

static void on_timer(void *context)
{
	struct broker *broker = context;

	if (!broker->handle) {
		start_connecting(broker);
	} else if (!broker->connected) {
		poll_handshake(broker);
	} else if (check_status(broker, mosquitto_loop_misc(broker->handle))) {
		await_tick(broker);
		broker->handler->ticked(broker->context);
	}
}

bool broker_is_connected(const struct broker *broker)
{
	return broker->writable;
}

void broker_pause(struct broker *broker, bool paused)
{
	if (broker->readable && paused)
		event_del(broker->readable);
	else if (broker->readable)
		event_add(broker->readable, NULL);
}

bool broker_takes_text(const char *text)
{
	return mosquitto_validate_utf8(text, (int)strlen(text)) == MOSQ_ERR_SUCCESS;
}

static struct subscription *find_subscription(const struct broker *broker, const char *topic)
{
	for (size_t i = 0; i < broker->count; i++) {
		if (strcmp(broker->list[i].topic, topic) == 0)
			return &broker->list[i];
	}
	return NULL;
}

/* Subscribing and publishing may happen inside libmosquitto's callbacks, where the handle must not
 * be destroyed. So they leave any failure for the socket's next event to find. */
static void subscribe(struct broker *broker, const char *topic, bool afresh)
{
	struct subscription *subscription = find_subscription(broker, topic);

	if (!broker_is_connected(broker))
		return;
	if (!subscription) {
		subscription = or_exit(ARRAY_ADD(broker));
		*subscription = (struct subscription){ .topic = or_exit(strdup(topic)) };
	}
	if (subscription->subscribers++ > 0 && !afresh)
		return;
	mosquitto_subscribe(broker->handle, &subscription->id, topic, 1);
	event_add(broker->writable, NULL);
}

void broker_subscribe(struct broker *broker, const char *topic)
{
	subscribe(broker, topic, false);
}

void broker_subscribe_afresh(struct broker *broker, const char *topic)
{
	subscribe(broker, topic, true);
}

void broker_unsubscribe(struct broker *broker, const char *topic)
{
	struct subscription *subscription = find_subscription(broker, topic);

	if (!subscription || --subscription->subscribers > 0)
		return;
	free(subscription->topic);
	*subscription = broker->list[--broker->count];
	mosquitto_unsubscribe(broker->handle, NULL, topic);
	event_add(broker->writable, NULL);
}

bool broker_is_backlogged(const struct broker *broker)
{
	return broker_is_connected(broker) && mosquitto_want_write(broker->handle);
}

void broker_publish(struct broker *broker, const char *topic, const void *payload, size_t size,
		    bool retained)
{
	if (!broker_is_connected(broker))
		return;
	mosquitto_publish(broker->handle, NULL, topic, (int)size, payload, 0, retained);
	event_add(broker->writable, NULL);
}

struct broker *broker_create(struct event_base *base, const struct broker_settings *settings,
			     const char *client_id, const char *status_topic,
			     const struct broker_handler *handler, void *context)
{
	struct broker *broker = NEW(struct broker, base, settings, client_id, status_topic, handler,
				    .context = context);

	mosquitto_lib_init();
	timer_init(&broker->timer, base, on_timer, broker);
	timer_init(&broker->absence, base, handler->absent, context);
	timer_set(&broker->timer, 0);
	return broker;
}

void broker_restart(struct broker *broker)
{
	disconnect(broker);
	broker->address = 0;
	broker->wait_ns = 0;
	broker->cause[0] = broker->logged[0] = '\0';
	timer_set(&broker->timer, 0);
}

void broker_destroy(struct broker *broker)
{
	disconnect(broker);
	timer_close(&broker->timer);
	timer_close(&broker->absence);
	mosquitto_lib_cleanup();
	free(broker->list);
	free(broker);
}
