/* Good and bad news in Gotify's format, in the words of Uptime Kuma, Proxmox, smartd, ZED and
 * mdadm.
 */
#include <jansson.h>
#include <signal.h>

#include "tests/support/listed_alerts.h"
#include "tests/support/web_fixture.h"

#define TOKEN "Ashoutrrr.token"
#define BEARER "Authorization: Bearer " TOKEN "\r\n"
#define FAILED "vzdump backup status (pve): backup failed"
#define SUCCESSFUL "vzdump backup status (pve): backup successful"
#define TABLE(rows)                                                                                \
	"```\n\nDetails\n=======\nVMID    Name      Status    Time    Size    Filename\n" rows     \
	"\nTotal running time: 9s\n\nLogs\n====\n"                                                 \
	"100: 2026-12-21 02:00:03 ERROR: Backup of VM 100 failed - no space left\n```"
#define GUEST(id, name, status) id "     " name "    " status "    3s    0 B    null\n"
#define SMARTD "SMART error (CurrentPendingSector) detected on host: "
#define PENDING(disk)                                                                              \
	"The following warning/error was logged by the smartd daemon:\n\nDevice: /dev/" disk       \
	" [SAT], 8 Currently unreadable (pending) sectors\n\nDevice info:\nWD40, S/N:X1, 4 TB\n"
#define LINK(host)                                                                                 \
	"\nPlease visit the web interface for further details:\n\n<https://" host ":8007/#a>\n"
#define DOWN "[NAS] [🔴 Down] timeout"
#define UP "[NAS] [✅ Up] 200 - OK"

static void start_daemon(struct daemon_fixture *fixture)
{
	char more[SCRATCH_FOLDER_BYTES + 64];

	snprintf(more, sizeof(more), "persistent_state = %s/persistent\n", fixture->folder);
	bridge_start_daemon(fixture, more, SIM_20X4);
}

static void start(struct daemon_fixture *fixture)
{
	start_daemon(fixture);
	web_start(fixture, TOKEN);
}

/* Returns what the web server has logged. */
static const char *stop_web(void)
{
	static const char *log;

	assert_int_equal(process_end(&bridge->daemon, SIGTERM, &log), 0);
	return log;
}

static const char *post_to(const char *request, const char *title, const char *text, int priority)
{
	json_t *json =
		json_pack("{ss ss si}", "title", title, "message", text, "priority", priority);
	char *body = json_dumps(json, 0);
	const char *answer = web_request(request, BEARER, body);

	free(body);
	json_decref(json);
	return answer;
}

static void post(const char *title, const char *text, int priority)
{
	assert_status(post_to("POST /message", title, text, priority), 200);
}

static void await_alerts(struct daemon_fixture *fixture, const char *names)
{
	for (int moments = 0; strcmp(listed_alerts(fixture), names) != 0; bridge_pass(fixture, 50))
		await_moment(&moments, listed_alerts(fixture));
}

TEST(a_good_backup_clears_only_the_failures_of_its_own_guests_even_after_restarts)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	post(FAILED,
	     TABLE(GUEST("100", "ok    ", "err") GUEST("200", "VM 200", "ok ")
			   GUEST("300", "CT 300", "err")),
	     9);
	post(FAILED ": storage 'nas' is not online", TABLE(""), 9);
	assert_contains(CTL(0, "alerts"), "100 ok: backup failed on pve: no space left");
	post(SUCCESSFUL, TABLE(GUEST("200", "err   ", "ok")), 1);
	post("vzdump backup status (pve2): backup successful", TABLE(GUEST("100", "web", "ok")), 1);
	stop_web();
	fixture_stop(fixture);
	start(fixture);
	await_alerts(fixture, "backup: pve 100\nbackup: pve 300\n"
			      "backup: pve storage 'nas' is not online\n");
	post(SUCCESSFUL, TABLE(GUEST("100", "web", "ok") GUEST("200", "db ", "ok")), 1);
	assert_contains(CTL(0, "status"),
			"message: vzdump backup status (pve) 100 200 (600 s left)");
	client_do(&fixture->client, "alert_ack_all");
	await_alerts(fixture, "backup: pve 300 (acknowledged)\n");
	post(FAILED, TABLE(GUEST("300", "CT 300", "err")), 9);
	await_alerts(fixture, "backup: pve 300\n");
	post(FAILED, TABLE(GUEST("100", "web", "err") GUEST("300", "CT 300", "ok")), 9);
	await_alerts(fixture, "backup: pve 100\n");
}

