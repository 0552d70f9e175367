/* display_connections.h: a connection for each [display NAME] section of the running engine.
 *
 * The daemon gives each client one display. Every further display therefore has a connection of its
 * own, which carries only that display's pages. */
#ifndef CLIENTS_ENGINE_DISPLAY_CONNECTIONS_H
#define CLIENTS_ENGINE_DISPLAY_CONNECTIONS_H

#include "clients/engine/engine.h"

struct display_connections {
	struct event_base *base;
	const struct endpoint *server;
	struct timer *step; /* This is deferred whenever the engine needs a step. */

	struct engine *engine;
	const struct engine_settings *settings;
	struct display_connection *list[OWN_DISPLAYS_MAX];
};

/* Opens and closes connections to suit an engine that has just started or taken over. The engine
 * before it must still exist. With two NULLs, all connections are closed. */
void display_connections_follow(struct display_connections *all, struct engine *engine,
				const struct engine_settings *settings);

#endif
