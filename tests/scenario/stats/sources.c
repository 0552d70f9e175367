/* The sources of the user's own values, against servers that behave, hang, lie or send too much. */
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include "tests/support/manual.h"
#include "tests/support/servers.h"
#include "tests/support/stats_fixture.h"

static struct stats stats;
static const char *root;

static int set_up(void **state)
{
	(void)state;
	root = machine_make("base");
	return 0;
}

#define SOURCE_TEST(name) cmocka_unit_test_setup(name, set_up)

static const char *address(const char *scheme, int port, const char *path)
{
	static char texts[4][256];
	static int next;
	char *text = texts[next++ % ARRAY_SIZE(texts)];

	snprintf(text, sizeof(texts[0]), "%s127.0.0.1:%d%s", scheme, port, path);
	return text;
}

#define HTTP(path) address("http://", servers.http, path)

/* Of the value v. With no reason, nothing may be logged. */
static void expect(const char *value, const char *reason, const char *format, ...)
	PRINTF_LIKE(3, 4);

static void expect(const char *value, const char *reason, const char *format, ...)
{
	char keys[1024], line[512];
	va_list args;

	va_start(args, format);
	vsnprintf(keys, sizeof(keys), format, args);
	va_end(args);
	stats_survey(&stats, "[value v]\n%s", keys);
	snprintf(line, sizeof(line), "\nv %s\n", value);
	if (!starts_with(stats_values(&stats), line) ||
	    (reason ? !strstr(stats.log, reason) : stats.log[0] != '\0') ||
	    strstr(stats.log, "sesame"))
		stop_test("%s gives %.80s, and logs: %s", keys, stats_values(&stats), stats.log);
	stats_stop(&stats);
}

TEST(a_file_gives_its_first_line_or_its_json)
{
	char path[64];

	snprintf(path, sizeof(path), "%s/f", root);
	expect("n/a", "No such file", "file = %s", path);
	machine_write("f", "\xef\xbb\xbf\r\n 21500 \r\nmore");
	expect("21500", NULL, "file = %s\nmax_age = 1d", path);
	expect("21.5", NULL, "file = %s\nscale = 0.001", path);
	require(utimes(path, (struct timeval[2]){ 0 }) == 0);
	expect("n/a", "older than max_age", "file = %s\nmax_age = 1d", path);
	machine_write("f", "{\"a\": [{\"b\": 12345678901234567890}, true, null]}");
	expect("1.23e+19", NULL, "file = %s\njson = a[0].b", path);
	expect("true", NULL, "file = %s\njson = a[1]", path);
	expect("stale", "a[2] is null", "file = %s\njson = a[2]", path);
	expect("n/a", "has no c in a[0]", "file = %s\njson = a[0].c", path);
	expect("n/a", "it is empty", "file = /dev/zero");
	expect("n/a", "limit of 1024 KiB", "file = /dev/zero\njson = a");
	expect("n/a", "Is a directory", "file = /");
}

TEST(a_command_counts_only_if_it_succeeds)
{
	expect("a # b", NULL, "command = printf '\\033[31ma # b\\nc'");
	expect("n/a", "status 3", "command = echo 1; exit 3");
	expect("n/a", "limit of 1024 KiB", "command = echo 5; yes");
	expect("stale", "it is unavailable, which is no reading", "command = echo unavailable");
	expect("30", NULL, "command = echo '{\"a\":30,\"b\":nan}'\njson = a");
	expect("500", NULL, "command = seq 500 | tr '\\n' '\\r'");
	expect("21.5 C", "is used as a number", "command = echo 21.5 C\nscale = 2");
	expect("45 C", "is used as a number", "command = echo 45 C\n[alert a]\nwhen = v > 3");
	expect("1,5", "is used as a number", "command = echo 1,5\n[screen a]\nrow1 = {v|gauge}");
	expect("up", NULL, "command = echo up\n[screen a]\nrow1 = {v|big}");
}