TEST(a_monitor_that_is_down_is_an_alert_until_it_is_up)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	post("Uptime-Kuma", UP, 8);
	post("Uptime-Kuma", DOWN, 8);
	assert_contains(CTL(0, "status"), "screens: 1\n");
	post("Uptime-Kuma", "[NAS 2] [🔴 Down] it says [NAS] [✅ Up]", 8);
	post("NAS", "Another sender has the same title", 5);
	bridge_pass(fixture, 13 * HOUR / MILLISECOND);
	await_alerts(fixture, "monitor: NAS\nmonitor: NAS 2\n");
	client_do(&fixture->client, "alert_ack {monitor: NAS}");
	post("Uptime-Kuma", "[NAS] [🔴 Down] refused", 8);
	bridge_pass(fixture, SETTLE_MS);
	await_alerts(fixture, "monitor: NAS (acknowledged)\nmonitor: NAS 2\n");
	post("Uptime-Kuma", UP, 8);
	await_alerts(fixture, "monitor: NAS 2\n");
	CTL(0, "clear", "--all");
	await_alerts(fixture, "");
}

TEST(each_piece_of_final_news_is_an_alert_that_goes_when_it_is_acknowledged)
{
	static const char *const cases[][3] = {
		{ SMARTD "pve", PENDING("sda"),
		  "pve sda: SMART: 8 Currently unreadable (pending) sectors, S/N X1" },
		{ SMARTD "pve", "```\n" PENDING("sdb") "```", "pve sdb: SMART: 8 Currently" },
		{ SMARTD "nas", PENDING("sda"), "nas sda: SMART" },
		{ "Fail event on /dev/md0:pve",
		  "It could be related to component device /dev/sdc1.\n",
		  "pve md0: RAID Fail: /dev/sdc1" },
		{ "Fail event on /dev/md0:pve",
		  "It could be related to component device /dev/sdd1.\n",
		  "pve md0: RAID Fail: /dev/sdd1" },
		{ "DegradedArray event on /dev/md/pve:1:pve", "A DegradedArray event",
		  "pve md/pve:1: RAID DegradedArray" },
		{ "ZFS device fault for pool tank on pve", "  state: FAULTED\n  vpath: /dev/sde1\n",
		  "pve tank: ZFS device FAULTED: /dev/sde1" },
		{ "ZFS device fault for pool tank on pve", "  state: REMOVED\n  vguid: 0x1F\n",
		  "pve tank: ZFS device REMOVED: 0x1F" },
		{ "ZFS device fault for pool 0x06 on pve",
		  "  state: FAULTED\n  vpath: /dev/sdf1\n  devid: ata-HGST_5PG0-part1\n",
		  "FAULTED: /dev/sdf1 ata-HGST_5PG0-part1" },
		{ "Could not renew certificate", "Error: no DNS\n" LINK("pbs.lan"),
		  "pbs.lan: Could not renew certificate: no DNS" },
		{ "ZFS data error for tank on pve", "ZFS has detected",
		  "pve tank: ZFS data error" },
		{ "ZFS scrub_finish event for rpool on pve",
		  "  pool: rpool\n state: ONLINE\nerrors: 2 data errors\n", "ZFS 2 data errors" },
		{ "Replication Job: '100-0' failed",
		  "```\nwith target 'b'\n\nError:\nno route\n```",
		  "Replication 100-0: failed: no route" },
		{ "Replication Job: '101-0' failed", "```\nlog\n```", "Replication 101-0: failed" },
		{ "FENCE: Try to fence node 'b'", "```\nlog\n```", "b: Node failed, and is being" },
		{ "Successfully fenced node 'c'", "```\nlog\n```",
		  "c: Node failed, and is fenced" },
		{ "Uptime-Kuma", "[Web][https://a] server certificate a will expire in 7 days",
		  "[Web]" },
	};
	struct daemon_fixture *fixture = *state;

	start(fixture);
	for (int round = 0; round < 2; round++) {
		for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
			post(cases[i][0], cases[i][1], 3);
			post(cases[i][0], cases[i][1], 3);
			assert_int_equal(count_alerts(fixture), i + 1);
			assert_contains(CTL(0, "alerts"), cases[i][2]);
		}
		post("ZFS scrub_finish event for tank on pve",
		     "  pool: tank\n state: ONLINE\nerrors: No known data errors\n", 3);
		assert_int_equal(count_alerts(fixture), ARRAY_SIZE(cases));
		client_do(&fixture->client, "alert_ack_all");
		await_alerts(fixture, "");
		assert_contains(CTL(0, "status"), "screens: 1\n");
	}
}

