/* A Turing screen at its real speed: what a digit, a still picture and a dashboard cost. */
#include <inttypes.h>
#include <signal.h>

#include "tests/bench/measure.h"
#include "tests/support/machines.h"
#include "tests/support/usb_fixture.h"

#define WIDTH 480
#define HEIGHT 320
#define HEADER_BYTES 6
#define DIGITS 30
#define WARM_UP_SECONDS 140
#define CARD                                                                                       \
	"screen_add s\ncard_set s -title Shed\ncard_row s a -label Tank -value 62%% -gauge 620\n"  \
	"card_row s b -label Pump -value 11\ncard_row s c -label Air -value 10"

static uint32_t glass[HEIGHT][WIDTH];

/* Returns the bytes of the smallest rectangle around all that has changed on the model's glass
 * since the last call, with its command. */
static double floor_bytes(const struct usb_screen *screen)
{
	struct box around = { 0 };

	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			const struct box pixel = { x, y, 1, 1 };
			uint32_t colour = usb_screen_pixel(screen, USB_SCREEN_LANDSCAPE, x, y);

			if (colour != glass[y][x])
				around = box_is_empty(around) ? pixel : box_join(around, pixel);
			glass[y][x] = colour;
		}
	}
	return (double)(2 * box_area(around) + HEADER_BYTES);
}

static void measure_digit(struct daemon_fixture *fixture, const struct usb_screen *screen)
{
	double ratios[DIGITS], times[DIGITS];

	floor_bytes(screen);
	for (int i = 0; i < DIGITS; i++) {
		long bytes = screen->counts.bytes;
		int64_t start_ns = clock_now_ns();

		client_do(&fixture->client, "card_row s c -label Air -value 1%d", (i + 1) % 10);
		measure_pause(200 * MILLISECOND);
		require(screen->counts.bytes > bytes);
		ratios[i] = (double)(screen->counts.bytes - bytes) / floor_bytes(screen);
		times[i] = (double)(screen->landed_ns - start_ns) / MILLISECOND;
	}
	measure_print_goal("One changed digit in a row, bytes at worst",
			   measure_percentile(ratios, DIGITS, 100), 1.25, "times the floor");
	measure_print_goal("The same, from the command to the glass, at worst",
			   measure_percentile(times, DIGITS, 100), 30, "ms");
}

static void measure_card(void)
{
	struct daemon_fixture *fixture = measure_open();
	const struct usb_screen *screen = usb_plug(fixture, USB_SCREEN_TURING_A);

	measure_start(fixture, usb_keys(fixture, ""));
	client_do(&fixture->client, CARD);
	measure_pause(6 * SECOND);
	measure_digit(fixture, screen);

	long bytes = screen->counts.bytes;
	measure_pause(20 * SECOND);
	printf("| A still screen, for 20 s between repairs | %ld bytes | none | %s |\n",
	       screen->counts.bytes - bytes, screen->counts.bytes == bytes ? "yes" : "no");
	measure_close(fixture);
}

/* Moves a level by a seeded step of at most this size, between 5 and 95. */
static int wander(int level, int step)
{
	static uint32_t seed = 1;

	seed = seed * 1664525 + 1013904223;
	return (int)clamp64(level + (int)((seed >> 16) % (uint32_t)(2 * step + 1)) - step, 5, 95);
}

/* Every figure of the made-up machine moves each second: the processor and the traffic by up to a
 * fifth of their range. */
static void keep_busy(int seconds)
{
	static int cpu = 50, memory = 50, traffic = 50, heat = 50;
	static uint64_t busy = 100, idle = 800, in = 1000;

	for (int i = 0; i < seconds; i++) {
		cpu = wander(cpu, 20);
		memory = wander(memory, 1);
		traffic = wander(traffic, 20);
		heat = wander(heat, 5);
		busy += (uint64_t)cpu;
		idle += (uint64_t)(100 - cpu);
		in += (uint64_t)traffic * 500000;
		machine_write("proc/stat",
			      "cpu  %" PRIu64 " 0 100 %" PRIu64 " 0 0 0 0 0 0\ncpu0 1\n", busy,
			      idle);
		machine_write("proc/loadavg", "%.2f 1.00 1.00 1/100 1\n", cpu / 25.0);
		machine_write("proc/meminfo", "MemTotal: 16000000 kB\nMemAvailable: %d kB\n",
			      160000 * (100 - memory));
		machine_write("sys/class/hwmon/hwmon0/temp1_input", "%d\n", 45000 + 200 * heat);
		machine_set_link("eth0", 2, in, in / 8);
		measure_pause(SECOND);
	}
}

static void measure_dashboard(void)
{
	struct daemon_fixture *fixture = measure_open();
	const struct usb_screen *screen = usb_plug(fixture, USB_SCREEN_TURING_A);
	const double whole_frames = 30.0 * (2 * WIDTH * HEIGHT + HEADER_BYTES);
	struct process stats;
	char config[512];

	snprintf(config, sizeof(config), "[stats]\nscreens = glance\nroot = %s\n" NO_ALERTS,
		 machine_make("base"));
	machine_write("sys/class/hwmon/hwmon0/name", "k10temp\n");
	machine_write("sys/class/hwmon/hwmon0/temp1_label", "Tctl\n");
	keep_busy(1);
	measure_start(fixture, usb_keys(fixture, ""));
	process_start(&stats,
		      ARGS((PROGRAM("lcdmux-stats")), "-s", fixture->server, "-c",
			   scratch_file(config, strlen(config))),
		      NULL);
	/* The graphs fill up first, since a full graph costs most. */
	keep_busy(WARM_UP_SECONDS);

	long bytes = screen->counts.bytes;
	int64_t cpu_ns = measure_cpu_ns(fixture) + measure_family_ns(stats.pid);
	keep_busy(60);
	cpu_ns = measure_cpu_ns(fixture) + measure_family_ns(stats.pid) - cpu_ns;
	measure_print_goal("The dashboard of a busy machine, for a minute with its repair",
			   100 * (double)(screen->counts.bytes - bytes) / whole_frames, 10,
			   "% of a frame every 2 s");
	measure_print_goal("Daemon and stats together, for that minute",
			   100 * (double)cpu_ns / MINUTE, 0.3, "% of a core");
	require(process_end(&stats, SIGTERM, NULL) == 0);
	measure_close(fixture);
}

void bench_usb(void)
{
	printf("\n| TURING-3.5, at 163,000 bytes/s | Measured | Goal | Met |\n|---|---|---|---|\n");
	measure_card();
	measure_dashboard();
}
