/* lcdmux-stats' session, on a made-up machine and the test's clock, against real daemons. */
#include <linux/tcp.h>
#include <netinet/in.h>

#include "clients/stats/session.h"
#include "tests/support/lcdproc.h"
#include "tests/support/machines.h"

#define GFC2002B "module = GFC2002B\nbus = sim\n"
#define GFG192065B "module = GFG192065B\nbus = sim\n"

struct host {
	struct settings settings;
	struct session session;
	struct remote remote;
};

static struct host hosts[2];
static int64_t now_ms;

static void start_host(struct host *host, const struct daemon_fixture *fixture,
		       const struct machine *machine, const char *config)
{
	struct endpoint server;
	char address[32];

	require(settings_load(&host->settings, scratch_file(config, strlen(config)), stderr));
	snprintf(host->settings.root, sizeof(host->settings.root), "%s", machine->root);
	snprintf(address, sizeof(address), "127.0.0.1:%d", fixture->port);
	require(!endpoint_parse(&server, address) &&
		remote_open(&host->remote, &server, NULL) == 0);
	now_ms = 1000;
	session_init(&host->session, &host->settings, now_ms);
	host->session.machine = *machine;
	assert_int_equal(session_attach(&host->session, &host->remote, false), 0);
}

static void stop_host(struct host *host)
{
	session_free(&host->session);
	remote_close(&host->remote);
}

static void step_host(struct host *host)
{
	int64_t next_ms;

	/* The reply comes after any event. */
	if (remote_command(&host->remote, "client_set -name stats") < 0 ||
	    session_step(&host->session, now_ms, &next_ms) < 0)
		stop_test("%s", host->remote.error);
}

static void run(struct daemon_fixture *fixture, int ms)
{
	for (; ms > 0; ms -= 250) {
		now_ms += 250;
		step_host(hosts);
		fixture_step(fixture, 250);
	}
}

/* The first screen of each topic but the overview, whose clock and address are this machine's. */
static void assert_screens(struct daemon_fixture *fixture, const char *display,
			   enum machine_kind kind, const char *expected)
{
	static const char *const topics[] = { "cpu",	 "memory",	 "disks",
					      "network", "temperatures", "health" };
	char screens[4096] = "", config[256];

	fixture_start_with_control(fixture, "server_screen = blank\n", display);
	for (size_t i = 0; i < ARRAY_SIZE(topics); i++) {
		snprintf(config, sizeof(config), "[stats]\nscreens = %s\n[alerts]\nhealth = no\n",
			 topics[i]);
		start_host(hosts, fixture, machine_make(kind), config);
		machine_write("proc/stat", "cpu  %d 0 100 %d 0 0 0 0 0 0\ncpu0 1\ncpu1 1\n",
			      kind == MACHINE_PI ? 137 : 200, kind == MACHINE_PI ? 863 : 800);
		for (uint64_t step = 1; step <= 2; step++, run(fixture, 250))
			machine_set_link("eth0", 2,
					 1000 + step * (kind == MACHINE_PI ? 3072 : 250000000),
					 2000 + step * 100);
		if (fixture_text(fixture)[strspn(fixture_text(fixture), " \n")])
			snprintf(screens + strlen(screens), sizeof(screens) - strlen(screens),
				 "%s\n", fixture_text(fixture));
		require(remote_command(&hosts->remote, "bye") < 0);
		stop_host(hosts);
		fixture_step(fixture, SETTLE_MS);
	}
	fixture_stop(fixture);
	assert_rows(screens, expected);
}

TEST(layouts_of_a_pi_on_16x2)
{
	assert_screens(*state, SIM_16X2, MACHINE_PI,
		       "CPU ███····· 37%\n"
		       "49°C   load 0.42\n"
		       "Mem ██······ 25%\n"
		       "948M of 3.7G\n"
		       "/       █▍·· 36%\n"
		       "firmwa… ▍··· 12%\n"
		       "↓ eth0     12K/s\n"
		       "↑ eth0    400B/s\n"
		       "⫰ █▂█ █═█°C\n"
		       "    █ ▂▂█   CPU\n");
}

