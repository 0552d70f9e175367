/* The engine samples only the probes that a page says it needs, so each page must say them all. */
#include "clients/stats/pages/pages.h"
#include "tests/support/gallery.h"
#include "tests/support/given_values.h"

static void describe(const struct page_type *type, const struct value_lookup *lookup, char *out,
		     size_t size)
{
	struct page page = { 0 };

	type->fill(&page, &(struct page_input){ lookup, .listed = true });
	assert_true(page.count > 0);
	snprintf(out, size, "%s", page.heading ? page.heading : "");
	for (int i = 0; i < page.count; i++) {
		snprintf(out + strlen(out), size - strlen(out), "\n%s", page.rows[i].options);
		if (page.rows[i].graph)
			assert_string_equal(page.rows[i].graph, type->graph ? type->graph : "");
	}
	page_free(&page);
}

static void check_needs(const struct page_type *type, const struct value_lookup *all)
{
	static struct value_set sets[VALUE_SETS_MAX];
	bool needs[VALUE_SETS_MAX] = { false };
	char expected[8192], actual[8192];

	for (const char *const *name = type->needs; *name; name++) {
		assert_non_null(lookup_set(all, *name));
		lookup_mark_sets(all, *name, needs);
	}
	if (type->graph)
		lookup_mark_sets(all, type->graph, needs);
	for (size_t i = 0; i < all->count; i++)
		sets[i] = needs[i] ? all->sets[i] : value_set_make(all->sets[i].names);
	describe(type, all, expected, sizeof(expected));
	describe(type, &(struct value_lookup){ sets, .count = all->count }, actual, sizeof(actual));
	assert_string_equal(actual, expected);
}

TEST(each_built_in_page_is_whole_with_only_the_probes_that_it_names)
{
	static const char *const changes[] = {
		"",
		"reboot.due 1\nraid.md0.name md0\nraid.md0.state resync\nraid.md0.progress 5",
		("problems 1\nproblem.1.name a\nproblem.1.state b\nproblem.1.title c\n"
		 "problem.1.alert 1"),
	};
	const struct value_lookup *all = gallery_values("networks");

	values_change("cpu.percent 37\nmemory.percent 61");
	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		values_change("%s", changes[i]);
		for (const struct page_type *type = built_in_pages; type->name; type++)
			check_needs(type, all);
	}
	check_needs(&alert_page, all);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_built_in_page_is_whole_with_only_the_probes_that_it_names),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
