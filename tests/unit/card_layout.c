/* The layout engine, on cards made at random. */
#include "tests/support/layout_checks.h"

static uint64_t seed = 12;

/* Adds one of them to the line. */
#define PICK(line, ...)                                                                            \
	pick(line, sizeof(line), (const char *const[]){ __VA_ARGS__ },                             \
	     ARRAY_SIZE(((const char *const[]){ __VA_ARGS__ })))

static void pick(char *line, size_t size, const char *const *choices, uint32_t count)
{
	snprintf(line + strlen(line), size - strlen(line), "%s ",
		 choices[random_below(&seed, count)]);
}

static const char *make_row(void)
{
	static char row[256];

	row[0] = '\0';
	PICK(row, "", "", "-label A", "-label Memory", "-label /mnt/pool/media-disk12",
	     "-label 温度", "-label {sda1   20G  5%}");
	PICK(row, "", "", "-value 7%", "-value 100%", "-value 1234.5kWh",
	     "-value {9.8G of 16G} -brief 9.8G", "-value 3% -note 1.7T",
	     "-value 2001:db8:85a3::8a2e:370");
	PICK(row, "", "", "", "", "-big 48°C", "-big 12:05", "-big -1234567.89", "-big OPEN",
	     "-text {Backup done}",
	     "-text {A sentence that is rather longer than any row\\nand a second}");
	PICK(row, "", "", "", "-icon disk", "-symbol processor");
	PICK(row, "", "", "", "-gauge 0", "-gauge 730", "-graph 0 auto",
	     "-gauge 5 -graph auto auto", "-image 8 2 ff81", "-image 64 1 ffffffff00000001");
	PICK(row, "", "", "", "-optional");
	return row;
}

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
		cmocka_unit_test(a_sentence_of_a_hundred_letters_stands_whole_on_192x65),
		cmocka_unit_test(figures_have_one_width_in_every_size),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
