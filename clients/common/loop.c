#include "clients/common/loop.h"

#include <stdlib.h>

#include "common/alloc.h"
#include "common/log.h"
#include "common/timer.h"
#include "common/util.h"

struct event_base *loop_create(void)
{
	struct event_base *base = timer_create_loop();

	if (!base) {
		log_info("cannot make an event loop");
		exit(EXIT_FAILURE);
	}
	return base;
}

struct run {
	struct event_base *base;
	void (*on_signal)(void *context, int number);
	void *context;
	int stopped_by;
};

static void take_signal(evutil_socket_t number, short what, void *context)
{
	struct run *run = context;

	(void)what;
	if (run->on_signal && number != SIGINT && number != SIGTERM) {
		run->on_signal(run->context, number);
		return;
	}
	run->stopped_by = number;
	event_base_loopbreak(run->base);
}

int loop_run(struct event_base *base, const int *more, void (*on_signal)(void *context, int number),
	     void *context)
{
	const int numbers[] = { SIGINT, SIGTERM, more ? more[0] : 0,
				more && more[0] ? more[1] : 0 };
	struct event *events[ARRAY_SIZE(numbers)] = { 0 };
	struct run run = { base, on_signal, context, 0 };

	for (size_t i = 0; i < ARRAY_SIZE(numbers) && numbers[i]; i++) {
		events[i] = or_exit(evsignal_new(base, numbers[i], take_signal, &run));
		evsignal_add(events[i], NULL);
	}
	event_base_dispatch(base);
	for (size_t i = 0; i < ARRAY_SIZE(events) && events[i]; i++)
		event_free(events[i]);
	return run.stopped_by;
}

int loop_hang_up_signal(void)
{
	struct sigaction action;

	return sigaction(SIGHUP, NULL, &action) == 0 && action.sa_handler == SIG_IGN ? 0 : SIGHUP;
}
