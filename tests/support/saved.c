#include "tests/support/saved.h"

#include <signal.h>
#include <unistd.h>

#include "common/files.h"

const char *saved_path(const struct daemon_fixture *fixture, const char *name)
{
	static char path[128];

	snprintf(path, sizeof(path), "%s.%s", fixture->control, name);
	return path;
}

const char *saved_text(const struct daemon_fixture *fixture, const char *name)
{
	static char text[4096];

	read_text(text, sizeof(text), "", saved_path(fixture, name));
	return text;
}

void saved_put(const struct daemon_fixture *fixture, const char *name, const char *text)
{
	FILE *file = fopen(saved_path(fixture, name), "w");

	require(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

void saved_restart(struct daemon_fixture *fixture, const char *config)
{
	if (fixture->daemon.pid)
		fixture_stop(fixture);
	reloading_start(fixture, config);
}

void saved_crash(struct daemon_fixture *fixture)
{
	assert_int_equal(process_end(&fixture->daemon, SIGKILL, NULL), 128 + SIGKILL);
	stream_close(&fixture->client);
}

void saved_boot(struct daemon_fixture *fixture, int64_t wall_ns)
{
	static int boots;
	char id[16];

	if (fixture->daemon.pid)
		fixture_stop(fixture);
	unlink(saved_path(fixture, "state"));
	snprintf(id, sizeof(id), "%d", ++boots);
	setenv("LCDMUX_BOOT_ID", id, 1);
	fixture->world->wall_offset_ns = wall_ns - fixture->world->now_ns;
	reloading_start(fixture, BOTH);
}

int64_t saved_wall_ns(const struct daemon_fixture *fixture)
{
	return fixture->world->now_ns + fixture->world->wall_offset_ns;
}
