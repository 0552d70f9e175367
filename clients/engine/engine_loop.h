/* engine_loop.h: the event loop, which steps a session and keeps it connected. */
#ifndef CLIENTS_ENGINE_ENGINE_LOOP_H
#define CLIENTS_ENGINE_ENGINE_LOOP_H

#include "clients/common/cli.h"
#include "clients/engine/engine.h"

/* Steps it until it awaits no answer, or for at most so long. */
void loop_settle(struct event_base *base, struct session *session, int64_t patience_ns);

/* Shows the stats until a signal asks it to stop. It takes the settings over, and loads them again
 * at SIGHUP. Returns the exit status. */
int engine_loop_run(struct event_base *base, const struct cli *cli,
		    struct stats_settings *settings);

#endif