TEST(a_failed_command_s_last_error_is_logged)
{
	expect("n/a", "status 3: no disk\n",
	       "command = printf 'a\\n\\033[1mno disk\\n\\n' >&2; exit 3");
	expect("n/a", "status 1: end\n", "command = printf '%%099999d\\nend' 0 >&2; false");
	expect("5", NULL, "command = echo noise >&2; echo 5");
	stats_survey(&stats, "[screen s]\ncommand = echo no log >&2; false");
	assert_contains(stats.log, "the command of screen s failed: no log\n");
	stats_stop(&stats);
}

TEST(a_command_may_report_by_its_status)
{
	expect("0", NULL, "command = grep -c x /dev/null\naccept_status = 1");
	expect("7", NULL, "command = echo 7\naccept_status = 1");
	expect("n/a", "status 2", "command = echo 7; exit 2\naccept_status = 1, 3");
	expect("7", NULL, "command = echo 7; exit 68\naccept_status = any");
	expect("n/a", "not found", "command = /no/such/program\naccept_status = any");
}

TEST(a_command_that_floods_fails_without_waiting_for_its_timeout)
{
	expect("n/a", "limit of 1024 KiB", "command = head -c 30000000 /dev/zero; sleep 1000");
}

static void set_age(const char *name, long seconds)
{
	char path[128];
	const struct timeval then = { .tv_sec = time(NULL) - seconds };

	snprintf(path, sizeof(path), "%s/%s", root, name);
	require(utimes(path, (struct timeval[]){ then, then }) == 0);
}

TEST(an_age_is_that_of_the_newest_match)
{
	char path[128];

	machine_write("backups/db-1.gz", "%s", "");
	machine_write("backups/db-2.gz", "%s", "");
	machine_write("backups/db-3.part", "%s", "");
	set_age("backups/db-1.gz", 3 * 3600L + 5 * 60L);
	set_age("backups/db-2.gz", 50 * 3600L);
	set_age("backups/db-3.part", -3600);
	set_age("backups", 3600);
	expect("2d 02h", NULL, "age = %s/backups/db-2.gz", root);
	expect("3h 05m", NULL, "age = %s/backups/db-*.gz", root);
	expect("1h 00m", NULL, "age = %s/backups", root);
	expect("0s", NULL, "age = %s/backups/db-3.part", root);
	expect("never", NULL, "age = %s/backups/*.zip", root);
	expect("never", NULL, "age = %s/none/db", root);
	/* Root may read any folder, but cannot follow this link. */
	snprintf(path, sizeof(path), "%s/backups/loop", root);
	require(symlink("loop", path) == 0);
	expect("n/a", "cannot read", "age = %s", path);
	expect("n/a", "cannot read", "age = %s/backups/*/stamp", root);
}

TEST(never_is_older_than_any_threshold_and_reads_never_in_every_format)
{
	struct daemon_fixture *fixture = *state;

	root = machine_make("base");
	stats_survey(&stats,
		     "[value v]\nage = %s/none\n[alert a]\nwhen = v > 30d\n"
		     "text = {v} {v|duration} {v|times 2|decimals 1}\n[alert b]\nwhen = v < 1h",
		     root);
	assert_contains(stats_values(&stats), "\nproblems 1\n");
	assert_contains(stats_values(&stats), "\nproblem.1.name never never never\n");
	stats_stop(&stats);

	char config[256];
	snprintf(config, sizeof(config),
		 "[stats]\nscreens = s\n[value v]\nage = %s/none\n[screen s]\n"
		 "row1 = a {v|gauge 0 86400}\nrow2 = b {v|graph}\n",
		 root);
	fixture_launch(fixture, "[server]\nlisten = 127.0.0.1:0\n[display front]\n" SIM_20X4);
	stats_start(&stats, fixture, config);
	stats_await_jobs(&stats);
	stats_run(&stats, fixture, 1000);
	assert_contains(fixture_text(fixture), "█ never");
	assert_contains(strstr(fixture_text(fixture), "\nb"), "never");
	stats_stop(&stats);
}

