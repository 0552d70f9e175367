/* listed_alerts.h: the daemon's alerts, in a form that a test can compare. */
#ifndef TESTS_SUPPORT_LISTED_ALERTS_H
#define TESTS_SUPPORT_LISTED_ALERTS_H

#include "tests/support/daemon_fixture.h"

/* Gives a line for each alert with its name, which " (acknowledged)" may follow. The text is valid
 * until the next call. */
const char *listed_alerts(struct daemon_fixture *fixture);

int count_alerts(struct daemon_fixture *fixture);

#endif
