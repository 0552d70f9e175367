#include "tests/support/lcdproc.h"

#include <pwd.h>
#include <unistd.h>

struct fake_module *lcdd_add_module(struct daemon_fixture *fixture,
				    const struct hd44780_speed *speed)
{
	static const struct hd44780_speed at_270_khz = { 37000, 41000, 1520000 };
	struct fake_module *module = devices_add_backpack(fixture->world, 20, 4);

	fake_module_power_on(module, speed ? speed : &at_270_khz, 0,
			     fixture->world->now_ns - SECOND);
	module->strict_start = false;
	return module;
}

#define SWITCHED_LIGHT "Backlight=yes\nBacklightInvert=yes\ni2c_line_BL=0x08\n"

/* These are of the latest launch. The port stays reserved, so that a restart finds it free. */
static char config[4096];
static int reservation = -1;

static void spawn(struct daemon_fixture *fixture, const char *program)
{
	int moments = 0;

	fixture_spawn(fixture, ARGS(program, "-f", "-c", scratch_file(config, strlen(config))));
	while (!stream_connect(&fixture->client, "127.0.0.1", fixture->port))
		await_moment(&moments, "the daemon does not listen");
}

void lcdd_restart(struct daemon_fixture *fixture)
{
	spawn(fixture, LCDPROC_PROGRAM("sbin/LCDd"));
}

/* rest goes on in [server]. */
static void launch(struct daemon_fixture *fixture, bool ours, const char *rest)
{
	const char *program = ours ? PROGRAM("lcdmuxd") : LCDPROC_PROGRAM("sbin/LCDd");
	const struct passwd *user = getpwuid(geteuid());

	if (reservation >= 0)
		close(reservation);
	reservation = stream_reserve_port(&fixture->port);
	require(user);
	snprintf(config, sizeof(config),
		 "[server]\nDriverPath=\"%s/\"\nBind=127.0.0.1\nPort=%d\nUser=%s\n"
		 "ServerScreen=blank\nHeartbeat=off\nReportLevel=1\n%s",
		 TEST_LCDPROC_DRIVERS, fixture->port, user->pw_name, rest);
	spawn(fixture, program);
}

static void start(struct daemon_fixture *fixture, bool ours, const char *light, const char *more)
{
	char rest[2048];

	snprintf(rest, sizeof(rest),
		 "Driver=hd44780\n[hd44780]\nConnectionType=i2c\nDevice=/dev/"
		 "i2c-1\nPort=0x27\nSize=20x4\n"
		 "i2c_line_RS=0x01\ni2c_line_RW=0x02\ni2c_line_EN=0x04\ni2c_line_D4=0x10\n"
		 "i2c_line_D5=0x20\ni2c_line_D6=0x40\ni2c_line_D7=0x80\n%s%s",
		 light, more);
	launch(fixture, ours, rest);
}

/* LCDd waits for answers by the real clock. */
void lcdd_start_serial(struct daemon_fixture *fixture, bool ours, const struct emulator *emulator,
		       const char *more)
{
	char rest[1024];

	fixture->world->real_time = fixture->world->real_time || !ours;
	snprintf(rest, sizeof(rest), "%s%sDevice=%s\n", more, emulator->model->lcdd,
		 emulator->path);
	launch(fixture, ours, rest);
}

void lcdd_start(struct daemon_fixture *fixture, bool ours, const char *more)
{
	start(fixture, ours, SWITCHED_LIGHT, more);
}

void lcdd_start_bare(struct daemon_fixture *fixture, bool ours, const char *more)
{
	start(fixture, ours, "", more);
}
