/* engine.h: turns values into pages and alerts, and keeps their screens up to date.
 *
 * The engine has no clock: the time is passed in. engine_loop.h runs an engine in a program. */
#ifndef CLIENTS_ENGINE_ENGINE_H
#define CLIENTS_ENGINE_ENGINE_H

#include "clients/engine/config/settings.h"
#include "clients/engine/pages/screen.h"
#include "clients/engine/sampling/sampler.h"

struct engine;

/* The settings must outlive the engine, and warnings go to messages. base may be NULL if the caller
 * keeps on stepping while jobs run. */
struct engine *engine_create(const struct engine_settings *settings, struct event_base *base,
			     FILE *messages);
/* An engine that is still attached must be destroyed after its connection. */
void engine_destroy(struct engine *engine);

/* Samples, reviews the alerts and sends the pages as far as that is due. Returns when the next step
 * is due. An event, a push or the end of a job calls for a step too. */
int64_t engine_step(struct engine *engine, int64_t now_ns);

/* Samples a probe that pushes its values. The user's values come first, and then the program's
 * probes. */
void engine_push(struct engine *engine, size_t probe, int64_t now_ns);

/* Starts using a connection that has just come up. A detached engine goes on sampling. */
void engine_attach(struct engine *engine, struct daemon_connection *connection);
void engine_detach(struct engine *engine);
/* Attaches the pages of a [display NAME] section, counted from 1. A NULL connection detaches them.
 * The alerts and the actions stay on the main display. */
void engine_attach_display(struct engine *engine, size_t display,
			   struct daemon_connection *connection);
void engine_take_event(struct engine *engine, const struct daemon_event *event);

/* For a reload: takes over the old engine's alerts, graphs and connections. The glass keeps its
 * picture until the next step. The old engine is left detached. */
void engine_take_over(struct engine *engine, struct engine *old);

/* True while an action is under way, which a reload has to wait for. */
bool engine_is_in_action(const struct engine *engine);

/* The probes' sets are in the same order in both. */
struct sampler *engine_sampler(struct engine *engine);
const struct value_lookup *engine_lookup(const struct engine *engine);

/* Returns the screen of a page, or NULL past the last page. The alerts' page comes last, and a
 * step leaves it empty if the daemon takes each alert by itself. */
struct screen *engine_screen(struct engine *engine, int page);
/* Sends one page now, outside any step, as a preview does. */
void engine_show_page(struct engine *engine, int page);

#endif
