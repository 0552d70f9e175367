/* A TFT on SPI: a whole frame against its time on the wire, and the wait of other clients. */
#include "tests/bench/measure.h"

#define FRAMES 40
#define PIXELS (320L * 240)
#define WIRE_NS (PIXELS * 16 * SECOND / 40000000)

static void print_frames(struct daemon_fixture *fixture, struct fake_tft *tft, struct stream *asker)
{
	double ratios[FRAMES];
	int64_t worst_ns = 0;

	for (int i = 0; i < FRAMES; i++) {
		long pixels = tft->model.counts.pixels;

		/* Another brightness changes every pixel. */
		tft->first_ns = 0;
		client_do(&fixture->client, "display_set front -brightness %d", i % 2 ? 100 : 90);
		if (asker)
			worst_ns = max64(worst_ns, measure_longest_wait_ns(asker, SECOND / 5));
		else
			measure_pause(SECOND / 5);
		require(tft->model.counts.pixels - pixels == PIXELS);
		ratios[i] = (double)(tft->last_ns - tft->first_ns) / (double)(int64_t)WIRE_NS;
	}
	measure_print_goal(asker ? "The same while another client keeps asking"
				 : "A whole 320x240 frame, median",
			   measure_percentile(ratios, FRAMES, 50), 1.15, "of its wire time");
	/* Other work on the machine only adds time, so this figure shows the daemon's own share. */
	printf("| The fastest of those frames | %.2f of its wire time | | |\n", ratios[0]);
	if (asker)
		measure_print_goal("That client's longest wait", (double)worst_ns / MILLISECOND, 10,
				   "ms");
}

void bench_tft(void)
{
	struct daemon_fixture *fixture = measure_open();
	struct fake_tft *tft = devices_add_tft(
		fixture->world, &tft_glasses[TFT_GLASS_ST7789_240X320], 25, NOT_WIRED);
	struct stream asker;

	printf("\n| ST7789 at 40 MHz | Measured | Goal | Met |\n|---|---|---|---|\n");
	measure_start(fixture, "controller = st7789\nsize = 320x240\n" ON_SPI
			       "cd = 25\nspeed = 40000000\nrepair_interval = 0\n");
	client_do(&fixture->client, "screen_add s\ncard_set s -title nas\n"
				    "card_row s a -label CPU -big 37%% -gauge 370\n"
				    "card_row s b -label Memory -big 61%% -gauge 610");
	fixture_connect(fixture, &asker);
	measure_pause(SECOND);
	print_frames(fixture, tft, NULL);
	print_frames(fixture, tft, &asker);
	stream_close(&asker);
	measure_close(fixture);
}
