/* detect.h: look for displays without writing to any device or opening a serial port. */
#ifndef DAEMON_DETECT_DETECT_H
#define DAEMON_DETECT_DETECT_H

#include "daemon/config/config.h"

/* Prints sections to append to the configuration, and remarks on what was examined. root is a
 * prefix for paths, empty outside tests. Returns true if any display was found, new or not. */
bool detect_displays(const char *root, const struct config *config, FILE *sections, FILE *remarks);

#endif
