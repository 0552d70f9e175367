/* signals.h: signals that arrive only while a client waits, so that none is missed. */
#ifndef CLIENTS_COMMON_SIGNALS_H
#define CLIENTS_COMMON_SIGNALS_H

#include <poll.h>
#include <stdbool.h>
#include <stdint.h>

/* Catches the signals that ask a program to stop, and a terminal's change of size. */
void signals_catch(void);
bool signals_stopping(void);
/* For tidying up afterwards, which a further signal can cut short. */
void signals_forget(void);

/* The clock that waits go by. */
int64_t signals_now_ms(void);

/* Waits for poll events on fd, or with fd -1 only for the time to pass.
 * Returns 0, -ETIMEDOUT, or -EINTR after a signal. */
int signals_wait(int fd, short events, int timeout_ms);

/* The same, but -EAGAIN if only the other descriptor is readable. */
int signals_wait_either(int fd, short events, int other_fd, int timeout_ms);

#endif
