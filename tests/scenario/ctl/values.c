/* Shared values from scripts: lcdmuxctl set, unset and values. */
#include "clients/status/formats.h"
#include "tests/support/daemon_fixture.h"
#include "tests/support/manual.h"

TEST(a_value_may_be_negative_and_is_stale_after_its_ttl)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_contains(
		fixture_shell(fixture, 0, manual_block("reference/lcdmuxctl.md", "shed -3.5")),
		"NAME  VALUE  AGE   SET BY\nshed  -3.5   0s    lcdmuxctl, 127.0.0.1");
	CTL(0, "set", "cellar", "-0.1", "--ttl", "1h");
	CTL(0, "set", "flag", "-h");
	assert_contains(
		CTL(0, "values", "--json", "cellar"),
		"{\"name\": \"cellar\", \"text\": \"-0.1\", \"number\": -0.1, \"unit\": \"\", "
		"\"stale\": false, \"age_seconds\": 0, \"owner\": \"lcdmuxctl\"");
	fixture_step(fixture, 600000);

	const char *listed = CTL(0, "values");
	assert_contains(listed, "cellar  -0.1   10m ");
	assert_contains(listed, "flag    -h     10m ");
	assert_contains(listed, "shed    stale  10m ");
}

TEST(no_reading_is_stale_and_a_terminals_output_is_cleaned)
{
	static const char *const cases[][2] = {
		{ "", "stale " },    { " 21 \r\n", "21 " }, { "unavailable", "stale " },
		{ "10\r95", "95 " }, { "-nan", "stale " },  { "\033[31mon\033[0m", "on " },
	};
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CTL(0, "set", "a", cases[i][0]);
		assert_contains(CTL(0, "values"), cases[i][1]);
	}
}

TEST(true_is_a_number_and_a_measured_figure_is_listed_short)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	CTL(0, "set", "door", "true");
	assert_contains(CTL(0, "values", "--json"), "\"text\": \"true\", \"number\": 1.0,");
	client_do(&fixture->client, "value_set cpu {} -number 15.2905198776758 -unit percent\n"
				    "value_set free {} -number 25273536512 -unit bytes");
	assert_contains(CTL(0, "values", "cpu"), " 15.2905 percent ");
	assert_contains(CTL(0, "values", "free"), " 25273536512 bytes ");
}

TEST(a_mistake_is_explained_and_changes_nothing)
{
	struct daemon_fixture *fixture = *state;
	char text[258];

	fixture_start(fixture, SIM_16X2);
	snprintf(text, sizeof(text), "%0257d", 0);
	CTL(0, "set", "a", text + 1);
	assert_contains(CTL(2, "set", "a", text), "limit of 256 bytes");
	assert_contains(CTL(2, "set", "a", "1\n2"), "several lines");
	assert_contains(CTL(2, "set", "a"), "in quotes");
	assert_contains(CTL(2, "set", "a b", "1"), "letters, digits");
	assert_contains(CTL(2, "set", "a*", "1"), "letters, digits");
	assert_contains(CTL(2, "set", "shared.a", "1"), "Leave out \"shared.\"");
	assert_contains(CTL(2, "unset", "shared.*"), "Leave out \"shared.\"");
	assert_contains(CTL(2, "set", "--ttl", "10", "a", "1"),
			"--ttl takes a number and its unit");
	assert_contains(CTL(2, "set", "--display", "front", "a", "1"), "takes no --display");
	assert_contains(CTL(1, "set", "--persist", "a", "1"), "persistent_state");
	assert_contains(CTL(0, "values"), text + 1);
}

TEST(a_pattern_lists_and_removes_across_the_parts_of_a_long_list)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	for (int i = 0; i < 1100; i++) {
		stream_send(&fixture->client, "value_set hosts.%s.v%d.percent 1",
			    i % 2 ? "nas" : "nas2", i);
		assert_string_equal(stream_line(&fixture->client), "success");
	}
	assert_string_equal(fixture_shell(fixture, 0, "lcdmuxctl values | wc -l"), "1101\n");
	CTL(0, "unset", "hosts.nas.*");
	assert_string_equal(CTL(0, "values", "hosts.nas.*"), "");
	CTL(0, "unset", "hosts.nas2.v0.percent");
	assert_string_equal(CTL(0, "unset", "hosts.nas2.v0.percent"), "");
	assert_string_equal(CTL(0, "unset", "hosts.nas.*"), "");
	assert_string_equal(fixture_shell(fixture, 0, "lcdmuxctl values | wc -l"), "550\n");
}

TEST(the_names_of_values_are_completed_and_a_screen_may_be_called_set)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	CTL(0, "set", "shed.air", "1");
	assert_string_equal(
		fixture_shell(fixture, 0,
			      "bash -c '. " TEST_SOURCE_DIR "/clients/completion.bash; "
			      "COMP_WORDS=(lcdmuxctl unset s); COMP_CWORD=2; _lcdmuxctl; "
			      "echo ${COMPREPLY[*]}'"),
		"shed.air\n");
	CTL(0, "show", "set", "values");
	assert_message(fixture_text(fixture), "values");
}

static const char *written(void (*write)(const struct value_list *, FILE *),
			   const struct value_list *values)
{
	static char text[2048];
	FILE *out = fmemopen(text, sizeof(text), "w");

	require(out);
	write(values, out);
	fclose(out);
	for (const char *at = text; *at; at++)
		assert_true(*at == '\n' || ((unsigned char)*at >= ' ' && *at != '\x7f'));
	assert_null(strstr(text, "\xc2\x9b"));
	return text;
}

TEST(no_format_passes_on_a_control_and_metrics_have_only_fresh_numbers)
{
	static const char *const lines[] = {
		"value name \"a\\\"b\\\\\033\" text 1.5 age_ms 2500 owner \"\033[2J\" from \"\\r\"",
		"value name word text \"x\033[2J\\n\\t\x7f\xc2\x9b\"",
		"value name latin text \"caf\xe9 \x9b\"",
		"value name old text 7 stale yes",
		"value name never text never number inf",
		"value name disk text \"\" number 2048 unit bytes",
	};
	struct value_list values = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		assert_int_equal(value_list_add_line(&values, lines[i]), 0);
	assert_contains(written(value_list_write_text, &values), " 2048 bytes ");
	assert_contains(written(value_list_write_json, &values), "\"text\": \"café");
	assert_contains(written(value_list_write_json, &values),
			"\"text\": \"7\", \"number\": null");
	assert_contains(
		written(value_list_write_metrics, &values),
		"gauge\nlcdmux_value{name=\"a\\\"b\\\\?\"} 1.5\n"
		"lcdmux_value{name=\"never\"} +Inf\nlcdmux_value{name=\"disk\"} 2048\n# HELP");
	assert_contains(written(value_list_write_metrics, &values), "?\"} 2.5\n");
	value_list_free(&values);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(a_value_may_be_negative_and_is_stale_after_its_ttl),
		DAEMON_TEST(no_reading_is_stale_and_a_terminals_output_is_cleaned),
		DAEMON_TEST(true_is_a_number_and_a_measured_figure_is_listed_short),
		DAEMON_TEST(a_mistake_is_explained_and_changes_nothing),
		DAEMON_TEST(a_pattern_lists_and_removes_across_the_parts_of_a_long_list),
		DAEMON_TEST(the_names_of_values_are_completed_and_a_screen_may_be_called_set),
		cmocka_unit_test(no_format_passes_on_a_control_and_metrics_have_only_fresh_numbers),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
