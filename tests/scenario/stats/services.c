/* lcdmux-stats against Debian's real Prometheus, node_exporter and NUT. */
#include <pwd.h>
#include <signal.h>
#include <unistd.h>

#include "clients/engine/values/format.h"
#include "tests/support/manual.h"
#include "tests/support/services.h"
#include "tests/support/stats_fixture.h"

static struct stats stats;

static void expect_query(int port, const char *query, const char *part)
{
	stats_survey(&stats, "[value v]\nprometheus = http://127.0.0.1:%d/\nquery = %s", port,
		     query);
	if (!strstr(stats_values(&stats), part) && !strstr(stats.log, part))
		stop_test("%s gives %.200s, and logs: %s", query, stats_values(&stats), stats.log);
	stats_stop(&stats);
}

/* A ramp with a hole in it, which Prometheus works out for any time that it is asked about. */
static void assert_graph_starts_full(struct daemon_fixture *fixture, int port)
{
	char config[512];

	snprintf(config, sizeof(config),
		 "[stats]\nscreens = s\n[screen s]\nrow1 = {v|graph -16 0}\n[value v]\ninterval = "
		 "1h\nprometheus = http://127.0.0.1:%d\nquery = (round(vector(time() - %lld) / "
		 "3600) < -7 or round(vector(time() - %lld) / 3600) > -4)\n",
		 port, (long long)time(NULL), (long long)time(NULL));
	stats_start(&stats, fixture, config);
	stats_await_jobs(&stats);
	stats_run(&stats, fixture, 1000);
	assert_rows(fixture_text(fixture), "            ▅▆▇█\n▁▂▃▄▅▆▇█    ████");
	stats_stop(&stats);
}

TEST(prometheus_gives_a_list_of_hosts_and_fills_a_graph_at_once)
{
	struct daemon_fixture *fixture = *state;
	const char *root = machine_make("base");
	struct process prometheus, exporter;
	int ports[2],
		reservations[] = { stream_reserve_port(&ports[0]), stream_reserve_port(&ports[1]) };
	char address[32];

	machine_write(
		"prometheus.yml",
		"global: {scrape_interval: 1s}\nscrape_configs:\n- job_name: node\n  "
		"static_configs:\n  - {targets: ['127.0.0.1:%d'], labels: {instance: "
		"'nas:9100'}}\n  - {targets: ['127.0.0.1:%d'], labels: {instance: 'pi:9100'}}\n",
		ports[1], ports[1]);
	service_start(&exporter, root,
		      "prometheus-node-exporter --web.listen-address=127.0.0.1:%d "
		      "--collector.disable-defaults --collector.cpu",
		      ports[1]);
	service_start(&prometheus, root,
		      "prometheus --config.file=prometheus.yml --storage.tsdb.path=data "
		      "--web.listen-address=127.0.0.1:%d",
		      ports[0]);
	snprintf(address, sizeof(address), "127.0.0.1:%d", ports[0]);

	const char *example = replace_text(manual_block("gallery.md", "[screen hosts]"),
					   "127.0.0.1:9090", address);
	fixture_start(fixture, SIM_16X2);
	stats_start(&stats, fixture,
		    replace_text(example, "[screen hosts]",
				 "[stats]\nscreens = hosts\n[screen hosts]"));
	for (int moments = 0; !starts_with(fixture_text(fixture), "nas ") ||
			      !strstr(fixture_text(fixture), "%\npi ");
	     await_moment(&moments, fixture_text(fixture))) {
		stats.now_ms += 30000;
		stats_await_jobs(&stats);
		fixture_step(fixture, 250);
	}
	stats_stop(&stats);

	expect_query(ports[0], "up", "\nv.nas.name nas\nv.nas 1\nv.pi.name pi\nv.pi 1\n");
	expect_query(ports[0], "node_cpu_seconds_total{cpu=\"0\", mode=~\"idle|user\"}",
		     "\nv.pi_user.name pi user\n");
	expect_query(ports[0], "up\nlabel = job", "\nv.node_2 1\n");
	expect_query(ports[0], "sum(up) + 0.5", "\nv 2.5\n");
	expect_query(ports[0], "1e-9", "\nv 1e-09\n");
	expect_query(ports[0], "nothing_at_all", "\nv (no items)\n");
	expect_query(ports[0], "0 / 0", "gives no number");
	expect_query(ports[0], "up[5m]", "gives a range");
	expect_query(ports[0], "up +", "parse error");
	assert_graph_starts_full(fixture, ports[0]);
	process_end(&prometheus, SIGKILL, NULL);
	process_end(&exporter, SIGKILL, NULL);
	close(reservations[0]);
	close(reservations[1]);
}

