/* client.h: one connected program and everything that it owns. */
#ifndef DAEMON_CLIENT_CLIENT_H
#define DAEMON_CLIENT_CLIENT_H

#include <sys/queue.h>

#include "common/util.h"
#include "daemon/display/watchers.h"
#include "daemon/net/acceptor.h"
#include "daemon/net/connection.h"
#include "daemon/screens/screen.h"
#include "protocol/light.h"

struct client {
	TAILQ_ENTRY(client) entry;
	struct server *server;
	struct display *display; /* the one that it chose, which may be a mirror */
	struct connection *connection;
	bool trusted; /* it came through the control socket */
	char address[ADDRESS_TEXT_MAX];
	bool greeted;
	bool counted; /* among its scheduler's clients */
	char *name;   /* NULL until it gives one */
	struct key_set keys;
	struct item *menu; /* NULL while it has no items */
	struct light light;
	struct screen_list screens;
	struct id_index screens_by_id;
	int screen_count;
	struct quota quota;
	struct watcher watcher;
};

/* Takes over the socket, even if it fails for lack of memory. */
struct client *client_create(struct server *server, struct display *display, int fd, bool trusted);
void client_destroy(struct client *client);

/* Each sends one line, in which no text of the client's can start another. */
void client_send(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);
/* "huh? ERROR", or "success" for NULL. */
void client_reply(struct client *client, const char *error);

int64_t client_last_reply_ns(const struct client *client);

/* Returns false if the client already has something on another scheduler. */
bool client_move(struct client *client, struct display *display);

/* After a reload: takes everything along, from a scheduler that is to be destroyed if it is
 * another. */
void client_relocate(struct client *client, struct display *display);

/* The display that its screens are made for. */
const struct display *client_target(const struct client *client);

/* Returns 0, -ENOSPC for too many screens, -EDQUOT or -ENOMEM. */
int client_add_screen(struct client *client, const char *id);
void client_remove_screen(struct client *client, struct screen *screen);
struct screen *client_find_screen(const struct client *client, const char *id);

#endif
