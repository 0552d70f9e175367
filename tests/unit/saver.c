/* The acknowledgements in the two state files. */
#include <inttypes.h>
#include <unistd.h>

#include "common/files.h"
#include "common/timer.h"
#include "daemon/kept/saver.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

static char folder[SCRATCH_FOLDER_BYTES], state_path[128], persistent_path[128];
static char loaded[65536]; /* what the hooks were given, in order */
static struct state_ack acks[STATE_ACKS_MAX];
static size_t ack_count;
static struct event_base *base;

static void take_ack(void *context, const struct state_ack *ack)
{
	(void)context;
	require(ack_count < STATE_ACKS_MAX);
	acks[ack_count] = *ack;
	acks[ack_count++].persistent = ack->words[0] % 2;
	snprintf(loaded + strlen(loaded), sizeof(loaded) - strlen(loaded),
		 "%" PRIx64 "-%" PRIx64 "-%" PRIx64 " ", ack->words[0], ack->words[1],
		 ack->words[2]);
}

static size_t list_acks(void *context, struct state_ack *out)
{
	(void)context;
	memcpy(out, acks, ack_count * sizeof(*acks));
	return ack_count;
}

static bool take_note(void *context, const struct state_record *record, int argc, char *const *argv)
{
	(void)context;
	(void)argc;
	(void)argv;
	snprintf(loaded + strlen(loaded), sizeof(loaded) - strlen(loaded), "%s ", record->name);
	return true;
}

static const void *no_note(void *context, const void *after, struct state_record *record)
{
	(void)context;
	(void)after;
	(void)record;
	return NULL;
}

static void ignore(void *context)
{
	(void)context;
}

static struct saver *start(void)
{
	const struct saver_setup setup = {
		state_path, persistent_path, { ignore, NULL }, .acks = { take_ack, list_acks, NULL }
	};
	struct saver *saver =
		saver_create(base, &setup, (struct saver_notes){ take_note, no_note, NULL });

	require(saver);
	loaded[0] = '\0';
	ack_count = 0;
	saver_load(saver);
	return saver;
}

/* An acknowledgement whose first word is odd is persistent. */
static void add(struct saver *saver, uint64_t first, uint64_t second, uint64_t third)
{
	acks[ack_count++] = (struct state_ack){ { first, second, third }, first % 2 };
	saver_changed(saver);
}

static void put_file(const char *path, const char *text)
{
	FILE *file = fopen(path, "w");

	require(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int setup(void **state)
{
	(void)state;
	scratch_folder(folder);
	snprintf(state_path, sizeof(state_path), "%s/state", folder);
	snprintf(persistent_path, sizeof(persistent_path), "%s/persistent", folder);
	base = timer_create_loop();
	return base ? 0 : -1;
}

static int teardown(void **state)
{
	(void)state;
	event_base_free(base);
	return 0;
}

TEST(all_outlast_a_restart_and_the_persistent_ones_a_reboot)
{
	struct saver *saver = start();

	add(saver, UINT64_MAX, 0, 0xabc);
	add(saver, 2, 3, 4);
	saver_destroy(saver);
	saver_destroy(start());
	assert_string_equal(loaded, "ffffffffffffffff-0-abc 2-3-4 ");
	assert_int_equal(unlink(state_path), 0);
	saver_destroy(start());
	assert_string_equal(loaded, "ffffffffffffffff-0-abc ");
}

TEST(the_persistent_file_is_written_only_when_its_own_part_changes)
{
	struct saver *saver = start();

	add(saver, 2, 0, 0);
	saver_destroy(saver);
	assert_false(path_exists(folder, "persistent"));
	saver = start();
	add(saver, 1, 0, 0);
	saver_destroy(saver);

	struct stat before, after;
	require(stat(persistent_path, &before) == 0);
	saver = start();
	add(saver, 4, 0, 0);
	saver_destroy(saver);
	require(stat(persistent_path, &after) == 0);
	assert_int_equal(after.st_ino, before.st_ino);

	saver = start();
	ack_count = 0;
	saver_changed(saver);
	saver_destroy(saver);
	assert_int_equal(unlink(state_path), 0);
	saver_destroy(start());
	assert_string_equal(loaded, "");
}

TEST(those_of_both_files_come_before_any_note)
{
	put_file(state_path, "lcdmux-state 3\nnote a one 0 \"\" \"\"\nack 2 2 2\nend\n");
	put_file(persistent_path, "lcdmux-state 3\nsaved \"\" 0 0 1\n"
				  "note a two 0 \"\" \"\" -persist yes\nack 1 1 1\nend\n");
	saver_destroy(start());
	assert_string_equal(loaded, "2-2-2 1-1-1 one two ");
}

TEST(the_most_that_there_can_be_come_back)
{
	struct saver *saver = start();

	for (uint64_t i = 0; i < STATE_ACKS_MAX; i++)
		add(saver, i, i, i);
	saver_destroy(saver);
	saver_destroy(start());
	assert_int_equal(ack_count, STATE_ACKS_MAX);
	assert_false(path_exists(folder, "state.damaged"));
}

TEST(a_bad_line_is_damage_and_the_others_are_kept)
{
	put_file(state_path, "lcdmux-state 3\nack 1 2\nack 1 2 3 4\nack 1 2 -3\nack 1 2 3g\n"
			     "ack 1 2 10000000000000000\nack 1 2 \"\"\nack 4 5 6\nend\n");
	saver_destroy(start());
	assert_string_equal(loaded, "4-5-6 ");
	assert_true(path_exists(folder, "state.damaged"));
}

int main(void)
{
#define SAVER_TEST(name) cmocka_unit_test_setup_teardown(name, setup, teardown)
	const struct CMUnitTest tests[] = {
		SAVER_TEST(all_outlast_a_restart_and_the_persistent_ones_a_reboot),
		SAVER_TEST(the_persistent_file_is_written_only_when_its_own_part_changes),
		SAVER_TEST(those_of_both_files_come_before_any_note),
		SAVER_TEST(the_most_that_there_can_be_come_back),
		SAVER_TEST(a_bad_line_is_damage_and_the_others_are_kept),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
