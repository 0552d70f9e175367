/* reloading.h: a daemon whose file a test can change, and clients from other addresses. */
#ifndef TESTS_SUPPORT_RELOADING_H
#define TESTS_SUPPORT_RELOADING_H

#include "tests/support/daemon_fixture.h"

#define SERVER "[server]\nlisten = 127.0.0.1:0\n"

/* Starts it with the fixture's control socket in place of each %s in the text. */
void reloading_start(struct daemon_fixture *fixture, const char *text);

/* Sends SIGHUP, and returns the log up to the line that says how that went. */
const char *reloading_load(struct daemon_fixture *fixture, const char *text);

/* Both greet. source is an address of the loopback network. */
void connect_from(const struct daemon_fixture *fixture, struct stream *client, const char *source);
void connect_control(const struct daemon_fixture *fixture, struct stream *client);

/* Sends a line, and returns the first reply that is no event. */
const char *client_ask(struct stream *client, const char *format, ...) PRINTF_LIKE(2, 3);

/* The text of any display, with '\n' between rows. */
const char *look_at(struct stream *client, const char *display);

#endif
