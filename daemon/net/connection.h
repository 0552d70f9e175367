/* connection.h: one socket as lines in and lines out. It never blocks. */
#ifndef DAEMON_NET_CONNECTION_H
#define DAEMON_NET_CONNECTION_H

#include <event2/event.h>

#include "daemon/process/quota.h"

/* Lines are dropped once this much output is unread, or the connection's quota is spent. */
#define BACKLOG_MAX_BYTES (1 << 20)

struct connection;

struct connection_handler {
	/* Receives each line that is not empty, without its terminator. It may modify the line. */
	void (*line)(void *context, char *line);
	/* Input is being dropped: one line that is too long or has no memory, or everything from a
	 * peer that is too far behind its rate limit. reason is worded as a reply. */
	void (*skipped)(void *context, const char *reason);
	/* The lines of one read have been handled. more is true if more input seems to follow. */
	void (*batch)(void *context, bool more);
	/* Output that was blocked, or was given to connection_send_later(), has all gone out. */
	void (*drained)(void *context);
	/* No more lines will come. Lines that this handler sends still go out. */
	void (*ended)(void *context);
	/* The connection is over, and its owner must now destroy it. */
	void (*closed)(void *context);
};

/* Takes over the non-blocking socket. The buffers are charged to the quota. Without memory, closes
 * the socket and returns NULL. */
struct connection *connection_create(struct event_base *base, int fd, struct quota quota,
				     const struct connection_handler *handler, void *context);
void connection_destroy(struct connection *connection);

/* Makes lines beyond the rate wait; 0 is no limit. A few seconds after the peer has finished
 * sending, the waiting lines all run at once. If the peer fills the read-ahead, and those seconds
 * do not empty it, the connection is ended. */
void connection_set_rate(struct connection *connection, int lines_a_second);

/* Sends the line with a terminator, or drops it whole and returns false. No handler is called. */
bool connection_send(struct connection *connection, const char *line);

/* Does the same, but the line waits to go in one write with the next line that is sent. */
bool connection_buffer(struct connection *connection, const char *line);

/* Sends the line, which may be NULL, in a later turn of the loop, and then calls drained. Use this
 * for a line that goes to many clients, so that the writes do not hold up the loop. */
void connection_send_later(struct connection *connection, const char *line);
/* Does as connection_send_later() if little output is waiting and there is memory for the line.
 * Otherwise returns false, and drained is called once there is room. */
bool connection_try_send_later(struct connection *connection, const char *line);
/* True while the socket is too full to take the output. */
bool connection_is_blocked(const struct connection *connection);

/* Drops later input, and closes once the output has gone. */
void connection_end(struct connection *connection);

/* These return the batches of input handled since the start, and the number of open connections. */
uint64_t connections_batches(void);
size_t connections_count(void);

#endif
