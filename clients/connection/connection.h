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
 *	-ENOENT    The daemon has no such kept screen.
 *	-EPERM     The daemon does not trust this client with the command.
 *	-ENOSPC    The command would pass one of the daemon's limits.
 *	-ENOSYS    The server is LCDd, or an lcdmuxd that is too old for the command.
 *	-EPROTO    The daemon refuses for another reason, or its reply cannot be read.
 *	-EMSGSIZE  The command is too long to be sent.
 *	-ENOMEM    This program is out of memory. */
#ifndef CLIENTS_CONNECTION_CONNECTION_H
#define CLIENTS_CONNECTION_CONNECTION_H

#include <errno.h>

#include "common/endpoint.h"
#include "common/timer.h"
#include "protocol/snapshot.h"

#define DISPLAY_NAME_BYTES 40
#define DAEMON_ERROR_BYTES 512
/* A daemon that owes a reply and stays silent for this long counts as gone. */
#define DAEMON_TIMEOUT_NS (5 * SECOND)

struct daemon_connection;

/* What lcdmuxd says of one display. */
struct display_info {
	char name[DISPLAY_NAME_BYTES];
	bool switched, dimmed; /* Its light can be switched, and can be dimmed. */
	bool lit;
	int brightness;
	bool graphic;
	bool cards;	 /* The daemon takes cards, as it has since 0.2.0. */
	bool settled;	 /* Every change so far has reached the glass. */
	bool light_dots; /* A dot that is on is brighter than the background. */
	int cell_width, cell_height;
};

/* What was learnt about the server while connecting. */
struct server_info {
	int cols, rows, cell_width;
	bool is_lcdmuxd; /* LCDd leaves display zeroed, and reads text as Latin-1. */
	bool is_control_socket;
	bool is_remote; /* The server runs on another host. */
	struct display_info display;
};

enum daemon_event_kind {
	DAEMON_SCREEN_SHOWN,  /* The screen id has begun its turn. */
	DAEMON_SCREEN_HIDDEN, /* The screen id has ended its turn. */
	DAEMON_KEY, /* A key of ours came, for the screen id or, with -1, for the client. */
	DAEMON_MENU_CONFIRMED, /* The user has answered Yes to the menu's question id. */
	DAEMON_ANY_KEY,	       /* With WATCH_KEYS: a key was pressed on the display. */
	DAEMON_STATUS_CHANGED,
	DAEMON_GLASS_CHANGED,
	DAEMON_PICTURE, /* After daemon_stream_pictures(): the snapshot shows the glass. */
	DAEMON_DRAINED, /* daemon_is_backlogged() has become false. */
};

/* An event's pointers are valid until its handler returns. */
struct daemon_event {
	enum daemon_event_kind kind;
	int id;
	const char *key, *display;
	const struct snapshot *snapshot;
};

/* Each handler may be NULL, and may make any call but daemon_connection_destroy(). */
struct daemon_options {
	const struct endpoint *server;
	const char *display; /* NULL chooses the default of the server's port. */
	bool needs_lcdmuxd;  /* Connecting to LCDd fails with -ENOSYS. */
	bool logs_outages;   /* While reconnecting is on, each new error goes to the log. */
	void *context;
	void (*connected)(void *context);
	/* A connection was lost, or an attempt failed. daemon_error() says why. */
	void (*disconnected)(void *context, int err, bool was_connected);
	void (*event)(void *context, const struct daemon_event *event);
	/* The daemon refused a batch that has no callback, or sent an unreadable picture. */
	void (*refused)(void *context, const char *error);
};

/* Takes a batch's result. error is a sentence for the user, or empty. */
typedef void daemon_callback(void *context, int err, const char *error);

/* Does not connect yet. With a NULL base, the connection has a loop of its own for daemon_wait().
 * The options' pointers must outlive the connection. Returns NULL without memory. */
struct daemon_connection *daemon_connection_create(struct event_base *base,
						   const struct daemon_options *options);
/* Batches that have not finished get their callbacks first, with -ENOTCONN. */
void daemon_connection_destroy(struct daemon_connection *connection);

/* Starts one attempt to connect, unless the connection is up or an attempt is under way. */
void daemon_connect(struct daemon_connection *connection);
/* While reconnecting is on, attempts are repeated after waits that double from 0.25 s to 4 s. */
void daemon_set_reconnecting(struct daemon_connection *connection, bool on);
/* Connects if need be, and calls back with the outcome. */
void daemon_when_connected(struct daemon_connection *connection, daemon_callback *callback,
			   void *context);
/* Closes the connection as if it had been lost for this reason. */
void daemon_disconnect(struct daemon_connection *connection, int err, const char *error);

bool daemon_is_connected(const struct daemon_connection *connection);
/* True while commands wait for the server to take them. A client should hold back updates then. */
bool daemon_is_backlogged(const struct daemon_connection *connection);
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
