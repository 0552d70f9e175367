/* Alerts from the real Alertmanager, and what Grafana, Proxmox and Uptime Kuma send. */
#include <signal.h>
#include <unistd.h>

#include "common/files.h"
#include "tests/support/listed_alerts.h"
#include "tests/support/manual.h"
#include "tests/support/web_fixture.h"

#define TOKEN "a-token-of-some-length"
#define BEARER "Authorization: Bearer " TOKEN "\r\n"
#define JSON "Content-Type: application/json\r\n"
#define HOT "Hot-93931b0e"

static void start(struct daemon_fixture *fixture)
{
	bridge_start_daemon(fixture, "", SIM_20X4);
	web_start(fixture, TOKEN);
}

static const char *post_file(const char *start_line, const char *name)
{
	char body[4096];

	require(read_text(body, sizeof(body), TEST_SOURCE_DIR "/tests/scenario/web/webhooks",
			  name));
	return web_request(start_line, BEARER JSON, body);
}

/* Of so many kinds, on a host each. */
static const char *post_storm(const char *status, int first, int count, int kinds)
{
	char *body = NULL;
	size_t size;
	FILE *out = open_memstream(&body, &size);

	for (int i = first; i < first + count; i++)
		fprintf(out,
			"%s{\"status\": \"%s\", \"labels\": {\"alertname\": \"Kind%d\", "
			"\"instance\": \"host%d:9100\", \"severity\": \"%s\"}, \"annotations\": "
			"{\"summary\": \"It is down\"}}",
			i > first ? "," : "{\"alerts\": [", status, i % kinds, i,
			i % kinds == 1 ? "critical" : "warning");
	fputs("]}", out);
	fclose(out);

	const char *answer = web_request("POST /alerts", BEARER JSON, body);
	free(body);
	return answer;
}

static void await_alerts(struct daemon_fixture *fixture, int count)
{
	for (int moments = 0; count_alerts(fixture) != count; bridge_pass(fixture, 50))
		await_moment(&moments, listed_alerts(fixture));
}

/* Returns what the web server has logged. */
static const char *stop_web(void)
{
	static const char *log;

	assert_int_equal(process_end(&bridge->daemon, SIGTERM, &log), 0);
	return log;
}

static void tell_alertmanager(struct daemon_fixture *fixture, int port, const char *more)
{
	bridge_shell(
		fixture,
		"curl -sSf -H 'Content-Type: application/json' http://127.0.0.1:%d/api/v2/alerts "
		"-d '[{\"labels\": {\"alertname\": \"DiskFull\", \"instance\": \"nas:9100\"}, "
		"\"annotations\": {\"summary\": \"/tank is full\"}%s}]'",
		port, more);
}

TEST(alertmanager_raises_an_alert_and_resolves_it)
{
	struct daemon_fixture *fixture = *state;
	struct process manager;
	int port, reservation = stream_reserve_port(&port);

	start(fixture);

	const char *recipe = replace_text(manual_block("guide/webhooks.md", "webhook_configs"),
					  "rack:13680", bridge->server);
	recipe = replace_text(recipe, "/etc/prometheus/", "");
	bridge_shell(fixture,
		     "echo " TOKEN " >lcdmux.token; ln -s " TEST_SERVICES_DIR
		     "/usr usr; echo '%s' >manager.yml",
		     replace_text(recipe,
				  "route:", "route:\n  group_wait: 0s\n  group_interval: 200ms"));
	service_start(&manager, fixture->folder,
		      "prometheus-alertmanager --config.file=manager.yml --storage.path=data "
		      "--web.listen-address=127.0.0.1:%d --cluster.listen-address=",
		      port);
	service_await_port(port);
	tell_alertmanager(fixture, port, "");
	bridge_await_glass(fixture, "/tank is full");
	assert_contains(fixture_text(fixture), "DiskFull nas");
	tell_alertmanager(
		fixture, port,
		", \"startsAt\": \"2020-01-01T00:00:00Z\", \"endsAt\": \"2099-01-01T00:00:00Z\"");
	tell_alertmanager(
		fixture, port,
		", \"startsAt\": \"2020-01-01T00:00:00Z\", \"endsAt\": \"2020-01-02T00:00:00Z\"");
	await_alerts(fixture, 0);
	process_end(&manager, SIGKILL, NULL);
	close(reservation);
}