TEST(layouts_of_a_large_host_on_16x2)
{
	assert_screens(*state, SIM_16X2, MACHINE_PROXMOX,
		       "CPU ████████100%\n"
		       "61°C    load 128\n"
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
	assert_screens(*state, GFC2002B, MACHINE_CONTAINER,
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
	assert_screens(*state, SIM_20X4, MACHINE_PROXMOX,
		       "▔█  █▔█ █▔█      CPU\n"
		       "▂█▂ █▂█ █▂█%    61°C\n"
		       "\n"
		       "\n"
		       "█═█ ▔█           Mem\n"
		       "█▂█ ▂█▂%   816G/1.0T\n"
		       "\n"
		       "████████████████▎···\n"
		       "Disks --------- free\n"
		       "rpool  ██▍· 60% 382G\n"
		       "big d… ██·· 50% 9.4T\n"
		       "nas           -\n"
		       "Network ------------\n"
		       "↓ eth0        954M/s\n"
		       "↑ eth0        400B/s\n"
		       "\n"
		       "Temps --------------\n"
		       "CPU  ██████▎··· 61°C\n"
		       "NVMe ████······ 39°C\n"
		       "\n"
		       "Health    2 problems\n"
		       "✗ md0       degraded\n"
		       "✗ tank      degraded\n");
}

TEST(layouts_of_a_pi_on_a_graphic_panel)
{
	assert_screens(*state, "module = GFE144032I\nbus = sim\n", MACHINE_PI,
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
	assert_screens(*state, GFG192065B, MACHINE_PROXMOX,
		       "CPU █████████████100%\n"
		       "load 128 100 10.0\n"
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
	const struct machine *machine = machine_make(MACHINE_PI);

	machine_set_link("wlan0", 3, 0, 0);
	fixture_start(fixture, SIM_16X2);
	start_host(hosts, fixture, machine, "[stats]\nscreens = network\n");
	run(fixture, 2000);
	assert_rows(fixture_text(fixture), "eth0  ↓  0B↑  0B\nwlan0 ↓  0B↑  0B");
	stop_host(hosts);
}

TEST(a_hidden_graph_goes_on_being_fed)
{
	struct daemon_fixture *fixture = *state;
	const struct topic_state *topics = hosts->session.topics;

	fixture_start(fixture, GFG192065B);
	start_host(
		hosts, fixture, machine_make(MACHINE_PI),
		"[stats]\nscreens = overview, network, disks\nduration = 1h\n[alerts]\ndisk = 0\n");
	run(fixture, 20000);
	assert_int_equal(topics[TOPIC_NETWORK].screen.shown, 0);
	/* The first, and one every two seconds. */
	assert_int_equal(topics[TOPIC_NETWORK].samples, 1 + 10);
	assert_int_equal(topics[TOPIC_NETWORK].pushed_ms, topics[TOPIC_NETWORK].sampled_ms);
	assert_int_equal(topics[TOPIC_DISKS].samples, 1);
	stop_host(hosts);
}

TEST(a_new_alert_is_seen_although_an_old_one_stands)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	start_host(hosts, fixture, machine_make(MACHINE_PI),
		   "[stats]\nscreens = cpu\n[alerts]\ndisk = 30\n");
	run(fixture, 40000);
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "91000\n");
	run(fixture, 20000);
	assert_rows(fixture_text(fixture), "⚠ CPU       91°C\n⚠ Disk /     36%");
	stop_host(hosts);
}

static long bytes_sent(void)
{
	struct tcp_info info = { 0 };
	socklen_t size = sizeof(info);

	require(getsockopt(hosts->remote.fd, IPPROTO_TCP, TCP_INFO, &info, &size) == 0);
	return (long)info.tcpi_bytes_sent;
}

TEST(it_sends_only_changes_and_samples_hidden_screens_only_for_alerts)
{
	struct daemon_fixture *fixture = *state;
	const struct topic_state *topics = hosts->session.topics;
	int64_t next_ms;

	fixture_start(fixture, SIM_20X4);
	start_host(hosts, fixture, machine_make(MACHINE_PI),
		   "[stats]\nscreens = temperatures, disks\nduration = 1h\n");
	run(fixture, 1000);

	long before = bytes_sent();
	for (next_ms = now_ms; next_ms < 62000;)
		assert_int_equal(session_step(&hosts->session, next_ms, &next_ms), 0);
	assert_int_equal(bytes_sent(), before);
	assert_in_range(topics[TOPIC_TEMPERATURES].samples, 30, 33);
	assert_int_equal(topics[TOPIC_DISKS].samples, 2);
	assert_int_equal(topics[TOPIC_MEMORY].samples, 7);
	assert_int_equal(topics[TOPIC_NETWORK].samples, 0);
	assert_int_equal(topics[TOPIC_OVERVIEW].samples, 0);
	stop_host(hosts);
}

TEST(an_alert_takes_over_then_takes_turns_then_goes)
{
	struct daemon_fixture *fixture = *state;
	int shown = 0;

	fixture_start(fixture, SIM_16X2);
	start_host(hosts, fixture, machine_make(MACHINE_PI), "[stats]\nscreens = memory\n");
	run(fixture, 1000);
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "91000\n");
	run(fixture, 30000);
	assert_rows(fixture_text(fixture), "⚠  CPU is hot  ⚠\n⚠     91°C     ⚠");
	run(fixture, 12000);
	for (int second = 0; second < 16; second++, run(fixture, 1000))
		shown += starts_with(fixture_text(fixture), "⚠");
	assert_int_equal(shown, 8);
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "60000\n");
	run(fixture, 11000);
	for (int second = 0; second < 8; second++, run(fixture, 1000))
		assert_contains(fixture_text(fixture), "Mem ");
	stop_host(hosts);
}

