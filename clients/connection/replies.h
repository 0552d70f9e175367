/* replies.h: reads the lines that the daemon sends. No other file looks at their text.
 *
 * Each function may modify the line. expected is the reply that is due next, or NULL. server is the
 * server's name, for errors. */
#ifndef CLIENTS_CONNECTION_REPLIES_H
#define CLIENTS_CONNECTION_REPLIES_H

#include "clients/connection/batch.h"

bool reply_is_event(const char *line, const struct expected_reply *expected);

/* The storage for what an event points to. */
union event_content {
	struct snapshot snapshot;
	struct shared_value value;
};

/* Returns false for an event that no client needs. A picture that cannot be read fails the batch.
 */
bool reply_read_event(char *line, struct daemon_event *event, union event_content *content,
		      struct batch *batch, const char *server);

/* Returns true, and fails the batch, if the line refuses a command that was sent quietly. */
bool reply_read_refusal(const char *line, const struct expected_reply *expected,
			struct batch *batch, const char *server);

/* Fills in the expected reply's result, or fails the batch. Returns false if more lines are due. */
bool reply_read(char *line, const struct expected_reply *expected, struct batch *batch,
		const char *server, bool needs_lcdmuxd);

#endif
