/* The daemon's side of systemd's protocols, with the test in systemd's place. */
#include <arpa/inet.h>
#include <poll.h>
#include <signal.h>
#include <sys/un.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

static const char daemon_path[] = PROGRAM("lcdmuxd");

static int bind_local(const char *path, int type)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, type, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	require(bind(fd, (struct sockaddr *)&address, sizeof(address)) == 0);
	return fd;
}

static const char *next_notice(int fd)
{
	static char notice[1024];

	require(poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, PATIENCE_MS) == 1);
	notice[max64(recv(fd, notice, sizeof(notice) - 1, 0), 0)] = '\0';
	return notice;
}

TEST(it_tells_of_readiness_health_reloads_and_its_end_and_feeds_the_watchdog)
{
	static const char config[] =
		"[server]\nlisten = 0\n[display front]\nmodule = GFC1602L\n" ON_BACKPACK;
	static const char script[] =
		"NOTIFY_SOCKET=$2 WATCHDOG_USEC=20000000 WATCHDOG_PID=$$ "
		"JOURNAL_STREAM=$(stat -L -c %d:%i /proc/$$/fd/2) exec \"$0\" -c \"$1\"";
	struct daemon_fixture *fixture = *state;
	int fd = bind_local(fixture->control, SOCK_DGRAM);

	fixture_spawn(fixture, ARGS("/bin/bash", "-c", script, daemon_path,
				    scratch_file(config, strlen(config)), fixture->control));
	assert_contains(next_notice(fd), "STATUS=Display front: ");
	assert_string_equal(next_notice(fd), "READY=1");
	assert_string_equal(next_notice(fd), "WATCHDOG=1");
	assert_memory_equal(stream_skip_to(&fixture->daemon.output, "listening on"), "<6>", 3);
	assert_memory_equal(stream_skip_to(&fixture->daemon.output, "/dev/i2c-1"), "<3>", 3);

	devices_add_backpack(fixture->world, 16, 2);
	fixture_step(fixture, 9900);
	assert_string_equal(next_notice(fd), "STATUS=Driving 1 display");
	assert_int_equal(recv(fd, NULL, 0, MSG_DONTWAIT), -1);
	fixture_step(fixture, 200);
	assert_string_equal(next_notice(fd), "WATCHDOG=1");

	kill(fixture->daemon.pid, SIGHUP);
	assert_contains(next_notice(fd), "RELOADING=1\nMONOTONIC_USEC=");
	assert_string_equal(next_notice(fd), "READY=1");
	fixture_step(fixture, 1);
	assert_string_equal(next_notice(fd), "STATUS=Driving 1 display");
	fixture_stop(fixture);
	assert_string_equal(next_notice(fd), "STOPPING=1");
	close(fd);
	unlink(fixture->control);
}

static const char *first_status(struct daemon_fixture *fixture, const char *config)
{
	static const char script[] = "NOTIFY_SOCKET=$2 exec \"$0\" -c \"$1\"";
	int fd = bind_local(fixture->control, SOCK_DGRAM);

	fixture_spawn(fixture, ARGS("/bin/bash", "-c", script, daemon_path,
				    scratch_file(config, strlen(config)), fixture->control));

	const char *notice = next_notice(fd);
	close(fd);
	unlink(fixture->control);
	fixture_stop(fixture);
	return notice;
}

TEST(the_status_names_every_failing_device_and_counts_simulated_displays)
{
	struct daemon_fixture *fixture = *state;
	char config[8192] = "[server]\nlisten = 0\n";

	assert_string_equal(first_status(fixture, config), "STATUS=Driving 1 display, 1 simulated");

	const char *status = first_status(
		fixture, "[server]\nlisten = 0\n[display front]\nmodule = GFC1602L\n" ON_BACKPACK
			 "backlight = gpio:17\n[input remote]\ndevice = My Remote\n");
	assert_contains(status, "STATUS=Display front: ");
	assert_contains(status, "; Display front (light): ");
	assert_contains(status, "; Input remote: no input device is called \"My Remote\"");

	for (int i = 0; i < 16; i++)
		snprintf(config + strlen(config), sizeof(config) - strlen(config),
			 "[display d%031d]\nmodule = GFC1602L\nbus = i2c\ndevice = /dev/i2c-%d\n"
			 "[input i%031d]\ndevice = Remote %d\n",
			 i, i, i, i);
	status = first_status(fixture, config);
	assert_contains(status, "15; Input i0");
	assert_contains(status, "01; and 14 more");
}

TEST(sockets_that_are_passed_stand_in_for_the_files_and_outlive_the_daemon)
{
	static const char config[] = "[server]\nlisten = 192.0.2.1\ncontrol = /nowhere/control\n";
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	struct daemon_fixture *fixture = *state;
	int tcp = socket(AF_INET, SOCK_STREAM, 0),
	    local = bind_local(fixture->control, SOCK_STREAM);
	char script[256];

	require(bind(tcp, (struct sockaddr *)&address, sizeof(address)) == 0);
	require(listen(tcp, 4) == 0 && listen(local, 4) == 0);
	/* The fake's own descriptors make way for numbers 3 and 4. */
	snprintf(script, sizeof(script),
		 "exec 50<&$" FAKE_WORLD_VARIABLE " 51<&$" FAKE_STEP_VARIABLE
		 " 52<&%d 53<&%d 54<\"$1\" 3<&52 4<&53; " FAKE_WORLD_VARIABLE
		 "=50 " FAKE_STEP_VARIABLE "=51 LISTEN_PID=$$ LISTEN_FDS=2 exec \"$0\" -c "
		 "/dev/fd/54",
		 tcp, local);
	fixture_spawn(fixture, ARGS("/bin/bash", "-c", script, daemon_path,
				    scratch_file(config, strlen(config))));
	fixture->port = fixture_read_port(fixture);
	kill(fixture->daemon.pid, SIGHUP);
	stream_skip_to(&fixture->daemon.output, "reloaded");
	fixture_connect(fixture, &fixture->client);
	client_do(&fixture->client, "client_add_key -exclusively F1");
	fixture_press(fixture, "F1");
	client_expect_events(&fixture->client, "key F1");
	fixture_stop(fixture);
	assert_int_equal(unlink(fixture->control), 0);
	close(tcp);
	close(local);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			it_tells_of_readiness_health_reloads_and_its_end_and_feeds_the_watchdog),
		DAEMON_TEST(the_status_names_every_failing_device_and_counts_simulated_displays),
		DAEMON_TEST(sockets_that_are_passed_stand_in_for_the_files_and_outlive_the_daemon),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
