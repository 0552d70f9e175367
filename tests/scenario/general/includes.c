/* scripts/check-includes, on small trees of our own. */
#include "tests/support/process.h"
#include "tests/support/test.h"

/* Checks a tree in which common/a.h and common/b.h hold these lines. */
static int check(const char *a, const char *b, const char **output)
{
	const char *script =
		"tree=$(mktemp -d) && trap 'rm -r \"$tree\"' EXIT && cd \"$tree\" &&"
		"mkdir common protocol layout backends daemon clients tests &&"
		"echo '#include \"common/a.h\"' >common/a.c &&"
		"echo \"$1\" >common/a.h && echo \"$2\" >common/b.h && \"$0\" \"$tree\"";
	const char *checker = TEST_SOURCE_DIR "/scripts/check-includes";

	return process_run(ARGS("/bin/sh", "-c", script, checker, a, b), output);
}

TEST(an_include_counts_however_it_is_spelled)
{
	static const char *const lines[] = {
		"#include \"daemon/client/client.h\"",
		"#include <daemon/client/client.h>",
		"# include \"daemon/client/client.h\"",
		"\t#\tinclude<daemon/client/client.h> /* \"why\" */",
	};
	const char *output;

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		assert_int_equal(check(lines[i], "", &output), 1);
		assert_contains(output,
				"common/a.h:1: common/ may not include daemon/client/client.h\n");
	}
	assert_int_equal(check("#include <common/b.h>", "# include \"common/a.h\"", &output), 1);
	assert_int_equal(check("#include <common/b.h>", "# include <sys/stat.h>", &output), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_include_counts_however_it_is_spelled),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
