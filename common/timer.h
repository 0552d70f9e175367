/* timer.h: a one-shot timer on the clock of clock.h.
 *
 * Timers that are due run in order. After each millisecond of them the loop serves the sockets, so
 * the longest that a socket waits does not grow with the number of timers. */
#ifndef COMMON_TIMER_H
#define COMMON_TIMER_H

#include <event2/event.h>
#include <event2/event_struct.h>
#include <stdbool.h>
#include <sys/queue.h>

#include "common/clock.h"

struct timer {
	struct event event;
	int64_t at_ns; /* NEVER while stopped */
	void (*fire)(void *context);
	void *context;
	uint64_t firings_when_set;
	bool queued; /* the timer is due, and waits for its turn */
	TAILQ_ENTRY(timer) in_queue;
};

/* Creates a loop whose timers go by the clock of clock.h. Returns NULL if it cannot. */
struct event_base *timer_create_loop(void);

/* A timer must not move until it is closed. A zeroed timer may be closed too. */
void timer_init(struct timer *timer, struct event_base *base, void (*fire)(void *), void *context);
void timer_close(struct timer *timer);

/* Sets when the timer fires; NEVER stops it. A past time fires after the sockets are served. */
void timer_set(struct timer *timer, int64_t at_ns);

/* Brings the timer forward to at_ns. A timer that is already due sooner is left alone. */
void timer_hasten(struct timer *timer, int64_t at_ns);

/* Fires the timer as soon as the running callback has returned, which costs no further wake-up. */
void timer_defer(struct timer *timer);

#endif
