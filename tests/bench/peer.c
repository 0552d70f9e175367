/* LCDd and lcdmuxd from the same LCDd.conf, on a 20x4 behind a PCF8574 at 100 kHz. */
#include <sys/wait.h>
#include <unistd.h>

#include "tests/bench/measure.h"

#define COLS 20
#define ROWS 4
#define BYTE_MS 0.09
#define DIGITS 41
#define PAGES 12
#define PIPELINED 200000
#define BURSTS 7

struct figures {
	double digit_ms, page_ms, page_floor_ms, full_ms, full_floor_ms;
	double waiting, pipelined, pipelined_cpu_us, wakeups, resident_mb, private_mb;
};

struct run {
	struct daemon_fixture *fixture;
	const struct fake_module *module;
	char shown[ROWS][COLS + 1];
};

/* Returns when the page was in the display's RAM. It sends the rows that differ, in one write. */
static int64_t show(struct run *run, char page[ROWS][COLS + 1])
{
	int64_t give_up_ns = clock_now_ns() + 10 * SECOND;
	char lines[512] = "", codes[128];

	for (int row = 0; row < ROWS; row++) {
		if (strcmp(page[row], run->shown[row]) != 0)
			snprintf(lines + strlen(lines), sizeof(lines) - strlen(lines),
				 "widget_set s %d 1 %d {%s}\n", row, row + 1, page[row]);
	}
	snprintf(codes, sizeof(codes), "%s\n%s\n%s\n%s", page[0], page[1], page[2], page[3]);
	stream_send(&run->fixture->client, "%snoop", lines);
	while (strcmp(devices_codes(run->module), codes) != 0) {
		require(clock_now_ns() < give_up_ns);
		measure_pause(50 * MICROSECOND);
	}

	/* The fake takes a message at once, and then sleeps for as long as the wire would. */
	int64_t shown_ns = max64(clock_now_ns(), run->module->fall_ns[0]);
	stream_skip_to(&run->fixture->client, "noop complete");
	memcpy(run->shown, page, sizeof(run->shown));
	return shown_ns;
}

/* 4 bytes for a cell or an address and 1 for a change of RS, in the order of the chip's RAM. */
static double floor_ms(char before[ROWS][COLS + 1], char after[ROWS][COLS + 1])
{
	static const int rows[ROWS] = { 0, 2, 1, 3 };
	int bytes = 0, gap = ROWS * COLS;

	for (int cell = 0; cell < ROWS * COLS; cell++, gap++) {
		if (before[rows[cell / COLS]][cell % COLS] == after[rows[cell / COLS]][cell % COLS])
			continue;
		bytes += 4 + (int)min64(4 * (int64_t)gap, 4 + 2);
		gap = -1;
	}
	return bytes * BYTE_MS;
}

static void make_stats(char page[ROWS][COLS + 1], uint64_t *seed, int second)
{
	snprintf(page[0], COLS + 1, "rack-pi     12:34:%02d", second % 60);
	snprintf(page[1], COLS + 1, "CPU %2u%%   Load  %u.%02u", random_below(seed, 100) % 100,
		 random_below(seed, 3) % 10, random_below(seed, 100) % 100);
	snprintf(page[2], COLS + 1, "Mem 4%u%%   Temp 4%u.%uC", random_below(seed, 10) % 10,
		 random_below(seed, 10) % 10, random_below(seed, 10) % 10);
	snprintf(page[3], COLS + 1, "In %3uK   Out   %3uK", random_below(seed, 1000) % 1000,
		 random_below(seed, 1000) % 1000);
}

/* The time includes each message's address byte, which the floor does not. */
static void time_pages(struct run *run, bool whole, double *wire_ms, double *least_ms)
{
	const struct fake_device *bus = &run->fixture->world->devices[0];
	char page[ROWS][COLS + 1] = { "" };
	uint64_t seed = 7;

	for (int i = -1; i < PAGES; i++) {
		make_stats(page, &seed, i + 1);
		for (int row = 0; row < ROWS && whole; row++)
			memset(page[row], 'b' + i, COLS);

		long before = bus->bytes + bus->messages;
		double least = floor_ms(run->shown, page);

		show(run, page);
		measure_pause(30 * MILLISECOND);
		if (i < 0)
			continue;
		*wire_ms += (double)(bus->bytes + bus->messages - before) * BYTE_MS / PAGES;
		*least_ms += least / PAGES;
	}
}

/* After quiet of varying length, so as to meet every phase of LCDd's frame. */
static double time_digit(struct run *run)
{
	char page[ROWS][COLS + 1];
	double samples[DIGITS];
	uint64_t seed = 3;

	memcpy(page, run->shown, sizeof(page));
	for (int i = 0; i < DIGITS; i++) {
		page[1][5] = (char)('0' + i % 10);
		measure_pause((40 + random_below(&seed, 125)) * MILLISECOND);

		int64_t start_ns = clock_now_ns();
		samples[i] = (double)(show(run, page) - start_ns) / MILLISECOND;
	}
	return measure_percentile(samples, DIGITS, 50);
}

static double rate_waiting(struct stream *client)
{
	int64_t start_ns = clock_now_ns();
	int count = 0;

	for (; clock_now_ns() < start_ns + 2 * SECOND; count++)
		measure_command(client, count % 2 ? "widget_set s 0 1 1 {count 1}"
						  : "widget_set s 0 1 1 {count 2}");
	return count * (double)SECOND / (double)(clock_now_ns() - start_ns);
}

