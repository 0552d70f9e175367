/* The stats hand each alert to the daemon, which keeps its acknowledgement. */
#include "tests/support/listed_alerts.h"
#include "tests/support/stats_fixture.h"

#define PAGES "[stats]\nscreens = memory\n"
#define ACKNOWLEDGED " (acknowledged)\n"

static struct stats stats;

static void start(struct daemon_fixture *fixture, const char *config)
{
	stats_start(&stats, fixture, config);
	stats_await_jobs(&stats);
	stats_run(&stats, fixture, 1000);
}

static void restart(struct daemon_fixture *fixture, const char *config)
{
	say_bye(stats.connection);
	stats_stop(&stats);
	start(fixture, config);
}

/* Lets the stats take every sample again. */
static void sample(struct daemon_fixture *fixture)
{
	stats.now_ms += 120000;
	stats_await_jobs(&stats);
	stats_run(&stats, fixture, 500);
}

static void write_array(const char *members, const char *rest)
{
	machine_write("proc/mdstat", "md0 : active raid6 %s\n      200 blocks super 1.2 %s\n",
		      members, rest);
}

TEST(each_alert_has_its_name_and_its_card)
{
	struct daemon_fixture *fixture = *state;

	machine_make("pi");
	write_array("sda[0]", "[2/1] [U_]");
	fixture_start(fixture, SIM_20X4);
	start(fixture,
	      PAGES "label = nas\n[alerts]\ndisk = 30\n[alert up]\nwhen = uptime > 0\ntext = "
		    "Awake\n[alert low]\nwhen = disk.*.percent > 30\ntext = Low\n");
	assert_int_equal(count_alerts(fixture), 4);
	for (const char *const *name =
		     WORDS("disk.root.percent\n", "raid.md0\n", "up\n", "low:root\n");
	     *name; name++)
		assert_contains(listed_alerts(fixture), *name);
	for (const char *const *text = WORDS("36% full", "degraded", "Awake", "Low"); *text;
	     text++) {
		for (int turn = 0; turn < 5 && !strstr(fixture_text(fixture), *text); turn++)
			stats_run(&stats, fixture, 4000);
		assert_contains(fixture_text(fixture), *text);
		assert_contains(fixture_text(fixture), "nas");
	}
	stats_stop(&stats);
}

TEST(a_new_alert_finds_out_that_the_daemon_has_frozen)
{
	struct daemon_fixture *fixture = *state;

	machine_make("pi");
	write_array("sda[0] sdb[1]", "[2/2] [UU]");
	fixture_start(fixture, SIM_20X4);
	start(fixture, PAGES);
	fixture_pause(fixture);
	write_array("sda[0]", "[2/1] [U_]");
	engine_step(stats.engine, (stats.now_ms + 120000) * MILLISECOND);
	assert_int_equal(daemon_wait(stats.connection), -ENOTCONN);
	fixture_resume(fixture);
	stats_stop(&stats);
}

TEST(an_acknowledgement_lasts_until_the_alert_gets_worse_or_ends)
{
	struct daemon_fixture *fixture = *state;

	machine_make("pi");
	write_array("sda[0] sdb[1](F) sdc[2] sdd[3]", "[4/3] [U_UU]");
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "91000\n");
	fixture_start(fixture, SIM_20X4);
	start(fixture, "[stats]\nscreens = health\n");
	client_do(&fixture->client, "alert_ack_all");
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "99000\n");
	sample(fixture);
	assert_contains(listed_alerts(fixture), "raid.md0" ACKNOWLEDGED);
	assert_contains(listed_alerts(fixture), "temperature" ACKNOWLEDGED);
	assert_contains(fixture_text(fixture), "2 problems");
	assert_contains(fixture_text(fixture), "99°C");

	write_array("sda[0] sdb[1](F) sdc[2](F) sdd[3]", "[4/2] [U__U]");
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "50000\n");
	sample(fixture);
	assert_string_equal(listed_alerts(fixture), "raid.md0\n");
	assert_contains(fixture_text(fixture), "sdc");
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "91000\n");
	sample(fixture);
	assert_contains(listed_alerts(fixture), "temperature\n");
	stats_stop(&stats);
}

