/* Which set a name is read from. */
#include "clients/engine/values/value_lookup.h"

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
		snprintf(name, sizeof(name), "%s.%d", round % 2 ? "fan" : "pump", round);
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
		snprintf(name, sizeof(name), "fan.%d", number++);
	while (text_hash(name) % LOOKUP_CACHE_ENTRIES !=
	       text_hash("disk.root") % LOOKUP_CACHE_ENTRIES);
	for (int round = 0; round < 3; round++) {
		assert_ptr_equal(lookup_set(&lookup, "disk.root"), &sets[0]);
		assert_ptr_equal(lookup_set(&lookup, name), &sets[2]);
	}
	for (size_t i = 0; i < LOOKUP_CACHE_ENTRIES; i++)
		kept += cache.entries[i].pattern != NULL;
	assert_int_equal(kept, 2);
	lookup_cache_free(&cache);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_first_to_spell_a_name_out_has_it_with_a_cache_or_without),
		cmocka_unit_test(names_that_fall_on_one_place_in_the_cache_both_stay),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