/* Returns for how many of these seconds the glass has the text. */
static int seconds_shown(struct daemon_fixture *fixture, int seconds, const char *text)
{
	int shown = 0;

	for (; seconds > 0; seconds--) {
		bridge_pass(fixture, 1000);
		shown += strstr(fixture_text(fixture), text) != NULL;
	}
	return shown;
}

TEST(an_alert_comes_to_the_front_takes_turns_outlasts_the_daemon_and_expires)
{
	struct daemon_fixture *fixture = *state;

	web_start(fixture, TOKEN);
	/* The file also has a resolution, which fails without a daemon. */
	assert_status(post_file("PUT /alerts", "grafana.json"), 503);
	bridge_pass(fixture, 60000);
	bridge_start_daemon(fixture, "", SIM_20X4);
	bridge_await_glass(fixture, "Shed at 41 °C");
	assert_string_equal(listed_alerts(fixture), HOT "\n");
	assert_contains(CTL(0, "alerts"), "lcdmuxctl web");
	CTL(0, "show", "theirs", "Still here");
	assert_int_equal(seconds_shown(fixture, 28, "Still here"), 0);
	seconds_shown(fixture, 8, "");
	assert_status(post_file("POST /alerts", "grafana.json"), 200);
	assert_int_equal(seconds_shown(fixture, 16, "Still here"), 8);
	fixture_stop(fixture);
	bridge_start_daemon(fixture, "", SIM_20X4);
	bridge_await_glass(fixture, "Shed at 41 °C");
	fixture_step(bridge, 299 * MINUTE / MILLISECOND);
	assert_int_equal(count_alerts(fixture), 1);
	fixture_step(bridge, MINUTE / MILLISECOND);
	await_alerts(fixture, 0);

	assert_status(post_file("POST /alerts?ttl=0", "grafana.json"), 400);
	assert_status(post_file("POST /alerts?ttl=1d", "grafana.json"), 200);
	/* No time may pass while the ttl is on its way, or the alert would end a step late. */
	for (int moments = 0; count_alerts(fixture) != 1;)
		await_moment(&moments, "the alert does not come");

	/* The daemon ends the alert by itself. A refusal of -persist is logged only once. */
	const char *warning = strstr(stop_web(), "the alerts will not outlast a reboot: ");
	require(warning);
	assert_contains(warning, "persistent_state");
	assert_null(strstr(warning + 1, "the alerts will not"));
	client_do(&fixture->client, "alert_ack " HOT);
	fixture_step(fixture, 23 * HOUR / MILLISECOND);
	assert_int_equal(count_alerts(fixture), 1);
	fixture_step(fixture, HOUR / MILLISECOND + 1); /* A timer fires just after its time. */
	assert_int_equal(count_alerts(fixture), 0);
}

static void start_persistent_daemon(struct daemon_fixture *fixture)
{
	char more[SCRATCH_FOLDER_BYTES + 64];

	snprintf(more, sizeof(more), "persistent_state = %s/persistent\n", fixture->folder);
	bridge_start_daemon(fixture, more, SIM_20X4);
}

TEST(alerts_outlast_the_web_server_and_a_reboot_and_can_then_be_resolved_or_cleared)
{
	struct daemon_fixture *fixture = *state;

	start_persistent_daemon(fixture);
	web_start(fixture, TOKEN);
	assert_status(post_storm("firing", 0, 4, 4), 200);
	await_alerts(fixture, 4);
	client_do(&fixture->client, "alert_ack_all");
	assert_string_equal(stop_web(), "");
	fixture_stop(fixture);
	start_persistent_daemon(fixture);
	assert_int_equal(count_alerts(fixture), 4);

	/* The repeated alert stays acknowledged. It is sent before the new one. */
	web_start(fixture, TOKEN);
	assert_status(post_storm("firing", 3, 1, 4), 200);
	assert_status(post_file("POST /alerts", "grafana.json"), 200);
	await_alerts(fixture, 5);
	assert_status(post_storm("resolved", 0, 3, 4), 200);
	await_alerts(fixture, 2);
	assert_contains(listed_alerts(fixture), "Kind3-host3-");
	assert_contains(listed_alerts(fixture), " (acknowledged)\n");

	stop_web();
	web_start(fixture, TOKEN);
	CTL(0, "show", "--priority", "alert", "theirs", "Fire");
	assert_status(web_request("DELETE /alerts", BEARER, ""), 200);
	await_alerts(fixture, 1);
	assert_string_equal(listed_alerts(fixture), "theirs\n");
}

