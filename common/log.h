/* log.h: one line for each event, on standard error or to syslog. */
#ifndef COMMON_LOG_H
#define COMMON_LOG_H

#include "common/util.h"

enum log_level {
	LOG_LEVEL_ERROR,
	LOG_LEVEL_WARNING,
	LOG_LEVEL_INFO,
};

/* Makes lines start with "lcdmuxd", or in systemd's journal with their priority. A client's lines
 * always start with its program's name. */
void log_as_daemon(void);

/* Until this is called, everything goes to standard error. */
void log_configure(enum log_level most, bool to_syslog);

/* Control characters in the message are replaced, so any text is safe to pass. */
void log_write(enum log_level level, const char *format, ...) PRINTF_LIKE(2, 3);

/* Logs a safe message as information, whatever the level is set to. */
void log_announce(const char *message);

/* Passes on a line that is safe and complete already, whatever the level is set to. */
void log_relay(enum log_level level, const char *line);

#define log_error(...) log_write(LOG_LEVEL_ERROR, __VA_ARGS__)
#define log_warning(...) log_write(LOG_LEVEL_WARNING, __VA_ARGS__)
#define log_info(...) log_write(LOG_LEVEL_INFO, __VA_ARGS__)

#endif
