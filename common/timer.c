#include "common/timer.h"

#include "common/util.h"

#define TURN_NS MILLISECOND

/* The timers that are due, in order. The first one's event is always pending. */
static TAILQ_HEAD(, timer) due = TAILQ_HEAD_INITIALIZER(due);
static int64_t spent_ns, fired_ns;
static uint64_t firings;

static void call_first(void)
{
	if (!TAILQ_EMPTY(&due))
		evtimer_add(&TAILQ_FIRST(&due)->event, &(struct timeval){ 0 });
}

static void leave_queue(struct timer *timer)
{
	bool first = timer == TAILQ_FIRST(&due);

	if (!timer->queued)
		return;
	TAILQ_REMOVE(&due, timer, in_queue);
	timer->queued = false;
	if (first)
		call_first();
}

static void run(struct timer *timer, int64_t now_ns)
{
	timer_set(timer, NEVER);
	firings++;
	timer->fire(timer->context);
	fired_ns = clock_now_ns();
	spent_ns += fired_ns - now_ns;
}

static void on_timeout(evutil_socket_t fd, short what, void *context)
{
	struct timer *timer = context;
	int64_t now_ns = clock_now_ns();
	bool waited = timer->queued;

	(void)fd;
	(void)what;
	/* Between the setting of a timer and its firing, the loop has served the sockets. */
	if (waited || timer->firings_when_set == firings || now_ns - fired_ns > TURN_NS)
		spent_ns = 0;
	if (!waited && (spent_ns >= TURN_NS || !TAILQ_EMPTY(&due))) {
		TAILQ_INSERT_TAIL(&due, timer, in_queue);
		timer->queued = true;
		if (timer == TAILQ_FIRST(&due))
			call_first();
		return;
	}
	run(timer, now_ns);
	while (!TAILQ_EMPTY(&due) && spent_ns < TURN_NS)
		run(TAILQ_FIRST(&due), fired_ns);
}

struct event_base *timer_create_loop(void)
{
	struct event_config *options = event_config_new();

	if (!options)
		return NULL;
	/* By default, libevent's clock is milliseconds coarse and stands still during a slice. */
	event_config_set_flag(options, EVENT_BASE_FLAG_PRECISE_TIMER |
					       EVENT_BASE_FLAG_NO_CACHE_TIME |
					       EVENT_BASE_FLAG_IGNORE_ENV);

	struct event_base *base = event_base_new_with_config(options);
	event_config_free(options);
	return base;
}

void timer_init(struct timer *timer, struct event_base *base, void (*fire)(void *), void *context)
{
	*timer = (struct timer){ .at_ns = NEVER, .fire = fire, .context = context };
	evtimer_assign(&timer->event, base, on_timeout, timer);
}

void timer_close(struct timer *timer)
{
	if (timer->fire)
		timer_set(timer, NEVER);
	timer->fire = NULL;
}

void timer_set(struct timer *timer, int64_t at_ns)
{
	/* A timer that is already in the queue keeps its place there. */
	if (timer->queued && at_ns <= timer->at_ns)
		return;
	leave_queue(timer);
	timer->firings_when_set = firings;
	timer->at_ns = at_ns;
	if (at_ns == NEVER) {
		evtimer_del(&timer->event);
		return;
	}

	/* libevent rounds the present down to a microsecond; never fire early for that. */
	int64_t wait_ns = at_ns - clock_now_ns();
	int64_t wait_us = wait_ns > 0 ? divide_up(wait_ns, MICROSECOND) + 1 : 0;
	struct timeval wait = { (time_t)(wait_us / 1000000), (suseconds_t)(wait_us % 1000000) };

	evtimer_add(&timer->event, &wait);
}

void timer_hasten(struct timer *timer, int64_t at_ns)
{
	if (at_ns < timer->at_ns)
		timer_set(timer, at_ns);
}

void timer_defer(struct timer *timer)
{
	timer->at_ns = 0;
	if (!timer->queued)
		event_active(&timer->event, EV_TIMEOUT, 0);
}
