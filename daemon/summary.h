/* summary.h: one line on how the devices are, for systemd. */
#ifndef DAEMON_SUMMARY_H
#define DAEMON_SUMMARY_H

#include "daemon/display/input.h"
#include "daemon/menu/seat.h"

void summary_write(const struct seats *seats, struct input *const *inputs, char *text, size_t size);

#endif
