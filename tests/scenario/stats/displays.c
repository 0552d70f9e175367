/* One stats process gives each display its own pages. */
#include <signal.h>

#include "tests/support/reloading.h"
#include "tests/support/stats_fixture.h"

#define PAGES "[screen a]\nrow1 = apples\n[screen b]\nrow1 = beans\n[screen c]\nrow1 = cress\n"

static const char program[] = PROGRAM("lcdmux-stats");

static void write_config(const char *root, const char *sections)
{
	machine_write("conf", "%s[stats]\nroot = %s\nscreens = a\n" PAGES NO_ALERTS, sections,
		      root);
}

static void await_on(struct daemon_fixture *fixture, const char *display, const char *part)
{
	for (int moments = 0; !strstr(look_at(&fixture->client, display), part);
	     await_moment(&moments, part))
		fixture_step(fixture, 100);
}

TEST(each_display_gets_its_pages_and_a_reload_moves_them)
{
	struct daemon_fixture *fixture = *state;
	const char *root = machine_make("base"), *output;
	struct process process;
	char path[64];

	snprintf(path, sizeof(path), "%s/conf", root);
	write_config(root, "[display side]\nscreens = b\n[display attic]\nscreens = b\n");
	fixture_launch(fixture, "[server]\nlisten = 127.0.0.1:0\n[display front]\n" SIM_16X2
				"[display side]\n" SIM_20X4);
	process_start(&process, ARGS(program, "-s", fixture->server, "-c", path), NULL);
	assert_contains(stream_skip_to(&process.output, "[display attic] are not shown"),
			"nknown display");
	await_on(fixture, "front", "apples");
	await_on(fixture, "side", "beans");
	assert_contains(CTL(0, "status"), "screens: 2\n");

	/* A section for the main display replaces the list in [stats]. */
	write_config(root, "[display Front]\nscreens = b\n[display side]\nscreens = c\n");
	kill(process.pid, SIGHUP);
	stream_expect(&process.output, "lcdmux-stats: reloaded");
	await_on(fixture, "front", "beans");
	await_on(fixture, "side", "cress");
	assert_contains(CTL(0, "status"), "screens: 2\n");

	write_config(root, "");
	kill(process.pid, SIGHUP);
	stream_expect(&process.output, "lcdmux-stats: reloaded");
	await_on(fixture, "front", "apples");
	await_on(fixture, "side", "lcdmux");
	assert_int_equal(process_end(&process, SIGTERM, &output), 0);
	assert_string_equal(output, "");
}

TEST(a_display_section_gets_tiles_once_the_daemon_has_made_its_display_colour)
{
	struct daemon_fixture *fixture = *state;
	const char *root = machine_make("base"), *output;
	struct process process;
	char path[64];

	snprintf(path, sizeof(path), "%s/conf", root);
	write_config(
		root,
		"[display side]\nscreens = m\n[screen m]\nrow1 = Mem {memory.percent|gauge}\n");
	reloading_start(fixture, SERVER "[display front]\n" SIM_16X2 "[display side]\n" SIM_20X4);
	process_start(&process, ARGS(program, "-s", fixture->server, "-c", path), NULL);
	await_on(fixture, "side", "Mem");
	assert_null(strstr(look_at(&fixture->client, "side"), "50%"));
	reloading_load(fixture, SERVER "[display front]\n" SIM_16X2 "[display side]\n"
				       "controller = framebuffer\nsize = 480x320\nbus = sim\n");
	await_on(fixture, "side", "50%");
	assert_int_equal(process_end(&process, SIGTERM, &output), 0);
}

TEST(the_pages_follow_their_displays_when_the_daemon_removes_one_and_brings_it_back)
{
	static const char both[] = SERVER "[display front]\n" SIM_16X2 "[display side]\n" SIM_20X4;
	struct daemon_fixture *fixture = *state;
	const char *root = machine_make("base"), *output;
	struct process process;
	char path[64];

	snprintf(path, sizeof(path), "%s/conf", root);
	write_config(root, "[display front]\nscreens = b\n");
	reloading_start(fixture, both);
	process_start(&process, ARGS(program, "-s", fixture->server, "-c", path), NULL);
	await_on(fixture, "front", "beans");

	/* The main display is now one that has no section. */
	reloading_load(fixture, SERVER "[display side]\n" SIM_20X4);
	await_on(fixture, "side", "apples");
	assert_contains(stream_skip_to(&process.output, "[display front] are not shown"),
			"removed");
	assert_contains(CTL(0, "status"), "screens: 1\n");

	/* The section replaces the list in [stats] again. */
	reloading_load(fixture, SERVER "[display front]\n" SIM_16X2);
	await_on(fixture, "front", "beans");
	assert_contains(CTL(0, "status"), "screens: 1\n");
	assert_int_equal(process_end(&process, SIGTERM, &output), 0);
}

TEST(check_names_the_mistakes_of_a_display_section)
{
	const char *root = machine_make("base"), *output;
	char path[64];

	snprintf(path, sizeof(path), "%s/conf", root);
	write_config(root, "[display side]\n[display top]\nscreens = cpus\n[display TOP]\n");
	assert_int_equal(process_run(ARGS(program, "-c", path, "--check"), &output), 1);
	assert_contains(output, "[display side] needs a list of pages");
	assert_contains(output, "unknown screen \"cpus\"");
	assert_contains(output, "a display needs a name that no other has");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_display_gets_its_pages_and_a_reload_moves_them),
		DAEMON_TEST(
			a_display_section_gets_tiles_once_the_daemon_has_made_its_display_colour),
		DAEMON_TEST(
			the_pages_follow_their_displays_when_the_daemon_removes_one_and_brings_it_back),
		DAEMON_TEST(check_names_the_mistakes_of_a_display_section),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
