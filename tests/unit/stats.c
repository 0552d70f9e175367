#include <sys/stat.h>
#include <unistd.h>

#include "clients/stats/layout.h"
#include "tests/support/test.h"

static char proc[64];
static const char *const files[] = { "stat", "meminfo", "uptime" };

/* Replaces one of the files, or with NULL removes it. */
static void put(const char *name, const char *content)
{
	char path[96];

	snprintf(path, sizeof(path), "%s/%s", proc, name);
	unlink(path);
	if (!content)
		return;

	FILE *file = fopen(path, "w");
	require(file);
	fputs(content, file);
	fclose(file);
}

static int make_proc(void **state)
{
	(void)state;
	snprintf(proc, sizeof(proc), "proc-XXXXXX");
	return mkdtemp(proc) ? 0 : -1;
}

static int remove_proc(void **state)
{
	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		put(files[i], NULL);
	return rmdir(proc);
}

#define PROC_TEST(name) cmocka_unit_test_setup_teardown(name, make_proc, remove_proc)

static const char *text_of(enum row_kind kind, struct sample sample, int cols)
{
	static struct row row;

	layout_row(&row, kind, &sample, cols, 5);
	return row.text;
}

TEST(cpu_use_is_the_busy_share_since_the_last_sample)
{
	struct sample sample = { 0 };

	put("stat", "cpu  1000 0 1000 7000 1000 0 0 0 500 0\ncpu0 1 2 3 4\n");
	sample_update(&sample, proc);
	assert_int_equal(sample.cpu_promille, 200);
	put("stat", "cpu  1050 5 1010 7020 1005 2 3 5 550 0\n");
	sample_update(&sample, proc);
	assert_int_equal(sample.cpu_promille, 750);
}

TEST(counters_that_stand_still_or_go_back_keep_the_last_figure)
{
	struct sample sample = { 0 };

	put("stat", "cpu  100 0 0 300 0 0 0 0\n");
	sample_update(&sample, proc);
	sample_update(&sample, proc);
	assert_int_equal(sample.cpu_promille, 250);
	put("stat", "cpu  101 0 0 200 0 0 0 0\n");
	sample_update(&sample, proc);
	assert_int_equal(sample.cpu_promille, 250);
}

TEST(memory_and_uptime_are_read_and_missing_files_are_unknown)
{
	struct sample sample = { 0 };

	put("meminfo", "MemTotal:  8000000 kB\nMemFree:  100 kB\nMemAvailable:  5000000 kB\n");
	put("uptime", "273600.52 99.1\n");
	sample_update(&sample, proc);
	assert_int_equal(sample.memory_promille, 375);
	assert_int_equal(sample.uptime_s, 273600);
	assert_true(sample.cpu_promille == UNKNOWN);
	assert_string_equal(text_of(ROW_CPU, sample, 16), "CPU          n/a");
}

TEST(rows_fill_the_width_and_clip_no_figure)
{
	struct sample sample = { .cpu_promille = 1000,
				 .memory_promille = 375,
				 .uptime_s = 1234 * 86400 + 3720 };
	struct row row;

	assert_string_equal(text_of(ROW_CPU, sample, 8), "CPU 100%");
	assert_string_equal(text_of(ROW_MEMORY, sample, 16), "Mem          38%");
	assert_string_equal(text_of(ROW_UPTIME, sample, 16), "Up 1234d 01h 02m");
	assert_string_equal(text_of(ROW_UPTIME, sample, 8), "Up 1234d");
	layout_row(&row, ROW_MEMORY, &sample, 16, 5);
	assert_true(row.bar_x == 5 && row.bar_pixels == 15);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PROC_TEST(cpu_use_is_the_busy_share_since_the_last_sample),
		PROC_TEST(counters_that_stand_still_or_go_back_keep_the_last_figure),
		PROC_TEST(memory_and_uptime_are_read_and_missing_files_are_unknown),
		PROC_TEST(rows_fill_the_width_and_clip_no_figure),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
