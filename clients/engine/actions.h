/* actions.h: the user's buttons: a menu entry or a held key, a question, a command, and how it
 * went. The functions are as remote.h's. */
#ifndef CLIENTS_ENGINE_ACTIONS_H
#define CLIENTS_ENGINE_ACTIONS_H

#include "clients/engine/pages/screen.h"
#include "clients/stats/config/settings.h"

enum action_stage {
	ACTION_NONE,
	ACTION_ASKING,
	ACTION_RUNNING,
	ACTION_ENDED,
};

/* Set the first four, and of the screen its server and id; zero the rest. */
struct actions {
	const struct stats_settings *settings;
	struct event_base *loop;
	FILE *messages;
	struct screen screen;
	enum action_stage stage, next_stage; /* the second is what has been heard */
	const struct own_action *action;
	bool has_key[OWN_ACTIONS_MAX];
	int64_t until_ns;
	struct job job;
};

/* For each new connection, and before one is left to another session. */
int actions_attach(struct actions *actions);
int actions_leave(struct actions *actions);

void actions_hear(struct actions *actions, const char *line);

/* Lowers *next_ns to when it has more to do. */
int actions_step(struct actions *actions, int64_t now_ns, int64_t *next_ns);

void actions_free(struct actions *actions);

#endif
