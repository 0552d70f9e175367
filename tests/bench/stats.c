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

/* Each file is read every second, since memory that has been used once is the likeliest to stay. */
static double with_files_mb(struct daemon_fixture *fixture)
{
	const char *file = scratch_file("1", 1);
	char *config;
	size_t size;
	FILE *out = open_memstream(&config, &size);

	require(out);
	fputs("[stats]\nduration = 1s\n", out);
	for (int i = 0; i < 64; i++)
		fprintf(out, "[value v%d]\nfile = %s\ninterval = 1s\n", i, file);
	for (int i = 0; i < 64; i++) {
		if (i % 32 == 0)
			fprintf(out, "[screen s%d]\n", i);
		fprintf(out, "row%d = {v%d}\n", i % 32 + 1, i);
	}
	fclose(out);

	double resident = resident_mb(fixture, config);
	free(config);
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

	double files = with_files_mb(fixture);
	puts("| lcdmux-stats | Resident, MiB | Target | Met |\n|---|---|---|---|");
	printf("| Default pages | %.2f | under 4 | %s |\n", plain, plain < 4 ? "yes" : "no");
	printf("| With 64 values from one-byte files | %.2f | under 6 | %s |\n", files,
	       files < 6 ? "yes" : "no");
	printf("| With a URL | %.2f | | |\n\n", resident_mb(fixture, config));
	measure_close(fixture);
}
