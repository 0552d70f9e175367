/* The engine of lcdmux-stats, on a made-up machine and the test's clock, against real daemons. */
#include <linux/tcp.h>
#include <netinet/in.h>

#include "tests/support/lcdproc.h"
#include "tests/support/stats_fixture.h"

#define GFC2002B "module = GFC2002B\nbus = sim\n"
#define GFG192065B "module = GFG192065B\nbus = sim\n"

static struct stats hosts[2];

static void start(struct daemon_fixture *fixture, const char *machine, const char *config)
{
	machine_make(machine);
	stats_start(hosts, fixture, config);
}

static void run(struct daemon_fixture *fixture, int ms)
{
	stats_run(hosts, fixture, ms);
}

/* The stats connected last, so their socket is the one with the highest descriptor. */
static long bytes_sent(void)
{
	struct tcp_info info = { 0 };
	int fd = 255;

	while (getsockopt(fd, IPPROTO_TCP, TCP_INFO, &info, &(socklen_t){ sizeof(info) }) < 0)
		require(--fd > 0);
	require(info.tcpi_bytes_sent > 200);
	return (long)info.tcpi_bytes_sent;
}

static long bytes_sent_in_a_minute(void)
{
	long before = bytes_sent();

	for (int64_t end_ns = hosts->now_ms * MILLISECOND + MINUTE; hosts->next_ns <= end_ns;) {
		hosts->next_ns = engine_step(hosts->engine, hosts->next_ns);
		assert_int_equal(daemon_wait(hosts->connection), 0);
	}
	return bytes_sent() - before;
}

TEST(a_hidden_graph_goes_on_being_fed_and_costs_the_server_nothing)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, GFG192065B);
	start(fixture, "pi",
	      "[stats]\nscreens = overview, network, disks\nduration = 1h\n[alerts]\ndisk = "
	      "0\nhealth = no\n");
	run(fixture, 20000);
	assert_false(engine_screen(hosts->engine, 1)->shown);
	/* The first two, and one every twelve seconds. */
	assert_int_equal(stats_samples(hosts, "network.in"), 2 + 1);
	assert_int_equal(stats_samples(hosts, "disk.percent"), 1);
	assert_int_equal(bytes_sent_in_a_minute(), 0);
	stats_stop(hosts);
}

TEST(a_hidden_page_is_not_sent_for_the_sample_that_an_alert_takes)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	start(fixture, "pi", "[stats]\nscreens = temperatures, memory\nduration = 1h\n");
	run(fixture, 1000);
	machine_write("proc/meminfo", "MemTotal: 4000 kB\nMemAvailable: 1000 kB\n");
	assert_int_equal(bytes_sent_in_a_minute(), 0);
	assert_int_equal(number_of(lookup_value(engine_lookup(hosts->engine), "memory.percent")),
			 75);
	stats_stop(hosts);
}

static uint64_t samples_in(struct daemon_fixture *fixture, int ms, const char *name)
{
	uint64_t before = stats_samples(hosts, name);

	run(fixture, ms);
	return stats_samples(hosts, name) - before;
}

TEST(a_page_is_sampled_as_its_turn_begins_and_then_only_if_it_stays)
{
	struct daemon_fixture *fixture = *state;

	fixture_start_with_control(fixture, "", SIM_20X4);
	start(fixture, "pi",
	      "[stats]\nscreens = a, b\n[screen a]\nrow1 = {cpu.load1}\n[screen b]\nrow1 = b "
	      "{time}\n");
	run(fixture, 7000);
	assert_contains(fixture_text(fixture), "b 00:00");
	machine_write("proc/loadavg", "7 1 1\n");
	assert_int_equal(samples_in(fixture, 2000, "cpu.load1"), 1);
	assert_contains(fixture_text(fixture), "7");
	assert_int_equal(samples_in(fixture, 80000, "cpu.load1"), 10);
	fixture_press(fixture, "Enter");
	run(fixture, 4000);
	assert_int_equal(samples_in(fixture, 20000, "cpu.load1"), 10);
	stats_stop(hosts);
}

TEST(a_new_alert_is_seen_although_an_old_one_stands)
{
	struct daemon_fixture *fixture = *state;
	int hot = 0, full = 0;

	fixture_start(fixture, SIM_16X2);
	start(fixture, "pi", "[stats]\nscreens = cpu\n[alerts]\ndisk = 30\n");
	run(fixture, 40000);
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "91000\n");
	run(fixture, 12000);
	for (int second = 0; second < 16; second++, run(fixture, 1000)) {
		hot += strstr(fixture_text(fixture), "91°C") != NULL;
		full += strstr(fixture_text(fixture), "36% full") != NULL;
	}
	assert_int_equal(hot + full, 16);
	assert_in_range(hot, 4, 12);
	stats_stop(hosts);
}