static void reload(struct daemon_fixture *fixture, const char *config)
{
	struct stats_settings *settings = machine_settings(config);
	struct engine *engine = engine_create(&settings->engine, NULL, stats.messages);

	engine_take_over(engine, stats.engine);
	engine_destroy(stats.engine);
	stats_settings_destroy(stats.settings);
	stats.engine = engine;
	stats.settings = settings;
	stats_await_jobs(&stats);
	stats_run(&stats, fixture, 1000);
}

#define ALERT_A "[value v]\ncommand = echo 1\n[alert a]\nwhen = v == 1\n"

TEST(a_reload_keeps_an_acknowledgement_and_ends_an_alert_that_has_lost_its_section)
{
	struct daemon_fixture *fixture = *state;

	machine_make("base");
	fixture_start(fixture, SIM_16X2);
	start(fixture, PAGES ALERT_A "[alert b]\nwhen = v == 1\n");
	client_do(&fixture->client, "alert_ack a");
	reload(fixture, PAGES ALERT_A "text = Other words\n[alerts]\nshow_for = 1h\n");
	assert_string_equal(listed_alerts(fixture), "a" ACKNOWLEDGED);
	assert_contains(fixture_text(fixture), "Mem");
	stats_stop(&stats);
}

TEST(a_standing_alert_does_not_take_the_display_again_at_a_reload)
{
	struct daemon_fixture *fixture = *state;
	int others = 0;

	machine_make("base");
	fixture_start(fixture, SIM_16X2);
	start(fixture, PAGES ALERT_A);
	stats_run(&stats, fixture, 32000);
	reload(fixture, PAGES ALERT_A);
	for (int second = 0; second < 16; second++, stats_run(&stats, fixture, 1000))
		others += strstr(fixture_text(fixture), "Mem") != NULL;
	assert_int_equal(others, 8);
	stats_stop(&stats);
}

TEST(a_restart_keeps_an_acknowledgement_unless_the_alert_ended_meanwhile)
{
	static const char config[] = PAGES ALERT_A "for = 20s\n";
	struct daemon_fixture *fixture = *state;

	machine_make("pi");
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "91000\n");
	fixture_start(fixture, SIM_16X2);
	start(fixture, config);
	sample(fixture);
	assert_int_equal(count_alerts(fixture), 2);
	client_do(&fixture->client, "alert_ack_all");

	machine_write("sys/class/hwmon/hwmon0/temp1_input", "50000\n");
	restart(fixture, config);
	assert_string_equal(listed_alerts(fixture), "");
	sample(fixture);
	assert_string_equal(listed_alerts(fixture), "a" ACKNOWLEDGED);
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "91000\n");
	sample(fixture);
	assert_contains(listed_alerts(fixture), "temperature\n");
	stats_stop(&stats);
}

static void sample_temperature(const char *millidegrees)
{
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "%s\n", millidegrees);
	stats.now_ms += 120000;
	stats_await_jobs(&stats);
}

/* The daemon keeps acknowledgements over a lost connection as it does over its own restart. */
TEST(an_alert_that_ends_and_comes_back_without_a_connection_is_new)
{
	struct daemon_fixture *fixture = *state;

	machine_make("pi");
	machine_write("sys/class/hwmon/hwmon0/temp1_input", "91000\n");
	fixture_start(fixture, SIM_16X2);
	start(fixture, PAGES ALERT_A);
	for (int ends = 0; ends < 2; ends++) {
		client_do(&fixture->client, "alert_ack_all");
		say_bye(stats.connection);
		engine_detach(stats.engine);
		daemon_connection_destroy(stats.connection);
		stats.connection = NULL;
		sample_temperature(ends ? "50000" : "92000");
		sample_temperature("91000");
		reload(fixture, PAGES ALERT_A);
		stats_connect(&stats, fixture);
		stats_run(&stats, fixture, 1000);
		assert_contains(listed_alerts(fixture), "a" ACKNOWLEDGED);
		assert_contains(listed_alerts(fixture),
				ends ? "temperature\n" : "temperature" ACKNOWLEDGED);
	}
	stats_stop(&stats);
}

