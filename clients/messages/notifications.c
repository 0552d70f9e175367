#include "clients/messages/notifications.h"
#include "clients/messages/kept_cache.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "common/text.h"

#define READING_LEAST_NS (10 * SECOND)
/* A page of a 16x2 stays for up to 5 s, and long words leave it with 17 bytes. */
#define READING_BYTE_NS (300 * MILLISECOND)
#define LINE_END_BYTES 8
#define DEFAULT_TTL_MOST_NS MINUTE
/* The next one comes so much early, or the screen behind would flash up between them. */
#define OVERLAP_NS (100 * MILLISECOND)
#define WAIT_MAX_MINUTES 10

static const char *display_of(const struct notifications *all, const struct notification *one)
{
	return one->display[0] ? one->display : all->uplink->info.name;
}

static bool is_first(const struct notifications *all, const struct notification *one)
{
	const struct notification *other = all->list;

	while (strcasecmp(display_of(all, other), display_of(all, one)) != 0)
		other++;
	return other == one;
}

static void discard(struct notifications *all, struct notification *one)
{
	free(one->options);
	all->count--;
	memmove(one, one + 1, (size_t)(all->list + all->count - one) * sizeof(*one));
}

static int send_as(const struct notifications *all, const struct notification *one,
		   const char *priority)
{
	char options[LINE_BYTES_MAX];

	snprintf(options, sizeof(options), "%s -priority %s", one->options, priority);
	return message_send(&all->uplink->remote, all->name, one->display, options, one->ttl_ns);
}

/* Unlike an alert, input comes without a warning sign and a red light. It takes trust. */
static int show(const struct notifications *all, struct notification *one)
{
	int err = send_as(all, one, one->alert ? "alert" : "input");

	if (err == -EPROTO && !one->alert)
		err = send_as(all, one, "foreground");
	if (err == 0) {
		free(one->options);
		one->options = NULL;
		one->end_ns = clock_now_ns() + one->reading_ns - OVERLAP_NS;
	}
	return uplink_done(all->uplink, err);
}

static void on_timer(void *context)
{
	struct notifications *all = context;

	for (struct notification *one = all->list; one < all->list + all->count;) {
		const char *error = NULL;

		if (one->options && one->end_ns <= clock_now_ns())
			error = "a notification has waited " STRING_OF(
				WAIT_MAX_MINUTES) " minutes for the display, and is dropped";
		else if (one->options && all->uplink->up && is_first(all, one) &&
			 show(all, one) < 0 && all->uplink->up)
			error = all->uplink->remote.error;
		if (error)
			all->dropped(all->context, error);
		if (error || one->end_ns <= clock_now_ns())
			discard(all, one);
		else
			timer_hasten(&all->timer, one++->end_ns);
	}
}

static int64_t reading_time_ns(const struct message *message)
{
	size_t bytes = strlen(message->title) + strlen(message->text);

	for (const char *at = message->text; (at = strchr(at, '\n')); at++)
		bytes += LINE_END_BYTES;
	return max64((int64_t)bytes * READING_BYTE_NS, READING_LEAST_NS);
}

int notifications_add(struct notifications *all, const struct message *message)
{
	struct remote *remote = &all->uplink->remote;
	int64_t reading_ns = reading_time_ns(message);
	int64_t ttl_ns = message->ttl_ns ? message->ttl_ns : min64(reading_ns, DEFAULT_TTL_MOST_NS);
	int err = 0;

	if (all->count == NOTIFICATIONS_MAX)
		return remote_fail(remote, -ENOSPC, "more notifications than the limit of %d",
				   NOTIFICATIONS_MAX);

	struct notification *one = &all->list[all->count++];
	*one = (struct notification){ message_encode(message),
				      "",
				      ttl_ns,
				      min64(ttl_ns, reading_ns),
				      clock_now_ns() + WAIT_MAX_MINUTES * MINUTE,
				      message->priority &&
					      strcmp(message->priority, "alert") == 0 };
	text_copy(one->display, sizeof(one->display), message->display);
	if (!one->options)
		err = remote_fail(remote, -ENOMEM, "out of memory");
	else if (all->uplink->up && is_first(all, one))
		err = show(all, one);
	if (err < 0 && (all->uplink->up || !one->options))
		discard(all, one);
	else
		timer_hasten(&all->timer, one->end_ns);
	return err;
}

void notifications_resume(struct notifications *all)
{
	timer_set(&all->timer, 0);
}

int notifications_open(struct notifications *all, struct event_base *base)
{
	return timer_open(&all->timer, base, on_timer, all);
}

void notifications_close(struct notifications *all)
{
	while (all->count > 0)
		discard(all, all->list);
	timer_close(&all->timer);
}
