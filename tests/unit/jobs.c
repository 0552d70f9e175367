/* Work in child processes. */
#include <malloc.h>

#include "clients/engine/sampling/async_query.h"
#include "common/files.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static struct query_result await_answer(struct async_queries *queries, const struct task *task,
					int64_t now_ns)
{
	for (int moments = 0; !async_queries_poll(queries, now_ns);)
		await_moment(&moments, "the command does not end");
	return async_query_run(queries, "key", task, false, now_ns);
}

TEST(a_command_s_first_bytes_are_kept)
{
	const struct task task = { job_run_shell, "printf %0100000d 0; exit 3", SECOND,
				   .output_bytes = 1024 };
	struct async_queries queries = { 0 };

	assert_int_equal(async_query_run(&queries, "key", &task, true, 0).state, QUERY_PENDING);

	struct query_result answer = await_answer(&queries, &task, 0);
	assert_int_equal(answer.status, 3);
	assert_int_equal(strlen(answer.output), 1023);
	async_queries_free(&queries);
}

TEST(one_that_passes_its_timeout_is_late_and_says_nothing)
{
	char folder[SCRATCH_FOLDER_BYTES], command[128];
	const struct task task = { job_run_shell, command, SECOND, .output_bytes = 1024 };
	struct async_queries queries = { 0 };

	scratch_folder(folder);
	snprintf(command, sizeof(command), "echo half; touch %s/said; sleep 1000", folder);
	async_query_run(&queries, "key", &task, true, 0);
	for (int moments = 0; !path_exists(folder, "said");)
		await_moment(&moments, "the command says nothing");
	assert_false(async_queries_poll(&queries, SECOND - 1));
	assert_int_equal(async_queries_deadline_ns(&queries), SECOND);

	struct query_result answer = await_answer(&queries, &task, SECOND);
	assert_int_equal(answer.state, QUERY_TIMED_OUT);
	assert_string_equal(answer.output, "");
	assert_int_equal(async_queries_deadline_ns(&queries), INT64_MAX);
	async_queries_free(&queries);
}

static bool is_running(int64_t pid)
{
	char name[32], text[256];

	snprintf(name, sizeof(name), "%d/stat", (int)pid);
	return read_text(text, sizeof(text), "/proc", name) && !strstr(text, ") Z ");
}

TEST(a_command_ends_at_its_timeout_even_outside_its_process_group)
{
	static const char *const starts[] = { "timeout 100 sh s; true", "setsid sh s; true",
					      "(setsid sh s &); sleep 100" };
	char folder[SCRATCH_FOLDER_BYTES], command[256];
	const struct task task = { job_run_shell, command, SECOND, 1024, .runs_command = true };

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		struct async_queries queries = { 0 };

		scratch_folder(folder);
		snprintf(command, sizeof(command),
			 "cd %s; echo 'echo stuck >&2; echo $$ >pid; exec sleep 100' >s; %s",
			 folder, starts[i]);
		async_query_run(&queries, "key", &task, true, 0);
		for (int moments = 0; !read_number(folder, "pid", 0);)
			await_moment(&moments, "the command does not start");
		assert_true(is_running(read_number(folder, "pid", 0)));
		assert_string_equal(await_answer(&queries, &task, SECOND).error_line, "stuck");
		for (int moments = 0; is_running(read_number(folder, "pid", 0));)
			await_moment(&moments, starts[i]);
		async_queries_free(&queries);
	}
}

TEST(a_command_that_prints_30_mb_runs_to_its_end)
{
	const struct task task = { job_run_shell,
				   "yes 0123456789 | head -c 30000000; printf '\\nend'", SECOND,
				   1024, .keeps_end = true };
	struct event_base *base = event_base_new();
	struct job job = { 0 };

	assert_int_equal(job_start(&job, base, &task, 0), 0);
	/* The loop alone must read it all, since a job is polled only when it has ended. */
	assert_int_equal(event_base_dispatch(base), 1);
	assert_string_equal(job_last_line(&job.output), "end");
	job_free(&job);
	event_base_free(base);
}

TEST(a_short_output_takes_little_memory_whatever_its_limit)
{
	const struct task task = { job_run_shell, "echo 1", SECOND, .output_bytes = 2 << 20 };
	struct job job = { 0 };

	assert_int_equal(job_start(&job, NULL, &task, 0), 0);
	for (int moments = 0; job_poll(&job, 0) != JOB_DONE;)
		await_moment(&moments, "the command does not end");
	assert_string_equal(job.output.text, "1\n");
	assert_in_range(malloc_usable_size(job.output.text), 3, 64);
	job_free(&job);
}

TEST(a_process_that_is_left_running_may_go_on_complaining)
{
	char folder[SCRATCH_FOLDER_BYTES], command[256];
	const struct task task = { job_run_shell, command, SECOND, 64, .runs_command = true };
	struct async_queries queries = { 0 };

	scratch_folder(folder);
	snprintf(command, sizeof(command),
		 "cd %s; mkfifo go; (read -r _ <go; printf %%0100000d 0 >&2 && touch alive) "
		 ">/dev/null & echo 1",
		 folder);
	async_query_run(&queries, "key", &task, true, 0);
	assert_int_equal(await_answer(&queries, &task, 0).status, 0);
	async_queries_free(&queries);

	snprintf(command, sizeof(command), "echo >%s/go", folder);
	assert_int_equal(process_run(ARGS("/bin/sh", "-c", command), NULL), 0);
	for (int moments = 0; !path_exists(folder, "alive");)
		await_moment(&moments, "the process has died");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_command_s_first_bytes_are_kept),
		cmocka_unit_test(one_that_passes_its_timeout_is_late_and_says_nothing),
		cmocka_unit_test(a_command_ends_at_its_timeout_even_outside_its_process_group),
		cmocka_unit_test(a_command_that_prints_30_mb_runs_to_its_end),
		cmocka_unit_test(a_short_output_takes_little_memory_whatever_its_limit),
		cmocka_unit_test(a_process_that_is_left_running_may_go_on_complaining),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