TEST(what_comes_while_the_daemon_is_away_is_delivered_later)
{
	struct daemon_fixture *fixture = *state;

	start_persistent_daemon(fixture);
	web_start(fixture, TOKEN);
	assert_status(post_storm("firing", 0, 2, 2), 200);
	await_alerts(fixture, 2);
	client_do(&fixture->client, "alert_ack_all");
	fixture_stop(fixture);

	/* The first alert ends and comes back, which makes it a new one. */
	assert_status(post_storm("resolved", 0, 2, 2), 503);
	assert_status(post_storm("firing", 0, 1, 2), 200);
	start_persistent_daemon(fixture);
	bridge_await_glass(fixture, "Kind0 host0");
	assert_int_equal(count_alerts(fixture), 1);
	assert_null(strstr(listed_alerts(fixture), "acknowledged"));

	fixture_stop(fixture);
	assert_status(post_storm("resolved", 0, 1, 2), 503);
	bridge_pass(fixture, 10000);
	start_persistent_daemon(fixture);
	await_alerts(fixture, 0);
}

static const char *post_disk(const char *status, const char *start, const char *summary)
{
	char body[512];

	snprintf(body, sizeof(body),
		 "{\"alerts\": [{\"status\": \"%s\", \"labels\": {\"alertname\": \"Disk\"}, "
		 "\"startsAt\": \"2026-12-21T%s\", \"annotations\": {\"summary\": \"%s\"}}]}",
		 status, start, summary);
	return web_request("POST /alerts", BEARER JSON, body);
}

/* Each summary differs from the one before, which tells when the daemon has it. */
TEST(a_later_start_or_other_words_make_an_alert_new_and_a_repeat_does_not)
{
	static const struct {
		const char *start, *summary;
		bool restarts, is_new;
	} steps[] = {
		{ "02:00:00.632Z", "90% full", false, true },
		{ "02:00:00.632Z", "91% full", false, false },
		{ "03:00:00+01:00", "92% full", true, false },
		{ "01:59:00Z", "93% full", false, false },
		{ "02:10:00Z", "94% full", false, true },
		{ "02:20:00Z", "95% full", true, true },
		{ "02:20:00Z", "read-only now", false, true },
		{ "02:20:00Z", "gone", true, true },
	};
	struct daemon_fixture *fixture = *state;

	start(fixture);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		if (steps[i].restarts) {
			stop_web();
			web_start(fixture, TOKEN);
		}
		assert_status(post_disk("firing", steps[i].start, steps[i].summary), 200);
		for (int moments = 0; !strstr(CTL(0, "alerts"), steps[i].summary);
		     bridge_pass(fixture, 50))
			await_moment(&moments, steps[i].summary);
		bridge_pass(fixture, SETTLE_MS);
		if (!strstr(listed_alerts(fixture), "acknowledged") != steps[i].is_new)
			stop_test("after \"%s\": %s", steps[i].summary, listed_alerts(fixture));
		client_do(&fixture->client, "alert_ack_all");
	}
}

TEST(an_alert_is_removed_from_the_display_of_an_earlier_run)
{
	struct daemon_fixture *fixture = *state;
	char command[256];

	bridge_start_daemon(fixture, "", SIM_20X4 "[display side]\n" SIM_16X2);
	web_start(fixture, TOKEN);
	assert_status(post_disk("firing", "02:00:00Z", "full"), 200);
	await_alerts(fixture, 1);
	snprintf(command, sizeof(command),
		 "note_set %.*s -display side -priority alert -owner {lcdmuxctl web} -text full",
		 (int)strcspn(listed_alerts(fixture), "\n"), listed_alerts(fixture));
	client_do(&fixture->client, "%s", command);
	assert_int_equal(count_alerts(fixture), 2);
	assert_status(post_disk("resolved", "02:00:00Z", "full"), 200);
	assert_int_equal(count_alerts(fixture), 0);

	client_do(&fixture->client, "%s", command);
	assert_status(web_request("DELETE /alerts", BEARER, ""), 200);
	assert_int_equal(count_alerts(fixture), 0);
}

TEST(a_resolution_succeeds_only_once_the_daemon_has_it)
{
	struct daemon_fixture *fixture = *state;

	start_persistent_daemon(fixture);
	web_start(fixture, TOKEN);
	assert_status(post_storm("firing", 0, 50, 2), 200);
	await_alerts(fixture, 50);
	fixture_stop(fixture);
	assert_status(post_storm("resolved", 0, 50, 2), 503);
	assert_status(web_request("DELETE /alerts", BEARER, ""), 503);
	stop_web();
	start_persistent_daemon(fixture);
	web_start(fixture, TOKEN);
	assert_int_equal(count_alerts(fixture), 50);
	assert_status(post_storm("resolved", 0, 50, 2), 200);
	process_end(&bridge->daemon, SIGKILL, NULL);
	assert_int_equal(count_alerts(fixture), 0);
}

