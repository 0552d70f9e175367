/* Rendering for graphic panels. */
#include "tests/support/render_fixture.h"

static struct grid grid;
static struct unifont *unifont;

static void start_graphic(const char *font, int width, int height)
{
	grid = grid_make(typeface_find(font), width, height, false);
	start(grid.cols, grid.rows);
	if (!unifont)
		unifont = unifont_create(TEST_UNIFONT);
	surface.grid = &grid;
	surface.unifont = unifont;
}

static int count_in(int left, int top, int width, int height)
{
	int count = 0;

	for (int dot = 0; dot < width * height; dot++)
		count += bitmap_dot(&frame.dots, left + dot % width, top + dot / width);
	return count;
}

static int count_all(void)
{
	return count_in(0, 0, BITMAP_WIDTH_MAX, BITMAP_HEIGHT_MAX);
}

static void assert_dots(int left, int top, const char *picture)
{
	for (int x = left, y = top; *picture; picture++, x++) {
		if (*picture == '\n') {
			x = left - 1;
			y++;
		} else if (bitmap_dot(&frame.dots, x, y) != (*picture == '#')) {
			stop_test("the dot at %d, %d is wrong", x, y);
		}
	}
}

TEST(an_empty_screen_has_no_dot_lit)
{
	for (size_t i = 0; i < typeface_count; i++) {
		start_graphic(typefaces[i].name, 192, 65);
		add("s", WIDGET_STRING, "1 1 {     }");
		rows_at(0);
		assert_int_equal(count_all(), 0);
	}
}

TEST(text_is_drawn_in_its_cell)
{
	start_graphic("6x8", 144, 32);
	add("s", WIDGET_STRING, "2 2 T");
	rows_at(0);
	assert_dots(6, 8, "......\n#####.\n..#...\n..#...\n..#...\n..#...\n..#...\n..#...");
	assert_int_equal(count_all(), 11);
}

TEST(a_title_is_an_inverse_bar)
{
	start_graphic("9x15", 192, 64);
	add("s", WIDGET_STRING, "2 1 Hi");
	rows_at(0);

	int letters = count_all();
	add("t", WIDGET_TITLE, "Hi");
	assert_rows(rows_at(0), "█Hi██████████████████");
	assert_int_equal(count_all(), 21 * 9 * 16 - letters);
}

TEST(bars_are_scaled_to_the_font_and_have_no_seams)
{
	start_graphic("9x15", 192, 64);
	add("h", WIDGET_HBAR, "1 1 13");
	add("v", WIDGET_VBAR, "5 4 11");
	rows_at(0);
	assert_int_equal(count_in(1, 3, 23, 10), 23 * 10);
	assert_int_equal(count_in(37, 64 - 22, 8, 22), 8 * 22);
	assert_int_equal(count_all(), 23 * 10 + 8 * 22);
}

TEST(a_pbar_is_an_outline_filled_to_the_dot)
{
	start_graphic("6x8", 144, 32);
	add("p", WIDGET_PBAR, "1 1 4 210");
	rows_at(0);
	assert_dots(0, 1,
		    "#######################.\n#.....................#.\n#.####................#.");
}

TEST(a_big_digit_is_drawn_not_blown_up)
{
	start_graphic("6x8", 144, 32);
	add("n", WIDGET_NUM, "1 7");
	rows_at(0);
	assert_dots(0, 0,
		    "..................\n.....#######......\n....#########.....\n.....#######.#...."
		    "\n............###...");
	assert_int_equal(count_in(0, 5, 12, 27), 0);
}

TEST(a_graph_has_a_column_of_dots_for_each_value)
{
	start_graphic("6x8", 144, 32);
	add("g", WIDGET_GRAPH, "1 1 1 1 0 7");
	for (int value = 0; value < 8; value += 2)
		history_push(widget_find(&screen->widgets, "g")->history, (float)value);
	rows_at(0);
	assert_dots(0, 0, "......\n......\n.....#\n.....#\n....##\n....##\n...###\n..####");
}

