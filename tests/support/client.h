/* client.h: talk to a daemon, over a connection that has been greeted. */
#ifndef TESTS_SUPPORT_CLIENT_H
#define TESTS_SUPPORT_CLIENT_H

#include "tests/support/stream.h"

/* Sends lines, and asserts that none of them is refused. Events are skipped. */
void client_do(struct stream *client, const char *format, ...) PRINTF_LIKE(2, 3);

/* Asserts that exactly these lines have come unasked. */
void client_expect_events(struct stream *client, const char *lines);

/* Hangs up, and returns once the daemon has noticed. */
void client_leave(struct stream *client);

/* Sends a line, and returns the first reply that is no event. */
const char *client_ask(struct stream *client, const char *format, ...) PRINTF_LIKE(2, 3);

/* The text of any display, with '\n' between rows. */
const char *look_at(struct stream *client, const char *display);

#endif
