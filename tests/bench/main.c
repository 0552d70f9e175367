/* The benchmark; scripts/bench builds and runs it. */
#include <sys/prctl.h>
#include <sys/resource.h>

#include "tests/bench/measure.h"

int main(int argc, char **argv)
{
	static const char *const names[] = { "alerts", "colour", "peer",  "graphic", "scale",
					     "serial", "shared", "stack", "stats",   "tft",
					     "web",    "usb",	 "worst" };
	static void (*const parts[])(
		void) = { bench_alerts, bench_colour, bench_peer,  bench_graphic, bench_scale,
			  bench_serial, bench_shared, bench_stack, bench_stats,	  bench_tft,
			  bench_web,	bench_usb,    bench_worst };
	struct rlimit files;
	int ran = 0;

	require(getrlimit(RLIMIT_NOFILE, &files) == 0);
	files.rlim_cur = files.rlim_max;
	setrlimit(RLIMIT_NOFILE, &files);
	prctl(PR_SET_TIMERSLACK, 1UL);
	setvbuf(stdout, NULL, _IOLBF, 0);
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		if (argc > 1 && strcmp(argv[1], names[i]) != 0)
			continue;
		parts[i]();
		ran++;
	}
	if (!ran)
		fputs("Usage: scripts/bench [alerts | colour | peer | graphic | scale | serial | "
		      "shared | stack | stats | tft | web | usb | worst]\n",
		      stderr);
	return ran ? EXIT_SUCCESS : 2;
}
