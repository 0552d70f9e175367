/* connection.h: one socket as lines in and lines out. It never blocks. */
#ifndef DAEMON_NET_CONNECTION_H
#define DAEMON_NET_CONNECTION_H

#include <event2/event.h>

#include "daemon/process/quota.h"

/* Past this much unread output, or past its quota, further lines are dropped. */
#define BACKLOG_MAX_BYTES (1 << 20)

struct connection;

struct connection_handler {
	/* A line that is not empty, without its terminator. It may be modified. */
	void (*line)(void *context, char *line);
	/* A line is too long, or there is no memory for it; the rest of it is skipped. Or the
	 * peer is too far behind its rate, and all the rest is. */
	void (*skipped)(void *context, const char *reason);
	/* The lines of one read are done; more says that the rest seems on its way. */
	void (*batch)(void *context, bool more);
	/* Output that had been blocked or posted has all gone out. */
	void (*drained)(void *context);
	/* No more lines will come. What is sent from here still goes out. */
	void (*ended)(void *context);
	/* The connection is over, and its owner must now destroy it. */
	void (*closed)(void *context);
};

/* Takes over the non-blocking socket, even if it fails for lack of memory. Its buffers are charged
 * to the quota. */
struct connection *connection_create(struct event_base *base, int fd, struct quota quota,
				     const struct connection_handler *handler, void *context);
void connection_destroy(struct connection *connection);

/* Lines beyond the rate wait. 0 is no limit. Once the peer has
 * finished, what is still waiting a few seconds later is taken at once. A peer that
 * fills the read-ahead, with more than those seconds can work off, is told so and ended. */
void connection_set_rate(struct connection *connection, int lines_a_second);

/* Sends the line and a terminator, or nothing. It calls no handler. */
void connection_send(struct connection *connection, const char *line);

/* The same, but it goes out in one write with the next that is sent. */
void connection_buffer(struct connection *connection, const char *line);

/* For what goes to many at once: the same, but it goes out in a turn of its own, and then drained
 * is called. line may be NULL. */
void connection_send_later(struct connection *connection, const char *line);
bool connection_is_blocked(const struct connection *connection);

/* Drops later input, and closes once the output has gone. */
void connection_end(struct connection *connection);

/* How many batches of input all connections have had. */
uint64_t connections_batches(void);
size_t connections_count(void);

#endif
