/* lcdmux-stats' layouts on every size of display, from the least figures to the greatest. */
#include <time.h>

#include "clients/stats/page.h"
#include "common/text.h"
#include "tests/support/test.h"

#define LEVELS 9
#define CLOCK 1778317500

static const struct shape shapes[] = {
	{ 16, 2, 5, true, false, NULL },  { 20, 2, 5, true, false, NULL },
	{ 20, 4, 5, true, false, NULL },  { 24, 4, 6, true, true, NULL },
	{ 21, 4, 9, true, true, NULL },	  { 16, 2, 5, true, false, "nas" },
	{ 20, 4, 5, true, false, "nas" },
};

static const struct facts *make_facts(int level, int devices)
{
	static const double loads[LEVELS] = {
		0, 0.5, 9.99, 9.999, 99.9, 99.99, 999.9, 9999.9, 1e6
	};
	static struct facts facts;
	int64_t bytes = level ? INT64_C(1000) << (5 * level) : 0;

	facts = (struct facts){ .host = "pi",
				.address = "192.168.100.200",
				.uptime_s = 86400 + level * INT64_C(40000000),
				.cpu = { .promille = 125 * level,
					 .cores = 1 << level,
					 .load = { loads[level], loads[level], loads[level] } },
				.memory = { bytes + 1, bytes, bytes + 1, bytes / 2 },
				.disk_count = devices,
				.link_count = devices,
				.sensor_count = devices };
	for (int i = 0; i < devices; i++) {
		facts.disks[i] = (struct disk){ .mount = "/mnt/a-very-long-name",
						.used = bytes,
						.available = 1 << (30 - 3 * level) };
		facts.links[i] = (struct link){ .name = "enx001122334455",
						.rates = { bytes, level ? bytes / 7 : UNKNOWN } };
		facts.sensors[i] = (struct sensor){ "a_long_name_of_a_chip", 18 * level - 20 };
	}
	return &facts;
}

/* Asserts that strings are whole on the display and apart, and lists where each one ends. */
static void note_right_edges(const struct page *page, int cols, FILE *edges)
{
	long last_row = 0, last_end = 0;

	for (const struct widget_plan *widget = page->widgets; widget < page->widgets + page->count;
	     widget++) {
		struct text quoted;
		char *at;

		if (strcmp(widget->type, "string") != 0)
			continue;

		long col = strtol(widget->arguments, &at, 10), row = strtol(at, &at, 10);
		text_decode(&quoted, at + 1, (struct decoding){ 0 });

		long end = col + (long)quoted.length - 3;
		text_free(&quoted);
		if (end > cols || (row == last_row && col <= last_end))
			stop_test("on %d columns there is no room for %s", cols, widget->arguments);
		if (row == last_row)
			fprintf(edges, "%ld:%ld ", row, end);
		last_row = row;
		last_end = end;
	}
}

static void lay_out_all(char *edges, size_t size, const struct facts *facts,
			const struct shape *shape)
{
	FILE *out = fmemopen(edges, size, "w");
	struct row_list row_list;
	struct page page;

	require(out);
	for (int topic = 0; topic < TOPIC_HEALTH; topic++) {
		rows_fill(&row_list, (enum topic)topic, facts, shape, CLOCK);
		assert_true(row_list.count > 0);
		for (int number = 0; number < page_count(&row_list, shape); number++) {
			page_lay_out(&page, &row_list, number, shape);
			note_right_edges(&page, shape->cols, out);
		}
	}
	fclose(out);
}

TEST(no_figure_is_clipped_or_leaves_its_column)
{
	char first[2048], edges[2048];

	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++) {
		for (int devices = 1; devices <= 3; devices++) {
			lay_out_all(first, sizeof(first), make_facts(0, devices), &shapes[i]);
			for (int level = 1; level < LEVELS; level++) {
				lay_out_all(edges, sizeof(edges), make_facts(level, devices),
					    &shapes[i]);
				assert_string_equal(edges, first);
			}
		}
	}
}

TEST(the_overview_has_host_address_uptime_and_clock)
{
	static const char *const rows[][2] = { { "pi", "09:05" },
					       { "192.168.100.200", "" },
					       { "Up", "463d 23h 06m" },
					       { "Sat  9 May", "09:05" } };
	struct row_list row_list;

	setenv("TZ", "UTC0", 1);
	tzset();
	rows_fill(&row_list, TOPIC_OVERVIEW, make_facts(1, 1), shapes, CLOCK);
	assert_int_equal(row_list.count, ARRAY_SIZE(rows));
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		assert_string_equal(row_list.rows[i].left, rows[i][0]);
		assert_string_equal(row_list.rows[i].right, rows[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_figure_is_clipped_or_leaves_its_column),
		cmocka_unit_test(the_overview_has_host_address_uptime_and_clock),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
