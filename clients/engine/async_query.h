/* async_query.h: what a probe asks in jobs, and the latest answers. */
#ifndef CLIENTS_ENGINE_ASYNC_QUERY_H
#define CLIENTS_ENGINE_ASYNC_QUERY_H

#include "clients/engine/job.h"
#include "common/array.h"

enum query_state {
	QUERY_PENDING, /* there has been none yet */
	QUERY_DONE,
	QUERY_TIMED_OUT, /* the job passed its timeout */
};

struct query_result {
	enum query_state state;
	int status;	    /* as a job's */
	const char *output; /* never NULL; valid until the next poll */
};

/* Set the loop and zero the rest. */
struct async_queries {
	struct event_base *loop;
	ARRAY_OF(struct async_query *);
};

/* Gives the latest answer to the question of this key. It starts a job for a new question, and with
 * again for any that has none running. */
struct query_result async_query_run(struct async_queries *queries, const char *key,
				    const struct task *task, bool again, int64_t now_ns);

/* Drops those that have not been asked since the last call. */
void async_queries_sweep(struct async_queries *queries);

/* Returns true if an answer has come, or has turned out late. */
bool async_queries_poll(struct async_queries *queries, int64_t now_ns);

/* When the first open one will be late, or INT64_MAX if none is open. */
int64_t async_queries_deadline_ns(const struct async_queries *queries);

void async_queries_free(struct async_queries *queries);

#endif
