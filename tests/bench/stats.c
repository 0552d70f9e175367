/* lcdmux-stats on this machine, with its default pages. */
#include <signal.h>

#include "common/clock.h"
#include "tests/bench/measure.h"

static double resident_mb(struct daemon_fixture *fixture, const char *config)
{
	struct process stats;

	process_start(&stats,
		      ARGS((PROGRAM("lcdmux-stats")), "-s", fixture->server, "-c",
			   scratch_file(config, strlen(config))),
		      NULL);
	measure_pause(10 * SECOND);

	double resident = (double)measure_status(stats.pid, "VmRSS:") / 1024;
	require(process_end(&stats, SIGTERM, NULL) == 0);
	return resident;
}

void bench_stats(void)
{
	struct daemon_fixture *fixture = measure_open();
	char config[256];

	fixture_launch(fixture, "[server]\nlisten = 127.0.0.1:0\n[display front]\n" SIM_20X4);

	double plain = resident_mb(fixture, "[stats]\nduration = 1s\n");
	snprintf(config, sizeof(config),
		 "[stats]\nduration = 1s\n[value v]\ncheck = http://%s\n[screen s]\nrow1 = {v}\n",
		 fixture->server);
	puts("| lcdmux-stats | Resident, MiB | Under 4 |\n|---|---|---|");
	printf("| Default pages | %.2f | %s |\n", plain, plain < 4 ? "yes" : "no");
	printf("| With a URL | %.2f | |\n\n", resident_mb(fixture, config));
	measure_close(fixture);
}
