/* async_query.h: what a probe asks in jobs, and the latest answers. */
#ifndef CLIENTS_ENGINE_ASYNC_QUERY_H
#define CLIENTS_ENGINE_ASYNC_QUERY_H

#include "clients/engine/job.h"
#include "common/array.h"

enum answer_state {
	ANSWER_PENDING, /* there has been none yet */
	ANSWER_GIVEN,
	ANSWER_LATE, /* the job passed its timeout */
};

struct answer {
	enum answer_state state;
	int status;	    /* as a job's */
	const char *output; /* never NULL; valid until the next poll */
};

/* Set the loop and zero the rest. */
struct questions {
	struct event_base *loop;
	ARRAY_OF(struct question *);
};

/* Gives the latest answer to the question of this key. It starts a job for a new question, and with
 * again for any that has none running. */
struct answer questions_ask(struct questions *questions, const char *key, const struct task *task,
			    bool again, int64_t now_ms);

/* Drops those that have not been asked since the last call. */
void questions_sweep(struct questions *questions);

/* Returns true if an answer has come, or has turned out late. */
bool questions_poll(struct questions *questions, int64_t now_ms);

/* When the first open one will be late, or INT64_MAX if none is open. */
int64_t questions_deadline_ms(const struct questions *questions);

void questions_free(struct questions *questions);

#endif
