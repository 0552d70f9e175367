#include "clients/engine/sampling/async_query.h"

#include <stdlib.h>

#include "common/alloc.h"
#include "common/util.h"

struct async_query {
	struct job job;
	enum query_state state;
	int status;
	char *output, *error_line;
	bool used;
	char key[];
};

struct async_queries async_queries_make(struct event_base *base)
{
	return (struct async_queries){ .base = base };
}

static struct async_query *add_query(struct async_queries *queries, const char *key)
{
	struct async_query *query = or_exit(calloc(1, sizeof(*query) + strlen(key) + 1));
	/* NOLINTNEXTLINE(bugprone-sizeof-expression): it is an array of pointers. */
	struct async_query **entry = or_exit(ARRAY_ADD(queries));

	memcpy(query->key, key, strlen(key) + 1);
	return *entry = query;
}

static void set_result(struct async_query *query, enum query_state state, int status,
		       const char *output, const char *error_line)
{
	free(query->output);
	free(query->error_line);
	query->state = state;
	query->status = status;
	query->output = strdup(output);
	query->error_line = error_line[0] ? strdup(error_line) : NULL;
}

struct query_result async_query_run(struct async_queries *queries, const char *key,
				    const struct task *task, bool again, int64_t now_ns)
{
	struct async_query *query = NULL;

	for (size_t i = 0; i < queries->count && !query; i++)
		query = strcmp(queries->list[i]->key, key) == 0 ? queries->list[i] : NULL;
	again = again || !query;
	if (!query)
		query = add_query(queries, key);
	/* No second job starts while the first exists, even if the first is stuck for good. */
	if (again && !query->job.pid && job_start(&query->job, queries->base, task, now_ns) < 0)
		set_result(query, QUERY_DONE, -1, "", "");
	query->used = true;
	return (struct query_result){ query->state, query->status,
				      query->output ? query->output : "",
				      query->error_line ? query->error_line : "" };
}

void async_queries_sweep(struct async_queries *queries)
{
	for (size_t i = queries->count; i-- > 0;) {
		struct async_query *query = queries->list[i];

		if (query->used) {
			query->used = false;
			continue;
		}
		job_free(&query->job);
		free(query->output);
		free(query->error_line);
		free(query);
		queries->list[i] = queries->list[--queries->count];
	}
}

bool async_queries_poll(struct async_queries *queries, int64_t now_ns)
{
	bool has_result = false;

	for (size_t i = 0; i < queries->count; i++) {
		struct async_query *query = queries->list[i];
		struct job *job = &query->job;
		bool was_late = job->killed;
		enum job_state state = job_poll(job, now_ns);

		if (!was_late && (state == JOB_DONE || state == JOB_OVERDUE)) {
			set_result(query, job->killed ? QUERY_TIMED_OUT : QUERY_DONE,
				   job->killed ? -1 : job->status,
				   job->killed ? "" : job->output.text,
				   job_last_line(&job->errors));
			has_result = true;
		}
		if (state == JOB_DONE)
			job_free(job);
	}
	return has_result;
}

int64_t async_queries_deadline_ns(const struct async_queries *queries)
{
	int64_t deadline_ns = NEVER;

	for (size_t i = 0; i < queries->count; i++) {
		const struct job *job = &queries->list[i]->job;

		if (job->pid && !job->killed)
			deadline_ns = min64(deadline_ns, job->deadline_ns);
	}
	return deadline_ns;
}

void async_queries_free(struct async_queries *queries)
{
	for (size_t i = 0; i < queries->count; i++)
		queries->list[i]->used = false;
	async_queries_sweep(queries);
	free(queries->list);
}
