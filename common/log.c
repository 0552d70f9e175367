#include "common/log.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#include "common/text.h"

static const struct {
	const char *label;
	int priority;
} levels[] = {
	[LOG_LEVEL_ERROR] = { "error: ", LOG_ERR },
	[LOG_LEVEL_WARNING] = { "warning: ", LOG_WARNING },
	[LOG_LEVEL_INFO] = { "", LOG_INFO },
};

static enum log_level most_shown = LOG_LEVEL_INFO;
static bool use_syslog, is_daemon;

void log_as_daemon(void)
{
	is_daemon = true;
}

void log_configure(enum log_level most, bool to_syslog)
{
	most_shown = most;
	use_syslog = to_syslog;
	if (to_syslog)
		openlog("lcdmuxd", LOG_PID, LOG_DAEMON);
}

/* The variable alone may have been inherited from a service that redirected our output. */
static bool goes_to_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	struct stat status;
	char own[48];

	if (!stream || fstat(STDERR_FILENO, &status) < 0)
		return false;
	snprintf(own, sizeof(own), "%llu:%llu", (unsigned long long)status.st_dev,
		 (unsigned long long)status.st_ino);
	return strcmp(own, stream) == 0;
}

static void put_line(enum log_level level, const char *message, bool labelled)
{
	if (use_syslog)
		syslog(levels[level].priority, "%s", message);
	else if (is_daemon && goes_to_journal())
		fprintf(stderr, "<%d>%s\n", levels[level].priority, message);
	else if (labelled)
		fprintf(stderr, "%s: %s%s\n", is_daemon ? "lcdmuxd" : program_invocation_short_name,
			levels[level].label, message);
	else
		fprintf(stderr, "%s\n", message);
}

void log_relay(enum log_level level, const char *line)
{
	put_line(level, line, false);
}

void log_announce(const char *message)
{
	put_line(LOG_LEVEL_INFO, message, true);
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
	text_strip_controls(message);
	put_line(level, message, true);
}
