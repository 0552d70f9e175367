/* The order in which a colour controller gets the pieces of a picture, and their bytes. */
#include "backends/controllers/colour_panel.h"

#include "tests/support/test.h"

#define WIDTH 64
#define HEIGHT 48
#define PIECE (2 * WIDTH)

static const struct box whole = { 0, 0, WIDTH, HEIGHT };
static uint32_t pixels[HEIGHT][WIDTH];
static int times_sent[HEIGHT][WIDTH];
static const struct pixmap pixmap = { { 0, 0, WIDTH, HEIGHT }, &pixels[0][0] };
static struct colour_panel panel;

static void show(struct box changed, struct box text, int brightness)
{
	static struct frame frame;
	static struct changes changes, urgent;

	changes.count = urgent.count = 0;
	changes_add(&changes, changed);
	changes_add(&urgent, text);
	frame = (struct frame){
		.pixels = &pixmap, .changes = &changes, .urgent = &urgent, .brightness = brightness
	};
	colour_panel_show(&panel.graphic.panel, &frame);
}

/* Returns an empty box if nothing is left. */
static struct box take(void)
{
	struct box box = { 0 };

	colour_panel_take(&panel, PIECE, WIDTH, &box);
	assert_true(box_area(box) <= (int64_t)PIECE);
	for (int y = box.y; y < box_bottom(box); y++) {
		for (int x = box.x; x < box_right(box); x++)
			times_sent[y][x]++;
	}
	return box;
}

static void take_all(void)
{
	while (!box_is_empty(take()))
		continue;
}

static void assert_sent(struct box box, int least, int most)
{
	for (int y = box.y; y < box_bottom(box); y++) {
		for (int x = box.x; x < box_right(box); x++)
			assert_in_range(times_sent[y][x], least, most);
	}
}

static int start(void **state)
{
	static const struct controller controller = { .rectangle_cost = 8 };
	static const struct module module = { .controller = &controller };
	static const struct wiring wiring;

	(void)state;
	memset(&panel, 0, sizeof(panel));
	colour_panel_init(&panel, &module, &wiring);
	show(whole, (struct box){ 0 }, 100);
	take_all();
	memset(times_sent, 0, sizeof(times_sent));
	return 0;
}

static void a_newer_frame_replaces_what_is_unsent(void **state)
{
	(void)state;
	show(whole, (struct box){ 0 }, 100);
	take();
	show(whole, (struct box){ 0 }, 100);
	take_all();
	assert_sent((struct box){ 0, 0, WIDTH, 2 }, 2, 2);
	assert_sent((struct box){ 0, 2, WIDTH, HEIGHT - 2 }, 1, 1);
}

static void no_region_starves(void **state)
{
	(void)state;
	for (int text_rows = 0; text_rows <= 20; text_rows += 20) {
		memset(times_sent, 0, sizeof(times_sent));
		for (int i = 0; i < 2 * HEIGHT; i++) {
			show(whole, (struct box){ 0, 4, WIDTH, text_rows }, 100);
			take();
		}
		assert_sent(whole, 1, HEIGHT);
	}
}

static void urgent_text_goes_first_and_only_once(void **state)
{
	const struct box text = { 8, 30, 32, 12 };

	(void)state;
	show(whole, text, 100);
	for (int i = 0; i < box_area(text) / (int64_t)PIECE; i++)
		take();
	assert_sent(text, 1, 1);
	take_all();
	assert_sent(whole, 1, 1);
}

static void a_repair_gives_way_to_a_change(void **state)
{
	const struct box digit = { 5, 40, 4, 6 };

	(void)state;
	colour_panel_repair(&panel.graphic.panel);
	assert_int_equal(box_area(take()), WIDTH);
	assert_true(panel.graphic.panel.only_repairing);
	show(digit, (struct box){ 0 }, 100);
	take();
	assert_false(panel.graphic.panel.only_repairing);
	assert_sent(digit, 1, 1);
	/* A second repair does not take the first back to the top. */
	colour_panel_repair(&panel.graphic.panel);
	assert_int_equal(take().y, 1);
	take_all();
	assert_sent(whole, 1, 2);
}

static void pixels_are_encoded_turned_and_dimmed(void **state)
{
	static const char *const turned[] = { "\xf8\x00\x07\xe0\x00\x1f\xff\xff",
					      "\x00\x1f\xf8\x00\xff\xff\x07\xe0",
					      "\xff\xff\x00\x1f\x07\xe0\xf8\x00",
					      "\x07\xe0\xff\xff\xf8\x00\x00\x1f" };
	const struct box box = { 3, 5, 2, 2 };
	uint8_t bytes[12];

	(void)state;
	pixels[5][3] = 0xff0000;
	pixels[5][4] = 0x00ff00;
	pixels[6][3] = 0x0000ff;
	pixels[6][4] = 0xffffff;
	for (int turns = 0; turns < 4; turns++) {
		assert_int_equal(colour_panel_encode(&panel, box, turns, RGB565_HIGH_FIRST, bytes),
				 8);
		assert_memory_equal(bytes, turned[turns], 8);
	}
	colour_panel_encode(&panel, box, 0, RGB565_LOW_FIRST, bytes);
	assert_memory_equal(bytes, "\x00\xf8\xe0\x07\x1f\x00\xff\xff", 8);
	show(box, (struct box){ 0 }, 50);
	assert_int_equal(colour_panel_encode(&panel, box, 0, RGB666, bytes), 12);
	assert_memory_equal(bytes, "\x80\0\0\0\x80\0\0\0\x80\x80\x80\x80", 12);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(a_newer_frame_replaces_what_is_unsent, start),
		cmocka_unit_test_setup(no_region_starves, start),
		cmocka_unit_test_setup(urgent_text_goes_first_and_only_once, start),
		cmocka_unit_test_setup(a_repair_gives_way_to_a_change, start),
		cmocka_unit_test_setup(pixels_are_encoded_turned_and_dimmed, start),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
