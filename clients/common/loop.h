/* loop.h: a client's event loop. */
#ifndef CLIENTS_COMMON_LOOP_H
#define CLIENTS_COMMON_LOOP_H

#include <event2/event.h>
#include <stdbool.h>

/* One whose timers go by the clock of clock.h. NULL without memory. */
struct event_base *loop_create(void);

/* Runs it until a signal asks the program to stop. Returns false if it cannot. */
bool events_run(struct event_base *base);

#endif
