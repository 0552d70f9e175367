/* lcdmux-stats --check and --values, which need no daemon. */
#include "tests/support/stats_fixture.h"

TEST(values_needs_no_daemon_and_prints_each_name_once)
{
	static const char script[] =
		"\"$0\" --values -c <(printf '[stats]\\nroot = %s\\n' \"$1\") >\"$1/out\" "
		"2>\"$1/log\" && cut -d' ' -f1 \"$1/out\" | sort | uniq -d && sed -n '1p; "
		"/^memory.percent /p; /^cpu.temp/p; /^address /p' \"$1/out\"";
	const char *output;

	assert_int_equal(process_run(ARGS("/bin/bash", "-c", script, (PROGRAM("lcdmux-stats")),
					  machine_make("pi")),
				     &output),
			 0);
	assert_string_equal(
		output,
		"host pi\naddress 192.168.1.20\nmemory.percent 25 %\ncpu.temperature 49 °C\n");
}

TEST(a_root_that_is_not_there_gets_a_warning)
{
	static const char config[] = "[stats]\nroot = /no/such/root/\n";
	const char *output;

	assert_int_equal(process_run(ARGS((PROGRAM("lcdmux-stats")), "--check", "-c",
					  scratch_file(config, strlen(config))),
				     &output),
			 0);
	assert_contains(
		output,
		"warning: root: \"/no/such/root\" is not there; this machine has /proc under /");
}

TEST(mistakes_in_the_file_are_named)
{
	static const char config[] = "[stats]\nscreens = cpu, dsks\n[alerts]\ndisk = 101\n[screen "
				     "x]\ntitle = t\n[alert]\n";
	const char *stats = PROGRAM("lcdmux-stats"), *output;

	assert_int_equal(
		process_run(ARGS(stats, "--check", "-c", scratch_file(config, strlen(config))),
			    &output),
		1);
	assert_contains(output, ":2: screens: unknown screen \"dsks\"; did you mean \"disks\"?");
	assert_contains(output, ":4: disk: ");
	assert_contains(output, ":5: command: missing");
	assert_contains(output, ":7: unknown section [alert]; did you mean \"alerts\"?");
}

TEST(a_file_that_is_not_utf8_gets_a_warning)
{
	static const char config[] = "[screen a]\nrow1 = \xcd\xe5\xef\xe0\n";
	const char *output;

	assert_int_equal(process_run(ARGS((PROGRAM("lcdmux-stats")), "--check", "-c",
					  scratch_file(config, strlen(config))),
				     &output),
			 0);
	assert_contains(output, "warning: this is not UTF-8, so it is read as Latin-1");
}

TEST(a_missing_file_gets_one_warning_whether_it_is_read_or_not)
{
	static const char config[] = "[value gone]\nfile = /no/such/file\n";
	const char *output;

	for (int read = 0; read < 2; read++) {
		assert_int_equal(
			process_run(ARGS((PROGRAM("lcdmux-stats")), read ? "--values" : "--check",
					 "-c", scratch_file(config, strlen(config))),
				    &output),
			0);
		assert_contains(output, "cannot read /no/such/file");
		assert_null(strstr(strstr(output, "cannot read /no") + 1, "cannot read /no"));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(values_needs_no_daemon_and_prints_each_name_once),
		DAEMON_TEST(a_root_that_is_not_there_gets_a_warning),
		DAEMON_TEST(mistakes_in_the_file_are_named),
		DAEMON_TEST(a_file_that_is_not_utf8_gets_a_warning),
		cmocka_unit_test(a_missing_file_gets_one_warning_whether_it_is_read_or_not),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
