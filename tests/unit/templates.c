/* Templates, and the rows that they become. */
#include "clients/engine/pages/template_render.h"

#include <math.h>

#include "tests/support/given_values.h"
#include "tests/support/test.h"

static const struct value_lookup *lookup;

static void parse(struct template *template, const char *text)
{
	char error[TEMPLATE_ERROR_BYTES];

	if (!template_parse(template, text, true, error))
		stop_test("%s: %s", text, error);
}

static const char *fill(const char *text)
{
	static char out[RENDERED_BYTES];
	struct template template;

	parse(&template, text);
	template_render(&template, &(struct render_context){ lookup, true, .item = NULL }, out);
	template_free(&template);
	return out;
}

/* The options of its rows without their quotes, on a page that has a second template. */
static const char *rows(const char *text)
{
	static char out[8192];
	struct template templates[2] = { 0 };
	struct page page = { 0 };
	char *at = out;

	parse(templates, text);
	template_render_rows(&page, templates, 2,
			     &(struct render_context){ lookup, false, .item = NULL });
	for (int i = 0; i < page.count - 1; i++, *at++ = '\n') {
		for (const char *from = page.rows[i].options; *from; from++) {
			if (*from != '"')
				*at++ = *from;
		}
	}
	at[-(at > out)] = '\0';
	page_free(&page);
	template_free(templates);
	return out;
}

TEST(an_endless_number_shows_its_word_in_every_format)
{
	lookup = values_give("shed never");
	((struct value *)lookup_value(lookup, "shed"))->number = INFINITY;
	assert_string_equal(fill("{shed|duration} {shed|bytes} {shed|decimals 1} {shed|degrees} "
				 "{shed|times 2}"),
			    "never never never never never");
}

TEST(each_format_gives_its_figure)
{
	static const char *const cases[][2] = { { "Shed {shed} C", "Shed 21.46 C" },
						{ "{ shed | decimals 1 }", "21.5" },
						{ "{shed|times 100|decimals 0}%", "2146%" },
						{ "{ads|bytes}", "12K" },
						{ "{ads|duration}", "3h 20m" },
						{ "{shed|degrees}", "71°F" },
						{ "{nas|bytes}", "up" },
						{ "{{{ads}}} {icon tick}", "{12000} ✓" } };

	lookup = values_give("shed 21.456\nads 12000\nnas up");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_string_equal(fill(cases[i][0]), cases[i][1]);
}

TEST(a_row_is_divided_at_its_gauge_graph_big_figure_or_mark)
{
	lookup = values_give("shed 25\nnas up");
	assert_string_equal(rows("{icon tick} NAS {nas}"), "-label ✓ NAS up");
	assert_string_equal(rows("{icon tick} NAS {>} {nas}"), "-label NAS -value up -icon tick");
	assert_string_equal(rows("{icon mdi:check} NAS {>} {nas}"),
			    "-label NAS -value up -icon tick");
	assert_string_equal(rows("Shed {shed|gauge 20 40} {shed}°"),
			    "-label Shed -value 25° -gauge 250");
	assert_string_equal(rows("Shed {shed|big|graph 0 auto} C"),
			    "-label Shed -big 25 C -graph 0 auto -span 0.1");
	assert_string_equal(rows("NAS {nas|gauge}"), "-label NAS -value up");
	assert_string_equal(rows("NAS {nas|gauge} {nas}"), "-label NAS -value up");
}

TEST(what_is_missing_or_stale_says_so_and_is_never_0)
{
	lookup = values_give("ads (stale)\nbusy (stale)");
	assert_string_equal(fill("{shed|decimals 1} {ads|bytes}"), "n/a stale");
	assert_string_equal(fill("{ads}W {ads}°C {shed}% ({ads}/{shed})"),
			    "stale W stale °C n/a % (stale/n/a)");
	assert_string_equal(rows("Shed {ads|big}°C"), "-label Shed -big stale °C");
	assert_string_equal(rows("Shed {shed|gauge}"), "-label Shed -value n/a");
	assert_string_equal(rows("Ads {ads|gauge} {ads}"), "-label Ads -value stale");
	assert_contains(rows("{ads|graph}"), "-value stale -graph");
	assert_string_equal(rows("{busy.*.name} {busy.*}"), "-label busy -value stale");
	assert_string_equal(rows("{problem.*.name}"), "");
}

TEST(a_values_text_stays_text)
{
	lookup = values_give("nas {shed|big} {>} %%s -optional\nshed 1");
	assert_string_equal(fill("{nas}"), "{shed|big} {>} %s -optional");
}

TEST(a_list_has_a_row_for_each_item_and_says_how_many_more)
{
	lookup = values_give("busy.a.name A\nbusy.a 1\nbusy.b.name B\nbusy.b 2\ndisk.b.free 7");
	assert_string_equal(rows("{busy.*.name} {>} {busy.*} {disk.*.free}"),
			    "-label A -value 1 n/a\n-label B -value 2 7");
	for (int i = 0; i < 98; i++)
		values_change("busy.%d %d", i, i);

	struct template template;
	struct page page = { 0 };
	parse(&template, "{busy.*}");
	template_render_rows(&page, &template, 1,
			     &(struct render_context){ lookup, false, .item = NULL });
	assert_int_equal(page.count, CARD_ROWS_MAX);
	assert_contains(page.rows[CARD_ROWS_MAX - 1].options, "37 more");
	page_free(&page);
	template_free(&template);
}

