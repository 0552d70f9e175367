#include "common/timer.h"

#include <errno.h>

#include "common/util.h"

static void on_timeout(evutil_socket_t fd, short what, void *context)
{
	struct timer *timer = context;

	(void)fd;
	(void)what;
	timer->at_ns = NEVER;
	timer->fire(timer->context);
}

int timer_open(struct timer *timer, struct event_base *base, void (*fire)(void *), void *context)
{
	*timer = (struct timer){ evtimer_new(base, on_timeout, timer), NEVER, fire, context };
	return timer->event ? 0 : -ENOMEM;
}

void timer_close(struct timer *timer)
{
	if (timer->event)
		event_free(timer->event);
	timer->event = NULL;
}

void timer_set(struct timer *timer, int64_t at_ns)
{
	timer->at_ns = at_ns;
	if (at_ns == NEVER) {
		evtimer_del(timer->event);
		return;
	}

	/* libevent rounds the present down to a microsecond; never fire early for that. */
	int64_t wait_ns = at_ns - clock_now_ns();
	int64_t wait_us = wait_ns > 0 ? divide_up(wait_ns, MICROSECOND) + 1 : 0;
	struct timeval wait = { (time_t)(wait_us / 1000000), (suseconds_t)(wait_us % 1000000) };

	evtimer_add(timer->event, &wait);
}

void timer_hasten(struct timer *timer, int64_t at_ns)
{
	if (at_ns < timer->at_ns)
		timer_set(timer, at_ns);
}
