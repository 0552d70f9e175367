#include "tests/fuzz/stepped.h"

#include <assert.h>

#include "common/timer.h"
#include "common/util.h"

#define TIMERS_MAX 256
#define FIRINGS_MAX 200

static struct timer *timers[TIMERS_MAX];
static size_t timer_count;
static int64_t now_ns;

int64_t clock_now_ns(void)
{
	return now_ns;
}

int64_t clock_wall_ns(void)
{
	return now_ns;
}

int64_t clock_asleep_ns(void)
{
	return 0;
}

void clock_wait_until(int64_t deadline_ns)
{
	now_ns = max64(now_ns, deadline_ns);
}

void timer_init(struct timer *timer, struct event_base *base, void (*fire)(void *), void *context)
{
	(void)base;
	assert(timer_count < TIMERS_MAX);
	*timer = (struct timer){ .at_ns = NEVER, .fire = fire, .context = context };
	timers[timer_count++] = timer;
}

void timer_close(struct timer *timer)
{
	for (size_t i = 0; i < timer_count; i++) {
		if (timers[i] == timer)
			timers[i] = timers[--timer_count];
	}
}

void timer_set(struct timer *timer, int64_t at_ns)
{
	timer->at_ns = at_ns;
}

void timer_hasten(struct timer *timer, int64_t at_ns)
{
	timer->at_ns = min64(timer->at_ns, at_ns);
}

void stepped_reset(void)
{
	assert(timer_count == 0);
	now_ns = DAY;
}

void stepped_pass(int64_t span_ns)
{
	int64_t end_ns = now_ns + span_ns;

	for (int firings = 0; firings < FIRINGS_MAX; firings++) {
		struct timer *first = NULL;

		for (size_t i = 0; i < timer_count; i++) {
			if (timers[i]->at_ns <= end_ns &&
			    (!first || timers[i]->at_ns < first->at_ns))
				first = timers[i];
		}
		if (!first)
			break;
		clock_wait_until(first->at_ns);
		first->at_ns = NEVER;
		first->fire(first->context);
	}
	clock_wait_until(end_ns);
}
