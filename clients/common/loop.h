/* loop.h: a client's event loop. */
#ifndef CLIENTS_COMMON_LOOP_H
#define CLIENTS_COMMON_LOOP_H

#include <event2/event.h>
#include <signal.h>

/* Creates a loop whose timers go by the clock of clock.h. */
struct event_base *loop_create(void);

/* Runs the loop until it is broken, or until SIGINT or SIGTERM comes. more lists up to two further
 * signals and ends with 0; they go to on_signal, or stop the loop too if that is NULL. Returns the
 * signal that stopped the loop, or 0 after a break. */
int loop_run(struct event_base *base, const int *more, void (*on_signal)(void *context, int number),
	     void *context);

/* Returns SIGHUP, or 0 if that signal is being ignored, as under nohup. */
int loop_hang_up_signal(void);

#endif
