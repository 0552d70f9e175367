#include "daemon/screens/id_index.h"

#include "tests/support/test.h"

#define THINGS 1000

static struct thing {
	struct id_node node;
	char id[16];
} things[THINGS];

TEST(things_are_found_in_a_few_steps_until_they_are_removed)
{
	struct id_index index = { 0 };
	struct quota quota = { 0 };

	for (int i = 0; i < THINGS; i++) {
		snprintf(things[i].id, sizeof(things[i].id), "w%d", i);
		assert_true(
			id_index_add(&index, &quota, &things[i].node, things[i].id, &things[i]));
	}
	for (size_t i = 0; i < index.size; i++) {
		int steps = 0;

		for (const struct id_node *node = index.buckets[i]; node; node = node->next)
			steps++;
		assert_in_range(steps, 0, 8);
	}
	for (int i = 0; i < THINGS; i++) {
		assert_ptr_equal(id_index_find(&index, things[i].id, NULL), &things[i]);
		id_index_remove(&index, &quota, &things[i].node);
		assert_null(id_index_find(&index, things[i].id, NULL));
	}
	assert_null(index.buckets);
}

TEST(an_id_that_is_used_twice_is_reported)
{
	struct id_index index = { 0 };
	struct quota quota = { 0 };
	bool several;

	assert_true(id_index_add(&index, &quota, &things[0].node, "same", &things[0]));
	assert_true(id_index_add(&index, &quota, &things[1].node, "same", &things[1]));
	assert_non_null(id_index_find(&index, "same", &several));
	assert_true(several);
	id_index_remove(&index, &quota, &things[1].node);
	assert_ptr_equal(id_index_find(&index, "same", &several), &things[0]);
	assert_false(several);
	id_index_remove(&index, &quota, &things[0].node);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(things_are_found_in_a_few_steps_until_they_are_removed),
		cmocka_unit_test(an_id_that_is_used_twice_is_reported),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
