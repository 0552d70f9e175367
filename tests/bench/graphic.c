/* The graphic modules against their floors, and replies during a repaint. */
#include <time.h>

#include "tests/bench/measure.h"

#define GFE144032I "module = GFE144032I\n" ON_GPIO_4BIT
#define GFG192065B "module = GFG192065B\n" ON_SPI WITH_CD_AND_RESET
#define STEPS 10
#define WRITE_NS (90 * MICROSECOND) /* an ST7920's default wait after each byte */
#define REPLIES 1000
#define WAITS 2000

enum work {
	DIGIT,
	CARD,
	SCROLL,
	GRAPH,
	FULL,
	WORKS
};

/* Two bytes for a word or an address, and an address for each line. */
static long least_for_st7920(const struct st7920_model *before, const struct st7920_model *after)
{
	long bytes = 0;

	for (int line = 0; line < ST7920_LINES; line++) {
		for (int at = 0, end = -1; at < ST7920_LINE_BYTES; at += 2) {
			if (memcmp(&before->gdram[line][at], &after->gdram[line][at], 2) == 0)
				continue;
			bytes += at == end ? 2 : 4;
			end = at + 2;
		}
	}
	return bytes;
}

/* A byte for a column, and one for each part of the address that has to change:
 * the page, and each half of the column. */
static long least_for_paged(const struct paged_model *before, const struct paged_model *after)
{
	long bytes = 0;

	for (int page = 0, end = -1; page < (int)ARRAY_SIZE(after->ram); page++) {
		for (int at = 0, fresh = 1; at < (int)sizeof(after->ram[0]); at++) {
			if (before->ram[page][at] == after->ram[page][at])
				continue;
			bytes += 1 + fresh +
				 (end < 0 ? 2 : (at % 16 != end % 16) + (at / 16 != end / 16));
			end = at + 1;
			fresh = 0;
		}
	}
	return bytes;
}

static void send_step(struct stream *client, enum work work, int step, uint64_t *seed)
{
	static const char line[] = "sshd: accepted key for root from the laptop";
	char blocks[4 * 24 * 3 + 16] = "";

	if (work == DIGIT) {
		client_do(client, "widget_set s w 1 2 {CPU 4%d%%}", step % 10);
	} else if (work == CARD) {
		client_do(client, "card_row s cpu -symbol processor -gauge %d -value %d%%",
			  370 + 10 * step, 37 + step);
	} else if (work == SCROLL) {
		client_do(client, "widget_set s w 1 2 {%s}", line + step);
	} else if (work == GRAPH) {
		client_do(client, "widget_push s g %u", 20 + random_below(seed, 60));
	} else {
		for (int col = 0; col < 24; col++)
			memcpy(blocks + strlen(blocks), step % 2 ? "." : "█", step % 2 ? 2 : 4);
		client_do(client,
			  "widget_set s w 1 1 {%s}\nwidget_set s 2 1 2 {%s}\nwidget_set s 3 1 3 "
			  "{%s}\nwidget_set s 4 1 4 {%s}",
			  blocks, blocks, blocks, blocks);
	}
}

static void add_screen(struct stream *client)
{
	client_do(client, "screen_add s\nwidget_add s g graph\nwidget_add s w string\nwidget_add s "
			  "2 string\nwidget_add s 3 string\nwidget_add s 4 string");
}

/* Until no byte has come for much longer than a frame can be put off. */
static void await_quiet(const struct fake_module *module)
{
	long bytes;

	do {
		bytes = module->counts.bytes;
		measure_pause(80 * MILLISECOND);
	} while (module->counts.bytes != bytes);
}