TEST(an_image_is_exact_opaque_and_clipped_by_its_frame)
{
	start_graphic("6x8", 144, 32);
	add("under", WIDGET_STRING, "2 1 ██");
	add("f", WIDGET_FRAME, "2 1 2 1 1 1 v 0");
	add_in("f", "i", WIDGET_IMAGE, "1 1 9 2 aa005500");
	rows_at(0);
	assert_dots(6, 0, "#.#.#.######\n.#.#.#######\n############");
}

/* A deadline that has passed makes each step a slice. */
TEST(a_frame_that_is_made_in_slices_is_the_same_whatever_covers_what)
{
	static const struct {
		enum widget_type type;
		const char *arguments;
	} kinds[] = { { WIDGET_STRING, "%d %d a一二é" },
		      { WIDGET_HBAR, "%d %d 23" },
		      { WIDGET_PBAR, "%d %d 7 400" },
		      { WIDGET_IMAGE, "%d %d 9 2 a580ff00" },
		      { WIDGET_SCROLLER, "%d %d 20 4 m 1 {going round and round and round}" },
		      { WIDGET_FRAME, "%d %d 20 4 20 6 v 1" } };
	static struct frame sliced;
	uint64_t seed = 5;

	for (int round = 0; round < 40; round++) {
		struct rendering job;
		char id[8], parent[8] = "", arguments[80];
		int slices = 1;

		start_graphic("6x8", 144, 32);
		for (int i = 0; i < 24; i++) {
			size_t kind = random_below(&seed, ARRAY_SIZE(kinds));
			int x = 1 + (int)random_below(&seed, 12);

			snprintf(id, sizeof(id), "%d", i);
			snprintf(arguments, sizeof(arguments), kinds[kind].arguments, x,
				 1 + (int)random_below(&seed, 4));
			add_in(parent[0] && i % 2 ? parent : NULL, id, kinds[kind].type, arguments);
			if (kinds[kind].type == WIDGET_FRAME)
				memcpy(parent, id, sizeof(id));
		}
		rows_at(900);
		rendering_start(&job, &sliced, &surface, now_ns);
		while (!rendering_continue(&job, screen, &overrides, 0))
			slices++;
		assert_true(slices > 8);
		assert_memory_equal(&sliced.dots, &frame.dots, sizeof(frame.dots));
		assert_int_equal(job.change_ns, change_ns);
	}
}

TEST(chinese_takes_two_cells_and_wraps_between_characters)
{
	start_graphic("8x13", 144, 32);
	add("s", WIDGET_STRING, "1 1 一T");
	rows_at(0);
	assert_dots(0, 7, "###############.");
	assert_int_equal(frame.cells[0][2].value, 'T');

	start_graphic("8x13", 144, 32);
	add("t", WIDGET_TEXT, "1 1 5 2 left 温度很高");
	assert_rows(rows_at(0), "温\u200b度\u200b\n很\u200b高\u200b");
}

TEST(in_a_small_font_it_grows_into_an_empty_row)
{
	start_graphic("6x8", 144, 32);
	add("s", WIDGET_STRING, "1 1 国");
	rows_at(0);
	assert_true(count_in(0, 8, 12, 8) > 20);
	add("below", WIDGET_STRING, "1 2 .");
	rows_at(0);
	assert_int_equal(count_in(0, 8, 12, 8), 4);
}

TEST(the_pixel_shift_moves_everything_slowly_and_cuts_nothing_off)
{
	unsigned places = 0;

	start_graphic("6x13", 128, 64);
	grid = grid_make(grid.typeface, 128, 64, true);
	surface.shift_ns = 2 * MINUTE;
	add("first", WIDGET_STRING, "1 1 █");
	add("last", WIDGET_STRING, "21 4 █");
	for (int step = 0; step < 16; step++) {
		int x = 0, y = 0;

		rows_at(step * INT64_C(120000) + 5);
		assert_true(change_ns == 2 * MINUTE * (step + 1));
		assert_int_equal(count_in(0, 0, 128, 64), 2 * 6 * 15);
		while (!bitmap_dot(&frame.dots, x, 8))
			x++;
		while (!bitmap_dot(&frame.dots, 3, y))
			y++;
		places |= 1U << (y * 3 + x);
	}
	assert_int_equal(__builtin_popcount(places), 9);
}

