/* client.h: the connected programs, and everything that each of them owns. */
#ifndef DAEMON_CLIENT_CLIENT_H
#define DAEMON_CLIENT_CLIENT_H

#include "daemon/display/capture.h"
#include "daemon/input/input.h"
#include "daemon/kept/kept.h"
#include "daemon/menu/menu.h"
#include "daemon/net/acceptor.h"
#include "daemon/values/feed.h"

#define CLIENTS_MAX 2048
#define SCREENS_PER_CLIENT_MAX 256
#define UNTRUSTED(action) "Your address is not in the trusted list, so it cannot " action
#define CANNOT_SEE_VALUES UNTRUSTED("see the values")

struct client {
	struct owner owner;
	TAILQ_ENTRY(client) entry;
	struct clients *all;
	struct display_entry chosen; /* the client's display, which may be a mirror */
	struct connection *connection;
	bool control; /* connected through the control socket */
	bool trusted;
	struct sockaddr_storage peer;
	char address[ADDRESS_TEXT_MAX], host[KEPT_AUTHOR_BYTES];
	bool greeted, ended;
	bool quiet;	   /* asked not to be sent "success" */
	struct item *menu; /* the client's top menu; NULL while it has no items */
	struct screen_list screens;
	struct id_index screens_by_id;
	struct quota quota;
	struct quota index_quota; /* has no budget, since CLIENT_BYTES covers screens_by_id */
	struct watcher watcher;
	struct display_entry watched; /* valid only while the watcher is started */
	struct capture *capture;      /* the picture that the client is reading, or NULL */
	bool uploading;		      /* image_begin has come since the last note_set */
	struct held_image upload;     /* empty once the upload has failed */
	struct subscription subscriptions[TOPICS];
	struct value_setter setter;
	struct value_feed feed;
};

typedef void command_run_fn(struct client *client, char *line);

/* All clients, and the parts of the daemon that their commands can reach. */
struct clients {
	struct event_base *base;
	command_run_fn *run;
	const struct display_table *table;
	struct input *const *inputs; /* up to INPUTS_MAX; a NULL ends the list sooner */
	struct kept_screens *kept;
	struct acknowledgements acknowledgements;
	struct value_store *values;
	struct value_feeds feeds;
	int64_t started_ns;
	struct server_config settings;
	struct budget budget;
	TAILQ_HEAD(client_list, client) list;
	int count;
};

void clients_init(struct clients *all, struct event_base *base, command_run_fn *run,
		  const struct display_table *table, struct input *const *inputs);

/* Makes a client that owns the socket. A peer that is refused is told why and disconnected. */
void clients_add(struct clients *all, const struct display_entry *entry, int fd, bool control);
void clients_close(struct clients *all);

/* Applies a reload and moves each client to its new display. The old displays must still exist. */
void clients_configure(struct clients *all, const struct server_config *settings);

/* Sends one line. Control characters are replaced, so a client's text cannot start another line. */
#define client_send(client, ...) (client)->owner.send(&(client)->owner, __VA_ARGS__)
/* Sends "huh? ERROR". If error is NULL, sends "success" unless the client is quiet. */
void client_reply(struct client *client, const char *error);

/* Sends the lines on shared values that are waiting. A client that has lost one is told, and ended.
 */
void client_catch_up_on_values(struct client *client);

/* Moves the client to another display. Returns false if that display has a different scheduler and
 * the client already has screens, keys or a menu. */
bool client_move(struct client *client, const struct display_entry *entry);

void client_watch(struct client *client, const struct display_entry *entry);
void client_drop_capture(struct client *client);
void client_drop_upload(struct client *client);

/* Returns the display that the client's screens are made for. For a mirror, that is its source. */
const struct display *client_target(const struct client *client);

/* Returns 0, -ENOSPC for too many screens, -EDQUOT or -ENOMEM. */
int client_add_screen(struct client *client, const char *id);
void client_remove_screen(struct client *client, struct screen *screen);
struct screen *client_find_screen(const struct client *client, const char *id);

#endif