static void run_until(struct daemon_fixture *fixture, const char *part, int step_ms)
{
	for (int moments = 0; !strstr(fixture_text(fixture), part); now_ms += step_ms) {
		step_host(hosts);
		fixture_step(fixture, 50);
		await_moment(&moments, fixture_text(fixture));
	}
}

TEST(a_screen_of_the_users_own_has_an_interval_and_a_timeout)
{
	struct daemon_fixture *fixture = *state;
	const struct machine *machine = machine_make(MACHINE_PI);
	char config[256];

	snprintf(config, sizeof(config),
		 "[stats]\nscreens = mine\n[screen mine]\ninterval = 1m\ntimeout = 2s\ncommand = "
		 "true; . %s/script # x\n",
		 machine->root);
	machine_write("script", "echo '\"one\" {'");
	fixture_start(fixture, SIM_20X4);
	start_host(hosts, fixture, machine, config);
	run_until(fixture, " \"one\" { ", 0);
	machine_write("script", "sleep 1000");
	run(fixture, 59000);
	assert_int_equal(hosts->session.topics[TOPIC_CUSTOM].samples, 1);
	run_until(fixture, "mine: timed out", 500);
	stop_host(hosts);
}

TEST(two_hosts_are_told_apart_by_their_labels)
{
	struct daemon_fixture *fixture = *state;
	const struct machine *machine = machine_make(MACHINE_PI);

	fixture_start(fixture, SIM_16X2);
	start_host(&hosts[0], fixture, machine, "[stats]\nscreens = memory\nlabel = pi\n");
	start_host(&hosts[1], fixture, machine, "[stats]\nscreens = memory\nlabel = nas\n");
	run(fixture, 250);
	step_host(&hosts[1]);
	run(fixture, 1000);
	assert_rows(fixture_text(fixture), "Mem ██······ 25%\n948M of 3.7G  pi");
	run(fixture, 4000);
	assert_rows(fixture_text(fixture), "Mem ██······ 25%\n948M of 3.7G nas");
	stop_host(&hosts[0]);
	stop_host(&hosts[1]);
}

TEST(lcdd_refuses_nothing_that_it_is_sent_and_shows_it)
{
	struct daemon_fixture *fixture = *state;
	const struct fake_module *module = lcdd_add_module(fixture, NULL);

	lcdd_start(fixture, "20x4", "");
	start_host(hosts, fixture, machine_make(MACHINE_PROXMOX), "");
	for (int moments = 0; !strstr(devices_codes(module), "! md0       degraded");
	     await_moment(&moments, devices_codes(module)))
		step_host(hosts);
	for (int topic = 0; topic < TOPIC_CUSTOM; topic++)
		assert_true(hosts->session.topics[topic].screen.sent.count > 0 ||
			    topic == TOPIC_CLOCK);
	stop_host(hosts);
}