TEST(a_mail_that_comes_again_while_a_key_acknowledges_it_is_shown_again)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	post(SMARTD "pve", PENDING("sda"), 3);
	bridge_await_glass(fixture, "pve sda");
	fixture_press(fixture, "Enter");
	assert_contains(listed_alerts(fixture), "(acknowledged)");
	post(SMARTD "pve", PENDING("sda"), 3);
	bridge_pass(fixture, 5000);
	await_alerts(fixture, "smart: pve sda CurrentPendingSector X1\n");
	fixture_press(fixture, "Enter");
	await_alerts(fixture, "");
}

TEST(the_jobs_of_a_backup_server_stay_apart)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	post("Verify Datastore 'tank' failed", "```\nJob ID:    v-1\n```", 9);
	post("Verify Datastore 'tank' successful", "```\nJob ID:    v-2\n```", 1);
	await_alerts(fixture, "job: Verify Datastore 'tank' v-1\n");
	post("Verify Datastore 'tank' successful", "```\nJob ID:    v-1\n```", 1);
	await_alerts(fixture, "");
	post("Garbage Collect Datastore 'tank' failed",
	     "Garbage collection failed: full\n" LINK("near"), 9);
	post("Garbage Collect Datastore 'tank' successful", LINK("far"), 1);
	await_alerts(fixture, "job: near Garbage Collect Datastore 'tank'\n");
	assert_contains(CTL(0, "alerts"), "near: Garbage Collect Datastore 'tank' failed: full");
	post("Garbage Collect Datastore 'tank' successful", LINK("near"), 1);
	await_alerts(fixture, "");
}

TEST(a_test_message_is_only_a_short_notification)
{
	static const char *const cases[][3] = {
		{ "Uptime-Kuma", "My LCD Testing", "Testing" },
		{ "Test notification", "```\nThis is a test\n```", "This is a test" },
		{ "SMART error (EmailTest) detected on host: pve", "TEST EMAIL", "TEST EMAIL" },
		{ "TestMessage event on /dev/md0:pve", "From mdadm", "From mdadm" },
		{ NULL,
		  "{\"alerts\": [{\"status\": \"firing\", \"labels\": {\"alertname\": "
		  "\"TestAlert\", \"instance\": \"Grafana\"}}]}",
		  "Grafana" },
	};
	struct daemon_fixture *fixture = *state;

	start(fixture);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		if (cases[i][0])
			post(cases[i][0], cases[i][1], 8);
		else
			assert_status(web_request("POST /alerts", BEARER, cases[i][1]), 200);
		bridge_await_glass(fixture, cases[i][2]);
		assert_int_equal(count_alerts(fixture), 0);
		bridge_pass(fixture, 30000);
		assert_contains(CTL(0, "status"), "screens: 0\n");
	}
}

TEST(other_messages_keep_their_times_and_a_query_can_ask_for_a_screen)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	post("Mail from host: a", "```\ntext\n```", 3);
	post("Mail from host: b", "```\ntext\n```", 3);
	post("Watchtower updates on nas", "Found new image", 5);
	post("Door", "open", 9);
	assert_status(post_to("POST /message?priority=info", "Uptime-Kuma", DOWN, 8), 200);
	assert_int_equal(count_alerts(fixture), 0);
	assert_contains(CTL(0, "status"), "message: Mail from host: a (600 s left)");
	assert_contains(CTL(0, "status"), "message: Watchtower updates on nas (3600 s left)");
	assert_contains(CTL(0, "status"), "message: Door (43200 s left)");
	assert_contains(CTL(0, "status"), "monitor: NAS (43200 s left)");
	assert_status(post_to("POST /message?ttl=1m", SMARTD "pve", PENDING("sda"), 3), 200);
	assert_contains(CTL(0, "status"), "X1 (60 s left)");
	assert_status(post_to("POST /message?display=none", "Uptime-Kuma", DOWN, 8), 400);
}

TEST(news_waits_for_the_daemon_in_order_and_up_to_a_limit)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	fixture_stop(fixture);
	for (int i = 0; i < 63; i++)
		assert_status(post_to("POST /message", "Uptime-Kuma", i % 2 ? DOWN : UP, 8), 503);
	assert_status(post_to("POST /message", "Uptime-Kuma", "[A] [🔴 Down]", 8), 503);
	assert_status(post_to("POST /message", "Uptime-Kuma", "[B] [🔴 Down]", 8), 503);
	start_daemon(fixture);
	await_alerts(fixture, "monitor: A\n");
	assert_contains(stop_web(), "\"message: B\" is dropped, since the limit is 64");
}

