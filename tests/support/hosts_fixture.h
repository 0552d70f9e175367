/* hosts_fixture.h: several engines of lcdmux-stats and one daemon, all on the test's clock. */
#ifndef TESTS_SUPPORT_HOSTS_FIXTURE_H
#define TESTS_SUPPORT_HOSTS_FIXTURE_H

#include "tests/support/stats_fixture.h"

#define SHARER(label) "[stats]\nshare = yes\nscreens = none\nlabel = " label "\n"

/* The daemon keeps its state in the fixture's folder. These lines follow the server's own. */
void hosts_start_daemon(struct daemon_fixture *fixture, const char *more);
/* The daemon is away for so long. The engines are left detached. A reboot loses what is only kept.
 */
void hosts_restart_daemon(struct daemon_fixture *fixture, int ms, bool reboot);

/* Starts an engine on the latest made-up machine. The teardown stops what is still running. */
struct stats *hosts_add(struct daemon_fixture *fixture, const char *config);
void hosts_remove(struct stats *stats);
void hosts_reload(struct stats *stats, const char *config);
/* A frozen engine keeps its connection, but takes no steps. */
void hosts_freeze(struct stats *stats, bool frozen);

/* Steps each engine until what they tell each other has arrived, and then lets the time pass. */
void hosts_run(struct daemon_fixture *fixture, int ms);

/* Returns the value's text or number, or else "stale" or "n/a". It is valid until the next call. */
const char *value_text(const struct stats *stats, const char *name);
/* Returns the daemon's lines about its values, in a buffer that the next call reuses. */
const char *daemon_values(struct daemon_fixture *fixture);

int hosts_teardown(void **state);
#define HOSTS_TEST(name) cmocka_unit_test_setup_teardown(name, fixture_setup, hosts_teardown)

#endif