TEST(a_url_gives_text_that_stays_text_or_says_why_not)
{
	expect("12345", NULL, "url = %s\njson = queries.blocked", HTTP("/api/stats"));
	expect("203.0.113.9", NULL, "url = %s", HTTP("/moved?/text"));
	expect("{host} $(id)  %s", NULL, "url = %s\njson = a", HTTP("/sly"));
	expect("n/a", "status 404", "url = %s", HTTP("/none"));
	expect("n/a", "not JSON", "url = %s\njson = a", HTTP("/html"));
	expect("n/a", "not JSON", "url = %s\njson = a", HTTP("/deep"));
	expect("n/a", "partial", "url = %s", HTTP("/short"));
	expect("n/a", "limit of 1024 KiB", "url = %s", HTTP("/flood"));
	expect("n/a", "redirects to a protocol", "url = %s", HTTP("/moved?file:///dev/null"));
	expect("n/a", "limit of 8192 KiB", "prometheus = %s\nquery = up", HTTP("/flood"));
	expect("n/a", "not Prometheus' answer", "prometheus = %s\nquery = up", HTTP("/none"));
	expect("n/a", "gives no number", "prometheus = %s\nquery = up", HTTP("/odd"));
}

TEST(an_empty_list_is_no_failure_and_is_not_missing)
{
	stats_survey(&stats,
		     "[value p]\nprometheus = %s\nquery = up == 0\n"
		     "[value j]\ncommand = echo []\njson = [*]\n[alert a]\nwhen = p.* missing\n"
		     "[alert b]\nwhen = p missing\n[alert c]\nwhen = j.* missing",
		     HTTP("/empty"));
	assert_contains(stats_values(&stats), "\np (no items)\nj.* (no items)\n");
	assert_contains(stats_values(&stats), "\nproblems 0\n");
	assert_string_equal(stats.log, "");
	stats_stop(&stats);
}

TEST(control_characters_in_a_label_leave_the_figures_alone)
{
	stats_survey(&stats, "[value v]\nprometheus = %s\nquery = up", HTTP("/tabs"));
	assert_contains(stats_values(&stats), "\nv.a_0.name a 0\nv.a_0 1\nv.b_2");
	assert_contains(stats_values(&stats), "c 1\n");
	stats_stop(&stats);
}

TEST(a_certificate_is_verified)
{
	const char *url = address("https://", servers.https, "/text");

	expect("n/a", "certificate", "url = %s", url);
	expect("down", "certificate", "check = %s", url);
	expect("203.0.113.9", NULL, "url = %s\nca_file = %s/cert", url, servers.folder);
	expect("n/a", "redirects to a protocol", "url = %s%s\nca_file = %s/cert",
	       address("https://", servers.https, "/moved?"), HTTP("/text"), servers.folder);
}

TEST(a_token_is_sent_in_each_way_and_never_logged)
{
	machine_write("token", "open/sesame\n");
	expect("0", NULL, "url = %s\ntoken_file = %s/token", HTTP("/secret"), root);
	expect("1", NULL, "url = %s\ntoken_file = %s/token", HTTP("/secret?k={token}"), root);
	expect("2", NULL, "url = %s\ntoken_file = %s/token\ntoken_header = X-Key", HTTP("/secret"),
	       root);
	expect("3", NULL, "url = %s\ntoken_file = %s/token\nuser = me", HTTP("/secret"), root);
	expect("n/a", "status 302", "url = %s\ntoken_file = %s/token", HTTP("/moved?/secret"),
	       root);
	expect("n/a", "bad Bearer ***", "prometheus = %s\nquery = up\ntoken_file = %s/token",
	       HTTP("/echo"), root);
	unsetenv("CREDENTIALS_DIRECTORY");
	expect("n/a", "no credential \"token\"", "url = %s\ntoken_file = token", HTTP("/secret"));
	setenv("CREDENTIALS_DIRECTORY", root, 1);
	expect("0", NULL, "url = %s\ntoken_file = token", HTTP("/secret"));
}

