/* log.h: one line on standard error for each event. */
#ifndef DAEMON_LOG_H
#define DAEMON_LOG_H

#include "protocol/util.h"

/* Control characters in the message are replaced, so any text is safe to pass. */
void log_info(const char *format, ...) PRINTF_LIKE(1, 2);
void log_warning(const char *format, ...) PRINTF_LIKE(1, 2);
void log_error(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
