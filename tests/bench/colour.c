/* Colour screens: the time to draw, the wait of other clients, and the memory. */
#include <png.h>

#include "tests/bench/measure.h"
#include "tests/support/painting.h"

#define RUNS 200
#define SIM(size) "controller = framebuffer\nbus = sim\nsize = " size "\n"
#define DASHBOARD                                                                                  \
	"screen_add s\ncard_set s -title nas -value 192.168.1.20 -time 14:05\n"                    \
	"card_row s a -label CPU -big 37%% -graph 0 100\ncard_push s a 10 50 30 80 20 60\n"        \
	"card_row s b -label Memory -big 61%% -gauge 610\n"                                        \
	"card_row s c -group Disks -label tank -value 78%% -gauge 780\n"                           \
	"card_row s d -label Network -big 12.4M/s -graph 0 auto\ncard_push s d 1 5 3 8 2 6"

static double paint_ms(struct painter *painter, const struct card *card)
{
	int64_t start_ns = clock_now_ns();

	painting_set_card(painter, card, false, 0);
	painter_continue(painter, painting_fonts(), NULL, NEVER);
	painter->changed.count = 0;
	return (double)(clock_now_ns() - start_ns) / MILLISECOND;
}

/* Each whole dashboard is drawn on a new, black pixmap. The glyphs are ready after the first. */
static void measure_drawing(void)
{
	double whole[RUNS], figure[RUNS];
	struct card card = { 0 };

	painting_fill_dashboard(&card);
	for (int i = 0; i < RUNS; i++) {
		struct painter painter;

		require(painter_open(&painter, 480, 320, 33) == 0);
		whole[i] = paint_ms(&painter, &card);
		painting_set_row(&card, 0, "-label CPU -big %d%% -note {load 1.42} -graph 0 100",
				 10 + i % 90);
		figure[i] = paint_ms(&painter, &card);
		painter_close(&painter);
	}
	painting_free_card(&card);
	measure_print_goal("Drawing a whole 480x320 dashboard, median",
			   measure_percentile(whole, RUNS, 50), 5, "ms");
	measure_print_goal("One changed figure, median", measure_percentile(figure, RUNS, 50), 1,
			   "ms");
}

static void show_dashboard(struct daemon_fixture *fixture, const char *keys)
{
	measure_start(fixture, keys);
	client_do(&fixture->client, DASHBOARD);
	measure_pause(500 * MILLISECOND);
}

/* An alert comes and goes, so that every pixel changes. The first alert also has no glyph ready. */
static void measure_wait(void)
{
	struct daemon_fixture *fixture = measure_open();
	struct stream asker;
	int64_t worst_ns = 0;

	devices_add_framebuffer(fixture->world, 1920, 1080, 32);
	show_dashboard(fixture, "controller = framebuffer\ndevice = /dev/fb1\nsize = 1920x1080\n");
	fixture_connect(fixture, &asker);
	for (int i = 0; i < 20; i++) {
		client_do(&fixture->client, "%s",
			  i % 2 ? "note_del a"
				: "note_set a -priority alert -title {On battery} -text {23 min "
				  "left}");
		worst_ns = max64(worst_ns, measure_longest_wait_ns(&asker, 250 * MILLISECOND));
	}
	measure_print_goal("Another client's longest wait while 1920x1080 is drawn",
			   (double)worst_ns / MILLISECOND, 10, "ms");
	stream_close(&asker);
	measure_close(fixture);
}

static void write_noise(const char *folder)
{
	static uint8_t bytes[1920 * 1080 * 4];
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = 1920,
			    .height = 1080,
			    .format = PNG_FORMAT_RGBA };
	char path[64];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = (uint8_t)(i * i / 7);
	snprintf(path, sizeof(path), "%s/noise.png", folder);
	require(png_image_write_to_file(&image, path, 0, bytes, 0, NULL));
}

/* The image is sent and painted: at its own size, under a title, and on a tiny mirror. */
static void measure_image_wait(void)
{
	struct daemon_fixture *fixture = measure_open();
	struct stream asker;
	struct process shell;
	char script[512];
	int64_t worst_ns = 0;

	devices_add_framebuffer(fixture->world, 1920, 1080, 32);
	show_dashboard(fixture, "controller = framebuffer\ndevice = /dev/fb1\nsize = 1920x1080\n"
				"[display tiny]\nmirror = front\n" SIM("160x80"));
	fixture_connect(fixture, &asker);
	write_noise(fixture->folder);
	for (int i = 0; i < 4; i++) {
		snprintf(script, sizeof(script),
			 "exec lcdmuxctl show --priority foreground %s --image %s/noise.png n",
			 i % 2 ? "--title Noise" : "", fixture->folder);
		fixture_start_shell(&shell, fixture, script);
		worst_ns = max64(worst_ns, measure_longest_wait_ns(&asker, 2 * SECOND));
		require(process_end(&shell, 0, NULL) == 0);
	}
	measure_print_goal(
		"Another client's longest wait while a 1920x1080 image is sent and drawn",
		(double)worst_ns / MILLISECOND, 10, "ms");
	stream_close(&asker);
	measure_close(fixture);
}

static void measure_rest(void)
{
	struct daemon_fixture *fixture = measure_open();

	show_dashboard(fixture, SIM("480x320"));

	long switches = measure_status(fixture->daemon.pid, "voluntary_ctxt_switches:");
	measure_pause(10 * SECOND);
	measure_print_goal(
		"Wake-ups of a still screen in 10 s",
		(double)(measure_status(fixture->daemon.pid, "voluntary_ctxt_switches:") -
			 switches),
		1, "times");
	measure_print_goal("Resident memory with a 480x320 screen",
			   (double)measure_status(fixture->daemon.pid, "VmRSS:") / 1024, 10, "MiB");
	fixture_stop(fixture);
	show_dashboard(fixture, SIM_20X4);
	printf("| Resident memory with only a 20x4 | %.2f MiB | | |\n",
	       (double)measure_status(fixture->daemon.pid, "VmRSS:") / 1024);
	measure_close(fixture);
}

void bench_colour(void)
{
	printf("\n| Colour | Measured | Goal | Met |\n|---|---|---|---|\n");
	measure_drawing();
	measure_wait();
	measure_image_wait();
	measure_rest();
}