TEST(a_check_is_up_or_down)
{
	int port, reservation = stream_reserve_port(&port);

	expect("up", NULL, "check = 127.0.0.1:%d", servers.babbler);
	expect("down", "refused", "check = 127.0.0.1:%d", port);
	expect("up", NULL, "check = %s", HTTP("/secret"));
	expect("up", NULL, "check = %s", HTTP("/flood"));
	expect("down", "status 404", "check = %s", HTTP("/none"));
	close(reservation);
}

TEST(none_that_hangs_holds_up_another_and_each_times_out)
{
	char config[1024];

	machine_write("f", "1");
	snprintf(config, sizeof(config),
		 "[value a]\nurl = %s\n[value b]\ncommand = sleep 1000\n[value c]\ncheck = "
		 "%s\n[value d]\nfile = %s/f\ninterval = 10s\n[value unread]\ncommand = "
		 "true\n[screen s]\nrow1 = {a} {b} {c} {d}\n",
		 HTTP("/hang"), HTTP("/hang"), root);
	stats_create(&stats, config);
	for (int moments = 0; !strstr(stats_values(&stats), "\nd 1\n");
	     await_moment(&moments, stats_values(&stats)))
		stats_step(&stats);
	assert_contains(stats_values(&stats), "\na n/a\nb n/a\nc n/a\n");
	snprintf(config, sizeof(config), "%s/f", root);
	require(unlink(config) == 0 && mkfifo(config, 0600) == 0);
	for (int i = 0; i < 2; i++) {
		stats.now_ms += 10000;
		stats_step(&stats);
	}
	assert_contains(stats_values(&stats), "\nc down\nd stale\n");
	assert_contains(stats.log, "a: no answer within the timeout");
	assert_contains(stats.log, "b: no answer within the timeout");
	assert_int_equal(stats_samples(&stats, "unread"), 0);
	stats_stop(&stats);
}

TEST(containers_are_counted_and_an_engine_or_a_ups_that_fails_is_trouble)
{
	stats_survey(&stats, "[stats]\ncontainers = %s/engine\nignore = loop", servers.folder);
	assert_contains(stats_values(&stats),
			"\ncontainers.total 3\ncontainers.running 2\ncontainers.unhealthy 1\n");
	assert_contains(stats_values(&stats),
			"\nproblem.1.name jellyfin\nproblem.1.state unhealthy\n");
	stats_stop(&stats);
	stats_survey(&stats, "[stats]\ncontainers = %s/", address("tcp://", servers.http, ""));
	assert_contains(stats_values(&stats), "\ncontainer.loop.trouble restarting\n");
	stats_stop(&stats);
	stats_survey(&stats, "[stats]\ncontainers = %s\nups = rack@127.0.0.1:%d", HTTP("/flood"),
		     servers.babbler);
	assert_contains(stats_values(&stats), "\nups.state no contact\n");
	assert_contains(stats_survey_after(&stats, 180), "\nproblems 2\n");
	assert_contains(stats.log, "the server's list does not end");
	stats_stop(&stats);
}

static const char *recipe(const char *text)
{
	return manual_block("reference/own-pages.md", text);
}

/* The manual of 0.2.0 had this recipe, whose names are now built in too. */
static const char released_guests_recipe[] =
	"[value guests]\ncommand = sed 's/^/Authorization: PVEAPIToken=/' "
	"\"$CREDENTIALS_DIRECTORY/pve\" | curl -sf -H @- --cacert /etc/lcdmux/pve-root-ca.pem "
	"\"https://$(hostname):8006/api2/json/cluster/resources?type=vm\" | jq -er '.data | "
	"map(select(.template != 1)) | \"\\(map(select(.status == \"running\")) | length) of "
	"\\(length)\"'\n\n[screen guests]\nrow1 = {icon container} {guests} guests run\n";

