/* lcdmux-stats' layouts on every size of display, from the least figures to the greatest. */
#include "clients/stats/pages/pages.h"
#include "tests/support/given_values.h"
#include "tests/support/layout_checks.h"

#define LEVELS 9

static const struct value_lookup *give_values(int level, int devices)
{
	static const double loads[LEVELS] = {
		0, 0.5, 9.99, 9.999, 99.9, 99.99, 999.9, 9999.9, 1e6
	};
	double bytes = level ? (double)(INT64_C(1000) << (5 * level)) : 0, percent = 12.5 * level,
	       load = loads[level];
	const struct value_lookup *lookup = values_give(
		"host pi\naddress 192.168.100.200\nuptime %d\ntime 09:05\ndate Sat 9 May\nproblems "
		"0\ncpu.percent %f\ncpu.cores %d\ncpu.load1 %f\ncpu.load5 %f\ncpu.load15 "
		"%f\nmemory.percent %f\nmemory.used %f\nmemory.total %f\nswap.percent "
		"50\ndisk.percent %f\nnetwork.in %f\nsensor.temperature %d",
		86400 + level * 40000000, percent, 1 << level, load, load, load, percent, bytes,
		bytes + 1, percent, bytes, 18 * level - 20);

	for (int i = 0; i < devices; i++) {
		values_change("disk.%d.name a-very-long-name\ndisk.%d.state ok\ndisk.%d.percent "
			      "%f\ndisk.%d.used %f\ndisk.%d.free %d",
			      i, i, i, percent, i, bytes, i, 1 << (30 - 3 * level));
		values_change(
			"network.%d.name enx001122334455\nnetwork.%d.state up\nnetwork.%d.in %f", i,
			i, i, bytes);
		values_change("hosts.%d.name a-long-host\nhosts.%d.cpu.percent "
			      "%f\nhosts.%d.disk.percent %f\nhosts.%d.problems %d",
			      i, i, percent, i, percent, i, level * i);
		if (level > 0)
			values_change("network.%d.out %f", i, bytes / 7);
		values_change("sensor.%d.name a_long_name_of_a_chip\nsensor.%d.temperature %d", i,
			      i, 18 * level - 20);
	}
	return lookup;
}

static void make_card(struct card *card, fill_page *fill, const struct value_lookup *lookup,
		      const char *label)
{
	struct page page = { 0 };

	fill(&page, &(struct page_input){ lookup, .label = label });
	add_parsed_row(card, page.heading ? page.heading : "", true);
	for (int i = 0; i < page.count; i++)
		add_parsed_row(card, page.rows[i].options, false);
	page_free(&page);
}

TEST(no_figure_is_cut_or_covered)
{
	for (const struct page_type *page = built_in_pages; page->name; page++) {
		for (int i = 0; i < LEVELS * 3 * 2; i++) {
			int level = i % LEVELS, devices = 1 + i / LEVELS % 3;
			struct card card = { 0 };
			char what[64];

			snprintf(what, sizeof(what), "%s at level %d with %d devices", page->name,
				 level, devices);
			make_card(&card, page->fill, give_values(level, devices),
				  i < LEVELS * 3 ? NULL : "nas");
			for (int n = 0; n < MEDIA_COUNT; n++) {
				struct layout_target target = medium_number(n);

				check_card(&card, &target, false, what);
			}
			free_card(&card);
		}
	}
}

static bool has_figure(struct text text)
{
	for (size_t i = 0; i < text.length; i++) {
		if ((text.chars[i] >= '0' && text.chars[i] <= '9') || text.chars[i] == '%')
			return true;
	}
	return false;
}

/* Where everything but the figures is. */
static void list_places(char *out, size_t size, fill_page *fill, int promille,
			const struct layout_target *target)
{
	static struct draw_list list;
	const struct value_lookup *lookup = give_values(2, 2);
	struct card card = { 0 };
	int percent = promille / 10, rate = 99 * promille * promille;

	values_change("hosts.0.cpu.percent %d\nhosts.1.disk.percent %d", percent, percent);
	values_change("cpu.percent %d\ndisk.percent %d\ndisk.0.percent %d\ndisk.1.percent "
		      "%d\nnetwork.in %d\nnetwork.0.in %d",
		      percent, percent, percent, percent, rate, rate);
	make_card(&card, fill, lookup, NULL);
	card_lay_out(&list, &card, target, false, 0);
	out[0] = '\0';
	for (const struct draw_item *item = list.items; item < list.items + list.count; item++) {
		if (!has_figure(item->text))
			snprintf(out + strlen(out), size - strlen(out), "%d,%d %dx%d; ",
				 item->box.x, item->box.y, item->box.width, item->box.height);
	}
	free_card(&card);
}