TEST(a_screen_that_is_late_keeps_its_place_and_may_be_called_clock)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	start_host(hosts, fixture, machine_make(MACHINE_PI),
		   "[stats]\nscreens = cpu, clock, memory\n[screen clock]\ncommand = echo mine\n");
	for (int moments = 0; hosts->session.topics[TOPIC_CUSTOM].screen.sent.count == 0;
	     await_moment(&moments, "the command does not end"))
		step_host(hosts);
	run(fixture, 1000);
	assert_contains(fixture_text(fixture), "CPU");
	run(fixture, 4000);
	assert_message(fixture_text(fixture), "clock\nmine");
	run(fixture, 4000);
	assert_contains(fixture_text(fixture), "Mem ");
	stop_host(hosts);
}

TEST(the_glance_comes_first_and_follows_the_machine)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	start_host(hosts, fixture, machine_make(MACHINE_PI),
		   "[stats]\nduration = 1h\ntemperature_unit = F\n");
	machine_write("proc/stat", "cpu  137 0 100 863 0 0 0 0 0 0\ncpu0 1\n");
	run(fixture, 1000);
	assert_rows(strchr(fixture_text(fixture), '\n') + 1,
		    "CPU  █▊··· 37% 120°F\nMem  █▎··· 25%  ✓ ok\nDisk █▊··· 36% up 3d");
	machine_write("blocks", "100 50 50");
	run(fixture, 31000);
	assert_contains(fixture_text(fixture), " 50%");
	stop_host(hosts);
}

TEST(on_16x2_a_label_leaves_room_for_trouble)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	start_host(hosts, fixture, machine_make(MACHINE_PROXMOX),
		   "[stats]\nscreens = glance\nlabel = pve-node2\n[alerts]\nhealth = no\n");
	run(fixture, 1000);
	assert_contains(fixture_text(fixture), "\nDisk 60% ⚠ 2 p…2");
	stop_host(hosts);
}

TEST(on_lcdd_the_pages_of_a_list_are_turned)
{
	struct daemon_fixture *fixture = *state;
	const struct fake_module *module = lcdd_add_module(fixture, NULL);

	lcdd_start(fixture, "20x4", "");
	start_host(hosts, fixture, machine_make(MACHINE_PI),
		   "[stats]\nscreens = mine\n[screen mine]\ncommand = printf "
		   "'a\\nb\\nc\\nfourth'\ntimeout = 1d\ninterval = 1d\n");
	for (int moments = 0; !strstr(devices_codes(module), "1/2") ||
			      !hosts->session.topics[TOPIC_CUSTOM].screen.shown;
	     await_moment(&moments, devices_codes(module)))
		step_host(hosts);
	step_host(hosts);
	now_ms += 4000;
	for (int moments = 0; !strstr(devices_codes(module), "2/2\nfourth ");
	     await_moment(&moments, devices_codes(module)))
		step_host(hosts);
	stop_host(hosts);
}

TEST(mistakes_in_the_file_are_named)
{
	static const char config[] = "[stats]\nscreens = cpu, dsks\n[alerts]\ndisk = 101\n[screen "
				     "x]\ntitle = t\n[alert]\n";
	const char *stats = PROGRAM("lcdmux-stats"), *output;

	assert_int_equal(
		process_run(ARGS(stats, "--check", "-c", scratch_file(config, strlen(config))),
			    &output),
		1);
	assert_contains(output, ":2: screens: unknown screen \"dsks\"; did you mean \"disks\"?");
	assert_contains(output, ":4: disk: ");
	assert_contains(output, ":5: command: missing");
	assert_contains(output, ":7: unknown section [alert]; did you mean \"alerts\"?");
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
		DAEMON_TEST(a_hidden_graph_goes_on_being_fed),
		DAEMON_TEST(a_new_alert_is_seen_although_an_old_one_stands),
		DAEMON_TEST(it_sends_only_changes_and_samples_hidden_screens_only_for_alerts),
		DAEMON_TEST(an_alert_takes_over_then_takes_turns_then_goes),
		DAEMON_TEST(a_screen_of_the_users_own_has_an_interval_and_a_timeout),
		DAEMON_TEST(two_hosts_are_told_apart_by_their_labels),
		DAEMON_TEST(lcdd_refuses_nothing_that_it_is_sent_and_shows_it),
		DAEMON_TEST(a_screen_that_is_late_keeps_its_place_and_may_be_called_clock),
		DAEMON_TEST(the_glance_comes_first_and_follows_the_machine),
		DAEMON_TEST(on_16x2_a_label_leaves_room_for_trouble),
		DAEMON_TEST(on_lcdd_the_pages_of_a_list_are_turned),
		DAEMON_TEST(mistakes_in_the_file_are_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
