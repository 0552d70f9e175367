/* What the loader says of an alert's condition. */
#include "clients/stats/settings.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

static char *messages;

/* Returns the number of the first comparison, or -1 if the file is refused. */
static double load(const char *when)
{
	char config[1024];
	size_t size;

	snprintf(config, sizeof(config),
		 "[alert a]\nwhen = %s\n[value net]\ncheck = 127.0.0.1:1\n[value shed]\nfile = /a\n"
		 "[value swap.free]\nfile = /b\n[value backup]\nage = /c\n[value trip]\nping = "
		 "127.0.0.1\n[value temps]\nfile = /d/*\n",
		 when);
	free(messages);

	FILE *out = open_memstream(&messages, &size);
	struct stats_settings *settings =
		stats_settings_load(scratch_file(config, strlen(config)), out);
	double number = settings ? settings->engine.alerts.list->when.terms->number : -1;
	fclose(out);
	stats_settings_destroy(settings);
	return number;
}

TEST(a_condition_that_cannot_be_read_is_refused_with_advice)
{
	static const char *const cases[][2] = {
		{ "shed > 1 and net", "needs a whole comparison" },
		{ "shed > 1 or", "needs a whole comparison" },
		{ "shed missing or net", "needs a whole comparison" },
		{ "shed > 1 && net == up", "join two comparisons with \"and\" or \"or\"" },
		{ "(shed > 1 or net == up) and shed < 9", "has no brackets" },
		{ "disk.*.free < 1G and fan.*.rpm < 1", "two lists" },
		{ "temps > 1", "temps is a list; write temps.* for" },
		{ "backup > 1\n[value old]\nage = /e\nmax_age = 1h",
		  "an age does not become stale" },
		{ "shed > 1 and shde < 9", "unknown value \"shde\"" },
		{ "shed=1 or shed=2 or shed=3 or shed=4 or shed=5 or shed=6 or shed=7 or shed=8 or "
		  "shed=9",
		  "up to 8 comparisons" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_true(load(cases[i][0]) == -1);
		assert_contains(messages, cases[i][1]);
	}
}

TEST(a_comparison_that_cannot_work_gets_a_warning)
{
	static const char *const cases[][2] = {
		{ "disk.root.free < 90%",
		  ":2: when: warning: disk.root.free is a size in bytes, but 90% is a percentage; "
		  "write a "
		  "size such as 500M or 10G, or compare disk.root.percent" },
		{ "memory.free < 50000m", "50000m is a time in minutes" },
		{ "network.in > 5m", "as in 5M" },
		{ "shed > 1 and disk.*.percent > 10G", "write a percentage such as 90%" },
		{ "uptime < 5M", "write a time such as" },
		{ "cpu.temperature > 80%", "write a temperature" },
		{ "cpu.load1 > 90%", "write a number without a unit" },
		{ "memory.free < 500", "500 means 500 bytes" },
		{ "cpu.percent > 100", "from 0 to 100, so this never holds" },
		{ "cpu.percent < 150%", "from 0 to 100, so this always holds" },
		{ "cpu.percent == 101", "so this never holds" },
		{ "units.failed < 0", "0 or more, so this never holds" },
		{ "net == dwon",
		  "net is never \"dwon\", so this never holds; did you mean \"down\"?" },
		{ "net != online", "so this always holds; use one of: up, down" },
		{ "net > 1", "from 0 to 1" },
		{ "backup > 2G", "write a time such as" },
		{ "trip == up", "use one of: down" },
		{ "trip > 5%", "5% is a percentage" },
		{ "raid.*.state == degarded", "did you mean \"degraded\"?" },
		{ "network.eth0.state == 0", "use one of: up, down, no link" },
		{ "hosts.*.memory.free < 5%", "compare hosts.*.memory.percent" },
		{ "hosts.nas.state == down", "use one of: up, silent" },
		{ "ups.state > 1", "is a text" },
		{ "reboot.due == true", "write 0 or 1" },
		{ "shed == down or lost", "the one text \"down or lost\"" },
		{ "shed < 3 and shed > 30", "two comparisons of shed never hold at once" },
		{ "net == up or shed == on and shed == off", "never hold at once" },
		{ "shed missing and shed > 3", "never hold at once" },
		{ "shed > 3 and shed <= 3", "never hold at once" },
		{ "shed != backup", "cannot compare two values" },
		{ "shared.a == shared.b", "cannot compare two values" },
		{ "shed == {cpu.percent}", "cannot compare two values" },
		{ "temps.SDA > 50", "write \"temps.sda\"" },
		{ "shed == 'down' or 'lost'", "the one text" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(load(cases[i][0]) == -1);
		assert_contains(messages, cases[i][1]);
	}
}

TEST(a_sound_comparison_gets_no_warning)
{
	for (const char *const *when = WORDS(
		     "disk.*.free < 10G", "disk.root.percent >= 100", "network.in > 10MB",
		     "net == Down or net == 0", "ups.load > 110%", "cpu.temperature < -5°C",
		     "uptime >= 0", "shed > 150%", "shed == \"on and off\"", "swap.free < 90%",
		     "backup > 26h or backup == never", "container.*.state == stopping",
		     "shed > 3 and shed < 4", "shed >= 3 and shed <= 3", "shed < 3 or shed > 30",
		     "shed != a and shed != b", "shed > 3 and shed != 4",
		     "trip > 100 and trip != down", "shed == \"backup\"", "temps.sda.name == SDA",
		     "ups.state missing", "trip > 100 or trip == down");
	     *when; when++) {
		load(*when);
		assert_string_equal(messages, "");
	}
}

TEST(a_time_is_in_milliseconds_for_a_ping)
{
	assert_true(load("trip > 70ms") == 70);
	assert_true(load("trip > 1.5s") == 1500);
	assert_true(load("backup > 1.5s") == 1.5);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_condition_that_cannot_be_read_is_refused_with_advice),
		cmocka_unit_test(a_comparison_that_cannot_work_gets_a_warning),
		cmocka_unit_test(a_sound_comparison_gets_no_warning),
		cmocka_unit_test(a_time_is_in_milliseconds_for_a_ping),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
