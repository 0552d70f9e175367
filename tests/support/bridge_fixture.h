/* bridge_fixture.h: a daemon and a bridge to it, each on a stepped clock of its own. */
#ifndef TESTS_SUPPORT_BRIDGE_FIXTURE_H
#define TESTS_SUPPORT_BRIDGE_FIXTURE_H

#include "tests/support/daemon_fixture.h"
#include "tests/support/services.h"

/* Its "daemon" is the bridge. */
extern struct daemon_fixture *bridge;

int bridge_setup(void **state);
int bridge_teardown(void **state);
#define BRIDGE_TEST(name) cmocka_unit_test_setup_teardown(name, bridge_setup, bridge_teardown)

/* Starts the daemon with a control socket and no screen of its own, on a port that stays the same
 * for the whole test. fixture->server is known before that. */
void bridge_start_daemon(struct daemon_fixture *fixture, const char *more,
			 const char *display_keys);

/* Lets time pass for whichever of them runs. */
void bridge_pass(struct daemon_fixture *fixture, int64_t ms);

/* These let time pass, in steps of 50 ms, until it is so. The first takes what message_of() gives.
 */
void bridge_await_glass(struct daemon_fixture *fixture, const char *part);
const char *bridge_await_line(struct daemon_fixture *fixture, struct stream *stream,
			      const char *part);
void bridge_await_status(struct daemon_fixture *fixture, const char *part, bool present);

/* Runs a shell script in the fixture's folder, asserts success, and gives what it printed. */
const char *bridge_shell(struct daemon_fixture *fixture, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