TEST(a_map_shows_a_word_or_an_icon_in_place_of_a_value)
{
	static const char *const cases[][2] = {
		{ "{shed|map true=shut false=open}", "shut" },
		{ "{shed|map 0=a 1.0=b}", "b" },
		{ "{shed|times 3|map 1=a 3=b}", "b" },
		{ "{busy.a|map 0=a 1=b}", "b" },
		{ "{busy.b|map 0=zero|decimals 0}", "zero" },
		{ "{nas|map \"ON BATTERY\"='a | b' *=c}", "a | b" },
		{ "{busy.c|map öffnen=open}", "open" },
		{ "{nas|map *=other up=a}", "other" },
		{ "{nas|map \"*\"=star}", "on battery" },
		{ "{shed|map 1=icon:warning} {shed|map 1=warning} {shed|map 1=\"icon:a\"}",
		  "⚠ warning icon:a" },
		{ "<{shed|map 1=\"\"}>", "<>" },
		{ "{ads|map *=a} {busy.z|map *=a}", "stale n/a" },
		{ "{ads|map unavailable=gone} {ads|map null=a stale=b} {ads|map n/a=c}",
		  "gone b stale" },
		{ "{shed|map 1=shut, 0=open} {shed|map 0=a,1=icon:warning,}", "shut ⚠" },
		{ "{shed|map \"<nil>\"=a 1=\"b, c\"}", "b, c" },
		{ "{ads|map stale=old}W {busy.z|map n/a=?}", "oldW ?" },
	};

	lookup = values_give(
		"shed 1\nads (stale)\nnas on battery\nbusy.a TRUE\nbusy.b 0.2\nbusy.c Öffnen");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_string_equal(fill(cases[i][0]), cases[i][1]);
	assert_string_equal(rows("Door {shed|map 1=shut|big}"), "-label Door -big shut");
	assert_string_equal(rows("{busy.*|map true=on *=off}"),
			    "-label on\n-label off\n-label off");
}

TEST(a_tables_row_has_a_label_and_cells)
{
	lookup = values_give(
		"shed 25\nnas a {|} b\nbusy.a.name A\nbusy.a 1\nbusy.b.name B\nbusy.b 2");
	assert_string_equal(rows("{icon home} Shed {|} {shed|gauge 20 40} {shed}° { | } {|} {nas}"),
			    "-label Shed -icon home -cell 25° -cell  -cell a {|} b -gauges 250,,");
	assert_string_equal(
		rows("{busy.*.name} {|} {busy.*|gauge} {|} {ads|gauge}"),
		"-label A -cell 1 -cell n/a -gauges 10,\n-label B -cell 2 -cell n/a -gauges 20,");
}

TEST(each_mistake_is_named)
{
	static const char *const cases[][2] = {
		{ "a {shed", "lacks its }" },
		{ "a } b", "write it twice" },
		{ "{}", "a value's name" },
		{ "{a b}", "a value's name" },
		{ "{a.*x}", "a value's name" },
		{ "{a|guage}", "did you mean \"gauge\"?" },
		{ "{a|}", "unknown word" },
		{ "{a|decimals}", "from 0 to 9" },
		{ "{a|bytes big}", "put | between" },
		{ "{a|bytes|duration}", "one format" },
		{ "{a|gauge 5}", "its lowest and its highest" },
		{ "{a|gauge 0 auto}", "its lowest and its highest" },
		{ "{a|graph 2 1}", "must be lower than the second" },
		{ "{a|big} {b|big}", "only once" },
		{ "{a|times 2|graph}", "without times" },
		{ "{a|map}", "map takes pairs" },
		{ "{a|map on battery=x}", "on: map takes pairs" },
		{ "{a|map a=\"b}", "a quote is not closed" },
		{ "{a|map >5=hot}", "cannot compare" },
		{ "{a|map a=}", "the word is missing" },
		{ "{a|map 1=a true=b}", "true=b: map has a word for this value already" },
		{ "{a|map 1=icon:dsk}", " disk " },
		{ "{a|map 1=a|map 2=b}", "one map" },
		{ "{a|map 1=a|gauge}", "shows no word" },
		{ "{a|mpa 1=a}", "did you mean \"map\"?" },
		{ "a{|}{|}{|}{|}{|}{|}{|}", "up to 6 cells" },
		{ "a {|} {b|big}", "cannot have {>}, big or graph" },
		{ "a {>} b {|} c", "cannot have {>}, big or graph" },
		{ "{a|gauge} {|} b", "into a cell" },
		{ "a {|} {a|gauge} {b|gauge}", "a cell can have gauge only once" },
		{ "{icon dsk}", " disk " }
	};
	char error[TEMPLATE_ERROR_BYTES];
	struct template template;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(template_parse(&template, cases[i][0], true, error));
		assert_contains(error, cases[i][1]);
		template_free(&template);
	}
	assert_false(template_parse(&template, "{a|big}", false, error));
	assert_contains(error, "only for a row");
	template_free(&template);
}

TEST(an_empty_list_has_no_rows)
{
	lookup = values_give("shed 1");
	assert_string_equal(rows("{busy.*}"), "-label busy -value n/a");
	((struct value_set *)lookup_set(lookup, "busy"))->is_empty_list = true;
	assert_string_equal(rows("{busy.*}"), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_endless_number_shows_its_word_in_every_format),
		cmocka_unit_test(each_format_gives_its_figure),
		cmocka_unit_test(a_row_is_divided_at_its_gauge_graph_big_figure_or_mark),
		cmocka_unit_test(what_is_missing_or_stale_says_so_and_is_never_0),
		cmocka_unit_test(a_values_text_stays_text),
		cmocka_unit_test(a_list_has_a_row_for_each_item_and_says_how_many_more),
		cmocka_unit_test(a_map_shows_a_word_or_an_icon_in_place_of_a_value),
		cmocka_unit_test(a_tables_row_has_a_label_and_cells),
		cmocka_unit_test(each_mistake_is_named),
		cmocka_unit_test(an_empty_list_has_no_rows),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
