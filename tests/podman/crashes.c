/* The stats against real Podman. scripts/test-podman runs this in the folder that it has set up.
 * Podman reports real ages, so here the stats' clock follows the machine's. */
#include <unistd.h>

#include "clients/engine/values/format.h"
#include "tests/support/stats_fixture.h"

#define WAIT_S 90

static struct stats stats;

static void podman(const char *arguments)
{
	/* NOLINTNEXTLINE(cert-env33-c): the commands are this file's own. */
	assert_int_equal(system(TEXT("./podman %s >/dev/null", arguments)), 0);
}

static void run(const char *name, const char *policy, const char *command)
{
	podman(TEXT("run -d --network none --name %s --restart %s shell /bin/sh -c '%s'", name,
		    policy, command));
}

static const char *sample(void)
{
	static time_t last;
	time_t before = last;

	sleep(1);
	last = time(NULL);
	return stats_survey_after(&stats, before ? (int)(last - before) : 1);
}

static void await(const char *part)
{
	for (time_t end = time(NULL) + WAIT_S; !strstr(sample(), part);) {
		if (time(NULL) > end)
			stop_test("\"%s\" is not among:%s", part, stats_values(&stats));
	}
}

TEST(crashes_and_loops_are_alerts_and_stops_are_not)
{
	char folder[256];

	require(getcwd(folder, sizeof(folder)));
	run("old", "no", "exit 3");
	run("steady", "always", "/bin/sleep 600");
	run("halted", "no", "/bin/sleep 600");
	machine_make("base");
	/* The machine has just booted, so the exit of "old" was before the boot. */
	machine_write("proc/uptime", "0.00 0.00\n");
	stats_survey(&stats, "[stats]\ncontainers = %s/socket", folder);
	assert_contains(sample(), "\ncontainer.old.exit_code 3\n");
	run("clean", "no", "exit 0");
	podman("stop -t 0 halted");
	podman("restart -t 0 steady");
	assert_contains(sample(), "\nproblems 0\n");

	run("crash", "no", "exit 3");
	await("\ncontainer.crash.trouble crashed, exit 3\n");
	run("quick", "always", "exit 3");
	run("slow", "always", "/bin/sleep 6; exit 3");
	await("\ncontainer.quick.trouble restarting\n");
	await("\ncontainer.slow.trouble restarting\n");
	for (int i = 0; i < 10; i++)
		assert_contains(sample(), "\nproblems 3\n");

	/* Stats that start now see the quick loop in their first sample, or else in their second.
	 */
	struct stats late;
	stats_survey(&late, "[stats]\ncontainers = %s/socket", folder);
	if (!strstr(stats_values(&late), "\ncontainer.quick.state restarting\n"))
		assert_contains(stats_survey_after(&late, 1),
				"\ncontainer.quick.trouble restarting\n");
	stats_stop(&late);

	podman("rm crash");
	assert_contains(sample(), "\nproblems 2\n");
	/* Podman 4.3 misses a stop that comes between two laps. */
	for (int tries = 0; tries < WAIT_S && !(strstr(sample(), ".quick.state exited") &&
						strstr(stats_values(&stats), ".slow.state exited"));
	     tries++)
		podman("stop -t 0 quick slow");
	await("\nproblems 0\n");
	stats_stop(&stats);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(crashes_and_loops_are_alerts_and_stops_are_not),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
