/* The default pages of made-up machines, on each kind of display. */
#include "tests/support/stats_fixture.h"

#define GFC2002B "module = GFC2002B\nbus = sim\n"
#define GFG192065B "module = GFG192065B\nbus = sim\n"

static struct stats stats;

static void start(struct daemon_fixture *fixture, const char *machine, const char *config)
{
	machine_make(machine);
	stats_start(&stats, fixture, config);
}

static void run(struct daemon_fixture *fixture, int ms)
{
	stats_run(&stats, fixture, ms);
}

/* The first screen of each topic. */
static void assert_screens(struct daemon_fixture *fixture, const char *display, const char *kind,
			   const char *expected)
{
	static const char *const topics[] = { "cpu",	 "memory",	 "disks",
					      "network", "temperatures", "health" };
	bool pi = strcmp(kind, "pi") == 0;
	char screens[4096] = "", config[256];

	fixture_start_with_control(fixture, "server_screen = blank\n", display);
	for (size_t i = 0; i < ARRAY_SIZE(topics); i++) {
		snprintf(config, sizeof(config), "[stats]\nscreens = %s\n[alerts]\nhealth = no\n",
			 topics[i]);
		start(fixture, kind, config);
		machine_write("proc/stat", "cpu  %d 0 100 %d 0 0 0 0 0 0\ncpu0 1\ncpu1 1\n",
			      pi ? 137 : 200, pi ? 863 : 800);
		for (uint64_t step = 1; step <= 2; step++, run(fixture, 250))
			machine_set_link("eth0", 2, 1000 + step * (pi ? 3072 : 250000000),
					 2000 + step * 100);
		if (fixture_text(fixture)[strspn(fixture_text(fixture), " \n")])
			snprintf(screens + strlen(screens), sizeof(screens) - strlen(screens),
				 "%s\n", fixture_text(fixture));
		say_bye(stats.connection);
		stats_stop(&stats);
		fixture_step(fixture, SETTLE_MS);
	}
	fixture_stop(fixture);
	assert_rows(screens, expected);
}

TEST(layouts_of_a_pi_on_16x2)
{
	assert_screens(*state, SIM_16X2, "pi",
		       "CPU ███····· 37%\n"
		       "49°C   load 0.42\n"
		       "Mem ██······ 25%\n"
		       "948M of 3.7G\n"
		       "/       █▍·· 36%\n"
		       "firmwa… ▍··· 12%\n"
		       "↓ eth0     12K/s\n"
		       "↑ eth0    400B/s\n"
		       " ⫰ ▐▂▍▐═▍°C\n"
		       "     ▍ ▂▍   CPU\n");
}

TEST(layouts_of_a_large_host_on_16x2)
{
	assert_screens(*state, SIM_16X2, "large",
		       "CPU ████████100%\n"
		       "61°C    load 129\n"
		       "Mem ██████▍· 81%\n"
		       "816G of 1.0T\n"
		       "rpool   ██▍· 60%\n"
		       "big di… ██·· 50%\n"
		       "↓ eth0    954M/s\n"
		       "↑ eth0    400B/s\n"
		       "CPU  ███▋·· 61°C\n"
		       "NVMe ██▍··· 39°C\n"
		       "✗ md0   degraded\n"
		       "✗ tank  degraded\n");
}

TEST(layouts_of_a_container_on_20x2)
{
	assert_screens(*state, GFC2002B, "bare",
		       "CPU ████████████100%\n"
		       "load 0.00 0.00 0.00\n"
		       "Mem ██████······ 50%\n"
		       "256M of 512M\n"
		       "Disk █████▋····· 50%\n"
		       "500K used  500K free\n"
		       "↓ eth0        954M/s\n"
		       "↑ eth0        400B/s\n");
}

