/* Work in child processes. */
#include "clients/engine/async_query.h"
#include "common/files.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static struct answer await_answer(struct questions *questions, const struct task *task,
				  int64_t now_ms)
{
	for (int moments = 0; !questions_poll(questions, now_ms);)
		await_moment(&moments, "the command does not end");
	return questions_ask(questions, "key", task, false, now_ms);
}

TEST(a_command_s_first_bytes_are_kept)
{
	const struct task task = { job_run_shell, "printf %0100000d 0; exit 3", 1000,
				   .output_bytes = 1024 };
	struct questions questions = { 0 };

	assert_int_equal(questions_ask(&questions, "key", &task, true, 0).state, ANSWER_PENDING);

	struct answer answer = await_answer(&questions, &task, 0);
	assert_int_equal(answer.status, 3);
	assert_int_equal(strlen(answer.output), 1023);
	questions_free(&questions);
}

TEST(one_that_passes_its_timeout_is_late_and_says_nothing)
{
	char folder[SCRATCH_FOLDER_BYTES], command[128];
	const struct task task = { job_run_shell, command, 1000, .output_bytes = 1024 };
	struct questions questions = { 0 };

	scratch_folder(folder);
	snprintf(command, sizeof(command), "echo half; touch %s/said; sleep 1000", folder);
	questions_ask(&questions, "key", &task, true, 0);
	for (int moments = 0; !path_exists(folder, "said");)
		await_moment(&moments, "the command says nothing");
	assert_false(questions_poll(&questions, 999));
	assert_int_equal(questions_deadline_ms(&questions), 1000);

	struct answer answer = await_answer(&questions, &task, 1000);
	assert_int_equal(answer.state, ANSWER_LATE);
	assert_string_equal(answer.output, "");
	assert_int_equal(questions_deadline_ms(&questions), INT64_MAX);
	questions_free(&questions);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_command_s_first_bytes_are_kept),
		cmocka_unit_test(one_that_passes_its_timeout_is_late_and_says_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
