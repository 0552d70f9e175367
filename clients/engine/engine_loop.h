/* engine_loop.h: runs an engine in a program's event loop, with its connection to the daemon. */
#ifndef CLIENTS_ENGINE_ENGINE_LOOP_H
#define CLIENTS_ENGINE_ENGINE_LOOP_H

#include "clients/engine/engine.h"

struct engine_loop;

/* Creates the connection, which does not connect yet. The options need connected and
 * disconnected, and get only the events about the status, the glass and any key. Refusals go to the
 * log unless the options take them. The loop frees settings with destroy_settings, unless that is
 * NULL. */
struct engine_loop *engine_loop_create(struct event_base *base,
				       const struct daemon_options *options,
				       void (*destroy_settings)(struct engine_settings *settings));
/* The connection goes first, so its outstanding callbacks still come. */
void engine_loop_destroy(struct engine_loop *loop);

struct daemon_connection *engine_loop_connection(const struct engine_loop *loop);

/* Starts an engine with these settings, and takes them over. The new engine replaces a running one
 * once it has its first values, or after a second. */
void engine_loop_load(struct engine_loop *loop, struct engine_settings *settings);

/* Does engine_push() now, on the engine that was loaded last. The pages follow at most five times a
 * second. */
void engine_loop_push(struct engine_loop *loop, size_t probe);

/* For a run without a daemon: steps the engine until no job is left, or until the timeout. */
void engine_settle(struct event_base *base, struct engine *engine, int64_t timeout_ns);

#endif