static const char *random_word(uint64_t *seed, char kind)
{
	static const char *const numbers[] = { "0",	     "1",	   "2",
					       "5",	     "2147483647", "2147483648",
					       "4294967295", "4294967290" };
	static const char *const fixed[] = {
		"t0123456789 abc温度def", "iFF",    "vv", "aright", "b9 2 ffffffff",
		"g1 2 3 4 5 6 7 8",	  "oscroll"
	};

	if (kind == 'n')
		return numbers[random_below(seed, ARRAY_SIZE(numbers))];
	for (size_t i = 0; i < ARRAY_SIZE(fixed); i++) {
		if (fixed[i][0] == kind)
			return fixed[i] + 1;
	}
	return (const char *[]){ "h", "m", "v" }[random_below(seed, 3)];
}

/* Of 12x4 cells of 6x16 dots. */
static void assert_border_is_blank(void)
{
	for (int row = 0; row < 4; row++) {
		for (int col = 0; col < 12; col += row % 3 ? 11 : 1)
			assert_int_equal(frame.cells[row][col].value, ' ');
	}
	assert_int_equal(count_all(), count_in(6, 16, 60, 32));
}

/* The sanitizers are the other judges here, and the test's time limit. */
TEST(extreme_numbers_draw_only_inside_the_frame_that_holds_them)
{
	static const char *const shapes[] = {
		[WIDGET_STRING] = "nnt",       [WIDGET_TITLE] = "t",	    [WIDGET_HBAR] = "nnn",
		[WIDGET_VBAR] = "nnn",	       [WIDGET_PBAR] = "nnnn",	    [WIDGET_ICON] = "nni",
		[WIDGET_SCROLLER] = "nnnndnt", [WIDGET_FRAME] = "nnnnnnvn", [WIDGET_NUM] = "nn",
		[WIDGET_GRAPH] = "nnnn",       [WIDGET_GLYPH] = "nng",	    [WIDGET_IMAGE] = "nnb",
		[WIDGET_TEXT] = "nnnnaton",
	};
	uint64_t seed = 4;

	for (int round = 0; round < 20000; round++) {
		const char *parent = "box";

		start_graphic("6x13", 72, 64);
		surface.grid = round % 3 ? &grid : NULL;
		add("box", WIDGET_FRAME, "2 2 11 3 10 2 v 0");
		for (int n = 0; n < 3; n++) {
			enum widget_type type = n < 2 && round % 2
							? WIDGET_FRAME
							: random_below(&seed, ARRAY_SIZE(shapes));
			const char *id = (const char *[]){ "a", "b", "c" }[n];
			char line[256] = "";

			for (const char *kind = shapes[type]; *kind; kind++)
				snprintf(line + strlen(line), sizeof(line) - strlen(line),
					 *kind == 't' ? "{%s} " : "%s ", random_word(&seed, *kind));
			add_in(parent, id, type, line);
			if (type == WIDGET_FRAME)
				parent = id;
			if (type == WIDGET_GRAPH)
				history_push(widget_find(&screen->widgets, id)->history, 1);
		}
		rows_at(random_below(&seed, 1000000000));
		assert_border_is_blank();
		assert_true(change_ns > now_ns);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_empty_screen_has_no_dot_lit),
		cmocka_unit_test(text_is_drawn_in_its_cell),
		cmocka_unit_test(a_title_is_an_inverse_bar),
		cmocka_unit_test(bars_are_scaled_to_the_font_and_have_no_seams),
		cmocka_unit_test(a_pbar_is_an_outline_filled_to_the_dot),
		cmocka_unit_test(a_big_digit_is_drawn_not_blown_up),
		cmocka_unit_test(a_graph_has_a_column_of_dots_for_each_value),
		cmocka_unit_test(an_image_is_exact_opaque_and_clipped_by_its_frame),
		cmocka_unit_test(a_frame_that_is_made_in_slices_is_the_same_whatever_covers_what),
		cmocka_unit_test(chinese_takes_two_cells_and_wraps_between_characters),
		cmocka_unit_test(in_a_small_font_it_grows_into_an_empty_row),
		cmocka_unit_test(the_pixel_shift_moves_everything_slowly_and_cuts_nothing_off),
		cmocka_unit_test(extreme_numbers_draw_only_inside_the_frame_that_holds_them),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
