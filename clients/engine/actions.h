/* actions.h: the user's [action NAME] buttons. A menu entry or a held key leads to a question, then
 * to a command, and then to a screen that says how the command went. */
#ifndef CLIENTS_ENGINE_ACTIONS_H
#define CLIENTS_ENGINE_ACTIONS_H

#include "clients/connection/commands.h"
#include "clients/engine/config/settings.h"

/* The actions number their menu entries and their screen with this many ids. */
#define ACTION_IDS OWN_ACTIONS_MAX

struct actions;

/* The arguments must outlive the actions. */
struct actions *actions_create(const struct engine_settings *settings, struct event_base *base,
			       FILE *messages);
void actions_destroy(struct actions *actions);

/* Adds the menu entries and reserves the keys on a new connection. */
void actions_attach(struct actions *actions, struct daemon_connection *connection, int first_id);
/* Takes the entries, keys and screen off the server. actions_detach() must follow. */
void actions_withdraw(struct actions *actions);
void actions_detach(struct actions *actions);

void actions_take_event(struct actions *actions, const struct daemon_event *event);

/* Does what is due, and returns when more will be. The caller commits the open batch. */
int64_t actions_step(struct actions *actions, int64_t now_ns);

/* True from an action's question until its result has left the screen. */
bool actions_in_progress(const struct actions *actions);

#endif
