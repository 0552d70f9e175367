#include "clients/stats/loop.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>

#include "clients/common/signals.h"

#define WAIT_MAX_MS 3600000
/* The first pages wait so long for their values. */
#define WARM_UP_MS 1000
#define RECONNECT_FIRST_MS 250
#define RECONNECT_LONGEST_MS 4000

struct loop {
	struct event_base *base;
	const struct cli *cli;
	struct session *session;
	struct remote remote;
	struct event *timer, *readable, *signals[4];
	int64_t attach_ms; /* when to attach or to reconnect; NEVER_MS while it is attached */
	int64_t wait_ms;   /* between attempts */
	int err;	   /* that ends the program */
};

struct event_base *loop_create(void)
{
	struct event_config *config = event_config_new();
	struct event_base *base = NULL;

	if (config && event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER |
							    EVENT_BASE_FLAG_NO_CACHE_TIME) == 0)
		base = event_base_new_with_config(config);
	if (config)
		event_config_free(config);
	return base;
}

static void set_timer(struct event *timer, int64_t due_ms)
{
	int64_t ms = clamp64(due_ms - signals_now_ms(), 0, WAIT_MAX_MS);

	event_add(timer, &(struct timeval){ (time_t)(ms / 1000), (suseconds_t)(ms % 1000 * 1000) });
}

static void do_nothing(evutil_socket_t fd, short what, void *context)
{
	(void)fd;
	(void)what;
	(void)context;
}

void loop_settle(struct event_base *base, struct session *session, int64_t patience_ms)
{
	struct event *timer = evtimer_new(base, do_nothing, NULL),
		     *child = evsignal_new(base, SIGCHLD, do_nothing, NULL);
	int64_t end_ms = signals_now_ms() + patience_ms, next_ms;

	if (timer && child && event_add(child, NULL) == 0) {
		while (session_step(session, signals_now_ms(), &next_ms) == 0 &&
		       sampler_is_busy(&session->sampler) && signals_now_ms() < end_ms) {
			set_timer(timer, min64(next_ms, end_ms));
			event_base_loop(base, EVLOOP_ONCE);
		}
	}
	if (timer)
		event_free(timer);
	if (child)
		event_free(child);
}

static void on_event(evutil_socket_t fd, short what, void *context);

static void hang_up(struct loop *loop)
{
	if (loop->readable)
		event_free(loop->readable);
	loop->readable = NULL;
	session_detach(loop->session);
	remote_close(&loop->remote);
}

static int attach(struct loop *loop)
{
	if (loop->remote.fd < 0 &&
	    remote_open(&loop->remote, &loop->cli->server, loop->cli->display) < 0) {
		loop->wait_ms = min64(2 * loop->wait_ms, RECONNECT_LONGEST_MS);
		loop->attach_ms = signals_now_ms() + loop->wait_ms;
		return 0;
	}
	loop->attach_ms = NEVER_MS;
	loop->readable =
		event_new(loop->base, loop->remote.fd, EV_READ | EV_PERSIST, on_event, loop);
	if (!loop->readable || event_add(loop->readable, NULL) < 0)
		return -ENOMEM;
	return session_attach(loop->session, &loop->remote, !remote_is_local(&loop->remote));
}

/* What is in the buffer already makes no event. */
static int hear(struct loop *loop, bool readable)
{
	char *line;
	int err = 0;

	for (; err == 0 && (readable || loop->remote.start < loop->remote.end); readable = false) {
		err = remote_read(&loop->remote, 0, &line);
		if (err == 0)
			session_hear(loop->session, line);
	}
	return err == -ETIMEDOUT || err == -EINTR ? 0 : err;
}

static int step(struct loop *loop, bool readable, int64_t *next_ms)
{
	bool warm = !loop->readable && loop->remote.fd >= 0 && loop->session->now_ms &&
		    !sampler_is_busy(&loop->session->sampler);
	int err = warm || loop->attach_ms <= signals_now_ms() ? attach(loop) : 0;

	if (err == 0 && loop->readable)
		err = hear(loop, readable);
	if (err == 0)
		err = session_step(loop->session, signals_now_ms(), next_ms);
	if (loop->readable ? memchr(loop->remote.buffer + loop->remote.start, '\n',
				    loop->remote.end - loop->remote.start) != NULL
			   : loop->remote.fd >= 0 && !sampler_is_busy(&loop->session->sampler))
		*next_ms = 0;
	return err;
}

static void on_event(evutil_socket_t fd, short what, void *context)
{
	struct loop *loop = context;
	int64_t next_ms = 0;
	int err = step(loop, what & EV_READ, &next_ms);

	(void)fd;
	if (err == -EPROTO) {
		loop->err = err;
		event_base_loopbreak(loop->base);
	} else if (err < 0) {
		hang_up(loop);
		cli_fail(0, "%s; reconnecting", loop->remote.error);
		loop->wait_ms = RECONNECT_FIRST_MS;
		loop->attach_ms = signals_now_ms() + loop->wait_ms;
	}
	set_timer(loop->timer, min64(next_ms, loop->attach_ms));
}

static void on_signal(evutil_socket_t number, short what, void *context)
{
	struct loop *loop = context;

	if (number == SIGCHLD)
		on_event(-1, what, loop);
	else
		event_base_loopbreak(loop->base);
}

static bool make_events(struct loop *loop)
{
	static const int numbers[ARRAY_SIZE(loop->signals)] = { SIGINT, SIGTERM, SIGHUP, SIGCHLD };

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		loop->signals[i] = evsignal_new(loop->base, numbers[i], on_signal, loop);
		if (!loop->signals[i] || event_add(loop->signals[i], NULL) < 0)
			return false;
	}
	loop->timer = evtimer_new(loop->base, on_event, loop);
	return loop->timer;
}

int loop_run(struct event_base *base, const struct cli *cli, const struct settings *settings)
{
	struct loop loop = { base, cli, session_create(settings, base, stderr),
			     .remote = { .fd = -1, .error = "out of memory" } };

	loop.err = loop.session && make_events(&loop)
			   ? remote_open(&loop.remote, &cli->server, cli->display)
			   : -ENOMEM;
	if (loop.err == 0) {
		loop.attach_ms = signals_now_ms() + WARM_UP_MS;
		set_timer(loop.timer, 0);
		event_base_dispatch(base);
		hang_up(&loop);
	}
	session_destroy(loop.session);
	for (size_t i = 0; i < ARRAY_SIZE(loop.signals) && loop.signals[i]; i++)
		event_free(loop.signals[i]);
	if (loop.timer)
		event_free(loop.timer);
	return cli_finish(&loop.remote, loop.err);
}
