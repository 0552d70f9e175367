/* batch.h: commands that are sent together, and the replies that they are still owed. Only this
 * folder includes it. */
#ifndef CLIENTS_CONNECTION_BATCH_H
#define CLIENTS_CONNECTION_BATCH_H

#include "clients/connection/connection.h"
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
	REPLY_SNAPSHOT,	   /* It fills a struct snapshot. */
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

/* Adds one command to the connection's open batch. A failure becomes that batch's result. */
void batch_add(struct daemon_connection *connection, enum reply_kind kind, void *out,
	       const char *format, ...) PRINTF_LIKE(4, 5);
/* Gives the batch this result, unless it has failed already. */
void batch_fail(struct batch *batch, int err, const char *format, ...) PRINTF_LIKE(3, 4);
/* Fails the connection's open batch with -ENOMEM. */
void batch_out_of_memory(struct daemon_connection *connection);

#endif
