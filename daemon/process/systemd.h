/* systemd.h: the daemon's side of socket activation, readiness and the watchdog.
 * Outside systemd each of these does nothing. */
#ifndef DAEMON_PROCESS_SYSTEMD_H
#define DAEMON_PROCESS_SYSTEMD_H

#include "common/util.h"

#define SYSTEMD_FIRST_SOCKET 3

int systemd_count_sockets(void);

/* Returns how long the daemon may be silent before it is restarted, or 0 without a watchdog. */
int64_t systemd_watchdog_ns(void);

/* Sends lines such as READY=1 to systemd, and never blocks. */
void systemd_notify(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