TEST(an_alert_that_the_daemon_refuses_is_logged_and_shown_once_there_is_room)
{
	struct daemon_fixture *fixture = *state;

	start_persistent_daemon(fixture);
	web_start(fixture, TOKEN);
	assert_status(post_storm("firing", 0, 1000, 1), 200);
	await_alerts(fixture, 1000);
	stop_web();
	web_start(fixture, TOKEN);
	assert_status(post_storm("firing", 2000, 2, 1), 200);
	assert_contains(bridge_await_line(fixture, &bridge->daemon.output, "cannot show the alert"),
			"limit of 1000");
	bridge_await_line(fixture, &bridge->daemon.output, "refused 1 more");
	assert_status(post_storm("resolved", 0, 3, 1), 200);
	bridge_await_status(fixture, "Kind0-host2001-", true);
	await_alerts(fixture, 999);
}

TEST(a_summary_that_is_cut_says_so)
{
	struct daemon_fixture *fixture = *state;
	char body[512];

	bridge_start_daemon(fixture, "", "controller = hd44780\nsize = 40x4\nbus = sim\n");
	web_start(fixture, TOKEN);
	snprintf(body, sizeof(body),
		 "{\"alerts\": [{\"status\": \"firing\", \"labels\": {\"alertname\": \"Long\"}, "
		 "\"annotations\": {\"summary\": \"%0250d ends here\"}}]}",
		 0);
	assert_status(web_request("POST /alerts", BEARER JSON, body), 200);
	bridge_await_glass(fixture, "0000");
	for (int page = 0; page < 4 && !strstr(fixture_text(fixture), " e…"); page++)
		bridge_pass(fixture, 4000);
	assert_contains(fixture_text(fixture), " e…");
}

TEST(alerts_that_keep_coming_leave_the_others_their_turns)
{
	struct daemon_fixture *fixture = *state;
	int theirs = 0;

	start(fixture);
	CTL(0, "show", "theirs", "Still here");
	/* Every 10 s a new alert replaces the one before the last. */
	for (int i = 0; i < 12; i++) {
		assert_status(post_storm("firing", i, 1, 1), 200);
		await_alerts(fixture, i ? 2 : 1);
		if (i > 0)
			assert_status(post_storm("resolved", i - 1, 1, 1), 200);
		await_alerts(fixture, 1);
		theirs += seconds_shown(fixture, 10, "Still here");
	}
	assert_in_range(theirs, 16, 40);
}

TEST(at_the_limit_the_mildest_alerts_are_left_out)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	assert_contains(post_storm("firing", 0, 1010, 3),
			"more alerts than the limit of 1000; 10 of the mildest are left out");
	await_alerts(fixture, 1000);
	assert_status(web_request("POST /alerts", BEARER,
				  "{\"alerts\": [{\"status\": \"firing\", \"labels\": "
				  "{\"alertname\": \"Fire\", \"severity\": \"critical\"}}]}"),
		      429);
	for (int moments = 0; !strstr(listed_alerts(fixture), "Fire-"); bridge_pass(fixture, 50))
		await_moment(&moments, "the critical alert does not come");
	assert_int_equal(count_alerts(fixture), 1000);
	assert_status(web_request("DELETE /alerts/", BEARER, ""), 200);
	await_alerts(fixture, 0);
	assert_status(post_storm("firing", 0, 1000, 3), 200);
	await_alerts(fixture, 1000);
	assert_status(post_storm("resolved", 0, 1010, 3), 200);
	await_alerts(fixture, 0);
	assert_contains(web_request("POST /alerts", BEARER,
				    "{\"alerts\": [{\"status\": \"firing\", \"labels\": {}}, 7]}"),
			"alerts[1] needs labels");
	bridge_pass(fixture, 1000);
	assert_int_equal(count_alerts(fixture), 0);
}

