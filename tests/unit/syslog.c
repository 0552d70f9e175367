/* What goes to syslog. These functions stand in for the C library's, fortified or not. */
#include <stdarg.h>

#include "common/log.h"
#include "tests/support/test.h"

static char calls[256];

static void note(int priority, va_list args)
{
	snprintf(calls + strlen(calls), sizeof(calls) - strlen(calls), "<%d>%s ", priority,
		 va_arg(args, const char *));
}

void plain_syslog(int priority, const char *format, ...) __asm__("syslog");
void checked_syslog(int priority, int flag, const char *format, ...) __asm__("__syslog_chk");

void plain_syslog(int priority, const char *format, ...)
{
	va_list args;

	assert_string_equal(format, "%s");
	va_start(args, format);
	note(priority, args);
	va_end(args);
}

void checked_syslog(int priority, int flag, const char *format, ...)
{
	va_list args;

	(void)flag;
	assert_string_equal(format, "%s");
	va_start(args, format);
	note(priority, args);
	va_end(args);
}

TEST(lines_go_there_with_their_priority_only_when_asked)
{
	log_error("to standard error");
	log_configure(LOG_LEVEL_WARNING, true);
	log_error("100%% %s", "broken");
	log_warning("careful");
	log_info("chatter");
	assert_string_equal(calls, "<3>100% broken <4>careful ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(lines_go_there_with_their_priority_only_when_asked),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
