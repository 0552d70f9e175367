#include "tests/support/services.h"

#include "tests/support/test.h"

/* Each is at /lib or /usr/lib, by the release. */
static void start(struct process *process, const char *folder, const char *command)
{
	static const char script[] =
		"for at in " TEST_SERVICES_DIR " " TEST_SERVICES_DIR
		"/usr; do PATH=$at/lib/nut:$at/bin:$at/sbin:$PATH; export "
		"LD_LIBRARY_PATH=$(echo $at/lib/*-linux-gnu*):$LD_LIBRARY_PATH; done; cd \"$0\"; "
		"export no_proxy=* NUT_CONFPATH=$0 "
		"NUT_STATEPATH=$0 NUT_ALTPIDPATH=$0; eval \"$1\"";

	process_start(process, ARGS("/bin/sh", "-c", script, folder, command), NULL);
}

void service_start(struct process *process, const char *folder, const char *format, ...)
{
	char command[512], line[sizeof(command) + 32];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	snprintf(line, sizeof(line), "exec %s >>log 2>&1", command);
	start(process, folder, line);
}

void service_script(struct process *process, const char *folder, const char *format, ...)
{
	char script[8192];
	va_list args;

	va_start(args, format);
	vsnprintf(script, sizeof(script), format, args);
	va_end(args);
	start(process, folder, script);
}

void service_await_port(int port)
{
	struct stream stream;

	for (int moments = 0; !stream_connect(&stream, "127.0.0.1", port);)
		await_moment(&moments, "the server does not listen");
	stream_close(&stream);
}