TEST(good_news_from_proxmox_or_uptime_kuma_replaces_the_bad)
{
	struct daemon_fixture *fixture = *state;
	char body[64];

	start(fixture);
	assert_contains(post_file("POST /message", "proxmox-failed.json"),
			"{\"id\": 1, \"appid\": 1, \"message\": ");
	bridge_await_glass(fixture, "backup failed");
	assert_string_equal(listed_alerts(fixture), "backup: pve 101\n");
	assert_status(web_request("POST /message", BEARER JSON,
				  "{\"title\": \"vzdump backup status (pve): backup successful\", "
				  "\"message\": \"```\\nVMID Name Status\\n101 web ok\\n```\", "
				  "\"priority\": 1}"),
		      200);
	bridge_pass(fixture, 30000);
	assert_contains(fixture_text(fixture), "backup successful");
	assert_contains(CTL(0, "status"), "screens: 1\n");
	CTL(0, "clear", "--all");

	assert_status(
		web_request("POST /message?token=" TOKEN, JSON,
			    "{\"message\": \"[NAS [smb]] [🔴 Down] timeout\", \"priority\": 8, "
			    "\"title\": \"Uptime-Kuma\"}"),
		200);
	bridge_await_glass(fixture, "Down: timeout");
	assert_status(web_request("POST /message?token=" TOKEN, JSON,
				  "{\"message\": \"[NAS [smb]] [✅ Up] 200 - OK\", \"priority\": 8, "
				  "\"title\": \"Uptime-Kuma\"}"),
		      200);
	assert_contains(CTL(0, "status"), "message: NAS [smb] (600 s left)");
	bridge_await_glass(fixture, "✓ NAS [smb]\nUp");

	CTL(0, "show", "theirs", "text");
	assert_status(web_request("POST /message?ttl=1d", BEARER,
				  "title=Cron&message=```%0Asda+failed%0A```"),
		      200);
	bridge_await_glass(fixture, "sda failed");
	for (int i = 0; i < 20; i++) {
		snprintf(body, sizeof(body), "message=caf%%E9+%d", i);
		assert_status(web_request("POST /message", BEARER, body), 200);
	}
	assert_contains(CTL(0, "status"), "screens: 17\n");
	assert_contains(CTL(0, "status"), "message: café 5 (");
	assert_contains(CTL(0, "status"), "message: Cron (");
	assert_status(web_request("POST /message", BEARER, "message=m&priority=0"), 429);
	assert_status(web_request("POST /message", BEARER, "message=&priority=high"), 400);
	assert_contains(web_request("POST /message", BEARER JSON, "{\"title\": \"t\"}"),
			"\"message\" is missing");
}

TEST(long_titles_stay_apart_and_an_ipv6_address_stays_whole)
{
	struct daemon_fixture *fixture = *state;
	char body[128];

	start(fixture);
	for (int i = 0; i < 4; i++) {
		snprintf(body, sizeof(body), "message=m&title=%070d", i % 2);
		assert_status(web_request("POST /message", BEARER, body), 200);
	}
	assert_contains(CTL(0, "status"), "screens: 2\n");
	assert_status(web_request("POST /alerts", BEARER JSON,
				  "{\"alerts\": [{\"status\": \"firing\", \"labels\": "
				  "{\"alertname\": \"Down\", \"instance\": \"2001:db8::1\"}}]}"),
		      200);
	bridge_await_glass(fixture, "2001:db8::1");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BRIDGE_TEST(alertmanager_raises_an_alert_and_resolves_it),
		BRIDGE_TEST(
			an_alert_comes_to_the_front_takes_turns_outlasts_the_daemon_and_expires),
		BRIDGE_TEST(a_summary_that_is_cut_says_so),
		BRIDGE_TEST(
			alerts_outlast_the_web_server_and_a_reboot_and_can_then_be_resolved_or_cleared),
		BRIDGE_TEST(what_comes_while_the_daemon_is_away_is_delivered_later),
		BRIDGE_TEST(a_later_start_or_other_words_make_an_alert_new_and_a_repeat_does_not),
		BRIDGE_TEST(an_alert_is_removed_from_the_display_of_an_earlier_run),
		BRIDGE_TEST(a_resolution_succeeds_only_once_the_daemon_has_it),
		BRIDGE_TEST(
			an_alert_that_the_daemon_refuses_is_logged_and_shown_once_there_is_room),
		BRIDGE_TEST(alerts_that_keep_coming_leave_the_others_their_turns),
		BRIDGE_TEST(at_the_limit_the_mildest_alerts_are_left_out),
		BRIDGE_TEST(good_news_from_proxmox_or_uptime_kuma_replaces_the_bad),
		BRIDGE_TEST(long_titles_stay_apart_and_an_ipv6_address_stays_whole),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
