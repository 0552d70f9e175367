/* The layout of colour screens and of large mono ones, on cards made at random. To try more cards,
 * run colour_layout SEED ROUNDS. */
#include "layout/context.h"
#include "tests/support/layout_checks.h"
#include "tests/support/painting.h"
#include "tests/support/random_rows.h"

#define OPTIONS_BYTES 768
#define SIZES_PER_CARD 3

/* The options of a card's heading and rows, from which the card can be made again. */
struct recipe {
	char heading[OPTIONS_BYTES];
	char rows[CARD_ROWS_MAX][OPTIONS_BYTES];
	int count;
	bool alert;
};

static struct recipe recipe;
static int rounds = 300;

static int random_between(int low, int high)
{
	return low + (int)random_below(&seed, (uint32_t)(high - low + 1));
}

/* Small screens are the likeliest, since they are the hardest. */
static struct layout_target random_screen(void)
{
	static const int sizes[][2] = { { 160, 80 },  { 128, 128 }, { 240, 135 },  { 240, 240 },
					{ 320, 240 }, { 480, 320 }, { 1280, 400 }, { 1920, 1080 } };
	const int *size = sizes[random_below(&seed, ARRAY_SIZE(sizes))];
	int width = size[0], height = size[1];

	if (random_below(&seed, 2)) {
		width = random_between(160, max_int(width, 200));
		height = random_between(80, max_int(height, 200));
	}
	return random_below(&seed, 4) ? target_of_pixels(painting_fonts(), width, height)
				      : target_of_pixels(painting_fonts(), height, width);
}

static void pick_row(char *out, int number, int kind)
{
	char row[OPTIONS_BYTES] = "";

	if (kind == 0 && random_below(&seed, 6)) {
		snprintf(row, sizeof(row), "%s",
			 make_table_row(number, 1 + (uint32_t)recipe.count % 6));
		PICK(row, "", "-states ok", "-states warning", "-states critical");
	} else if (kind == 1) {
		PICK(row, "", "-label CPU", "-label Temperature", "-label {Ωμέγα Привет é}");
		PICK(row, "-big 48°C -graph auto auto", "-gauge 610 -value 61%", "-big 12.4M/s",
		     "-big 3 -note {of 32G} -gauge 10",
		     "-group Disks -caption free -value 5% -gauge 50",
		     "-group Disks -value 77% -gauge 770 -note 4.1T", "-group B -value up",
		     "-icon tick -value {All well} -optional", "-graph 0 auto", "-value {}");
		PICK(row, "", "", "", "-optional");
	} else {
		snprintf(row, sizeof(row), "%s", make_row());
		PICK(row, "", "", "", "", "-group Disks", "-group {A group with a long title}");
	}
	PICK(row, "", "", "-state ok", "-state warning", "-state critical");
	PICK(row, "", "", "-colour teal");
	memcpy(out, row, sizeof(row));
}

static void pick_recipe(void)
{
	int kind = random_between(0, 3);

	recipe.count = (uint8_t) "\0\1\1\1\2\2\3\4\5\7\14\100"[random_below(&seed, 12)];
	recipe.alert = random_below(&seed, 5) == 0;
	recipe.heading[0] = '\0';
	PICK(recipe.heading, "", "-title nas",
	     "-title {A title of some length here} -note {4 of 5}", "-title Disks -note free",
	     "-title nas -value 192.168.100.200 -detail {up 41d}");
	PICK(recipe.heading, "", "", "-icon fire", "-time 14:05", "-state ok", "-state critical");
	if (kind == 0)
		PICK(recipe.heading, "", "-column CPU -column {} -column Temperature");
	for (int i = 0; i < recipe.count; i++)
		pick_row(recipe.rows[i], i + 1, kind);
}

/* Makes the recipe's card, and returns the recipe as a text for the message of a failure. */
static const char *make_card(struct card *card)
{
	static char what[(CARD_ROWS_MAX + 2) * OPTIONS_BYTES];
	int length = sprintf(what, "%s\nH %s", recipe.alert ? "alert" : "", recipe.heading);

	*card = (struct card){ .alert = { 1, recipe.alert ? 2 : 0, 4, "Enter" } };
	add_parsed_row(card, recipe.heading, true);
	for (int i = 0; i < recipe.count; i++) {
		add_parsed_row(card, recipe.rows[i], false);
		length += sprintf(what + length, "\nR %s", recipe.rows[i]);
	}
	return what;
}

