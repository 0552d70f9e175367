/* timer.h: a one-shot timer on the clock of clock.h.
 *
 * Timers that are due take turns. Once they have run for a millisecond the sockets have theirs, so
 * the longest that a socket waits does not grow with their number. */
#ifndef COMMON_TIMER_H
#define COMMON_TIMER_H

#include <event2/event.h>
#include <stdbool.h>
#include <sys/queue.h>

#include "common/clock.h"

struct timer {
	struct event *event;
	int64_t at_ns; /* NEVER while stopped */
	void (*fire)(void *context);
	void *context;
	uint64_t firings_when_set;
	bool queued;
	TAILQ_ENTRY(timer) in_queue;
};

/* Returns 0 or -ENOMEM. A zeroed timer may be closed. */
int timer_open(struct timer *timer, struct event_base *base, void (*fire)(void *), void *context);
void timer_close(struct timer *timer);

/* NEVER stops it. A time that has passed fires once the sockets have had their turn. */
void timer_set(struct timer *timer, int64_t at_ns);

/* As timer_set(), unless it is already due sooner. */
void timer_hasten(struct timer *timer, int64_t at_ns);

#endif