TEST(a_changed_figure_moves_nothing_else)
{
	static fill_page *const topics[] = { fill_glance, fill_cpu, fill_disks, fill_network,
					     fill_hosts };
	char first[1024], places[1024];

	for (size_t i = 0; i < ARRAY_SIZE(topics) * COMMON_MEDIA; i++) {
		struct layout_target target = medium_number((int)(i % COMMON_MEDIA));

		list_places(first, sizeof(first), topics[i / COMMON_MEDIA], 0, &target);
		for (int promille = 10; promille < 1000; promille += 61) {
			list_places(places, sizeof(places), topics[i / COMMON_MEDIA], promille,
				    &target);
			if (strcmp(places, first) != 0)
				stop_test("page %zu on %dx%d at %d:\n%s\n%s", i / COMMON_MEDIA,
					  target.width, target.height, promille, first, places);
		}
	}
}

static const char *options_of(fill_page *fill, const struct value_lookup *lookup, int row)
{
	static char options[256];
	struct page page = { 0 };

	fill(&page, &(struct page_input){ lookup, .fahrenheit = true });
	snprintf(options, sizeof(options), "%s",
		 row < 0	    ? page.heading
		 : row < page.count ? page.rows[row].options
				    : "");
	page_free(&page);
	return options;
}

TEST(the_overview_has_host_address_uptime_and_clock)
{
	static const char *const parts[] = { "\"pi\" \"-value\" \"09:05\"", "192.168.100.200",
					     "463d 23h", "Sat 9 May" };

	for (int i = 0; i < (int)ARRAY_SIZE(parts); i++)
		assert_contains(options_of(fill_overview, give_values(1, 1), i - 1), parts[i]);
}

TEST(fahrenheit_is_kept_to)
{
	assert_contains(options_of(fill_temperatures, give_values(1, 1), 0), "\"28°F\"");
	assert_contains(options_of(fill_glance, give_values(1, 1), 3), "\"28°F\"");
}

TEST(of_too_many_it_shows_the_fullest_and_the_hottest_and_says_so)
{
	const struct value_lookup *lookup = give_values(2, 20);

	values_change("disk.19.percent 97\nsensor.19.temperature 100");
	assert_contains(options_of(fill_disks, lookup, 15), "97%");
	assert_contains(options_of(fill_disks, lookup, 16), "4 more");
	assert_contains(options_of(fill_temperatures, lookup, 7), "212°F");
	assert_string_equal(options_of(fill_temperatures, lookup, 8), "");
	assert_contains(options_of(fill_temperatures, lookup, -1), "8 of 20");
	assert_contains(options_of(fill_network, lookup, -1), "6 of 20");
}

TEST(an_array_that_is_checked_is_no_problem_but_shows_its_progress)
{
	const struct value_lookup *lookup =
		values_give("raid.md0.name md0\nraid.md0.state check\nraid.md0.progress 42");

	assert_contains(options_of(fill_health, lookup, -1), "all ok");
	assert_contains(options_of(fill_health, lookup, 0), "check 42%");
}

TEST(a_brief_state_is_not_cut_inside_a_list_or_a_number)
{
	static const char *const states[][2] = { { "sdc1,sdd1 failed", "2 failed" },
						 { "sdc1 failed", "sdc1 failed" },
						 { "degraded, sdc1,sdd1 failed", "degraded" },
						 { "1,200 failed", "1,200 failed" },
						 { "94% full", "94%" } };

	for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
		const struct value_lookup *lookup =
			values_give("problem.1.name md9\nproblem.1.state %s", states[i][0]);
		char brief[64];

		snprintf(brief, sizeof(brief), "\"-brief\" \"%s\"", states[i][1]);
		assert_contains(options_of(fill_health, lookup, 0), brief);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_figure_is_cut_or_covered),
		cmocka_unit_test(a_changed_figure_moves_nothing_else),
		cmocka_unit_test(the_overview_has_host_address_uptime_and_clock),
		cmocka_unit_test(fahrenheit_is_kept_to),
		cmocka_unit_test(a_brief_state_is_not_cut_inside_a_list_or_a_number),
		cmocka_unit_test(of_too_many_it_shows_the_fullest_and_the_hottest_and_says_so),
		cmocka_unit_test(an_array_that_is_checked_is_no_problem_but_shows_its_progress),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