static bool has_part(struct text text, const uint32_t *part)
{
	for (size_t start = 0; start < text.length; start++) {
		size_t i = 0;

		while (part[i] && start + i < text.length && text.chars[start + i] == part[i])
			i++;
		if (!part[i])
			return true;
	}
	return false;
}

struct tally {
	int signs, bars, characters;
};

static struct tally tally_required(const struct card *card)
{
	struct tally tally = { .signs = tone_is_trouble(card->heading.state) && !recipe.alert };

	for (int i = 0; i < card->count; i++) {
		const struct card_row *row = card->rows[i];

		if (row->optional)
			continue;
		tally.signs += tone_is_trouble(row->state) +
			       (row->cell_count && tone_is_trouble(row->cells[0].state));
		tally.bars += row->graph || row->gauge != NO_GAUGE;
		for (size_t c = 0; c < row->texts[CARD_TEXT].length; c++)
			tally.characters += row->texts[CARD_TEXT].chars[c] > ' ';
	}
	return tally;
}

/* Each trouble has a sign, and no required bar or running text is left out. */
static void check_tally(const struct card *card, const struct layout_target *target,
			const char *what)
{
	static struct draw_list list;
	struct tally wanted = tally_required(card), shown = { 0 };

	for (int page = 0; page == 0 || page < list.pages; page++) {
		card_lay_out(&list, card, target, recipe.alert, page);
		for (const struct draw_item *item = list.items; item < list.items + list.count;
		     item++) {
			shown.signs += has_part(item->text, U"⚠");
			shown.bars += item->kind == DRAW_GAUGE || item->kind == DRAW_GRAPH;
			shown.characters += (int)item->text.length;
		}
	}
	if (shown.signs < wanted.signs || shown.bars < wanted.bars ||
	    shown.characters < wanted.characters)
		stop_test("%d of %d signs, %d of %d bars and %d of %d characters on %dx%d: %s",
			  shown.signs, wanted.signs, shown.bars, wanted.bars, shown.characters,
			  wanted.characters, target->width, target->height, what);
}

TEST(nothing_is_off_its_tile_or_covered_or_left_out_and_each_trouble_has_a_sign)
{
	for (int round = 0; round < rounds; round++) {
		struct card card;

		pick_recipe();

		const char *what = make_card(&card);
		for (int i = 0; i < SIZES_PER_CARD; i++) {
			struct layout_target target = random_screen();

			check_card(&card, &target, recipe.alert, what);
			check_tally(&card, &target, what);
		}
		free_card(&card);
	}
}

/* These cards leave rows out on purpose, so only the places are checked. */
TEST(nothing_is_off_its_tile_or_covered_in_a_log_or_among_rows_for_a_dashboard)
{
	static struct draw_list list;
	static uint32_t seen[1 << 14];

	for (int round = 0; round < rounds; round++) {
		struct layout_target target = random_screen();
		uint32_t *end = seen;
		struct card card;

		pick_recipe();
		if (!strstr(recipe.heading, "-column"))
			PICK(recipe.heading, "", "-tail");
		for (int i = 0; i < recipe.count; i++)
			PICK(recipe.rows[i], "", "-dashboard only", "-dashboard never");

		const char *what = make_card(&card);
		card_lay_out(&list, &card, &target, recipe.alert, round);
		check_page(&list, &target, &end, what);
		free_card(&card);
	}
}

TEST(nothing_is_off_a_large_mono_screen_or_covered_or_cut)
{
	for (int round = 0; round < rounds; round++) {
		struct layout_target target =
			target_of_dots(random_between(126, 256), random_between(32, 256));
		struct card card;

		pick_recipe();

		const char *what = make_card(&card);
		check_card(&card, &target, recipe.alert, what);
		free_card(&card);
	}
}

static bool has_twin(const struct draw_list *list, const struct draw_item *item)
{
	for (const struct draw_item *other = list->items; other < list->items + list->count;
	     other++) {
		if (other->kind == item->kind && other->font.size == item->font.size &&
		    memcmp(&other->box, &item->box, sizeof(item->box)) == 0)
			return true;
	}
	return false;
}

