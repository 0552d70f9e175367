/* The painter: its changed rectangles always give the same pixels as drawing afresh. */
#include <math.h>

#include "common/clock.h"
#include "tests/support/painting.h"
#include "tests/support/test.h"

#define SEEDS 24
#define STEPS 14

static void change_row(struct card *card, int index, uint64_t *seed)
{
	static const char
		*const words[] = { "Ågy", "Disk", "jÿ Ŵ", "backup of photos", "↓ in", "Ж" },
		       *const states[] = { "ok", "warning", "critical" };
	const char *word = words[random_below(seed, ARRAY_SIZE(words))];
	unsigned number = random_below(seed, 101);

	switch (random_below(seed, 6)) {
	case 0:
		painting_set_row(card, index, "-label {%s} -big %u%% -graph 0 100", word, number);
		break;
	case 1:
		painting_set_row(card, index, "-label {%s} -value %u%% -gauge %u -state %s", word,
				 number, 10 * number, states[number % 3]);
		break;
	case 2:
		painting_set_row(card, index, "-icon bell -text {%s and %u more}", word, number);
		break;
	case 3:
		painting_set_row(card, index, "-group Disks -label {%s} -value %uG", word, number);
		break;
	case 4:
		painting_set_row(card, index, "-image 8 2 %02xa5", number);
		break;
	default:
		painting_set_row(card, index, "-value {%s %u} -optional", word, number);
		break;
	}
}

static void change_card(struct card *card, uint64_t *seed)
{
	if (random_below(seed, 8) == 0)
		painting_free_card(card);
	if (random_below(seed, 4) == 0)
		painting_set_row(card, -1, "-title Gypsy -value %u", random_below(seed, 200));
	change_row(card, (int)random_below(seed, (uint32_t)card->count + 1), seed);
	for (int i = 0; i < card->count; i++) {
		if (card->rows[i]->history)
			history_push(card->rows[i]->history,
				     random_below(seed, 9) ? (float)random_below(seed, 101) : NAN);
	}
}

/* Does what a driver does: it copies only the changed rectangles, a few rows at a time. */
static void send_changes(struct painter *painter, const struct pixmap *glass)
{
	for (struct box box; changes_take(&painter->changed, 3000, &box);) {
		assert_int_equal(box_area(box_intersect(box, glass->box)), box_area(box));
		for (int y = box.y; y < box_bottom(box); y++)
			memcpy(pixmap_at(glass, box.x, y), pixmap_at(&painter->pixmap, box.x, y),
			       (size_t)box.width * sizeof(uint32_t));
	}
}

static void run_seed(uint64_t seed)
{
	static const int costs[] = { 0, 33, 4000 };
	const int first_seed = (int)seed, width = 160 + (int)random_below(&seed, 400),
		  height = 80 + (int)random_below(&seed, 300);
	struct pixmap glass = { { 0, 0, width, height },
				calloc((size_t)width * height, sizeof(uint32_t)) };
	struct painter painter, afresh;
	struct card card = { 0 };

	require(painter_open(&painter, width, height, costs[first_seed % 3]) == 0 && glass.pixels);
	if (first_seed % 2)
		painting_fill_dashboard(&card);
	for (int step = 0; step < STEPS; step++) {
		bool alert = random_below(&seed, 6) == 0;

		change_card(&card, &seed);
		painting_set_card(&painter, &card, alert, step / 4);
		/* A scene may be replaced when only one of its strips has been painted. */
		if (!painter_continue(&painter, painting_fonts(), NULL,
				      random_below(&seed, 3) ? NEVER : 0))
			continue;
		send_changes(&painter, &glass);
		require(painter_open(&afresh, width, height, 0) == 0);
		painting_set_card(&afresh, &card, alert, step / 4);
		painter_continue(&afresh, painting_fonts(), NULL, NEVER);
		if (memcmp(glass.pixels, afresh.pixmap.pixels,
			   (size_t)box_area(glass.box) * sizeof(uint32_t)) != 0)
			stop_test("seed %d differs at step %d", first_seed, step);
		painter_close(&afresh);
	}
	painting_free_card(&card);
	painter_close(&painter);
	free(glass.pixels);
}

TEST(the_changed_rectangles_give_the_same_pixels_as_drawing_afresh)
{
	for (uint64_t seed = 1; seed <= SEEDS; seed++)
		run_seed(seed);
}

TEST(one_changed_digit_repaints_its_figure_and_changes_only_itself)
{
	struct painter painter;
	struct card card = { 0 };

	require(painter_open(&painter, 480, 320, 33) == 0);
	painting_fill_dashboard(&card);
	painting_set_card(&painter, &card, false, 0);
	painter_continue(&painter, painting_fonts(), NULL, NEVER);
	assert_int_equal(painter.painted, 480 * 320);

	painter.changed.count = 0;
	painting_set_card(&painter, &card, false, 0);
	painter_continue(&painter, painting_fonts(), NULL, NEVER);
	assert_true(painter.painted == UINT64_C(480) * 320 && painter.changed.count == 0);

	painting_set_row(&card, 0, "-label CPU -big 38%% -note {load 1.42} -graph 0 100");
	painting_set_card(&painter, &card, false, 0);
	painter_continue(&painter, painting_fonts(), NULL, NEVER);
	assert_in_range(painter.painted - UINT64_C(480) * 320, 1, 90 * 70);
	assert_int_equal(painter.changed.count, 1);
	assert_in_range(box_area(painter.changed.list[0]), 100, 28 * 38);
	painting_free_card(&card);
	painter_close(&painter);
}

TEST(rectangles_follow_a_graph_that_scrolls)
{
	static uint32_t before[480 * 320];
	struct painter painter;
	struct card card = { 0 };
	int64_t differing = 0;

	require(painter_open(&painter, 480, 320, 50) == 0);
	painting_fill_dashboard(&card);
	for (int frame = 0; frame < 2; frame++) {
		memcpy(before, painter.pixmap.pixels, sizeof(before));
		painter.changed.count = 0;
		for (int i = 0; i < card.count; i++) {
			if (card.rows[i]->history)
				history_push(card.rows[i]->history, 60);
		}
		painting_set_card(&painter, &card, false, 0);
		painter_continue(&painter, painting_fonts(), NULL, NEVER);
	}
	for (size_t i = 0; i < ARRAY_SIZE(before); i++)
		differing += before[i] != painter.pixmap.pixels[i];
	assert_in_range(changes_area(&painter.changed), differing, 2 * differing);
	painting_free_card(&card);
	painter_close(&painter);
}

TEST(rectangles_are_joined_by_the_drivers_cost)
{
	const struct box a = { 0, 0, 10, 10 }, b = { 15, 0, 10, 10 };
	struct changes cheap = { .cost = 49 }, dear = { .cost = 50 };

	changes_add(&cheap, a);
	changes_add(&cheap, b);
	changes_add(&dear, a);
	changes_add(&dear, b);
	assert_true(cheap.count == 2 && dear.count == 1 && dear.list[0].width == 25);
	for (int i = 0; i < 3 * CHANGES_MAX; i++)
		changes_add(&cheap, (struct box){ 100 * i, 100 * i, 1, 1 });
	assert_in_range(cheap.count, CHANGES_MAX / 2, CHANGES_MAX);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_changed_rectangles_give_the_same_pixels_as_drawing_afresh),
		cmocka_unit_test(one_changed_digit_repaints_its_figure_and_changes_only_itself),
		cmocka_unit_test(rectangles_follow_a_graph_that_scrolls),
		cmocka_unit_test(rectangles_are_joined_by_the_drivers_cost),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
