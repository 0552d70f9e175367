/* The layout engine, on cards made at random. */
#include "tests/support/layout_checks.h"
#include "tests/support/random_rows.h"

TEST(no_item_is_off_the_glass_or_on_another_and_no_figure_is_cut)
{
	for (int round = 0; round < 1000; round++) {
		struct card card = { 0 };
		char what[4096] = "";
		bool alert = round % 5 == 0;

		PICK(what, "", "-title nas", "-title {A title of some length here}",
		     "-title Disks -note free", "-title nas -value 192.168.100.200");
		PICK(what, "", "", "-pinned", "-icon fire");
		add_parsed_row(&card, what, true);
		for (int rows = (uint8_t) "\1\1\2\2\3\4\7"[random_below(&seed, 7)]; rows > 0;
		     rows--) {
			const char *row = make_row();

			add_parsed_row(&card, row, false);
			snprintf(what + strlen(what), sizeof(what) - strlen(what), " | %s", row);
		}
		for (int i = 0; i < MEDIA_COUNT; i++) {
			struct layout_target target = medium_number(i);

			check_card(&card, &target, alert, what);
		}
		free_card(&card);
	}
}

TEST(no_cell_of_a_table_is_off_the_glass_or_covered_or_cut_or_left_out)
{
	for (int round = 0; round < 400; round++) {
		uint32_t columns = 1 + random_below(&seed, CARD_CELLS_MAX);
		struct card card = { 0 };
		char what[8192] = "";

		PICK(what, "", "-title nas",
		     "-title {A title of some length here} -note {4 of 5 up}",
		     "-title Disks -note free", "-title nas -value 192.168.100.200");
		PICK(what, "", "", "-pinned", "-icon fire");
		for (uint32_t i = random_below(&seed, 4) ? columns
							 : random_below(&seed, CARD_CELLS_MAX + 1);
		     i > 0; i--)
			PICK(what, "-column CPU", "-column Disk", "-column Temperature",
			     "-column {}");
		add_parsed_row(&card, what, true);
		for (int rows = (uint8_t) "\1\2\3\5\16"[random_below(&seed, 5)]; rows > 0; rows--) {
			const char *row =
				rows > 1 && random_below(&seed, 5) == 0
					? make_row()
					: make_table_row(rows + round % 3,
							 columns - (columns > 1 && rows == 3));

			add_parsed_row(&card, row, false);
			snprintf(what + strlen(what), sizeof(what) - strlen(what), " | %s", row);
		}
		for (int i = 0; i <= MEDIA_COUNT; i++) {
			struct layout_target target =
				i < MEDIA_COUNT ? medium_number(i) : target_of_dots(320, 240);

			check_card(&card, &target, round % 5 == 0, what);
		}
		free_card(&card);
	}
}

TEST(a_big_figure_above_a_plain_row_stays_big_on_20x4)
{
	struct layout_target target = target_of_cells(20, 4);
	static struct draw_list list;
	uint32_t seen[256], *end = seen;
	struct card card = { 0 };
	int largest = 0;

	add_parsed_row(&card, "-big 14:05", false);
	add_parsed_row(&card, "-label {Sat 9 May}", false);
	card_lay_out(&list, &card, &target, false, 0);
	check_page(&list, &target, &end, "the clock");
	for (int i = 0; i < list.count; i++)
		largest = (int)max64(largest, list.items[i].font.size);
	assert_true(largest > 0);
	assert_true(was_seen(seen, end, card.rows[1]->texts[CARD_LABEL], &target));
	free_card(&card);
}

TEST(a_sentence_of_a_hundred_letters_stands_whole_on_192x65)
{
	struct layout_target target = target_of_dots(192, 65);
	static struct draw_list list;
	uint32_t seen[256], *end = seen;
	struct card card = { 0 };

	add_parsed_row(&card,
		       "-text {Wednesday morning: somebody removed two more memory modules from "
		       "the warm machine downstairs, and now nothing works}",
		       false);
	card_lay_out(&list, &card, &target, false, 0);
	check_page(&list, &target, &end, "the sentence");
	assert_int_equal(list.pages, 1);
	assert_in_range(end - seen, 99, 101);
	assert_true(was_seen(seen, end, card.rows[0]->texts[CARD_TEXT], &target));
	free_card(&card);
}

TEST(a_label_that_is_mostly_a_long_number_keeps_the_end_of_it)
{
	static const char *const labels[] = { "20240101123456789", "/mnt/20240101123456789",
					      "d20240101123456789", "db-20240101123456789" };
	static struct draw_list list;

	for (size_t i = 0; i < ARRAY_SIZE(labels) * 2; i++) {
		struct layout_target target =
			i % 2 ? target_of_cells(16, 2) : target_of_dots(126, 32);
		uint32_t seen[256], *end = seen;
		struct card card = { 0 };
		char row[128];

		snprintf(row, sizeof(row), "-label %s -value {45%% full}", labels[i / 2]);
		add_parsed_row(&card, row, false);
		add_parsed_row(&card, "-label root -value {12% full}", false);
		card_lay_out(&list, &card, &target, false, 0);
		check_page(&list, &target, &end, row);
		assert_non_null(memmem(seen, (size_t)(end - seen) * sizeof(*seen), U"789",
				       3 * sizeof(*seen)));
		free_card(&card);
	}
}

TEST(figures_have_one_width_in_every_size)
{
	struct layout_target target = target_of_dots(192, 65);

	for (int i = 0; i < 2 * target.size_count; i++) {
		struct font font = { i / 2, .bold = i % 2 };

		for (uint32_t digit = '1'; digit <= '9'; digit++)
			assert_int_equal(target.advance(&target, font, digit),
					 target.advance(&target, font, '0'));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_item_is_off_the_glass_or_on_another_and_no_figure_is_cut),
		cmocka_unit_test(no_cell_of_a_table_is_off_the_glass_or_covered_or_cut_or_left_out),
		cmocka_unit_test(a_big_figure_above_a_plain_row_stays_big_on_20x4),
		cmocka_unit_test(a_sentence_of_a_hundred_letters_stands_whole_on_192x65),
		cmocka_unit_test(a_label_that_is_mostly_a_long_number_keeps_the_end_of_it),
		cmocka_unit_test(figures_have_one_width_in_every_size),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
