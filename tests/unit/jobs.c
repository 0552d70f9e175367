/* Work in child processes. */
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

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_command_s_first_bytes_are_kept),
		cmocka_unit_test(one_that_passes_its_timeout_is_late_and_says_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
