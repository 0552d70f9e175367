/* LCDd and lcdmuxd from the same LCDd.conf, on the emulators of the serial panels. */
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/bench/measure.h"

#define DIGITS 15

struct figures {
	double digit_bytes, digit_ms, still_bytes;
};

static void serve(struct emulator *panel, int64_t span_ns)
{
	for (int64_t end_ns = clock_now_ns() + span_ns; clock_now_ns() < end_ns;) {
		int64_t wait_ns = max64(min64(emulator_due_ns(panel), end_ns) - clock_now_ns(), 0);

		ppoll(&(struct pollfd){ panel->master, POLLIN, 0 }, 1,
		      &(struct timespec){ wait_ns / SECOND, wait_ns % SECOND }, NULL);
		emulator_serve(panel, clock_now_ns());
	}
}

/* A digit changes about once a second, so as to meet every phase of LCDd's frame. */
static struct figures measure(const char *name, bool ours)
{
	struct daemon_fixture *fixture = measure_open();
	static struct emulator panel;
	struct figures figures;
	double delays[DIGITS];

	emulator_open(&panel, name);
	panel.strict = ours;
	lcdd_start_serial(fixture, ours, &panel, "");
	stream_send(&fixture->client,
		    "hello\nscreen_add s\nwidget_add s a string\nwidget_add s b string\nwidget_set "
		    "s a 1 1 {Load 0.5x}\nwidget_set s b 1 2 {Mem 61%%}");
	serve(&panel, 6 * SECOND);
	panel.bytes = 0;
	for (int i = 0; i < DIGITS; i++) {
		int64_t start_ns = clock_now_ns();

		stream_send(&fixture->client, "widget_set s a 1 1 {Load 0.5%d}", i % 10);
		serve(&panel, SECOND + 125 * MILLISECOND / DIGITS);
		require(panel.codes[0][8] == '0' + i % 10);
		delays[i] = (double)(panel.changed_ns - start_ns) / MILLISECOND;
	}
	figures.digit_bytes = (double)panel.bytes / DIGITS;
	figures.digit_ms = measure_percentile(delays, DIGITS, 50);
	panel.bytes = 0;
	serve(&panel, MINUTE);
	figures.still_bytes = (double)panel.bytes;
	process_end(&fixture->daemon, SIGKILL, NULL);
	measure_close(fixture);
	emulator_close(&panel);
	return figures;
}

static void print_row(const char *name, const char *work, double theirs, double ours,
		      bool has_target)
{
	printf("| %s, %s | %.1f | %.1f | %s |\n", name, work, theirs, ours,
	       !has_target	    ? ""
	       : 5 * ours <= theirs ? "yes"
				    : "no");
}

/* They mostly wait, so each run has a process of its own. */
void bench_serial(void)
{
	static const char *const names[] = { "CFA635", "CFA633", "LK204-25", "EZIO-300", "A125" };
	struct figures *all = mmap(NULL, 2 * ARRAY_SIZE(names) * sizeof(*all),
				   PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	int status;

	require(all != MAP_FAILED);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(names); i++) {
		if (fork() == 0) {
			all[i] = measure(names[i / 2], i % 2);
			exit(EXIT_SUCCESS);
		}
	}
	while (wait(&status) > 0)
		require(status == 0);
	puts("| Work | LCDd | lcdmuxd | A fifth |\n|---|---|---|---|");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		const struct figures *lcdd = &all[2 * i], *ours = lcdd + 1;

		print_row(names[i], "bytes in a second with one changed digit", lcdd->digit_bytes,
			  ours->digit_bytes, true);
		print_row(names[i], "its delay, median ms", lcdd->digit_ms, ours->digit_ms, false);
		print_row(names[i], "bytes in a still minute", lcdd->still_bytes, ours->still_bytes,
			  true);
	}
	puts("");
}
