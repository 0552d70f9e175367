/* async_query.h: the jobs of one probe, and the latest result of each. */
#ifndef CLIENTS_ENGINE_SAMPLING_ASYNC_QUERY_H
#define CLIENTS_ENGINE_SAMPLING_ASYNC_QUERY_H

#include "clients/engine/sampling/job.h"
#include "common/array.h"

enum query_state {
	QUERY_PENDING, /* The first job has not ended yet. */
	QUERY_DONE,
	QUERY_TIMED_OUT,
};

struct query_result {
	enum query_state state;
	int status;		/* the job's exit status, or -1 */
	const char *output;	/* It is never NULL, and is valid until the next poll. */
	const char *error_line; /* the last line of a command's standard error, or "" */
};

struct async_queries {
	struct event_base *base;
	ARRAY_OF(struct async_query *);
};

struct async_queries async_queries_make(struct event_base *base);
void async_queries_free(struct async_queries *queries);

/* Returns the latest result under this key. Starts a job if the key is new, or if again is set and
 * the key has no job running. */
struct query_result async_query_run(struct async_queries *queries, const char *key,
				    const struct task *task, bool again, int64_t now_ns);

/* Drops the queries that have not been run since the last sweep. */
void async_queries_sweep(struct async_queries *queries);

/* Returns true if a job has ended or has passed its timeout. */
bool async_queries_poll(struct async_queries *queries, int64_t now_ns);

/* Returns when the first running job will time out, or NEVER if no job runs. */
int64_t async_queries_deadline_ns(const struct async_queries *queries);

#endif
