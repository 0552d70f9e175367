/* The files that the stats keep open. */
#include <sys/prctl.h>

#include "clients/engine/sampling/open_files.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

TEST(a_file_of_the_kernel_stays_open_and_is_read_afresh)
{
	struct open_files files = { 0 };

	for (char name[] = "a"; name[0] < 'd'; name[0]++) {
		require(prctl(PR_SET_NAME, name) == 0);
		assert_int_equal(open_files_read(&files, "/proc", "self/comm")[0], name[0]);
		assert_int_equal(files.count, 1);
	}
	open_files_close(&files);
}

TEST(any_other_is_opened_each_time_and_read_whole)
{
	struct open_files files = { 0 };
	char folder[SCRATCH_FOLDER_BYTES], path[SCRATCH_FOLDER_BYTES + 2];

	scratch_folder(folder);
	snprintf(path, sizeof(path), "%s/f", folder);
	for (int length = 1; length <= 100000; length *= 10) {
		assert_string_equal(open_files_read(&files, folder, "f"), "");

		FILE *file = fopen(path, "w");
		require(file && fprintf(file, "%*s", length, "x") > 0 && fclose(file) == 0);
		assert_int_equal(strlen(open_files_read(&files, folder, "f")), length);
		require(remove(path) == 0);
	}
	assert_int_equal(files.count, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_file_of_the_kernel_stays_open_and_is_read_afresh),
		cmocka_unit_test(any_other_is_opened_each_time_and_read_whole),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