/* LCDd garbles a line that comes in two pieces, so only what succeeds is counted. */
static double rate_pipelined(struct stream *client)
{
	static char lines[PIPELINED * 40];
	size_t size = 0;
	int done = 0;

	for (int i = 0; i < PIPELINED; i++)
		size += (size_t)snprintf(lines + size, 40, "widget_set s 0 1 1 {count %d}\n", i);

	int64_t start_ns = clock_now_ns();
	pid_t writer = fork();
	require(writer >= 0);
	if (writer == 0) {
		stream_write(client, lines, size);
		stream_send(client, "noop");
		_exit(0);
	}

	for (const char *line; (line = stream_line(client)) && strcmp(line, "noop complete") != 0;)
		done += strcmp(line, "success") == 0;

	int64_t end_ns = clock_now_ns();
	require(waitpid(writer, NULL, 0) == writer && done > PIPELINED / 100 * 99);
	return done * (double)SECOND / (double)(end_ns - start_ns);
}

static struct figures measure(bool ours)
{
	struct run run = { .fixture = measure_open() };
	struct daemon_fixture *fixture = run.fixture;
	struct figures figures = { 0 };
	double rates[BURSTS];

	run.module = lcdd_add_module(fixture, NULL);
	lcdd_start(fixture, ours, "");
	client_do(&fixture->client, "hello\nscreen_add s\nwidget_add s 0 string\nwidget_add s 1 "
				    "string\nwidget_add s 2 string\nwidget_add s 3 string");
	time_pages(&run, true, &figures.full_ms, &figures.full_floor_ms);
	time_pages(&run, false, &figures.page_ms, &figures.page_floor_ms);
	figures.digit_ms = time_digit(&run);

	measure_pause(200 * MILLISECOND);
	long switches = measure_status(fixture->daemon.pid, "\nvoluntary_ctxt_switches:");
	measure_pause(2 * SECOND);
	figures.wakeups =
		(double)(measure_status(fixture->daemon.pid, "\nvoluntary_ctxt_switches:") -
			 switches) /
		2;
	figures.resident_mb = (double)measure_status(fixture->daemon.pid, "VmRSS:") / 1024;
	figures.private_mb = (double)measure_status(fixture->daemon.pid, "RssAnon:") / 1024;

	figures.waiting = rate_waiting(&fixture->client);

	int64_t cpu_ns = measure_cpu_ns(fixture);
	for (size_t i = 0; i < BURSTS; i++)
		rates[i] = rate_pipelined(&fixture->client);
	figures.pipelined_cpu_us =
		(double)(measure_cpu_ns(fixture) - cpu_ns) / BURSTS / PIPELINED / MICROSECOND;
	figures.pipelined = measure_percentile(rates, ARRAY_SIZE(rates), 50);
	measure_close(fixture);
	return figures;
}

static void print_row(const char *work, int decimals, double theirs, double ours,
		      const char *target, bool met)
{
	printf("| %s | %.*f | %.*f | %.*f | %s | %s |\n", work, decimals, theirs, decimals, ours,
	       ours < 10 * theirs ? 3 : 0, ours / theirs, target, met ? "yes" : "no");
}

static void print_wire_row(const char *work, double theirs, double ours, double least)
{
	char target[64];

	snprintf(target, sizeof(target), "within 1.15 of the floor of %.1f; it is %.2f", least,
		 ours / least);
	print_row(work, 1, theirs, ours, target, ours <= 1.15 * least);
}

void bench_peer(void)
{
	struct figures lcdd = measure(false), ours = measure(true);

	puts("| Work | LCDd | lcdmuxd | Ratio | Target | Met |\n|---|---|---|---|---|---|");
	print_row("One digit, command to display RAM, median ms", 2, lcdd.digit_ms, ours.digit_ms,
		  "1/30", 30 * ours.digit_ms <= lcdd.digit_ms);
	print_wire_row("Wire time for a stats page, ms", lcdd.page_ms, ours.page_ms,
		       ours.page_floor_ms);
	print_wire_row("Wire time when every cell changes, ms", lcdd.full_ms, ours.full_ms,
		       ours.full_floor_ms);
	print_row("Commands a second, waiting for each reply", 0, lcdd.waiting, ours.waiting,
		  "100 times", ours.waiting >= 100 * lcdd.waiting);
	print_row("Commands a second, pipelined", 0, lcdd.pipelined, ours.pipelined, "twice",
		  ours.pipelined >= 2 * lcdd.pipelined);
	printf("| CPU for each of those, µs | %.2f | %.2f | %.3f | | |\n", lcdd.pipelined_cpu_us,
	       ours.pipelined_cpu_us, ours.pipelined_cpu_us / lcdd.pipelined_cpu_us);
	print_row("Wake-ups a second, still screen", 0, lcdd.wakeups, ours.wakeups, "none",
		  ours.wakeups == 0);
	print_row("Resident memory, MiB", 2, lcdd.resident_mb, ours.resident_mb, "at most twice",
		  ours.resident_mb <= 2 * lcdd.resident_mb);
	print_row("Of that private (`RssAnon`), MiB", 2, lcdd.private_mb, ours.private_mb,
		  "under 1", ours.private_mb < 1);
	puts("");
}
