/* The source ping, in a network namespace that has only its loopback. */
#include "tests/support/process.h"
#include "tests/support/test.h"

TEST(a_ping_gives_its_time_or_down_or_says_that_it_is_not_permitted)
{
	const char *output;

	if (process_run(ARGS("/usr/bin/unshare", "-rn", "true"), NULL) != 0)
		skip();
	if (process_run(ARGS("/usr/bin/unshare", "-rn",
			     (TEST_SOURCE_DIR "/tests/scenario/stats/ping.sh"),
			     (PROGRAM("lcdmux-stats")),
			     (TEST_SOURCE_DIR "/systemd/lcdmux-stats.service.in")),
			&output) != 0)
		stop_test("%s", output);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_ping_gives_its_time_or_down_or_says_that_it_is_not_permitted),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
