/* The last lines of scripts/test, from the real ctest and from what the real cmocka prints. */
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/process.h"
#include "tests/support/test.h"

static char folder[SCRATCH_FOLDER_BYTES];

TEST(passes)
{
	assert_true(folder[0]);
}

TEST(skips)
{
	skip();
}

TEST(fails)
{
	fail();
}

TEST(dies)
{
	fflush(stdout);
	_exit(EXIT_FAILURE);
}

static int refuse(void **state)
{
	(void)state;
	return -1;
}

/* Runs the cases in another process, and keeps what it prints in a file of the folder. */
static void keep_output(const char *name, const struct CMUnitTest tests[3])
{
	pid_t child = fork();

	if (child == 0) {
		const struct CMUnitTest group[] = { tests[0], tests[1], tests[2] };

		if (chdir(folder) < 0 || !freopen(name, "w", stdout))
			_exit(EXIT_FAILURE);
		dup2(STDOUT_FILENO, STDERR_FILENO);
		_exit(cmocka_run_group_tests(group, NULL, NULL));
	}
	waitpid(child, NULL, 0);
}

/* Each argument is a build with one test program: the file that it prints, and its exit status. */
static const char *last_lines(int status, const char *first, const char *second)
{
	const char *script = "set -euo pipefail; . " TEST_SOURCE_DIR
			     "/scripts/lib.sh; cd \"$0\"; builds=(one two)\n"
			     "for program; do\n"
			     "  build=$PWD/${builds[${#test_logs[@]}]}; mkdir -p \"$build\"\n"
			     "  echo \"add_test(${program% *} sh -c \\\"cat ../${program% *}; exit "
			     "${program#* }\\\")\" "
			     ">\"$build/CTestTestfile.cmake\"\n"
			     "  run_tests \"$build\" --quiet 2>/dev/null\n"
			     "done; count_cases";
	const char *output;

	assert_int_equal(
		process_run(ARGS("/bin/bash", "-c", script, folder, first, second), &output),
		status);
	return output;
}

TEST(skipped_cases_of_all_builds_are_named_and_counted_once)
{
	assert_string_equal(last_lines(0, "good 0", "good 0"),
			    "skipped: one/good: skips\nskipped: two/good: skips\n"
			    "4 passed, 0 failed, 2 skipped\n");
}

TEST(a_failure_ends_the_run_and_is_counted_however_it_comes_about)
{
	assert_string_equal(
		last_lines(1, "bad 1", "good 0"),
		"failed: one/bad: fails\nfailed: one/bad: passes\nfailed: one/bad: dies\n"
		"0 passed, 3 failed, 0 skipped\n");
}

TEST(a_program_that_fails_after_its_last_case_counts_as_a_failure)
{
	assert_contains(last_lines(1, "good 0", "good 1"),
			"failed: two/good: outside its cases\n4 passed, 1 failed, 2 skipped\n");
}

int main(void)
{
	const struct CMUnitTest good[] = { cmocka_unit_test(passes), cmocka_unit_test(skips),
					   cmocka_unit_test(passes) };
	const struct CMUnitTest bad[] = { cmocka_unit_test(fails),
					  cmocka_unit_test_setup(passes, refuse),
					  cmocka_unit_test(dies) };
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(skipped_cases_of_all_builds_are_named_and_counted_once),
		cmocka_unit_test(a_failure_ends_the_run_and_is_counted_however_it_comes_about),
		cmocka_unit_test(a_program_that_fails_after_its_last_case_counts_as_a_failure),
	};

	scratch_folder(folder);
	keep_output("good", good);
	keep_output("bad", bad);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
