/* Shared values over HTTP, and in the metrics. */
#include "tests/support/manual.h"
#include "tests/support/web_fixture.h"

#define TOKEN "0123456789abcdef"
#define BEARER "Authorization: Bearer " TOKEN "\r\n"
#define JSON "Content-Type: application/json\r\n"

static void start(struct daemon_fixture *fixture, const char *server_keys)
{
	bridge_start_daemon(fixture, server_keys, SIM_16X2);
	web_start(fixture, TOKEN);
}

TEST(the_commands_of_the_manual_work_and_a_number_is_a_metric_until_it_is_stale)
{
	struct daemon_fixture *fixture = *state;
	char lines[1024], *rest = lines;
	const char *answer = "";

	start(fixture, "");
	snprintf(lines, sizeof(lines), "%s", manual_block("reference/http.md", "values/shed"));
	for (int i = 0; i < 3; i++)
		answer = bridge_shell(
			fixture, "TOKEN=%s; %s", TOKEN,
			replace_text(strsep(&rest, "\n"), "rack:13680", bridge->server));
	assert_contains(answer, "{\"name\": \"garage\", \"text\": \"open\", \"number\": null");
	assert_contains(answer, "\"owner\": \"web (127.0.0.1)\"");
	fixture_step(fixture, 599000);
	answer = web_request("GET /metrics", "", "");
	assert_contains(answer, "\nlcdmux_value{name=\"shed\"} -3.5\n");
	assert_contains(answer, "\nlcdmux_value_age_seconds{name=\"shed\"} 599");
	assert_null(strstr(answer, "garage"));
	fixture_step(fixture, 1000);
	assert_null(strstr(web_request("GET /metrics", "", ""), "\"shed\""));
	assert_contains(CTL(0, "values", "garage"), "stale");

	assert_contains(web_request("DELETE /values/shed", BEARER, ""), "\r\n\r\nOK\n");
	assert_string_equal(CTL(0, "values", "shed"), "");
	assert_contains(web_request("DELETE /values/shed", BEARER, ""), "There was no such value.");
}

TEST(the_body_is_text_or_json_whatever_its_type)
{
	static const char *const cases[][3] = {
		{ "", "21.50\n", " 21.50 " },
		{ "", "", " stale " },
		{ "", "50% + a=b", " 50% + a=b " },
		{ JSON, "null", " stale " },
		{ "", "\"a \\\"b\\\"\"", " a \"b\" " },
		{ JSON, "on", " on " },
		{ "", "[OK]", " [OK] " },
		{ JSON, "{\"value\": 0.1, \"persist\": false}", " 0.1 " },
		{ "", "{\"value\": \"unknown\"}", " stale " },
		{ "", "{\"value\": true}", " true " },
		{ "", "{\"value\": null}", " stale " },
		{ "", "17", " 17 " },
		{ JSON, "{\"value\": NaN, \"ttl\": 60}", " stale " },
	};
	struct daemon_fixture *fixture = *state;
	char headers[256];

	start(fixture, "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(headers, sizeof(headers), BEARER "%s", cases[i][0]);
		assert_status(web_request("PUT /values/k%C3%BCche", headers, cases[i][1]), 200);
		assert_contains(CTL(0, "values", "küche"), cases[i][2]);
	}
}

TEST(a_refusal_has_its_status_and_its_cause_and_sets_nothing)
{
	static const struct {
		const char *start, *headers, *body, *cause;
		int status;
	} cases[] = {
		{ "PUT /values/a", "", "1", "token", 401 },
		{ "DELETE /values/a", "", "", "token", 401 },
		{ "GET /values", "Host: other.example\r\n", "", "--hosts", 403 },
		{ "GET /values/a", "", "", "PUT", 405 },
		{ "PUT /values", BEARER, "1", "Name the value", 400 },
		{ "DELETE /values/", BEARER, "", "Name the value", 400 },
		{ "PUT /value/a", BEARER, "1", "/values/NAME", 404 },
		{ "PUT /values/a/b", BEARER, "1", "letters, digits", 400 },
		{ "PUT /values/a%00b", BEARER, "1", "zero byte", 400 },
		{ "PUT /values/a?ttl=soon", BEARER, "1", "ttl takes", 400 },
		{ "PUT /values/a?icon=tick", BEARER, "1", "unknown key \"icon\"", 400 },
		{ "DELETE /values/a?ttl=1", BEARER, "", "only token", 400 },
		{ "PUT /values/a", BEARER, "1\n2", "several lines", 400 },
		{ "PUT /values/a", BEARER, "{\"value\": 1", "not valid JSON", 400 },
		{ "PUT /values/a", BEARER JSON, "\"open", "not valid JSON", 400 },
		{ "PUT /values/a", BEARER, "{\"temperature\": 1}", "no key \"value\"", 400 },
		{ "PUT /values/a", BEARER, "{\"value\": 1, \"tll\": 5}", "unknown key \"tll\"",
		  400 },
		{ "PUT /values/a", BEARER, "[1, 2]", "cannot be an array", 400 },
		{ "PUT /values/a", BEARER "Content-Type: multipart/form-data\r\n", "1", "curl -d",
		  415 },
		{ "PUT /values/a?persist=true", BEARER, "1", "persistent_state", 503 },
	};
	struct daemon_fixture *fixture = *state;
	char text[258];

	start(fixture, "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *answer = web_request(cases[i].start, cases[i].headers, cases[i].body);

		assert_status(answer, cases[i].status);
		assert_contains(answer, cases[i].cause);
	}
	snprintf(text, sizeof(text), "%0257d", 0);
	assert_status(web_request("PUT /values/a", BEARER, text), 413);
	assert_contains(web_request("GET /values", "", ""), "{\"values\": []}\n");
	fixture_stop(fixture);
	assert_status(web_request("PUT /values/a", BEARER, "1"), 503);
	assert_status(web_request("DELETE /values/a", BEARER, ""), 503);
	assert_status(web_request("GET /values", "", ""), 503);
}

TEST(an_untrusted_server_sets_values_but_lists_none_and_keeps_its_other_metrics)
{
	struct daemon_fixture *fixture = *state;

	start(fixture, "trusted = none\n");
	assert_status(web_request("PUT /values/a", BEARER, "1"), 200);
	assert_status(web_request("GET /values", "", ""), 403);

	const char *metrics = web_request("GET /metrics", "", "");
	assert_contains(metrics, "\nlcdmux_up 1\n");
	assert_null(strstr(metrics, "lcdmux_value"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BRIDGE_TEST(
			the_commands_of_the_manual_work_and_a_number_is_a_metric_until_it_is_stale),
		BRIDGE_TEST(the_body_is_text_or_json_whatever_its_type),
		BRIDGE_TEST(a_refusal_has_its_status_and_its_cause_and_sets_nothing),
		BRIDGE_TEST(
			an_untrusted_server_sets_values_but_lists_none_and_keeps_its_other_metrics),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
