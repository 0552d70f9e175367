#include "clients/engine/engine_loop.h"

#include <signal.h>
#include <stdlib.h>

#include "clients/engine/display_connections.h"
#include "common/alloc.h"
#include "common/log.h"

/* The first pages wait this long for their values. */
#define WARM_UP_NS SECOND
#define PUSH_GAP_NS (200 * MILLISECOND)

struct loaded {
	struct engine_settings *settings;
	struct engine *engine;
};

struct engine_loop {
	struct event_base *base;
	struct daemon_options program; /* the program's own handlers */
	void (*destroy_settings)(struct engine_settings *settings);
	struct daemon_connection *connection;
	struct display_connections displays;
	struct loaded running, next;
	int64_t warm_until_ns, stepped_ns;
	bool values_came;	/* A shared value has changed since the last step. */
	int64_t took_values_ns; /* the last step that followed such a change */
	struct timer timer;
	struct event *child_ended;
};

static void unload(const struct engine_loop *loop, struct loaded *loaded)
{
	engine_destroy(loaded->engine);
	if (loaded->settings && loop->destroy_settings)
		loop->destroy_settings(loaded->settings);
	*loaded = (struct loaded){ 0 };
}

/* Steps the next engine, and swaps it in when it is ready. Returns when to look again. */
static int64_t warm_up(struct engine_loop *loop, int64_t now_ns)
{
	struct engine *old = loop->running.engine, *engine = loop->next.engine;
	int64_t next_ns = engine_step(engine, now_ns);

	/* An action is seen to its end first, with its question and its result. */
	if (old && engine_is_in_action(old))
		return min64(next_ns, now_ns + WARM_UP_NS);
	if (sampler_is_busy(engine_sampler(engine)) && now_ns < loop->warm_until_ns)
		return min64(next_ns, loop->warm_until_ns);
	if (old) {
		engine_take_over(engine, old);
		log_info("reloaded");
	} else if (daemon_is_connected(loop->connection)) {
		engine_attach(engine, loop->connection);
	}
	display_connections_follow(&loop->displays, engine, loop->next.settings);
	unload(loop, &loop->running);
	loop->running = loop->next;
	loop->next = (struct loaded){ 0 };
	return NEVER;
}

static void step(void *context)
{
	struct engine_loop *loop = context;
	int64_t next_ns = loop->next.engine ? warm_up(loop, clock_now_ns()) : NEVER;

	loop->stepped_ns = clock_now_ns();
	if (loop->values_came)
		loop->took_values_ns = loop->stepped_ns;
	loop->values_came = false;
	if (loop->running.engine)
		next_ns = min64(next_ns, engine_step(loop->running.engine, loop->stepped_ns));
	timer_set(&loop->timer, next_ns);
}

static void on_child_ended(evutil_socket_t number, short what, void *timer)
{
	(void)number;
	(void)what;
	timer_defer(timer);
}

static struct event *watch_children(struct event_base *base, struct timer *timer)
{
	struct event *event = or_exit(evsignal_new(base, SIGCHLD, on_child_ended, timer));

	event_add(event, NULL);
	return event;
}

static void on_connected(void *context)
{
	struct engine_loop *loop = context;

	if (loop->running.engine)
		engine_attach(loop->running.engine, loop->connection);
	timer_defer(&loop->timer);
	loop->program.connected(loop->program.context);
}

static void on_disconnected(void *context, int err, bool was_connected)
{
	struct engine_loop *loop = context;

	if (loop->running.engine && was_connected) {
		engine_detach(loop->running.engine);
		timer_defer(&loop->timer);
	}
	loop->program.disconnected(loop->program.context, err, was_connected);
}

/* A change after a quiet time is shown at once, and a stream of changes five times a second. */
static void step_for_value(struct engine_loop *loop)
{
	loop->values_came = true;
	timer_hasten(&loop->timer, loop->took_values_ns + PUSH_GAP_NS);
}

static void on_event(void *context, const struct daemon_event *event)
{
	struct engine_loop *loop = context;

	if (event->kind == DAEMON_ANY_KEY || event->kind == DAEMON_STATUS_CHANGED ||
	    event->kind == DAEMON_GLASS_CHANGED) {
		if (loop->program.event)
			loop->program.event(loop->program.context, event);
	} else if (loop->running.engine) {
		engine_take_event(loop->running.engine, event);
		if (event->kind == DAEMON_VALUE_CHANGED || event->kind == DAEMON_VALUE_REMOVED)
			step_for_value(loop);
		else
			timer_defer(&loop->timer);
	}
}

static void on_refused(void *context, const char *error)
{
	const struct engine_loop *loop = context;

	if (loop->program.refused)
		loop->program.refused(loop->program.context, error);
	else
		log_info("%s", error);
}

void engine_loop_load(struct engine_loop *loop, struct engine_settings *settings)
{
	unload(loop, &loop->next);
	loop->next = (struct loaded){ settings, engine_create(settings, loop->base, stderr) };
	loop->warm_until_ns = clock_now_ns() + WARM_UP_NS;
	step(loop);
}

void engine_loop_push(struct engine_loop *loop, size_t probe)
{
	engine_push(loop->next.engine ? loop->next.engine : loop->running.engine, probe,
		    clock_now_ns());
	timer_hasten(&loop->timer, loop->stepped_ns + PUSH_GAP_NS);
}

struct daemon_connection *engine_loop_connection(const struct engine_loop *loop)
{
	return loop->connection;
}

struct engine_loop *engine_loop_create(struct event_base *base,
				       const struct daemon_options *options,
				       void (*destroy_settings)(struct engine_settings *settings))
{
	struct engine_loop *loop =
		NEW(struct engine_loop, base, *options, .destroy_settings = destroy_settings);
	struct daemon_options own = *options;

	own.context = loop;
	own.follows_display = true;
	own.connected = on_connected;
	own.disconnected = on_disconnected;
	own.event = on_event;
	own.refused = on_refused;
	loop->connection = daemon_connection_create(base, &own);
	timer_init(&loop->timer, base, step, loop);
	loop->displays =
		(struct display_connections){ base, options->server, .step = &loop->timer };
	loop->child_ended = watch_children(base, &loop->timer);
	return loop;
}

void engine_loop_destroy(struct engine_loop *loop)
{
	daemon_connection_destroy(loop->connection);
	display_connections_follow(&loop->displays, NULL, NULL);
	unload(loop, &loop->next);
	unload(loop, &loop->running);
	timer_close(&loop->timer);
	event_free(loop->child_ended);
	free(loop);
}

static void do_nothing(void *context)
{
	(void)context;
}

void engine_settle(struct event_base *base, struct engine *engine, int64_t timeout_ns)
{
	struct timer timer;
	struct event *child_ended = watch_children(base, &timer);
	int64_t end_ns = clock_now_ns() + timeout_ns;

	timer_init(&timer, base, do_nothing, NULL);
	do
		timer_set(&timer, min64(engine_step(engine, clock_now_ns()), end_ns));
	while (sampler_is_busy(engine_sampler(engine)) && !clock_has_reached(end_ns) &&
	       event_base_loop(base, EVLOOP_ONCE) == 0);
	timer_close(&timer);
	event_free(child_ended);
}
