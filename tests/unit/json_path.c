/* Paths into JSON. */
#include "clients/engine/values/json_path.h"

#include "tests/support/test.h"

TEST(a_json_path_has_keys_and_indexes)
{
	static const char *const paths[] = { "a.b[1]", "$.a.b.1", ".a.b[-1]", "[\"x.y\"]",
					     "['a'].b[1]" },
				 *const mistakes[] = { "a..b", "a[", "a[\"b]", "a]b", "a[0]b" };
	json_t *root = json_loads("{\"a\": {\"b\": [1, 7]}, \"x.y\": 7}", 0, NULL);
	size_t reached;

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++)
		assert_int_equal(json_integer_value(json_path_find(root, paths[i], &reached)), 7);
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		assert_false(json_path_is_valid(mistakes[i]));
	assert_null(json_path_find(root, "a.b[-3]", &reached));
	assert_int_equal(reached, strlen("a.b"));
	json_decref(root);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_json_path_has_keys_and_indexes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