TEST(the_recipes_for_guests_updates_and_the_public_address_give_their_values)
{
	setenv("CREDENTIALS_DIRECTORY", root, 1);
	machine_write("pve", "me@pve!lcd=1234\n");
	machine_write("bin/curl",
		      "#!/bin/sh\ngrep -qx 'Authorization: PVEAPIToken=me@pve!lcd=1234' && echo "
		      "'{\"data\": [{\"status\": \"running\", \"template\": 0}, {\"status\": "
		      "\"stopped\"}, {\"status\": \"stopped\", \"template\": 1}]}'");
	machine_write("etc/pve/.rrd", "pve2.3-vm/100:5:web:running:0:1700000000\n");
	stats_survey(&stats, "%s", released_guests_recipe);
	assert_contains(stats_values(&stats), "\nguests 1 of 2\n");
	assert_contains(stats_values(&stats), "\nguests.running 1\n");
	for (int i = 0; i < stats.settings->engine.page_count; i++) {
		const struct chosen_page *page = &stats.settings->engine.pages[i];

		assert_true(strcmp(page->name, "guests") != 0 || page->own);
	}
	stats_stop(&stats);

	machine_write("bin/apt-get", "#!/bin/sh\nprintf 'Inst a\\nInst b\\nConf a\\n'");
	stats_survey(&stats, "%s", recipe("[value updates]"));
	assert_contains(stats_values(&stats), "\nupdates 2\n");
	machine_write("bin/apt-get", "#!/bin/sh\nexit 100");
	stats_survey_until(&stats, "\nupdates stale\n");
	stats_stop(&stats);

	stats_survey(
		&stats, "%s",
		replace_text(recipe("[value public]"), "https://api.ipify.org", HTTP("/text")));
	assert_contains(stats_values(&stats), "\npublic 203.0.113.9\n");
	stats_stop(&stats);
}

TEST(a_file_from_the_far_future_does_not_pass_for_fresh)
{
	machine_write("dated/db-1", "5");
	machine_write("dated/db-2", "5");
	set_age("dated/db-1", -48 * 3600L);
	expect("n/a", "db-1 is dated more than a day ahead", "age = %s/dated/db-*", root);
	expect("n/a", "db-1 is dated more than a day ahead", "file = %s/dated/db-1\nmax_age = 1h",
	       root);
	expect("5", NULL, "file = %s/dated/db-1", root);
	set_age("dated/db-1", -14 * 3600L);
	expect("5", NULL, "file = %s/dated/db-1\nmax_age = 1h", root);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SOURCE_TEST(a_file_gives_its_first_line_or_its_json),
		SOURCE_TEST(a_command_counts_only_if_it_succeeds),
		SOURCE_TEST(a_failed_command_s_last_error_is_logged),
		SOURCE_TEST(a_command_may_report_by_its_status),
		SOURCE_TEST(a_command_that_floods_fails_without_waiting_for_its_timeout),
		SOURCE_TEST(an_age_is_that_of_the_newest_match),
		DAEMON_TEST(never_is_older_than_any_threshold_and_reads_never_in_every_format),
		SOURCE_TEST(a_url_gives_text_that_stays_text_or_says_why_not),
		SOURCE_TEST(an_empty_list_is_no_failure_and_is_not_missing),
		SOURCE_TEST(control_characters_in_a_label_leave_the_figures_alone),
		SOURCE_TEST(a_certificate_is_verified),
		SOURCE_TEST(a_token_is_sent_in_each_way_and_never_logged),
		SOURCE_TEST(a_check_is_up_or_down),
		SOURCE_TEST(none_that_hangs_holds_up_another_and_each_times_out),
		SOURCE_TEST(containers_are_counted_and_an_engine_or_a_ups_that_fails_is_trouble),
		SOURCE_TEST(
			the_recipes_for_guests_updates_and_the_public_address_give_their_values),
		SOURCE_TEST(a_file_from_the_far_future_does_not_pass_for_fresh),
	};

	return cmocka_run_group_tests(tests, servers_start, servers_stop);
}
