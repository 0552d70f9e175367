/* server.h: the displays, the listening sockets and the clients of one daemon. */
#ifndef DAEMON_SERVER_H
#define DAEMON_SERVER_H

#include <event2/event.h>
#include <sys/queue.h>

#include "daemon/config/config.h"

#define CLIENTS_MAX 2048

struct client;

struct server {
	struct event_base *base;
	const struct config *config;
	struct display *displays[DISPLAYS_MAX];
	size_t display_count;
	struct scheduler *schedulers[DISPLAYS_MAX]; /* NULL for a mirror */
	struct unifont *unifont;
	struct input *inputs[INPUTS_MAX];
	/* The configurations that they were opened from, which a reload may since have replaced. */
	const struct config *display_origins[DISPLAYS_MAX], *input_origins[INPUTS_MAX];
	struct listener *listeners;
	TAILQ_HEAD(client_list, client) clients;
	int client_count;
	struct kept_screens *kept_screens;
	int64_t started_ns;
	struct event *address_watch;
};

/* Logs why and returns NULL if it cannot listen. The configuration must outlive the server. */
struct server *server_create(struct event_base *base, const struct config *config);

/* Leaves the goodbye text or a blank on each display, blocking for less than a second. */
void server_destroy(struct server *server);

/* Logs why and returns false if it cannot listen, and then nothing has changed. */
bool server_reload(struct server *server, const struct config *config);

/* A configuration may be destroyed once this is false. */
bool server_uses(const struct server *server, const struct config *config);

/* Takes over the socket. */
void server_add_client(struct server *server, struct display *display, int fd, bool trusted);

/* Destroys the client. */
void server_drop_client(struct server *server, struct client *client);

/* Names ignore case. Returns NULL for an unknown one. */
struct display *server_find_display(const struct server *server, const char *name);
struct display *server_display_or_first(const struct server *server, const char *name);

#endif
