/* summary.h: writes the line that systemd shows as the daemon's status. */
#ifndef DAEMON_SUMMARY_H
#define DAEMON_SUMMARY_H

#include "daemon/display/display_table.h"
#include "daemon/input/input.h"

void summary_write(const struct display_table *table, struct input *const *inputs, char *text,
		   size_t size);

#endif
