/* Alerts from the real Alertmanager, and what Grafana, Proxmox and Uptime Kuma send. */
#include <signal.h>
#include <unistd.h>

#include "common/files.h"
#include "tests/support/manual.h"
#include "tests/support/web_fixture.h"

#define TOKEN "a-token-of-some-length"
#define BEARER "Authorization: Bearer " TOKEN "\r\n"
#define JSON "Content-Type: application/json\r\n"
#define ALERTS "name \"alerts\""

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

	const char *recipe = replace_text(manual_block("http.md", "webhook_configs"), "rack:13680",
					  bridge->server);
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
	bridge_await_status(fixture, ALERTS, false);
	process_end(&manager, SIGKILL, NULL);
	close(reservation);
}

TEST(an_alert_comes_to_the_front_takes_turns_outlasts_the_daemon_and_expires)
{
	struct daemon_fixture *fixture = *state;

	web_start(fixture, TOKEN);
	assert_status(post_file("PUT /alerts", "grafana.json"), 200);
	bridge_pass(fixture, 60000);
	bridge_start_daemon(fixture, "", SIM_20X4);
	bridge_await_glass(fixture, "Shed at 41 °C");
	assert_contains(CTL(0, "status"), "alert      lcdmuxctl web        alerts\n");
	bridge_pass(fixture, 31000);
	assert_status(post_file("POST /alerts", "grafana.json"), 200);
	bridge_pass(fixture, 1000);
	assert_contains(CTL(0, "status"), "info       lcdmuxctl web        alerts\n");
	fixture_stop(fixture);
	bridge_start_daemon(fixture, "", SIM_20X4);
	bridge_await_glass(fixture, "Shed at 41 °C");
	fixture_step(bridge, 299 * MINUTE / MILLISECOND);
	assert_contains(CTL(0, "status"), " alerts\n");
	fixture_step(bridge, MINUTE / MILLISECOND);
	assert_null(strstr(CTL(0, "status"), " alerts\n"));

	assert_status(post_file("POST /alerts?ttl=0", "grafana.json"), 400);
	assert_status(post_file("POST /alerts?ttl=1d", "grafana.json"), 200);
	fixture_step(bridge, 23 * HOUR / MILLISECOND);
	assert_contains(CTL(0, "status"), " alerts\n");
	assert_status(web_request("DELETE /alerts", BEARER, ""), 200);
	bridge_await_status(fixture, ALERTS, false);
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

TEST(a_storm_is_one_list_and_leaves_the_others_their_turns)
{
	struct daemon_fixture *fixture = *state;
	int theirs = 0;

	start(fixture);
	CTL(0, "show", "theirs", "Still here");
	assert_status(post_storm("firing", 0, 3, 3), 200);
	bridge_await_glass(fixture, "3 alerts");
	assert_rows(fixture_text(fixture), "⚠ 3 alerts ---------\nKind1          host1\nKind0      "
					   "    host0\nKind2          host2");
	assert_status(post_storm("firing", 0, 500, 3), 200);
	bridge_await_glass(fixture, "500 alerts");
	assert_rows(fixture_text(fixture),
		    "⚠ 500 alerts -------\n167× Kind1\n167× Kind0\n166× Kind2");
	assert_contains(CTL(0, "status"), "screens: 2\n");
	for (int second = 0; second < 120; second++) {
		assert_status(post_storm("firing", 500 + second, 1, 3), 200);
		bridge_pass(fixture, 1000);
		theirs += strstr(fixture_text(fixture), "Still here") != NULL;
	}
	assert_in_range(theirs, 20, 40);
	assert_contains(post_storm("firing", 0, 1010, 3),
			"more alerts than the limit of 1000; 10 of the mildest are left out");
	assert_status(web_request("POST /alerts", BEARER,
				  "{\"alerts\": [{\"status\": \"firing\", \"labels\": "
				  "{\"alertname\": \"Fire\", \"severity\": \"critical\"}}]}"),
		      429);
	bridge_await_glass(fixture, "\nFire\n");
	assert_status(web_request("DELETE /alerts/", BEARER, ""), 200);
	assert_status(post_storm("firing", 0, 1000, 3), 200);
	assert_status(post_storm("resolved", 0, 1010, 3), 200);
	bridge_await_status(fixture, ALERTS, false);
	assert_contains(web_request("POST /alerts", BEARER,
				    "{\"alerts\": [{\"status\": \"firing\", \"labels\": {}}, 7]}"),
			"alerts[1] needs labels");
	bridge_pass(fixture, 1000);
	assert_contains(CTL(0, "status"), "screens: 1\n");
}

TEST(good_news_from_proxmox_or_uptime_kuma_replaces_the_bad)
{
	struct daemon_fixture *fixture = *state;
	char body[64];

	start(fixture);
	assert_contains(post_file("POST /message", "proxmox-failed.json"),
			"{\"id\": 1, \"appid\": 1, \"message\": ");
	bridge_await_glass(fixture, "backup failed");
	assert_contains(CTL(0, "status"),
			"* front        input      kept                 notification (web)");
	assert_contains(CTL(0, "status"), "message: vzdump backup status (pve) (43200 s left)");
	assert_status(web_request("POST /message", BEARER JSON,
				  "{\"title\": \"vzdump backup status (pve): backup successful\", "
				  "\"message\": \"```\\nlog\\n```\", \"priority\": 1}"),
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
	assert_status(web_request("POST /message", BEARER, "message=m&priority=high"), 400);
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
		BRIDGE_TEST(a_storm_is_one_list_and_leaves_the_others_their_turns),
		BRIDGE_TEST(good_news_from_proxmox_or_uptime_kuma_replaces_the_bad),
		BRIDGE_TEST(long_titles_stay_apart_and_an_ipv6_address_stays_whole),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
