/* client.h: the connected programs, and everything that each of them owns. */
#ifndef DAEMON_CLIENT_CLIENT_H
#define DAEMON_CLIENT_CLIENT_H

#include "daemon/input/input.h"
#include "daemon/kept/kept.h"
#include "daemon/menu/menu.h"
#include "daemon/net/acceptor.h"

#define CLIENTS_MAX 2048
#define SCREENS_PER_CLIENT_MAX 256
#define UNTRUSTED(action) "Your address is not in the trusted list, so it cannot " action

struct client {
	struct owner owner;
	TAILQ_ENTRY(client) entry;
	struct clients *all;
	struct display_entry chosen; /* the one that it chose, which may be a mirror */
	struct connection *connection;
	bool control; /* it came through the control socket */
	bool trusted;
	struct sockaddr_storage peer;
	char address[ADDRESS_TEXT_MAX], host[KEPT_AUTHOR_BYTES];
	bool greeted, ended;
	bool quiet;	   /* it wants no "success" */
	struct item *menu; /* NULL while it has no items */
	struct screen_list screens;
	struct id_index screens_by_id;
	struct quota quota;
	struct quota index_quota; /* has no budget, since CLIENT_BYTES covers screens_by_id */
	struct watcher watcher;
	struct display_entry watched; /* while it watches */
	struct subscription subscriptions[TOPICS];
};

typedef void command_run_fn(struct client *client, char *line);

/* The clients, and what their commands can reach. */
struct clients {
	struct event_base *base;
	command_run_fn *run;
	const struct display_table *table;
	struct input *const *inputs; /* INPUTS_MAX of them, NULL after the last */
	struct kept_screens *kept;
	int64_t started_ns;
	struct server_config settings;
	struct budget budget;
	TAILQ_HEAD(client_list, client) list;
	int count;
};

void clients_init(struct clients *all, struct event_base *base, command_run_fn *run,
		  const struct display_table *table, struct input *const *inputs);

/* Takes over the socket, and tells a client that may not come in why. */
void clients_add(struct clients *all, const struct display_entry *entry, int fd, bool control);
void clients_close(struct clients *all);

/* After a reload, while the old seats still exist: takes everything along to the new ones. */
void clients_configure(struct clients *all, const struct server_config *settings);

/* Each sends one line, in which no text of the client's can start another. */
#define client_send(client, ...) (client)->owner.send(&(client)->owner, __VA_ARGS__)
/* "huh? ERROR", or "success" for NULL. */
void client_reply(struct client *client, const char *error);

/* Returns false if the client already has something with another scheduler. */
bool client_move(struct client *client, const struct display_entry *entry);

void client_watch(struct client *client, const struct display_entry *entry);

/* The display that its screens are made for. */
const struct display *client_target(const struct client *client);

/* Returns 0, -ENOSPC for too many screens, -EDQUOT or -ENOMEM. */
int client_add_screen(struct client *client, const char *id);
void client_remove_screen(struct client *client, struct screen *screen);
struct screen *client_find_screen(const struct client *client, const char *id);

#endif