/* Only the figure 9% or 9.9K, its unit, and the mark of its state may differ afterwards. */
static void check_nothing_else_moved(const struct card *before, const struct card *after,
				     const struct layout_target *target, const char *what)
{
	static struct draw_list first, second;

	for (int page = 0; page == 0 || page < first.pages; page++) {
		int moved = 0;

		card_lay_out(&first, before, target, recipe.alert, page);
		card_lay_out(&second, after, target, recipe.alert, page);
		for (const struct draw_item *item = first.items; item < first.items + first.count;
		     item++) {
			bool own = has_part(item->text, U"9") || has_part(item->text, U"%") ||
				   has_part(item->text, U"K") || has_part(item->text, U"✓") ||
				   (item->kind == DRAW_PANEL && item->tone == TONE_OK);

			if (!has_twin(&second, item) && (!own || ++moved > 2))
				stop_test("an item of kind %d at %d,%d moved on %dx%d: %s",
					  item->kind, item->box.x, item->box.y, target->width,
					  target->height, what);
		}
		if (first.pages != second.pages)
			stop_test("the pages changed on %dx%d: %s", target->width, target->height,
				  what);
	}
}

TEST(a_new_figure_or_state_moves_nothing_else)
{
	static const char *const changes[][2] = {
		{ "9%", "10%" },
		{ "9%", "100%" },
		{ "9.9K", "830M" },
		{ "9% -state ok", "9% -state warning" },
	};

	for (int round = 0; round < rounds; round++) {
		const char *const *change = changes[round % (int)ARRAY_SIZE(changes)];
		char form[128] = "";
		struct card cards[2];
		const char *what = NULL;

		pick_recipe();
		recipe.count = (int)clamp64(recipe.count, 1, 12);
		PICK(form, "-label Load -value", "-label Load -gauge 90 -value", "-big",
		     "-label A -cell", "-label Load -graph 0 auto -big",
		     "-group Disks -label a -gauge 90 -value", "-optional -label UPS -value",
		     "-text Copying -gauge 90 -value", "-label Disk -gauge 90 -value 5 -note");

		char *row = recipe.rows[random_below(&seed, (uint32_t)recipe.count)];
		for (int i = 0; i < 2; i++) {
			char *gauge = strstr(form, "-gauge 90");

			if (i == 1 && gauge)
				gauge[strlen("-gauge ")] = '1';
			snprintf(row, OPTIONS_BYTES, "%s%s", form, change[i]);
			what = make_card(&cards[i]);
		}
		for (int i = 0; i < SIZES_PER_CARD; i++) {
			struct layout_target target = random_screen();

			check_nothing_else_moved(&cards[0], &cards[1], &target, what);
		}
		free_card(&cards[0]);
		free_card(&cards[1]);
	}
}

static const struct draw_list *lay_out_on(const struct card *card, int width, int height)
{
	static struct draw_list list;
	struct layout_target target = target_of_pixels(painting_fonts(), width, height);

	card_lay_out(&list, card, &target, false, 0);
	return &list;
}

/* Returns the box of the first text that has the part, or an empty box. */
static struct box box_of(const struct draw_list *list, const uint32_t *part)
{
	for (int i = 0; i < list->count; i++) {
		if (has_part(list->items[i].text, part))
			return list->items[i].box;
	}
	return (struct box){ 0 };
}

TEST(a_long_bar_stacks_the_small_tiles_and_a_groups_optional_rows_take_only_spare_room)
{
	struct card card = { 0 };

	painting_fill_dashboard(&card);

	struct box figure = box_of(lay_out_on(&card, 480, 320), U"37");
	assert_in_range(figure.height, 27, 31);
	for (int i = 0; i < 2; i++)
		add_parsed_row(&card, "-group Disks -label spare -gauge 5 -value 1% -optional",
			       false);

	const struct draw_list *list = lay_out_on(&card, 480, 320);
	assert_int_equal(box_of(list, U"37").height, figure.height);
	assert_true(box_is_empty(box_of(list, U"spare")));

	list = lay_out_on(&card, 1280, 400);
	assert_false(box_is_empty(box_of(list, U"spare")));
	assert_int_equal(box_of(list, U"Memory").x, box_of(list, U"Temp").x);
	free_card(&card);
}

TEST(a_time_above_a_date_is_centred)
{
	struct card card = { 0 };

	add_parsed_row(&card, "-big 14:05", false);
	add_parsed_row(&card, "-label {Sat 9 May}", false);

	const struct draw_list *list = lay_out_on(&card, 480, 320);
	struct box time = box_of(list, U"14:05"), date = box_of(list, U"May");
	assert_in_range(time.x + box_right(time), 478, 482);
	assert_in_range(date.x + box_right(date), 478, 482);
	assert_true(time.height > 80 && date.y > box_bottom(time));
	free_card(&card);
}

