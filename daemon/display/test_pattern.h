/* test_pattern.h: pictures for checking a display's wiring and settings. */
#ifndef DAEMON_DISPLAY_TEST_PATTERN_H
#define DAEMON_DISPLAY_TEST_PATTERN_H

#include "daemon/display/display.h"

/* Makes the display cycle through the test pictures from now on, whatever the clients do. */
void test_pattern_show(struct display *display);

#endif
