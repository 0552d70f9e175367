/* SIGHUP: what changes, what stays, and what a bad file does. */
#include <linux/input-event-codes.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

#define SERVER "[server]\nlisten = 127.0.0.1:0\n"
#define FRONT "[display front]\nmodule = GFC1602L\n" ON_BACKPACK
#define SIDE "[display side]\n" SIM_20X4
#define SAY "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 "

static int config_fd;

static void write_config(const char *text)
{
	require(ftruncate(config_fd, 0) == 0);
	require(pwrite(config_fd, text, strlen(text), 0) == (ssize_t)strlen(text));
}

static struct fake_module *start(struct rig *rig, const char *text)
{
	struct fake_module *module = bench_add_module(rig->world, bench_add_i2c(rig->world, 100000),
						      &pins_backpack, 16, 2);
	const char *daemon = PROGRAM("lcdmuxd");
	char path[32];

	config_fd = config_fd ? config_fd : memfd_create("config", 0);
	write_config(text);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", config_fd);
	rig_spawn(rig, ARGS(daemon, "-c", path));
	rig->port = rig_read_port(rig);
	rig_connect(rig, &rig->client);
	rig_step(rig, SETTLE_MS);
	return module;
}

static void reload(struct rig *rig, const char *text, const char *logged)
{
	write_config(text);
	kill(rig->daemon.pid, SIGHUP);
	stream_skip_to(&rig->daemon.output, logged);
	rig_step(rig, 500);
}

TEST(an_unchanged_display_gets_no_byte_and_its_client_no_event)
{
	struct rig *rig = *state;
	struct fake_module *module = start(rig, SERVER FRONT);

	client_do(&rig->client, SAY "steady");
	rig_step(rig, SETTLE_MS);
	client_expect_events(&rig->client, "listen s");
	rig->world->devices[0].bytes = 0;
	for (int i = 0; i < 40; i++)
		reload(rig, i % 2 ? SERVER "duration = 9s\n" SIDE FRONT : "# moved\n" SERVER FRONT,
		       "reloaded");
	assert_int_equal(rig->world->devices[0].bytes, 0);
	client_expect_events(&rig->client, "");
	client_do(&rig->client, "widget_set s w 1 2 later");
	rig_step(rig, SETTLE_MS);
	assert_rows(bench_codes(module), "\nlater");
}

TEST(a_bad_file_or_an_address_in_use_changes_nothing)
{
	struct rig *rig = *state;
	struct fake_module *module = start(rig, SERVER FRONT);
	struct stream late;
	char clash[256];

	client_do(&rig->client, SAY "steady");
	reload(rig, SERVER FRONT "adress = 1\n", ":7: adress: unknown key");
	stream_skip_to(&rig->daemon.output, "error: the configuration is unchanged");
	snprintf(clash, sizeof(clash), SERVER "allow = 10.0.0.1\n" SIDE "listen = %d\n", rig->port);
	reload(rig, clash, "Address already in use");
	stream_skip_to(&rig->daemon.output, "error: the configuration is unchanged");
	assert_rows(bench_codes(module), "steady");
	rig_connect(rig, &late);
	client_leave(&late);
}

TEST(screens_menus_and_watchers_follow_a_display_that_changes_or_goes)
{
	struct rig *rig = *state;
	struct fake_module *module = start(rig, SERVER FRONT SIDE);

	client_do(&rig->client,
		  SAY "{mine, and 20 wide...}\nclient_set -name c\nmenu_add_item {} a action Go\n"
		      "note_set n -priority background -text kept");
	rig_step(rig, SETTLE_MS);
	assert_rows(rig_text(rig), "mine, and 20 wid");

	reload(rig, SERVER SIDE, "reloaded");
	assert_rows(bench_codes(module), "");
	assert_rows(rig_text(rig), "mine, and 20 wide...");
	client_do(&rig->client, "menu_goto a");
	reload(rig,
	       SERVER
	       "server_screen_rotates = yes\n[display side]\nmodule = GFG192065B\nbus = sim\n" FRONT
	       "mirror = side\n",
	       "reloaded");
	assert_contains(rig_text(rig), "Go");
	assert_int_equal(rig->glass.cols, 21);
	assert_contains(bench_codes(module), "Go");

	reload(rig, SERVER FRONT "[display side]\n" SIM_20X4 "mirror = front\n", "reloaded");
	client_do(&rig->client, "screen_del s");
	rig_step(rig, SETTLE_MS);
	assert_rows(bench_codes(module), "kept");
	assert_rows(rig_text(rig), "kept");
}

TEST(addresses_move_and_inputs_stay_or_are_opened_afresh)
{
	struct rig *rig = *state;
	struct fake_device *pad = bench_add_evdev(rig->world, 3, "pad");
	struct stream late;

	start(rig, SERVER FRONT "[input pad]\ndevice = /dev/input/event3\n");
	client_do(&rig->client, "client_add_key -exclusively Enter");
	for (int i = 0; i < 2; i++) {
		reload(rig,
		       i ? SERVER FRONT "[input pad]\ndevice = /dev/input/event3\ndisplay = front\n"
			 : SERVER FRONT "[input pad]\ndevice = /dev/input/event3\n",
		       "reloaded");
		bench_send_key(pad->event_write_fd[0], KEY_ENTER, 1);
		stream_expect(&rig->client, "key Enter");
	}

	int before = rig->port;
	write_config("[server]\nlisten = 127.0.0.2:0\n" FRONT);
	kill(rig->daemon.pid, SIGHUP);
	assert_true(stream_connect(&late, "127.0.0.2", rig_read_port(rig)));
	client_do(&late, "hello");
	client_leave(&late);
	assert_false(stream_connect(&late, "127.0.0.1", before));
	client_do(&rig->client, "noop");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(an_unchanged_display_gets_no_byte_and_its_client_no_event),
		RIG_TEST(a_bad_file_or_an_address_in_use_changes_nothing),
		RIG_TEST(screens_menus_and_watchers_follow_a_display_that_changes_or_goes),
		RIG_TEST(addresses_move_and_inputs_stay_or_are_opened_afresh),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
