/* The source pihole, against a stand-in that counts its logins and sessions. */
#include <signal.h>

#include "clients/stats/net/http.h"
#include "tests/support/servers.h"
#include "tests/support/stats_fixture.h"

static struct stats stats;
static char config[2048], token_line[128];
static const char *root;

/* Tells the stand-in to count, to expire its sessions or to reset. Returns its counts till then. */
static const char *stand_in(const char *verb)
{
	static char counts[64];
	struct http_reply reply;
	char url[64];

	snprintf(url, sizeof(url), "http://127.0.0.1:%d/pihole/%s", servers.http, verb);
	require(!http_load() && http_fetch(&(struct http_request){ url, .bytes_max = 64 }, &reply));
	snprintf(counts, sizeof(counts), "%s", reply.body);
	free(reply.body);
	return counts;
}

/* Writes three values of one Pi-hole, each with its URL in another form. */
static void configure(const char *kind, const char *password)
{
	char url[64];

	root = machine_make("base");
	stand_in("reset");
	token_line[0] = '\0';
	if (password) {
		machine_write("password", "%s\n", password);
		snprintf(token_line, sizeof(token_line), "token_file = %s/password", root);
	}
	snprintf(url, sizeof(url), "http://127.0.0.1:%d/%s", servers.http, kind);
	snprintf(config, sizeof(config),
		 "[stats]\nscreens = s\n[screen s]\nrow1 = {a} {b} {c.a}\n"
		 "[value a]\npihole = %s\njson = queries.percent_blocked\n%s\n"
		 "[value b]\npihole = %s/api/dns/blocking\njson = blocking\n%s\n"
		 "[value c]\npihole = %s/admin/\njson = queries.types.*\n%s\n",
		 url, token_line, url, token_line, url, token_line);
}

#define FIGURES "\na 12.5\nb enabled\nc.a.name A\nc.a 7\n"

static void fetch_again(void)
{
	stats.now_ms += 60000;
	stats_await_jobs(&stats);
	assert_contains(stats_values(&stats), FIGURES);
}

TEST(several_values_share_one_session_which_is_renewed_and_closed)
{
	configure("locked", "open\"sesame");
	stats_survey(&stats, "%s", config);
	assert_contains(stats_values(&stats), FIGURES);
	fetch_again();
	assert_string_equal(stand_in("expire"), "1 attempts, 1 open");
	fetch_again();
	assert_string_equal(stand_in("count"), "2 attempts, 1 open");
	assert_string_equal(stats.log, "");
	stats_stop(&stats);
	assert_string_equal(stand_in("count"), "2 attempts, 0 open");
}

TEST(a_pihole_without_a_password_needs_no_login)
{
	for (int i = 0; i < 2; i++) {
		configure("open", i ? "unused" : NULL);
		stats_survey(&stats, "%s", config);
		assert_contains(stats_values(&stats), FIGURES);
		stats_stop(&stats);
		assert_string_equal(stand_in("count"), "0 attempts, 0 open");
	}
}

TEST(a_failed_login_says_why_and_never_shows_the_password)
{
	static const char *const cases[][3] = {
		{ "locked", "wrong sesame", "a: the Pi-hole refuses the password" },
		{ "locked", NULL, "name its file in token_file" },
		{ "locked", "\xff sesame", "not valid UTF-8" },
		{ "full", "open\"sesame", "no free session" },
		{ "none", NULL, "status 404; this needs Pi-hole 6" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		configure(cases[i][0], cases[i][1]);
		stats_survey(&stats, "%s", config);
		assert_contains(stats_values(&stats), "\na n/a\nb n/a\n");
		assert_contains(stats.log, cases[i][2]);
		assert_null(strstr(stats.log, "sesame"));
		stats_stop(&stats);
	}
}

static void await_counts(const char *counts)
{
	for (int moments = 0; strcmp(stand_in("count"), counts) != 0;)
		await_moment(&moments, stand_in("count"));
}

TEST(the_program_logs_out_after_values_at_a_reload_and_at_its_exit)
{
	struct daemon_fixture *fixture = *state;
	struct process process;
	const char *output;
	char path[128];

	configure("locked", "open\"sesame");
	machine_write("conf", "%s", config);
	snprintf(path, sizeof(path), "%s/conf", root);
	assert_int_equal(
		process_run(ARGS((PROGRAM("lcdmux-stats")), "-c", path, "--values"), &output), 0);
	assert_contains(output, "a 12.5\nb enabled\n");
	assert_string_equal(stand_in("reset"), "1 attempts, 0 open");

	fixture_launch(fixture, "[server]\nlisten = 127.0.0.1:0\n[display front]\n" SIM_20X4);
	process_start(&process, ARGS((PROGRAM("lcdmux-stats")), "-c", path, "-s", fixture->server),
		      NULL);
	for (int moments = 0; !strstr(fixture_text(fixture), "12.5 enabled 7");
	     fixture_step(fixture, 50))
		await_moment(&moments, fixture_text(fixture));

	kill(process.pid, SIGHUP);
	assert_non_null(stream_skip_to(&process.output, "reloaded"));
	await_counts("2 attempts, 1 open");
	assert_int_equal(process_end(&process, SIGTERM, NULL), 0);
	assert_string_equal(stand_in("count"), "2 attempts, 0 open");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(several_values_share_one_session_which_is_renewed_and_closed),
		cmocka_unit_test(a_pihole_without_a_password_needs_no_login),
		cmocka_unit_test(a_failed_login_says_why_and_never_shows_the_password),
		DAEMON_TEST(the_program_logs_out_after_values_at_a_reload_and_at_its_exit),
	};

	return cmocka_run_group_tests(tests, servers_start, servers_stop);
}