/* The processor's load is a rate, so the first sample does not yet show the condition. */
TEST(a_restart_keeps_the_acknowledgement_of_a_busy_processor)
{
	struct daemon_fixture *fixture = *state;
	int ticks = 1000;

	machine_make("pi");
	fixture_start(fixture, SIM_16X2);
	for (int run = 0; run < 2; run++) {
		stats_create(&stats, PAGES);
		stats_connect(&stats, fixture);
		for (int step = 0; step < 100; step++) {
			machine_write("proc/stat", "cpu  %d 0 100 800 0 0 0 0 0 0\ncpu0 1\n",
				      ticks += 100);
			stats_step(&stats);
			stats.now_ms += 1000;
		}
		fixture_step(fixture, SETTLE_MS);
		assert_string_equal(listed_alerts(fixture),
				    run ? "cpu.percent" ACKNOWLEDGED : "cpu.percent\n");
		client_do(&fixture->client, "alert_ack_all");
		say_bye(stats.connection);
		stats_stop(&stats);
	}
}

static void write_arrays(int count)
{
	static char text[32768];
	size_t used = 0;

	for (int i = 0; i < count; i++)
		used += (size_t)snprintf(text + used, sizeof(text) - used,
					 "md%d : active raid1 sda[0]\n      2 blocks [2/1] [U_]\n",
					 i);
	machine_write("proc/mdstat", "%s", text);
}

TEST(one_last_alert_counts_those_beyond_the_limit)
{
	struct daemon_fixture *fixture = *state;

	machine_make("base");
	write_arrays(ALERT_SCREENS_MAX + 60);
	fixture_start(fixture, SIM_20X4);
	start(fixture, PAGES);
	assert_int_equal(count_alerts(fixture), ALERT_SCREENS_MAX + 1);
	assert_contains(CTL(0, "alerts"), "60 more alerts");
	client_do(&fixture->client, "alert_ack_all");
	write_arrays(ALERT_SCREENS_MAX + 61);
	sample(fixture);
	assert_contains(fixture_text(fixture), "61 more alerts");
	write_arrays(ALERT_SCREENS_MAX);
	sample(fixture);
	assert_int_equal(count_alerts(fixture), ALERT_SCREENS_MAX);
	assert_null(strstr(listed_alerts(fixture), "alerts.more"));
	stats_stop(&stats);
}

TEST(a_value_that_stays_missing_is_on_the_health_page_and_is_no_alert)
{
	struct daemon_fixture *fixture = *state;

	machine_make("pi");
	fixture_start(fixture, SIM_20X4);
	start(fixture, "[stats]\nscreens = health\n[value shed]\nfile = /no/such/file\n[alert "
		       "frost]\nwhen = shed < 3\n");
	for (int minutes = 0; minutes < 10; minutes += 2) {
		assert_null(strstr(fixture_text(fixture), "frost"));
		sample(fixture);
	}
	stats_run_until(&stats, fixture, "frost", 250);
	assert_contains(fixture_text(fixture), "no data");
	assert_contains(stats.log, "[alert frost] cannot watch shed");
	assert_int_equal(count_alerts(fixture), 0);
	stats_stop(&stats);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_alert_has_its_name_and_its_card),
		DAEMON_TEST(a_new_alert_finds_out_that_the_daemon_has_frozen),
		DAEMON_TEST(an_acknowledgement_lasts_until_the_alert_gets_worse_or_ends),
		DAEMON_TEST(
			a_reload_keeps_an_acknowledgement_and_ends_an_alert_that_has_lost_its_section),
		DAEMON_TEST(a_standing_alert_does_not_take_the_display_again_at_a_reload),
		DAEMON_TEST(a_restart_keeps_an_acknowledgement_unless_the_alert_ended_meanwhile),
		DAEMON_TEST(an_alert_that_ends_and_comes_back_without_a_connection_is_new),
		DAEMON_TEST(a_restart_keeps_the_acknowledgement_of_a_busy_processor),
		DAEMON_TEST(one_last_alert_counts_those_beyond_the_limit),
		DAEMON_TEST(a_value_that_stays_missing_is_on_the_health_page_and_is_no_alert),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
