/* reloading.h: a daemon whose file a test can change. */
#ifndef TESTS_SUPPORT_RELOADING_H
#define TESTS_SUPPORT_RELOADING_H

#include "tests/support/daemon_fixture.h"

#define SERVER "[server]\nlisten = 127.0.0.1:0\n"

/* Starts it with the fixture's control socket in place of each %s in the text. */
void reloading_start(struct daemon_fixture *fixture, const char *text);

/* Changes the file, as above, and tells nobody. */
void reloading_write(const struct daemon_fixture *fixture, const char *text);

/* Changes it, sends SIGHUP, and returns the log up to the line that says how that went. */
const char *reloading_load(struct daemon_fixture *fixture, const char *text);

#endif
