#include "tests/support/reloading.h"

#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

static int config_fd;

void reloading_write(const struct daemon_fixture *fixture, const char *text)
{
	config_fd = config_fd ? config_fd : memfd_create("config", 0);
	require(ftruncate(config_fd, 0) == 0 && lseek(config_fd, 0, SEEK_SET) == 0);
	for (const char *mark; (mark = strstr(text, "%s")); text = mark + 2)
		dprintf(config_fd, "%.*s%s", (int)(mark - text), text, fixture->control);
	dprintf(config_fd, "%s", text);
}

void reloading_start(struct daemon_fixture *fixture, const char *text)
{
	const char *daemon = PROGRAM("lcdmuxd");
	char path[32];

	reloading_write(fixture, text);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", config_fd);
	fixture_spawn(fixture, ARGS(daemon, "-c", path));
	fixture_attach(fixture);
	fixture_step(fixture, SETTLE_MS);
}

const char *reloading_load(struct daemon_fixture *fixture, const char *text)
{
	static char log[8192];
	const char *line;

	reloading_write(fixture, text);
	kill(fixture->daemon.pid, SIGHUP);
	log[0] = '\0';
	do {
		line = stream_line(&fixture->daemon.output);
		if (!line)
			stop_test("the daemon has ended after:\n%s", log);
		snprintf(log + strlen(log), sizeof(log) - strlen(log), "%s\n", line);
	} while (!strstr(line, "reloaded") && !strstr(line, "is unchanged"));
	fixture_step(fixture, 500);
	return log;
}