static void set_ups(const char *status)
{
	machine_write("rack.dev",
		      "ups.status: %s\nbattery.charge: 87\nbattery.runtime: 1380\nups.load: "
		      "25\nups.realpower.nominal: 600\n",
		      status);
}

/* Waits for the change while the stats' clock stands still. The voltage marks its arrival. */
static const char *change_ups(const char *lines)
{
	static int volts = 200;

	machine_write("rack.dev", "%s\ninput.voltage: %d\n", lines, ++volts);
	for (int moments = 0;
	     !strstr(stats_survey_after(&stats, 0), TEXT("\nups.voltage %d V", volts));)
		await_moment(&moments, stats_values(&stats));
	return stats_values(&stats);
}

TEST(nut_tells_of_the_battery_and_of_lost_contact)
{
	const char *root = machine_make("base"), *user = getpwuid(geteuid())->pw_name;
	struct process driver, server;
	int port, reservation = stream_reserve_port(&port);

	set_ups("OL CHRG");
	machine_write("ups.conf", "[rack]\ndriver = dummy-ups\nport = rack.dev\nmode = "
				  "dummy-loop\npollinterval = 1\n");
	machine_write("upsd.conf", "LISTEN 127.0.0.1 %d\n", port);
	machine_write("upsd.users", "\n");
	service_start(&driver, root, "dummy-ups -a rack -F -u %s", user);
	service_start(&server, root, "upsd -F -u %s", user);
	stats_survey(&stats, "[stats]\nups = @127.0.0.1:%d", port);
	stats_survey_until(&stats, "\nups.state on mains\nups.charge 87 %\nups.runtime 1380 "
				   "s\nups.load 25 %\nups.power 150 W\n");
	assert_contains(stats_values(&stats), "\nproblems 0\n");
	assert_null(strstr(change_ups("ups.status: OL LB RB\nbattery.charge: 255"), "ups.charge"));
	assert_contains(stats_survey_after(&stats, 2), "\nproblems 0\n");
	assert_contains(change_ups("ups.status: OL LB\nbattery.charge: \" 5\""),
			"\nups.charge 5 %\n");
	assert_contains(stats_survey_after(&stats, 16), "\nups.state low battery\n");
	change_ups("ups.status: ALARM OL\nups.alarm: No battery installed!");
	assert_contains(stats_survey_after(&stats, 16),
			"\nproblem.1.state No battery installed!\n");
	assert_contains(stats_values(&stats), "\nproblems 1\n");
	change_ups("ups.status: OL");
	assert_contains(stats_survey_after(&stats, 16), "\nproblems 0\n");
	set_ups("OB DISCHRG");
	stats_survey_until(&stats, "\nproblem.1.name UPS\nproblem.1.state on battery, 23m left\n");
	set_ups("OB DISCHRG LB");
	stats_survey_until(&stats, "\nproblem.1.state low battery, 23m left\n");
	process_end(&driver, SIGKILL, NULL);
	stats_survey_until(&stats, "\nproblem.1.state no contact, was on battery\n");
	assert_null(strstr(stats_values(&stats), "ups.charge"));
	stats_stop(&stats);

	stats_survey(&stats, "[stats]\nups = desk@127.0.0.1:%d", port);
	assert_contains(stats.log, "the server says UNKNOWN-UPS");
	stats_stop(&stats);
	process_end(&server, SIGKILL, NULL);
	close(reservation);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(prometheus_gives_a_list_of_hosts_and_fills_a_graph_at_once),
		DAEMON_TEST(nut_tells_of_the_battery_and_of_lost_contact),
	};

	setenv("no_proxy", "*", 1);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