TEST(a_heading_gives_up_its_time_before_its_note_and_its_pages_number)
{
	struct card card = { 0 };

	add_parsed_row(&card, "-title Containers -note {4 of 5 up} -time 14:05", true);
	for (int i = 0; i < 12; i++)
		add_parsed_row(&card, "-label web -value running", false);

	const struct draw_list *list = lay_out_on(&card, 160, 80);
	assert_false(box_is_empty(box_of(list, U"4 of 5 up")));
	assert_false(box_is_empty(box_of(list, U"1/")));
	assert_true(box_is_empty(box_of(list, U"14:05")));
	free_card(&card);
}

TEST(an_alerts_detail_heads_its_panel)
{
	static struct draw_list list;
	struct layout_target target = target_of_pixels(painting_fonts(), 480, 320);
	struct card card = { .alert = { 1, 2, 4, "Enter" } };

	add_parsed_row(&card, "-title {On battery} -detail nas -time 14:05", true);
	add_parsed_row(&card, "-text {23 min left}", false);
	card_lay_out(&list, &card, &target, true, 0);

	struct box host = box_of(&list, U"nas"), word = box_of(&list, U"alert");
	assert_true(host.x < 20 && host.height > word.height && word.x > box_right(host));
	assert_int_equal(box_bottom(box_of(&list, U"14:05")), box_bottom(host));
	assert_false(box_is_empty(box_of(&list, U"1 of 2")));
	free_card(&card);
}

TEST(a_plain_row_among_tiles_is_large_and_in_the_middle_of_its_tile)
{
	struct card card = { 0 };

	add_parsed_row(&card, "-label Solar -big 1234W -graph 0 auto", false);
	add_parsed_row(&card, "-label Door -value open", false);

	const struct draw_list *list = lay_out_on(&card, 480, 320);
	struct box door = box_of(list, U"Door"), tile = { 0 };
	for (int i = 0; i < list->count; i++)
		tile = list->items[i].kind == DRAW_PANEL ? list->items[i].box : tile;
	assert_true(door.height > box_of(list, U"Solar").height);
	assert_true(abs(door.y + box_bottom(door) - tile.y - box_bottom(tile)) <= 2);
	free_card(&card);
}

TEST(figures_above_a_graph_and_above_a_gauge_share_a_line)
{
	struct card card = { 0 };

	add_parsed_row(&card, "-title nas", true);
	add_parsed_row(&card, "-label CPU -big 37% -graph 0 auto", false);
	add_parsed_row(&card, "-label Memory -big 61% -gauge 610", false);
	add_parsed_row(&card, "-label Disk -big 20% -gauge 200", false);
	add_parsed_row(&card, "-label Net -big 12M -graph 0 auto", false);
	add_parsed_row(&card, "-value {All well} -optional", false);

	const struct draw_list *list = lay_out_on(&card, 320, 240);
	assert_int_equal(box_of(list, U"37").y, box_of(list, U"61").y);
	free_card(&card);
}

TEST(a_table_of_few_rows_gets_larger_type)
{
	struct card card = { 0 };

	add_parsed_row(&card, "-label nas -cell 37% -cell 61% -gauges 370,610", false);

	int alone = box_of(lay_out_on(&card, 480, 320), U"nas").height;
	for (int i = 0; i < 3; i++)
		add_parsed_row(&card, "-label pve -cell 37% -cell 61%", false);
	assert_true(alone > box_of(lay_out_on(&card, 480, 320), U"nas").height);
	free_card(&card);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(
			nothing_is_off_its_tile_or_covered_or_left_out_and_each_trouble_has_a_sign),
		cmocka_unit_test(
			nothing_is_off_its_tile_or_covered_in_a_log_or_among_rows_for_a_dashboard),
		cmocka_unit_test(nothing_is_off_a_large_mono_screen_or_covered_or_cut),
		cmocka_unit_test(a_new_figure_or_state_moves_nothing_else),
		cmocka_unit_test(
			a_long_bar_stacks_the_small_tiles_and_a_groups_optional_rows_take_only_spare_room),
		cmocka_unit_test(an_alerts_detail_heads_its_panel),
		cmocka_unit_test(a_plain_row_among_tiles_is_large_and_in_the_middle_of_its_tile),
		cmocka_unit_test(figures_above_a_graph_and_above_a_gauge_share_a_line),
		cmocka_unit_test(a_table_of_few_rows_gets_larger_type),
		cmocka_unit_test(a_time_above_a_date_is_centred),
		cmocka_unit_test(a_heading_gives_up_its_time_before_its_note_and_its_pages_number),
	};

	if (argc == 3) {
		seed = strtoull(argv[1], NULL, 10);
		rounds = (int)strtol(argv[2], NULL, 10);
	}
	return cmocka_run_group_tests(tests, NULL, NULL);
}
