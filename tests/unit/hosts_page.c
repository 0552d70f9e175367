/* The page that has a row for each host. */
#include "clients/engine/pages/plain_table.h"
#include "clients/stats/pages/pages.h"
#include "tests/support/given_values.h"
#include "tests/support/test.h"

static void add_host(const char *name, int problems)
{
	values_change("hosts.%s.name %s\nhosts.%s.state up\nhosts.%s.cpu.percent 7", name, name,
		      name, name);
	values_change("hosts.%s.memory.percent 61\nhosts.%s.problems %d", name, name, problems);
}

static const struct value_lookup *give_three(void)
{
	const struct value_lookup *lookup =
		values_give("hosts.pi.name pi\nhosts.pi.state silent\nhosts.pi.silence 380");

	add_host("nas", 2);
	add_host("pve", 0);
	return lookup;
}

/* Returns the options of the heading and of each row, a line each and without their quotes. */
static const char *describe(struct page_input input, bool flattened)
{
	static char out[16384];
	struct page page = { 0 };
	char *at = out;

	fill_hosts(&page, &input);
	if (flattened)
		page_flatten_table(&page);
	for (int i = -1; i < page.count && page.count > 0; i++, *at++ = '\n') {
		for (const char *from = i < 0 ? page.heading : page.rows[i].options; *from;
		     from++) {
			if (*from != '"')
				*at++ = *from;
		}
	}
	*at = '\0';
	page_free(&page);
	return out;
}

TEST(each_host_has_its_figures_and_its_health_or_its_silence)
{
	assert_string_equal(
		describe((struct page_input){ .lookup = give_three() }, false),
		"-title Hosts -note 2 of 3 up -column CPU -column Mem -column Disk -column \n"
		"-label pi -value silent 6m\n"
		"-label nas -cell 7% -cell 61% -cell - -cell ⚠2 -gauges 70,610,,\n"
		"-label pve -cell 7% -cell 61% -cell - -cell ✓ -gauges 70,610,,\n");
}

TEST(on_16_columns_a_hosts_problems_have_a_row_of_their_own)
{
	const struct server_info server = { .cols = 16, .display.cards = true };

	assert_contains(describe((struct page_input){ give_three(), .server = &server }, false),
			"-label nas -cell 7% -cell 61% -cell - -gauges 70,610,\n"
			"-label nas -value 2 problems\n-label pve");
}

TEST(a_daemon_without_tables_gets_plain_rows)
{
	assert_string_equal(describe((struct page_input){ .lookup = give_three() }, true),
			    "-title Hosts -note 2 of 3 up\n"
			    "-value CPU Mem Disk   \n"
			    "-label pi -value silent 6m\n"
			    "-label nas -value  7% 61%    - ⚠2\n"
			    "-label pve -value  7% 61%    -  ✓\n");
}

TEST(one_host_alone_has_a_page_only_if_it_is_listed)
{
	const struct value_lookup *lookup = values_give("host nas");

	add_host("nas", 0);
	assert_string_equal(describe((struct page_input){ .lookup = lookup }, false), "");
	assert_contains(describe((struct page_input){ lookup, .listed = true }, false),
			"1 of 1 up");
}

TEST(of_too_many_hosts_those_in_trouble_come_first_and_the_rest_are_counted)
{
	const struct value_lookup *lookup = values_give("host nas");
	char name[16];

	for (int i = 0; i < 100; i++) {
		snprintf(name, sizeof(name), "h%d", i);
		add_host(name, i == 90);
		if (i == CARD_ROWS_MAX - 1)
			assert_null(strstr(describe((struct page_input){ .lookup = lookup }, false),
					   "more"));
	}

	const char *page = describe((struct page_input){ .lookup = lookup }, false);
	assert_contains(page, "100 of 100 up");
	assert_contains(page, "-column \n-label h90 ");
	assert_contains(page, "\n-label 37 more\n");
	assert_contains(describe((struct page_input){ .lookup = lookup }, true),
			"\n-label 37 more\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_host_has_its_figures_and_its_health_or_its_silence),
		cmocka_unit_test(on_16_columns_a_hosts_problems_have_a_row_of_their_own),
		cmocka_unit_test(a_daemon_without_tables_gets_plain_rows),
		cmocka_unit_test(one_host_alone_has_a_page_only_if_it_is_listed),
		cmocka_unit_test(
			of_too_many_hosts_those_in_trouble_come_first_and_the_rest_are_counted),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
