#include "clients/messages/notifications.h"

#include <stdlib.h>
#include <strings.h>

#include "common/alloc.h"

#define READING_LEAST_NS (10 * SECOND)
/* A page of a 16x2 stays for up to 5 s, and long words leave it with 17 bytes. */
#define READING_BYTE_NS (300 * MILLISECOND)
#define LINE_END_BYTES 8
#define DEFAULT_TTL_MOST_NS MINUTE
/* The next notification comes this much early, or the screen behind would flash up between them. */
#define OVERLAP_NS (100 * MILLISECOND)
#define WAIT_MAX_MINUTES 10

enum stage {
	WAITING,
	SENDING,
	SHOWING, /* on a daemon that has no queue */
};

struct notification {
	TAILQ_ENTRY(notification) entry;
	struct notifications *all;
	struct message message;
	enum stage stage;
	struct kept_options options; /* that it was last sent with */
	int64_t reading_ns;	     /* how long it stays while another waits */
	int64_t end_ns;		     /* of its wait, and then of its reading */
	daemon_callback *callback;   /* NULL once the sender has had its answer */
	void *context;
};

struct notifications {
	struct daemon_connection *connection;
	const char *name;
	void (*dropped)(void *context, const char *error);
	void *context;
	TAILQ_HEAD(, notification) queue;
	size_t count;
	int64_t read_by_ns; /* the latest end of a reading time */
	struct timer timer;
};

static bool daemon_has_queue(const struct notifications *all)
{
	return daemon_is_connected(all->connection) &&
	       daemon_server_info(all->connection)->display.attention;
}

static const char *display_of(const struct notification *one)
{
	return one->message.display[0] ? one->message.display
				       : daemon_server_info(one->all->connection)->display.name;
}

/* A daemon without a queue takes a notification only if no earlier one is for the same display. */
static bool is_due(const struct notification *one)
{
	const struct notification *other = TAILQ_FIRST(&one->all->queue);

	while (strcasecmp(display_of(other), display_of(one)) != 0)
		other = TAILQ_NEXT(other, entry);
	return daemon_has_queue(one->all) ||
	       (other == one && daemon_is_connected(one->all->connection));
}

static void discard(struct notifications *all, struct notification *one)
{
	TAILQ_REMOVE(&all->queue, one, entry);
	all->count--;
	free(one);
}

static void on_sent(void *context, int err, const char *error);

/* The priority is the class of an ordinary notification on a daemon that has no queue. */
static void send_as(struct notification *one, enum priority priority)
{
	int64_t ttl_ns = one->message.ttl_ns;

	one->stage = SENDING;
	one->options = message_options(&one->message);
	one->options.queue = daemon_has_queue(one->all);
	if (!one->options.queue && one->message.priority != priority_name(PRIORITY_ALERT))
		one->options.priority = priority_name(priority);
	daemon_set_kept(one->all->connection, one->all->name, one->message.display, &one->options,
			ttl_ns || one->options.queue ? ttl_ns : one->reading_ns);
	daemon_commit(one->all->connection, on_sent, one);
}

static void on_sent(void *context, int err, const char *error)
{
	struct notification *one = context;
	struct notifications *all = one->all;
	bool refused = err < 0 && daemon_is_connected(all->connection);

	/* The class input is only for trusted clients. */
	if (refused && !one->options.queue &&
	    one->options.priority == priority_name(PRIORITY_INPUT)) {
		send_as(one, PRIORITY_FOREGROUND);
		return;
	}
	one->stage = err == 0 ? SHOWING : WAITING;
	if (err == 0) {
		one->end_ns = clock_now_ns() + one->reading_ns - OVERLAP_NS;
		all->read_by_ns = max64(all->read_by_ns, one->end_ns);
	}
	if (one->callback)
		one->callback(one->context, err, error);
	else if (refused)
		all->dropped(all->context, error);
	one->callback = NULL;
	if (refused || (err == 0 && one->options.queue))
		discard(all, one);
	timer_defer(&all->timer);
}

static void on_timer(void *context)
{
	struct notifications *all = context;

	for (struct notification *one = TAILQ_FIRST(&all->queue), *next; one; one = next) {
		next = TAILQ_NEXT(one, entry);
		if (one->stage == SENDING)
			continue;
		if (clock_has_reached(one->end_ns)) {
			if (one->stage == WAITING)
				all->dropped(all->context,
					     "a notification has waited " STRING_OF(
						     WAIT_MAX_MINUTES) " minutes for the display, "
								       "and is dropped");
			discard(all, one);
		} else if (one->stage == WAITING && is_due(one)) {
			send_as(one, PRIORITY_INPUT);
		} else {
			timer_hasten(&all->timer, one->end_ns);
		}
	}
}

static int64_t reading_time_ns(const struct message *message)
{
	size_t bytes = strlen(message->title) + strlen(message->text);

	for (const char *at = message->text; (at = strchr(at, '\n')); at++)
		bytes += LINE_END_BYTES;
	return min64(max64((int64_t)bytes * READING_BYTE_NS, READING_LEAST_NS),
		     message->ttl_ns ? message->ttl_ns : DEFAULT_TTL_MOST_NS);
}

void notifications_add(struct notifications *all, const struct message *message,
		       daemon_callback *callback, void *context)
{
	if (all->count >= NOTIFICATIONS_MAX && !daemon_has_queue(all)) {
		callback(context, -ENOSPC,
			 "more notifications than the limit of " STRING_OF(NOTIFICATIONS_MAX));
		return;
	}

	struct notification *one = NEW(struct notification, .all = all, .message = *message,
				       .reading_ns = reading_time_ns(message),
				       .end_ns = clock_now_ns() + WAIT_MAX_MINUTES * MINUTE);
	TAILQ_INSERT_TAIL(&all->queue, one, entry);
	all->count++;
	if (is_due(one)) {
		one->callback = callback;
		one->context = context;
		send_as(one, PRIORITY_INPUT);
	} else {
		timer_hasten(&all->timer, one->end_ns);
		callback(context, 0, "");
	}
}

bool notifications_are_unread(const struct notifications *all)
{
	return all->count > 0 || !clock_has_reached(all->read_by_ns);
}

size_t notifications_count(const struct notifications *all)
{
	return all->count;
}

/* Those that have waited are sent now, before a new one can overtake them. */
void notifications_resume(struct notifications *all)
{
	on_timer(all);
}

struct notifications *notifications_create(struct event_base *base,
					   struct daemon_connection *connection, const char *name,
					   void (*dropped)(void *context, const char *error),
					   void *context)
{
	struct notifications *all =
		NEW(struct notifications, connection, name, dropped, .context = context);

	TAILQ_INIT(&all->queue);
	timer_init(&all->timer, base, on_timer, all);
	return all;
}

void notifications_destroy(struct notifications *all)
{
	for (struct notification *one = TAILQ_FIRST(&all->queue), *next; one; one = next) {
		next = TAILQ_NEXT(one, entry);
		free(one);
	}
	timer_close(&all->timer);
	free(all);
}