static const char *post_guests(const char *title, const char *status, size_t count)
{
	char rows[16384] = "VMID Name Status\n";

	for (size_t i = 0, used = strlen(rows); i < count; i++)
		used += (size_t)snprintf(rows + used, sizeof(rows) - used, "%zu a %s\n", 100 + i,
					 status);
	return post_to("POST /message", title, rows, 1);
}

TEST(the_limits_on_guests_and_on_alerts_are_reported)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	assert_contains(post_guests(SUCCESSFUL, "ok", 1001), "more guests than the limit of 1000");
	assert_status(post_guests(FAILED, "err", 257), 429);
	assert_int_equal(count_alerts(fixture), 255);
	assert_contains(stop_web(), "screens than the limit of 256");
}

TEST(doubled_slashes_work_and_a_name_keeps_its_own)
{
	struct daemon_fixture *fixture = *state;

	start(fixture);
	assert_status(web_request("POST //message?token=" TOKEN, "", "message=a"), 200);
	assert_status(web_request("POST ///screens//a//b", BEARER, "text"), 200);
	assert_contains(CTL(0, "status"), " a//b");
	assert_status(web_request("PUT //values//shed", BEARER, "3"), 200);
	assert_status(web_request("POST //alerts//ack", BEARER, ""), 200);
	assert_status(web_request("POST /alerts/ack//", BEARER, ""), 400);
	assert_status(web_request("GET //state.json", "", ""), 200);
	assert_status(web_request("GET //display//front.png", "", ""), 200);
	assert_status(web_request("GET //", "", ""), 200);
}

TEST(only_a_token_that_is_shorter_than_shoutrrrs_or_of_another_form_gets_a_warning)
{
	static const char *const cases[][2] = { { TOKEN, "Serving http://" },
						{ "Bshoutrrr.token", "can be guessed" },
						{ "Ashorter.token", "can be guessed" } };
	struct daemon_fixture *fixture = *state;
	struct process web;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		process_start(&web,
			      ARGS((PROGRAM("lcdmuxctl")), "-s", fixture->server, "web", "--listen",
				   "0", "--token-file",
				   scratch_file(cases[i][0], strlen(cases[i][0]))),
			      NULL);
		assert_contains(stream_line(&web.output), cases[i][1]);
		process_end(&web, SIGTERM, NULL);
	}
}

TEST(the_last_word_of_a_batch_counts)
{
#define ALERT(name, status, hour)                                                                  \
	"{\"status\": \"" status "\", \"labels\": {\"alertname\": \"" name "\"}, "                 \
	"\"startsAt\": \"2026-12-21T" hour ":00:00Z\"}"
	static const char *const alerts[] = {
		ALERT("Over", "firing", "01"),	 ALERT("Over", "resolved", "01"),
		ALERT("Back", "resolved", "01"), ALERT("Back", "firing", "01"),
		ALERT("Anew", "firing", "02"),	 ALERT("Anew", "resolved", "01"),
	};
	struct daemon_fixture *fixture = *state;
	char body[1024];

	start(fixture);
	snprintf(body, sizeof(body), "{\"alerts\": [%s,%s,%s,%s,%s,%s]}", alerts[0], alerts[1],
		 alerts[2], alerts[3], alerts[4], alerts[5]);
	assert_status(web_request("POST /alerts", BEARER, body), 200);
	bridge_await_status(fixture, "Anew-", true);
	bridge_await_status(fixture, "Back-", true);
	bridge_pass(fixture, SETTLE_MS);
	assert_int_equal(count_alerts(fixture), 2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BRIDGE_TEST(
			a_good_backup_clears_only_the_failures_of_its_own_guests_even_after_restarts),
		BRIDGE_TEST(a_monitor_that_is_down_is_an_alert_until_it_is_up),
		BRIDGE_TEST(each_piece_of_final_news_is_an_alert_that_goes_when_it_is_acknowledged),
		BRIDGE_TEST(a_mail_that_comes_again_while_a_key_acknowledges_it_is_shown_again),
		BRIDGE_TEST(the_jobs_of_a_backup_server_stay_apart),
		BRIDGE_TEST(a_test_message_is_only_a_short_notification),
		BRIDGE_TEST(other_messages_keep_their_times_and_a_query_can_ask_for_a_screen),
		BRIDGE_TEST(news_waits_for_the_daemon_in_order_and_up_to_a_limit),
		BRIDGE_TEST(the_limits_on_guests_and_on_alerts_are_reported),
		BRIDGE_TEST(doubled_slashes_work_and_a_name_keeps_its_own),
		BRIDGE_TEST(
			only_a_token_that_is_shorter_than_shoutrrrs_or_of_another_form_gets_a_warning),
		BRIDGE_TEST(the_last_word_of_a_batch_counts),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
