#include "clients/common/loop.h"

#include <signal.h>

#include "common/util.h"

struct event_base *loop_create(void)
{
	struct event_config *config = event_config_new();
	struct event_base *base = NULL;

	if (config && event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER |
							    EVENT_BASE_FLAG_NO_CACHE_TIME) == 0)
		base = event_base_new_with_config(config);
	if (config)
		event_config_free(config);
	return base;
}

static void on_stop_signal(evutil_socket_t number, short what, void *base)
{
	(void)number;
	(void)what;
	event_base_loopbreak(base);
}

bool events_run(struct event_base *base)
{
	struct event *stops[] = { evsignal_new(base, SIGINT, on_stop_signal, base),
				  evsignal_new(base, SIGTERM, on_stop_signal, base) };
	bool ran = stops[0] && stops[1] && evsignal_add(stops[0], NULL) == 0 &&
		   evsignal_add(stops[1], NULL) == 0 && event_base_dispatch(base) == 0;

	for (size_t i = 0; i < ARRAY_SIZE(stops); i++) {
		if (stops[i])
			event_free(stops[i]);
	}
	return ran;
}
