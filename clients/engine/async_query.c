#include "clients/engine/async_query.h"

#include <stdlib.h>

#include "common/util.h"

struct question {
	struct job job;
	enum answer_state state;
	int status;
	char *output;
	bool asked;
	char key[];
};

static struct question *add_question(struct questions *questions, const char *key)
{
	struct question *question = calloc(1, sizeof(*question) + strlen(key) + 1);
	/* NOLINTNEXTLINE(bugprone-sizeof-expression): it is an array of pointers. */
	struct question **place = question ? ARRAY_ADD(questions) : NULL;

	if (!place) {
		free(question);
		return NULL;
	}
	memcpy(question->key, key, strlen(key) + 1);
	return *place = question;
}

static void set_answer(struct question *question, enum answer_state state, int status,
		       const char *output)
{
	free(question->output);
	question->state = state;
	question->status = status;
	question->output = strdup(output);
}

struct answer questions_ask(struct questions *questions, const char *key, const struct task *task,
			    bool again, int64_t now_ms)
{
	struct question *question = NULL;

	for (size_t i = 0; i < questions->count && !question; i++)
		question = strcmp(questions->list[i]->key, key) == 0 ? questions->list[i] : NULL;
	again = again || !question;
	if (!question && !(question = add_question(questions, key)))
		return (struct answer){ ANSWER_PENDING, 0, "" };
	/* One that is stuck for good gets no company. */
	if (again && !question->job.pid &&
	    job_start(&question->job, questions->loop, task, now_ms) < 0)
		set_answer(question, ANSWER_GIVEN, -1, "");
	question->asked = true;
	return (struct answer){ question->state, question->status,
				question->output ? question->output : "" };
}

void questions_sweep(struct questions *questions)
{
	for (size_t i = questions->count; i-- > 0;) {
		struct question *question = questions->list[i];

		if (question->asked) {
			question->asked = false;
			continue;
		}
		job_free(&question->job);
		free(question->output);
		free(question);
		questions->list[i] = questions->list[--questions->count];
	}
}

bool questions_poll(struct questions *questions, int64_t now_ms)
{
	bool news = false;

	for (size_t i = 0; i < questions->count; i++) {
		struct question *question = questions->list[i];
		struct job *job = &question->job;
		bool was_late = job->killed;
		enum job_state state = job_poll(job, now_ms);

		if (!was_late && (state == JOB_DONE || state == JOB_OVERDUE)) {
			set_answer(question, job->killed ? ANSWER_LATE : ANSWER_GIVEN,
				   job->killed ? -1 : job->status, job->killed ? "" : job->output);
			news = true;
		}
		if (state == JOB_DONE)
			job_free(job);
	}
	return news;
}

int64_t questions_deadline_ms(const struct questions *questions)
{
	int64_t deadline_ms = INT64_MAX;

	for (size_t i = 0; i < questions->count; i++) {
		const struct job *job = &questions->list[i]->job;

		if (job->pid && !job->killed)
			deadline_ms = min64(deadline_ms, job->deadline_ms);
	}
	return deadline_ms;
}

void questions_free(struct questions *questions)
{
	for (size_t i = 0; i < questions->count; i++)
		questions->list[i]->asked = false;
	questions_sweep(questions);
	free(questions->list);
}
