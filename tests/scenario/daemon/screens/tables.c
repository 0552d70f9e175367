/* Cards whose rows have cells. */
#include "tests/support/daemon_fixture.h"

#define SIM_40X4 "controller = hd44780\nsize = 40x4\nbus = sim\n"
#define HEADING "screen_add s\ncard_set s -title Hosts -note {3 up} -column CPU -column Mem\n"
#define ROWS                                                                                       \
	"card_row s a -label nas -cell 37% -cell 61% -gauges 370,610\n"                            \
	"card_row s b -label pihole -value {silent 6m}\n"                                          \
	"card_row s c -label a-very-long-name -cell 100% -cell 8% -gauges 1000,\n"                 \
	"card_row s d -label pve -cell 5% -cell {} -gauges ,500"

static const char *show(struct daemon_fixture *fixture, const char *lines)
{
	client_do(&fixture->client, "%s", lines);
	fixture_step(fixture, SETTLE_MS);
	return fixture_text(fixture);
}

static const char *page(struct daemon_fixture *fixture, int number)
{
	client_ask(&fixture->client, "card_page s %d", number);
	fixture_step(fixture, SETTLE_MS);
	return fixture_text(fixture);
}

TEST(each_page_has_the_names_and_labels_give_way_to_figures)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	assert_rows(show(fixture, HEADING ROWS), "Hosts        CPU Mem\nnas          37% 61%\n"
						 "pihole     silent 6m\na-very-lon… 100%  8%");
	assert_rows(page(fixture, 2),
		    "Hosts        CPU Mem\npve           5% 50%\n                3 up");
}

TEST(on_two_lines_the_names_come_first_and_where_a_line_is_free)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, HEADING ROWS), "Hosts    CPU Mem\nnas      37% 61%");
	assert_rows(page(fixture, 2), "pihole silent 6m\na-very… 100%  8%");
	assert_rows(page(fixture, 3), "Hosts    CPU Mem\npve       5% 50%");
}

TEST(a_wide_display_has_the_gauges_and_a_short_table_its_heading)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_40X4);
	assert_rows(
		show(fixture, HEADING "card_row s a -label nas -cell 100% -cell 0% -gauges 1000,0"),
		"Hosts ----------------------------- 3 up\n"
		"       CPU              Mem\n"
		"nas   100% ████████████  0% ············");
}

TEST(columns_that_do_not_fit_get_pages_of_their_own)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(show(fixture, "screen_add s\ncard_set s -column In -column Out -column Sum\n"
				  "card_row s a -label eth0 -cell 1234W -cell 567W -cell 1801W"),
		    "         In  Out\neth0  1234W 567W");
	assert_rows(page(fixture, 2), "             Sum\neth0       1801W");
}

TEST(a_column_keeps_its_width_and_two_figures_never_touch)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	assert_rows(
		show(fixture,
		     "screen_add s\ncard_row s a -label storage-a -cell 17 -cell 100% -cell 250"),
		"st…a 17 100% 250");
	assert_rows(show(fixture, "card_row s a -label storage-a -cell 17 -cell 9% -cell 2"),
		    "st…a 17   9%   2");
}

TEST(an_alerts_text_has_its_cells)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	show(fixture,
	     HEADING "card_row s a -label nas -cell 37% -cell 61%\nscreen_set s -priority alert");
	assert_contains(client_ask(&fixture->client, "alert_list"), "\"Hosts: nas 37% 61%\"");
}

TEST(each_mistake_is_named)
{
	static const char *const cases[][2] = {
		{ "card_row s a -cell 1 -cell 2 -cell 3 -cell 4 -cell 5 -cell 6 -cell 7",
		  "up to 6" },
		{ "card_row s a -cell 1 -gauges 1,2", "Too many gauges" },
		{ "card_row s a -gauges 1 -cell 1", "after the cells" },
		{ "card_row s a -cell 1 -gauges 1001", "use 0 to 1000" },
		{ "card_row s a -cell 1 -value 2", "A row with cells takes only" },
		{ "card_row s a -cell 1 -gauge 2", "A row with cells takes only" },
		{ "card_set s -tail -column A", "cannot have columns" },
	};
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_16X2);
	client_do(&fixture->client, "screen_add s\nscreen_set s -priority hidden");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(client_ask(&fixture->client, "%s", cases[i][0]), cases[i][1]);
	client_do(&fixture->client, "card_row s a -cell %04000d", 0);
	assert_contains(client_ask(&fixture->client, "card_row s b -cell %0100d", 0),
			"characters on a card");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(each_page_has_the_names_and_labels_give_way_to_figures),
		DAEMON_TEST(on_two_lines_the_names_come_first_and_where_a_line_is_free),
		DAEMON_TEST(a_wide_display_has_the_gauges_and_a_short_table_its_heading),
		DAEMON_TEST(columns_that_do_not_fit_get_pages_of_their_own),
		DAEMON_TEST(a_column_keeps_its_width_and_two_figures_never_touch),
		DAEMON_TEST(an_alerts_text_has_its_cells),
		DAEMON_TEST(each_mistake_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
