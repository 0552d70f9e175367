#include "daemon/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <syslog.h>

#include "protocol/text.h"

static const struct {
	const char *label;
	int priority;
} levels[] = {
	[LOG_LEVEL_ERROR] = { "error: ", LOG_ERR },
	[LOG_LEVEL_WARNING] = { "warning: ", LOG_WARNING },
	[LOG_LEVEL_INFO] = { "", LOG_INFO },
};

static enum log_level most_shown = LOG_LEVEL_INFO;
static bool use_syslog;

void log_configure(enum log_level most, bool to_syslog)
{
	most_shown = most;
	use_syslog = to_syslog;
	if (to_syslog)
		openlog("lcdmuxd", LOG_PID, LOG_DAEMON);
}

void log_write(enum log_level level, const char *format, ...)
{
	char message[1024];
	va_list args;

	if (level > most_shown)
		return;
	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	text_defuse(message);
	if (use_syslog)
		syslog(levels[level].priority, "%s", message);
	else
		fprintf(stderr, "lcdmuxd: %s%s\n", levels[level].label, message);
}
