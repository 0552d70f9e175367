/* batch.h: batches of commands, and the replies that they are still owed. It does no I/O, and only
 * this folder includes it. */
#ifndef CLIENTS_CONNECTION_BATCH_H
#define CLIENTS_CONNECTION_BATCH_H

#include <event2/buffer.h>
#include <sys/queue.h>

#include "clients/connection/types.h"
#include "common/array.h"
#include "common/util.h"

enum reply_kind {
	REPLY_SUCCESS,
	REPLY_ANY_LINE,
	REPLY_QUIET_END,   /* The first "success" after commands that were sent without replies. */
	REPLY_GREETING,	   /* It fills a struct server_info. */
	REPLY_OWN_DISPLAY, /* It fills a struct server_info too, and LCDd may refuse. */
	REPLY_DISPLAY,	   /* It fills a struct display_info. */
	REPLY_STATUS,	   /* Its lines fill a struct status. */
	REPLY_VALUES,	   /* Its lines add to a struct value_list. */
	REPLY_SNAPSHOT,	   /* It fills a struct snapshot. */
	REPLY_PICTURE,	   /* It adds to a struct picture. */
	REPLY_PAGES,	   /* It fills an int. */
};

struct expected_reply {
	enum reply_kind kind;
	void *out;
};

struct batch {
	TAILQ_ENTRY(batch) entry;
	ARRAY_OF(struct expected_reply);
	size_t answered;
	daemon_callback *callback;
	void *context;
	int err;
	char error[DAEMON_ERROR_BYTES];
};

struct batch_queue {
	struct batch open;
	TAILQ_HEAD(, batch) committed;
	struct evbuffer *open_text;
	struct evbuffer *output; /* the committed commands that have not been sent yet */
	bool quiet;		 /* The daemon has been told to leave out its "success" lines. */
};

struct daemon_connection;

/* connection.c defines this, for the typed calls. */
struct batch_queue *daemon_batches(struct daemon_connection *connection);

void batch_queue_init(struct batch_queue *queue);
/* The committed batches must have been taken. */
void batch_queue_free(struct batch_queue *queue);

/* Adds one command to the open batch. A failure becomes that batch's result. */
void batch_add(struct batch_queue *queue, enum reply_kind kind, void *out, const char *format, ...)
	PRINTF_LIKE(4, 5);
/* Gives the batch this result, unless it has failed already. */
void batch_fail(struct batch *batch, int err, const char *format, ...) PRINTF_LIKE(3, 4);

/* Moves the open batch to the end of the queue, and its commands to the output unless it has
 * failed. With may_be_quiet, a batch that is owed nothing but "success" lines is sent without
 * asking for them. */
void batch_commit(struct batch_queue *queue, bool may_be_quiet, daemon_callback *callback,
		  void *context);

/* Returns the batch that the next reply belongs to, or NULL. */
struct batch *batch_first_unanswered(const struct batch_queue *queue);
/* Moves the first unanswered batch to the end of the queue, so that the failed batches behind it
 * can finish. No other batch may be unanswered. */
void batch_overtake_unanswered(struct batch_queue *queue);
/* Takes the first batch out of the queue if it has all its replies. Returns false otherwise. */
bool batch_take_finished(struct batch_queue *queue, struct batch *finished);

/* Fails the committed batches and empties the output, because the connection has ended. */
void batch_fail_all(struct batch_queue *queue, int err, const char *error);

#endif