TEST(layouts_of_a_large_host_on_20x4)
{
	assert_screens(*state, SIM_20X4, "large",
		       "  ▍▐▔▍▐▔▍  CPU  61°C\n"
		       "  ▍▐▂▍▐▂▍%  load 129\n"
		       "████████████████████\n"
		       "████████████████████\n"
		       "▐═▍  ▍           Mem\n"
		       "▐▂▍  ▍% 816G of 1.0T\n"
		       "\n"
		       "████████████████▎···\n"
		       "Disks --------- free\n"
		       "rpool  ██▍· 60% 382G\n"
		       "big d… ██·· 50% 9.4T\n"
		       "nas           -\n"
		       "Network ------------\n"
		       "↓ eth0        954M/s\n"
		       "↑ eth0        400B/s\n"
		       "████████████████████\n"
		       "Temps --------------\n"
		       "CPU  ██████▎··· 61°C\n"
		       "NVMe ███▊······ 39°C\n"
		       "\n"
		       "Health    2 problems\n"
		       "✗ md0       degraded\n"
		       "✗ tank      degraded\n");
}

TEST(layouts_of_a_pi_on_a_graphic_panel)
{
	assert_screens(*state, "module = GFE144032I\nbus = sim\n", "pi",
		       "CPU ██████·········· 37%\n"
		       "load 0.42 0.30 0.25\n"
		       "49°C\n"
		       "2 cores\n"
		       "Mem ████············ 25%\n"
		       "948M of 3.7G\n"
		       "swap 10%\n"
		       "\n"
		       "Disks ------------- free\n"
		       "/        ██▎··· 36%  18G\n"
		       "firmware ▊····· 12% 450M\n"
		       "\n"
		       "Network ----------------\n"
		       "↓ eth0             12K/s\n"
		       "↑ eth0            400B/s\n"
		       "\n"
		       "\n"
		       "        ⫰  49°C\n"
		       "           CPU\n");
}

TEST(layouts_of_a_large_host_on_the_larger_graphic_panel)
{
	assert_screens(*state, GFG192065B, "large",
		       "CPU █████████████100%\n"
		       "load 129 100 10.0\n"
		       "61°C\n"
		       "2 cores\n"
		       "Mem ██████████▋·· 81%\n"
		       "816G of 1.0T\n"
		       "\n"
		       "\n"
		       "Disks ---------- free\n"
		       "rpool   ██▍· 60% 382G\n"
		       "big di… ██·· 50% 9.4T\n"
		       "nas            -\n"
		       "Network -------------\n"
		       "↓ eth0         954M/s\n"
		       "↑ eth0         400B/s\n"
		       "\n"
		       "Temps ---------------\n"
		       "CPU  ██████▊···· 61°C\n"
		       "NVMe ████▎······ 39°C\n"
		       "\n"
		       "Health --- 2 problems\n"
		       "✗ md0        degraded\n"
		       "✗ tank       degraded\n");
}

TEST(two_interfaces_share_16x2_and_wlan0_keeps_its_name)
{
	struct daemon_fixture *fixture = *state;

	machine_make("pi");
	machine_set_link("wlan0", 3, 0, 0);
	fixture_start(fixture, SIM_16X2);
	stats_start(&stats, fixture, "[stats]\nscreens = network\n");
	run(fixture, 2000);
	assert_rows(fixture_text(fixture), "eth0  ↓  0B↑  0B\nwlan0 ↓  0B↑  0B");
	stats_stop(&stats);
}

TEST(on_16x2_a_label_leaves_room_for_trouble)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	start(fixture, "large",
	      "[stats]\nscreens = glance\nlabel = pve-node2\n[alerts]\nhealth = no\n");
	run(fixture, 1000);
	assert_contains(fixture_text(fixture), "\nDisk 60% ⚠ 2 p…2");
	stats_stop(&stats);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(layouts_of_a_pi_on_16x2),
		DAEMON_TEST(layouts_of_a_large_host_on_16x2),
		DAEMON_TEST(layouts_of_a_container_on_20x2),
		DAEMON_TEST(layouts_of_a_large_host_on_20x4),
		DAEMON_TEST(layouts_of_a_pi_on_a_graphic_panel),
		DAEMON_TEST(layouts_of_a_large_host_on_the_larger_graphic_panel),
		DAEMON_TEST(two_interfaces_share_16x2_and_wlan0_keeps_its_name),
		DAEMON_TEST(on_16x2_a_label_leaves_room_for_trouble),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
