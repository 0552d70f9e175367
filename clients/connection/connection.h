/* connection.h: a client's connection to the daemon. It lives in an event loop and never blocks it.
 *
 * The calls of commands.h add commands to a batch, and daemon_commit() sends the batch:
 *
 *	daemon_get_status(connection, &status);
 *	daemon_commit(connection, on_status, context);
 *
 * Batches finish in the order in which they were committed. A batch's result is 0, or its first
 * error:
 *
 *	-ENOTCONN  The daemon cannot be reached, has gone, or does not answer.
 *	-ENODEV    The daemon has no such display.
 *	-ENOENT    The daemon has no such kept screen, alert or value.
 *	-EPERM     The daemon does not trust this client with the command.
 *	-ENOSPC    The command would pass one of the daemon's limits.
 *	-ENOSYS    The server is LCDd, or an lcdmuxd that is too old for the command.
 *	-ENOTSUP   The display has no picture in colour.
 *	-EPROTO    The daemon refuses for another reason, or its reply cannot be read.
 *	-EMSGSIZE  The command is too long to be sent.
 *	-ENOMEM    This program is out of memory. */
#ifndef CLIENTS_CONNECTION_CONNECTION_H
#define CLIENTS_CONNECTION_CONNECTION_H

#include <errno.h>

#include "clients/connection/types.h"
#include "common/endpoint.h"
#include "common/timer.h"

struct daemon_connection;

/* Each handler may be NULL, and may make any call but daemon_connection_destroy(). */
struct daemon_options {
	const struct endpoint *server;
	const char *display;  /* NULL chooses the default of the server's port. */
	bool needs_lcdmuxd;   /* Connecting to LCDd fails with -ENOSYS. */
	bool watches_status;  /* Connecting includes WATCH_STATUS, and fails if the daemon lacks
				 that. */
	bool follows_display; /* The display is asked about again when the daemon reloads. */
	bool needs_display;   /* With follows_display: losing the display ends the connection. */
	bool logs_outages;    /* While reconnecting is on, each new error goes to the log. */
	void *context;
	void (*connected)(void *context);
	/* A connection was lost, or an attempt failed. daemon_error() says why. */
	void (*disconnected)(void *context, int err, bool was_connected);
	void (*event)(void *context, const struct daemon_event *event);
	/* The daemon refused a batch that has no callback, or sent an unreadable picture. */
	void (*refused)(void *context, const char *error);
};

/* Does not connect yet. With a NULL base, the connection has a loop of its own for daemon_wait().
 * The options' pointers must outlive the connection. */
struct daemon_connection *daemon_connection_create(struct event_base *base,
						   const struct daemon_options *options);
/* Batches that have not finished get their callbacks first, with -ENOTCONN. */
void daemon_connection_destroy(struct daemon_connection *connection);

/* Starts one attempt to connect, unless the connection is up or an attempt is under way. */
void daemon_connect(struct daemon_connection *connection);
/* While reconnecting is on, attempts are repeated after waits that double from 0.25 s to 4 s.
 * After a timeout, the next attempt starts at once. */
void daemon_set_reconnecting(struct daemon_connection *connection, bool on);
/* Connects if need be, and calls back with the outcome. A stalled daemon is not waited for. */
void daemon_when_connected(struct daemon_connection *connection, daemon_callback *callback,
			   void *context);

bool daemon_is_connected(const struct daemon_connection *connection);
/* True from a timeout until an attempt succeeds or fails in another way. Batches fail at once then,
 * even while an attempt is under way. */
bool daemon_is_stalled(const struct daemon_connection *connection);
/* True while commands wait for the server to take them. A client should hold back updates then. */
bool daemon_is_backlogged(const struct daemon_connection *connection);
/* True while a committed batch waits for its replies. */
bool daemon_owes_reply(const struct daemon_connection *connection);
const struct server_info *daemon_server_info(const struct daemon_connection *connection);
/* Says why the connection is down, or why daemon_wait() failed. */
const char *daemon_error(const struct daemon_connection *connection);

/* Sends the batch when the loop's running callback returns. The callback always comes, and always
 * from the loop. Without a connection it gets the error that ended the last one. A NULL callback
 * spares both programs the replies, where the daemon allows that. */
void daemon_commit(struct daemon_connection *connection, daemon_callback *callback, void *context);
/* Drops the outstanding callbacks that have this context, which is about to be freed. */
void daemon_cancel(struct daemon_connection *connection, const void *context);
/* Commits the batch, and runs the loop until the batch has finished. Returns its result. This is
 * for a program that has nothing else to do, and must not be called from within the loop. */
int daemon_wait(struct daemon_connection *connection);

#endif
