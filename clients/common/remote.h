/* remote.h: a client's connection to the daemon. */
#ifndef CLIENTS_COMMON_REMOTE_H
#define CLIENTS_COMMON_REMOTE_H

#include <errno.h>

#include "common/endpoint.h"
#include "common/util.h"
#include "protocol/snapshot.h"
#include "protocol/token.h"

#define WAIT_FOREVER (-1)
#define REMOTE_PATIENCE_MS 5000
#define REMOTE_GATHER_BYTES 4096
/* The waits between attempts to connect again, which double. */
#define RECONNECT_FIRST_MS 250
#define RECONNECT_LONGEST_MS 4000

/* Functions return 0 or a negative errno, and then error says what went wrong. */
struct remote {
	int fd;
	bool trusted;	/* it is the control socket */
	int also_watch; /* input that cuts a read short, or -1 */
	int cols, rows; /* from the greeting */
	int cell_width;
	char *reply; /* the latest, valid until the next call */
	/* If not NULL, told of each event, such as "listen", that a command skips. */
	void (*on_event)(void *context, const char *line);
	void *context;
	char name[272]; /* the server, for messages */
	char error[512];
	char buffer[SNAPSHOT_LINE_BYTES];
	size_t start, end; /* the unread part of buffer */
	bool gathering;
	bool quiet; /* since remote_post() */
	char gathered[REMOTE_GATHER_BYTES];
	size_t gathered_bytes;
	int gathered_count;
};

/* Connects, says hello and, unless display is NULL, chooses that one. Closing
 * after an error is harmless. */
int remote_open(struct remote *remote, const struct endpoint *server, const char *display);
void remote_close(struct remote *remote);

/* The two halves of remote_open(), for a caller that waits for the greeting by itself, and closes
 * after an error. */
int remote_dial(struct remote *remote, const struct endpoint *server);
int remote_greet(struct remote *remote, const char *display);

/* Sets the error, and returns err. */
int remote_fail(struct remote *remote, int err, const char *format, ...) PRINTF_LIKE(3, 4);

/* True if the server is on this machine. */
bool remote_is_local(const struct remote *remote);

/* Sends one command and waits for its one reply, skipping events. "huh?" is -EPROTO. */
int remote_command(struct remote *remote, const char *format, ...) PRINTF_LIKE(2, 3);

/* The commands between these two go in one write, so that the server draws their result once. No
 * reply can be read there, and a refusal may be returned late. The second returns its own error, or
 * else err. */
void remote_gather(struct remote *remote);
int remote_flush(struct remote *remote, int err);

/* As remote_flush(), but spares both sides the replies and the wait; it takes a server with cards.
 * A refusal comes as a line of its own, or from the next command, which is then not sent. */
int remote_post(struct remote *remote, int err);

/* Waits until the server has done all that was posted. */
int remote_settle(struct remote *remote);

/* Returns -EPROTO for a line that is a refusal. */
int remote_check(struct remote *remote, const char *line);

/* Removes a kept screen from the display, or with "" from the connection's own. Returns -ENOENT if
 * it is not there. */
int remote_delete_kept(struct remote *remote, const char *name, const char *display);

/* True for an error after which the connection is as good as before. */
static inline bool remote_is_refusal(int err)
{
	return err == -EPROTO || err == -EMSGSIZE || err == -ENOMEM;
}

/* Waits for a further line of the reply. */
int remote_read_reply(struct remote *remote);

/* Sends one line and does not wait. */
int remote_send(struct remote *remote, const char *format, ...) PRINTF_LIKE(2, 3);

/* Points *line at the next line, which is valid until the next call. Returns
 * -ETIMEDOUT if none comes. A wait also ends with -EINTR at one of signals.h's signals, and with
 * -EAGAIN if also_watch is readable. */
int remote_read(struct remote *remote, int timeout_ms, char **line);

#endif
