/* saved.h: a daemon with state files, called "state" and "persistent", that restarts and reboots.
 */
#ifndef TESTS_SUPPORT_SAVED_H
#define TESTS_SUPPORT_SAVED_H

#include "tests/support/reloading.h"

#define DISPLAY_A "server_screen = blank\n[display a]\n" SIM_20X4
#define STATE SERVER "state = %s.state\n" DISPLAY_A
#define BOTH SERVER "state = %s.state\npersistent_state = %s.persistent\n" DISPLAY_A
#define ONLY_PERSISTENT SERVER "persistent_state = %s.persistent\n" DISPLAY_A
#define TODAY_NS (20000 * DAY)

const char *saved_path(const struct daemon_fixture *fixture, const char *name);

/* An absent file is empty. */
const char *saved_text(const struct daemon_fixture *fixture, const char *name);
void saved_put(const struct daemon_fixture *fixture, const char *name, const char *text);
void saved_restart(struct daemon_fixture *fixture, const char *config);
void saved_crash(struct daemon_fixture *fixture);

/* Starts the daemon in a new boot, which has lost the file "state", at this time of day. */
void saved_boot(struct daemon_fixture *fixture, int64_t wall_ns);
int64_t saved_wall_ns(const struct daemon_fixture *fixture);

#endif