/* Returns the time of a step over the sum of its waits, on an ST7920. */
static double print_work(const char *name, const char *keys, enum work work)
{
	static const char *const works[WORKS] = { "a digit", "a figure on a card",
						  "a scrolling line", "a graph step",
						  "a full frame" };
	static struct fake_module before;
	struct daemon_fixture *fixture = measure_open();
	struct fake_module *module = devices_add_graphic(fixture->world, keys, 0);
	long bytes = 0, least = 0;
	double stretch[STEPS];
	uint64_t seed = 11;

	measure_start(fixture, keys);
	add_screen(&fixture->client);
	if (work == CARD)
		client_do(&fixture->client,
			  "card_set s -title nas\ncard_row s cpu\ncard_row s mem -symbol memory "
			  "-gauge 610 -value 61%%\ncard_row s heat -big 48°C -optional");
	if (work == GRAPH)
		client_do(&fixture->client, "widget_set s g 1 2 21 4 0 100");
	for (int i = 0; i < (work == GRAPH ? 200 : 1); i++)
		send_step(&fixture->client, work, 0, &seed);
	measure_pause(500 * MILLISECOND);
	await_quiet(module);

	int64_t cpu_ns = measure_cpu_ns(fixture);
	for (int step = 1; step <= STEPS; step++) {
		before = *module;

		int64_t start_ns = clock_now_ns();
		send_step(&fixture->client, work, step, &seed);
		await_quiet(module);

		long sent = module->counts.bytes - before.counts.bytes;
		stretch[step - 1] =
			(double)(module->fall_ns[0] - start_ns) / (double)(sent * WRITE_NS);
		bytes += sent;
		least += module->chip == FAKE_ST7920
				 ? least_for_st7920(&before.st7920, &module->st7920)
				 : least_for_paged(&before.paged, &module->paged);
	}
	printf("| %s, %s | %.1f | %.1f | %.2f | %s | %.2f |\n", name, works[work],
	       (double)bytes / STEPS, (double)least / STEPS, (double)bytes / (double)least,
	       10 * bytes <= 11 * least ? "yes" : "no",
	       (double)(measure_cpu_ns(fixture) - cpu_ns) / STEPS / MILLISECOND);
	measure_close(fixture);
	return measure_percentile(stretch, STEPS, 50);
}

static void print_waits(const char *name, bool spin)
{
	int64_t start_ns = clock_now_ns();
	clock_t cpu = clock();

	for (int i = 0; i < WAITS; i++) {
		int64_t end_ns = clock_now_ns() + WRITE_NS;

		while (spin && clock_now_ns() < end_ns)
			continue;
		clock_wait_until(end_ns);
	}
	printf("| %s | %.0f | %.0f |\n", name,
	       (double)(clock_now_ns() - start_ns) / WAITS / MICROSECOND,
	       (double)(clock() - cpu) * 1e6 / CLOCKS_PER_SEC / WAITS);
}

static void print_replies(const char *name, const char *keys, bool graphic)
{
	static double samples[REPLIES];
	struct daemon_fixture *fixture = measure_open();
	struct stream other;
	uint64_t seed = 13;
	int64_t flipped_ns = 0;

	if (graphic)
		devices_add_graphic(fixture->world, keys, 100000);
	else
		devices_add_backpack(fixture->world, 20, 4);
	measure_start(fixture, keys);
	add_screen(&fixture->client);
	fixture_connect(fixture, &other);
	for (int i = 0, step = 0; i < REPLIES; i++) {
		if (clock_now_ns() > flipped_ns + 25 * MILLISECOND) {
			flipped_ns = clock_now_ns();
			send_step(&fixture->client, FULL, step++, &seed);
		}
		measure_pause(random_below(&seed, 2000) * MICROSECOND);

		int64_t start_ns = clock_now_ns();
		client_expect_events(&other, "");
		samples[i] = (double)(clock_now_ns() - start_ns) / MILLISECOND;
	}

	double worst = measure_percentile(samples, REPLIES, 99);
	printf("| %s | %.2f | %.2f | %s |\n", name, measure_percentile(samples, REPLIES, 50), worst,
	       worst < 5 ? "yes" : "no");
	stream_close(&other);
	measure_close(fixture);
}

void bench_graphic(void)
{
	double stretch = 0;

	puts("| Change | Bytes | Least | Ratio | Within 1.1 | CPU, ms "
	     "|\n|---|---|---|---|---|---|");
	for (enum work work = 0; work < WORKS; work++)
		stretch = print_work("GFE144032I", GFE144032I, work);
	for (enum work work = 0; work < WORKS; work++)
		print_work("GFG192065B", GFG192065B, work);
	printf("\nA full GFE144032I frame takes %.2f times the sum of its waits; the target is "
	       "1.25.\n\n",
	       stretch);

	puts("| A wait of 90 µs | Takes, µs | CPU, µs |\n|---|---|---|");
	print_waits("Sleeping, as the daemon does above 20 µs", false);
	print_waits("Spinning", true);

	puts("\n| Reply to a second client while repainting | Median, ms | 99th percentile, ms | "
	     "Under 5 |\n|---|---|---|---|");
	print_replies("20x4 on a PCF8574", "controller = hd44780\nsize = 20x4\n" ON_BACKPACK,
		      false);
	print_replies("GFE144032I on GPIO", GFE144032I, true);
	print_replies("GFG192065B on SPI", GFG192065B, true);
	print_replies("SSD1306 on I2C at 100 kHz", "module = SSD1306-128x64\n" ON_BACKPACK, true);
	puts("");
}
