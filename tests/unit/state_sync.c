/* The order in which a save reaches the disk. These functions stand in for the C library's. */
#include <fcntl.h>
#include <unistd.h>

#include "daemon/kept/state_file.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

static char calls[256];
static bool disk_fails;

int fsync(int fd)
{
	struct stat status;

	require(fstat(fd, &status) == 0);
	snprintf(calls + strlen(calls), sizeof(calls) - strlen(calls), "sync %d, ",
		 S_ISDIR(status.st_mode) ? -1 : (int)status.st_size);
	errno = EIO;
	return disk_fails ? -1 : 0;
}

int rename(const char *old, const char *new)
{
	snprintf(calls + strlen(calls), sizeof(calls) - strlen(calls), "rename, ");
	return renameat(AT_FDCWD, old, AT_FDCWD, new);
}

static const void *no_record(void *context, const void *after, struct state_record *record)
{
	(void)context;
	(void)after;
	(void)record;
	return NULL;
}

TEST(the_whole_file_is_synced_before_the_rename_and_its_folder_after)
{
	char folder[SCRATCH_FOLDER_BYTES];
	struct state_file file = { 0 };
	const struct state_content content = { .next = no_record };
	struct fault fault;

	scratch_folder(folder);
	snprintf(file.path, sizeof(file.path), "%s/state", folder);
	assert_int_equal(state_file_save(&file, &content, &fault), 0);
	assert_string_equal(calls, "sync 34, rename, sync -1, ");

	calls[0] = '\0';
	disk_fails = true;
	assert_int_equal(state_file_save(&file, &content, &fault), -EIO);
	assert_string_equal(calls, "sync 34, ");
	assert_int_equal(unlink(file.path), 0);
	assert_int_equal(rmdir(folder), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_whole_file_is_synced_before_the_rename_and_its_folder_after),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