TEST(it_sends_only_changes_and_samples_hidden_screens_only_for_alerts)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	start(fixture, "pi", "[stats]\nscreens = temperatures, disks\nduration = 1h\n");
	run(fixture, 1000);

	assert_int_equal(bytes_sent_in_a_minute(), 0);
	assert_int_equal(stats_samples(hosts, "cpu.temperature"), 1 + 15);
	assert_int_equal(stats_samples(hosts, "disk.percent"), 2);
	assert_int_equal(stats_samples(hosts, "memory.percent"), 7);
	assert_int_equal(stats_samples(hosts, "time"), 0);
	assert_int_equal(stats_samples(hosts, "uptime"), 0);
	stats_stop(hosts);
}

TEST(an_alert_takes_over_then_takes_turns_then_goes)
{
	struct daemon_fixture *fixture = *state;
	int shown = 0;

	fixture_start(fixture, SIM_16X2);
	start(fixture, "pi", "[stats]\nscreens = memory\n");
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
	stats_stop(hosts);
}

TEST(a_screen_of_the_users_own_has_an_interval_and_a_timeout)
{
	struct daemon_fixture *fixture = *state;
	const char *root = machine_make("pi");
	char config[256];

	snprintf(config, sizeof(config),
		 "[stats]\nscreens = mine\n[screen mine]\ninterval = 1m\ntimeout = 2s\ncommand = "
		 "true; . %s/script # x\n",
		 root);
	machine_write("script", "echo '\"one\" {'");
	fixture_start(fixture, SIM_20X4);
	stats_start(hosts, fixture, config);
	stats_run_until(hosts, fixture, " \"one\" { ", 0);
	machine_write("script", "sleep 1000");
	run(fixture, 59000);
	assert_int_equal(stats_samples(hosts, "screen mine"), 1);
	stats_run_until(hosts, fixture, "mine: timed out", 500);
	stats_stop(hosts);
}

TEST(two_hosts_are_told_apart_by_their_labels)
{
	struct daemon_fixture *fixture = *state;

	machine_make("pi");
	fixture_start(fixture, SIM_16X2);
	stats_start(&hosts[0], fixture, "[stats]\nscreens = memory\nlabel = pi\n");
	stats_start(&hosts[1], fixture, "[stats]\nscreens = memory\nlabel = nas\n");
	run(fixture, 250);
	stats_step(&hosts[1]);
	run(fixture, 1000);
	assert_rows(fixture_text(fixture), "Mem ██······ 25%\n948M of 3.7G  pi");
	run(fixture, 4000);
	assert_rows(fixture_text(fixture), "Mem ██······ 25%\n948M of 3.7G nas");
	stats_stop(&hosts[0]);
	stats_stop(&hosts[1]);
}

TEST(lcdd_refuses_nothing_that_it_is_sent_and_shows_it)
{
	struct daemon_fixture *fixture = *state;
	const struct fake_module *module = lcdd_add_module(fixture, NULL);

	lcdd_start(fixture, false, "");
	start(fixture, "large", "");
	for (int moments = 0; !strstr(devices_codes(module), "! md0       degraded");
	     await_moment(&moments, devices_codes(module)))
		stats_step(hosts);

	/* It has eight of the pages, and alerts. */
	int sent = 0;
	for (int i = 0; engine_screen(hosts->engine, i); i++)
		sent += engine_screen(hosts->engine, i)->sent.count > 0;
	assert_int_equal(sent, 8 + 1);
	stats_stop(hosts);
}

TEST(a_screen_that_is_late_keeps_its_place_and_may_be_called_clock)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	start(fixture, "pi",
	      "[stats]\nscreens = cpu, clock, memory\n[screen clock]\ncommand = echo mine\n");
	stats_await_jobs(hosts);
	run(fixture, 1000);
	assert_contains(fixture_text(fixture), "CPU");
	run(fixture, 4000);
	assert_message(fixture_text(fixture), "clock\nmine");
	run(fixture, 4000);
	assert_contains(fixture_text(fixture), "Mem ");
	stats_stop(hosts);
}

TEST(the_glance_comes_first_and_follows_the_machine)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	start(fixture, "pi", "[stats]\nduration = 1h\ntemperature_unit = F\n");
	machine_write("proc/stat", "cpu  137 0 100 863 0 0 0 0 0 0\ncpu0 1\n");
	run(fixture, 1000);
	assert_rows(strchr(fixture_text(fixture), '\n') + 1,
		    "CPU  █▊··· 37% 120°F\nMem  █▎··· 25%  ✓ ok\nDisk █▊··· 36% up 3d");
	machine_write("blocks", "100 50 50");
	run(fixture, 31000);
	assert_contains(fixture_text(fixture), " 50%");
	stats_stop(hosts);
}

