#include "daemon/log.h"

#include <stdarg.h>
#include <stdio.h>

#include "protocol/text.h"

static void log_line(const char *level, const char *format, va_list args) PRINTF_LIKE(2, 0);

static void log_line(const char *level, const char *format, va_list args)
{
	char message[1024];

	vsnprintf(message, sizeof(message), format, args);
	text_defuse(message);
	fprintf(stderr, "lcdmuxd: %s%s\n", level, message);
}

void log_info(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	log_line("", format, args);
	va_end(args);
}

void log_warning(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	log_line("warning: ", format, args);
	va_end(args);
}

void log_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	log_line("error: ", format, args);
	va_end(args);
}
