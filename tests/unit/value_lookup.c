/* Which set a name is read from. */
#include "clients/engine/values/value_lookup.h"

#include <math.h>

#include "common/text.h"
#include "tests/support/test.h"

static const struct value_set sets[] = { { .names = WORDS("disk.*") },
					 { .names = WORDS("disk.percent", "cpu.percent") },
					 { .names = WORDS("cpu.percent", "disk.*", "fan.*") } };

/* There are more names than the cache has room for. */
TEST(the_first_to_spell_a_name_out_has_it_with_a_cache_or_without)
{
	static struct lookup_cache cache;
	char name[32];

	for (int round = 0; round < 8 * LOOKUP_CACHE_ENTRIES; round++) {
		const struct value_lookup lookup = { sets, ARRAY_SIZE(sets),
						     .cache = round ? &cache : NULL };

		assert_ptr_equal(lookup_set(&lookup, "disk.root"), &sets[0]);
		assert_ptr_equal(lookup_set(&lookup, "disk.percent"), &sets[1]);
		assert_ptr_equal(lookup_set(&lookup, "cpu.percent"), &sets[1]);
		snprintf(name, sizeof(name), "%s%d", round % 2 ? "fan." : "pump", round);
		assert_ptr_equal(lookup_set(&lookup, name), round % 2 ? &sets[2] : NULL);
	}
	lookup_cache_free(&cache);
}

TEST(names_that_fall_on_one_place_in_the_cache_both_stay)
{
	static struct lookup_cache cache;
	const struct value_lookup lookup = { sets, ARRAY_SIZE(sets), .cache = &cache };
	char name[32];
	int number = 0, kept = 0;

	do
		snprintf(name, sizeof(name), "pump%d", number++);
	while (text_hash(name) % LOOKUP_CACHE_ENTRIES != text_hash("disk") % LOOKUP_CACHE_ENTRIES);
	for (int round = 0; round < 3; round++) {
		assert_ptr_equal(lookup_set(&lookup, "disk.root"), &sets[0]);
		assert_null(lookup_set(&lookup, name));
	}
	for (size_t i = 0; i < LOOKUP_CACHE_ENTRIES; i++)
		kept += cache.entries[i].kind != NULL;
	assert_int_equal(kept, 2);
	lookup_cache_free(&cache);
}

TEST(a_large_set_finds_each_value_and_numbers_each_repeated_item)
{
	struct value_set set = value_set_make(WORDS("up.**"));
	char label[32], item[VALUE_NAME_BYTES], name[2 * VALUE_NAME_BYTES];

	for (int round = 0; round < 2; round++) {
		value_set_clear(&set);
		value_set_add(&set, "up.h7_3", NULL, -1);
		for (int i = 0; i < 2000; i++) {
			int repeat = i % 20 + 1;

			snprintf(label, sizeof(label), "h%d", i / 20 + round);
			assert_int_equal(value_set_name_item(&set, "up", label, item),
					 repeat + (strcmp(label, "h7") == 0 && repeat >= 3));
			value_set_add_field(&set, item, ".name", label, NAN);
			assert_null(value_set_find(&set, item));
			value_set_add(&set, item, NULL, i);
		}
		for (size_t i = 0; i < set.count; i++) {
			assert_ptr_equal(value_set_find(&set, set.list[i].name), &set.list[i]);
			snprintf(name, sizeof(name), "%sx", set.list[i].name);
			assert_null(value_set_find(&set, name));
		}
		assert_null(value_set_find(&set, round ? "up.h0" : "up.h100"));
	}
	value_set_free(&set);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_first_to_spell_a_name_out_has_it_with_a_cache_or_without),
		cmocka_unit_test(names_that_fall_on_one_place_in_the_cache_both_stay),
		cmocka_unit_test(a_large_set_finds_each_value_and_numbers_each_repeated_item),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