TEST(on_lcdd_the_pages_of_a_list_are_turned)
{
	struct daemon_fixture *fixture = *state;
	const struct fake_module *module = lcdd_add_module(fixture, NULL);

	lcdd_start(fixture, false, "");
	start(fixture, "pi",
	      "[stats]\nscreens = mine\n[screen mine]\ncommand = printf "
	      "'a\\nb\\nc\\nfourth'\ntimeout = 1d\ninterval = 1d\n");
	for (int moments = 0;
	     !strstr(devices_codes(module), "1/2") || !engine_screen(hosts->engine, 0)->shown;
	     await_moment(&moments, devices_codes(module)))
		stats_step(hosts);
	stats_step(hosts);
	hosts->now_ms += 4000;
	for (int moments = 0; !strstr(devices_codes(module), "2/2\nfourth ");
	     await_moment(&moments, devices_codes(module)))
		stats_step(hosts);
	stats_stop(hosts);
}

TEST(trouble_with_a_disk_or_a_cable_shows_on_its_page)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	start(fixture, "pi",
	      "[stats]\nscreens = disks, network, overview\ndisks = /, /mnt/usb\n[alerts]\nhealth "
	      "= no\n");
	run(fixture, 1000);
	assert_contains(fixture_text(fixture), "\nusb  not mounted");
	machine_write("sys/class/net/eth0/operstate", "down\n");
	machine_write("sys/class/net/eth0/carrier", "0\n");
	run(fixture, 4000);
	assert_contains(fixture_text(fixture), "\n✗ eth0       no link");
	run(fixture, 5000);
	assert_contains(fixture_text(fixture), "\nno link");
	stats_stop(hosts);
}

TEST(a_graph_is_whole_again_after_the_daemon_restarts)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, GFG192065B);
	start(fixture, "pi", "[stats]\nscreens = memory\n");
	for (int i = 0; i < 50; i++, run(fixture, 2000))
		machine_write("proc/meminfo", "MemTotal: 1000 kB\nMemAvailable: %d kB\n",
			      500 + i % 7 * 30);
	fixture_text(fixture);

	struct raster before = fixture->snapshot.dots;
	fixture_stop(fixture);
	fixture_start(fixture, GFG192065B);
	stats_connect(hosts, fixture);
	stats_step(hosts);
	fixture_step(fixture, 1000);
	fixture_text(fixture);
	assert_memory_equal(&fixture->snapshot.dots, &before, sizeof(before));
	stats_stop(hosts);
}

TEST(a_list_of_the_users_hides_no_built_in_value_and_names_keep_their_blanks)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	start(fixture, "pi",
	      "[stats]\nscreens = addresses, memory, ups\n[alerts]\nhealth = no\n[names]\nMy LAN "
	      "= "
	      "eth0\n"
	      "[value memory]\nprometheus = http://127.0.0.1:1\nquery = up\n");
	run(fixture, 1000);
	assert_contains(fixture_text(fixture), "My LAN");
	run(fixture, 4000);
	assert_contains(fixture_text(fixture), "Mem");
	assert_int_equal(stats_samples(hosts, "memory"), 0);
	assert_contains(CTL(0, "status"), " ups\n");
	stats_stop(hosts);
}

TEST(an_alert_that_began_without_a_daemon_has_its_time_in_front)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	start(fixture, "pi",
	      "[stats]\nscreens = clock, cpu\n[alerts]\nmemory = 1\nshow_for = 5s\n");
	engine_detach(hosts->engine);
	run(fixture, 20000);
	engine_attach(hosts->engine, hosts->connection);
	run(fixture, 4000);
	assert_contains(fixture_text(fixture), "full");
	run(fixture, 2000);
	assert_null(strstr(fixture_text(fixture), "full"));
	stats_stop(hosts);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_hidden_page_is_not_sent_for_the_sample_that_an_alert_takes),
		DAEMON_TEST(a_page_is_sampled_as_its_turn_begins_and_then_only_if_it_stays),
		DAEMON_TEST(a_hidden_graph_goes_on_being_fed_and_costs_the_server_nothing),
		DAEMON_TEST(a_new_alert_is_seen_although_an_old_one_stands),
		DAEMON_TEST(it_sends_only_changes_and_samples_hidden_screens_only_for_alerts),
		DAEMON_TEST(an_alert_takes_over_then_takes_turns_then_goes),
		DAEMON_TEST(a_screen_of_the_users_own_has_an_interval_and_a_timeout),
		DAEMON_TEST(two_hosts_are_told_apart_by_their_labels),
		DAEMON_TEST(lcdd_refuses_nothing_that_it_is_sent_and_shows_it),
		DAEMON_TEST(a_screen_that_is_late_keeps_its_place_and_may_be_called_clock),
		DAEMON_TEST(the_glance_comes_first_and_follows_the_machine),
		DAEMON_TEST(on_lcdd_the_pages_of_a_list_are_turned),
		DAEMON_TEST(trouble_with_a_disk_or_a_cable_shows_on_its_page),
		DAEMON_TEST(a_graph_is_whole_again_after_the_daemon_restarts),
		DAEMON_TEST(
			a_list_of_the_users_hides_no_built_in_value_and_names_keep_their_blanks),
		DAEMON_TEST(an_alert_that_began_without_a_daemon_has_its_time_in_front),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
