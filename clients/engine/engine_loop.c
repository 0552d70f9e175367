#include "clients/engine/engine_loop.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>

#include "clients/common/signals.h"
#include "common/log.h"

#define WAIT_MAX_NS HOUR
/* The first pages wait so long for their values. */
#define WARM_UP_NS SECOND

struct loop {
	struct event_base *base;
	const struct cli *cli;
	struct stats_settings *settings;
	struct session *session;
	/* The next of each. It takes its first samples, and then the place of the one that runs. */
	struct stats_settings *next_settings;
	struct session *next;
	int64_t next_due_ns;
	struct remote remote;
	struct event *timer, *readable, *signals[4];
	int64_t reconnect_ns, wait_ns; /* when, and between attempts */
	int err;		       /* that ends the program */
};

static void set_timer(struct event *timer, int64_t due_ns)
{
	int64_t ms = divide_up(clamp64(due_ns - clock_now_ns(), 0, WAIT_MAX_NS), MILLISECOND);

	event_add(timer, &(struct timeval){ (time_t)(ms / 1000), (suseconds_t)(ms % 1000 * 1000) });
}

static void do_nothing(evutil_socket_t fd, short what, void *context)
{
	(void)fd;
	(void)what;
	(void)context;
}

void loop_settle(struct event_base *base, struct session *session, int64_t patience_ns)
{
	struct event *timer = evtimer_new(base, do_nothing, NULL),
		     *child = evsignal_new(base, SIGCHLD, do_nothing, NULL);
	int64_t end_ns = clock_now_ns() + patience_ns, next_ns;

	if (timer && child && event_add(child, NULL) == 0) {
		while (session_step(session, clock_now_ns(), &next_ns) == 0 &&
		       sampler_is_busy(&session->sampler) && clock_now_ns() < end_ns) {
			set_timer(timer, min64(next_ns, end_ns));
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
	if (loop->session)
		session_detach(loop->session);
	remote_close(&loop->remote);
}

static int attach(struct loop *loop)
{
	if (!loop->readable) {
		loop->readable = event_new(loop->base, loop->remote.fd, EV_READ | EV_PERSIST,
					   on_event, loop);
		if (!loop->readable || event_add(loop->readable, NULL) < 0)
			return -ENOMEM;
	}
	return session_attach(loop->session, &loop->remote, !remote_is_local(&loop->remote));
}

static int reconnect(struct loop *loop)
{
	if (remote_open(&loop->remote, &loop->cli->server, loop->cli->display) == 0) {
		loop->reconnect_ns = NEVER;
		return attach(loop);
	}
	loop->wait_ns = min64(2 * loop->wait_ns, RECONNECT_LONGEST_MS * MILLISECOND);
	loop->reconnect_ns = clock_now_ns() + loop->wait_ns;
	return 0;
}

static void drop_next(struct loop *loop)
{
	session_destroy(loop->next);
	stats_settings_destroy(loop->next_settings);
	loop->next = NULL;
	loop->next_settings = NULL;
}

/* Takes the settings over. Returns false without memory. */
static bool prepare(struct loop *loop, struct stats_settings *settings)
{
	drop_next(loop);
	loop->next_settings = settings;
	loop->next = session_create(settings, loop->base, stderr);
	loop->next_due_ns = clock_now_ns() + WARM_UP_NS;
	return loop->next;
}

static int change_over(struct loop *loop)
{
	int err = loop->session && loop->readable ? session_leave(loop->session) : 0;

	if (loop->session) {
		session_inherit(loop->next, loop->session);
		log_info("reloaded");
	}
	session_destroy(loop->session);
	stats_settings_destroy(loop->settings);
	loop->session = loop->next;
	loop->settings = loop->next_settings;
	loop->next = NULL;
	loop->next_settings = NULL;
	return err == 0 && loop->remote.fd >= 0 ? attach(loop) : err;
}

/* An action is seen to its end first, with its question and its result. */
static int warm_up(struct loop *loop, int64_t *next_ns)
{
	session_step(loop->next, clock_now_ns(), next_ns);
	if (loop->session && loop->session->actions.stage != ACTION_NONE)
		return 0;
	if (!sampler_is_busy(&loop->next->sampler) || clock_now_ns() >= loop->next_due_ns)
		return change_over(loop);
	*next_ns = min64(*next_ns, loop->next_due_ns);
	return 0;
}

/* What is in the buffer already makes no event. */
static int hear(struct loop *loop, bool readable)
{
	char *line;
	int err = 0;

	for (; err == 0 && (readable || loop->remote.start < loop->remote.end); readable = false) {
		err = remote_read(&loop->remote, 0, &line);
		if (err == 0)
			err = remote_check(&loop->remote, line);
		if (err == 0)
			session_hear(loop->session, line);
	}
	return err == -ETIMEDOUT || err == -EINTR ? 0 : err;
}

static int step(struct loop *loop, bool readable, int64_t *next_ns)
{
	const struct remote *remote = &loop->remote;
	int64_t warm_ns = NEVER;
	int err = loop->reconnect_ns <= clock_now_ns() ? reconnect(loop) : 0;

	if (err == 0 && loop->readable)
		err = hear(loop, readable);
	if (err == 0 && loop->next)
		err = warm_up(loop, &warm_ns);
	if (err == 0 && loop->session)
		err = session_step(loop->session, clock_now_ns(), next_ns);
	*next_ns =
		min64(*next_ns, loop->next ? min64(warm_ns, clock_now_ns() + WARM_UP_NS) : NEVER);
	if (loop->readable &&
	    memchr(remote->buffer + remote->start, '\n', remote->end - remote->start))
		*next_ns = 0;
	return err;
}

static void on_event(evutil_socket_t fd, short what, void *context)
{
	struct loop *loop = context;
	int64_t next_ns = NEVER;
	int err = step(loop, what & EV_READ, &next_ns);

	(void)fd;
	if (err == -EPROTO) {
		loop->err = err;
		event_base_loopbreak(loop->base);
	} else if (err < 0) {
		hang_up(loop);
		log_info("%s; reconnecting", loop->remote.error);
		loop->wait_ns = RECONNECT_FIRST_MS * MILLISECOND;
		loop->reconnect_ns = clock_now_ns() + loop->wait_ns;
	}
	set_timer(loop->timer, min64(next_ns, loop->reconnect_ns));
}

static void reload(struct loop *loop)
{
	struct stats_settings *settings =
		stats_settings_load(stats_settings_path(cli_option(loop->cli, "config")), stderr);

	if (!settings || !prepare(loop, settings))
		log_info("the configuration is unchanged");
}

static void on_signal(evutil_socket_t number, short what, void *context)
{
	struct loop *loop = context;

	if (number == SIGHUP)
		reload(loop);
	if (number == SIGHUP || number == SIGCHLD)
		on_event(-1, what, loop);
	else
		event_base_loopbreak(loop->base);
}

static bool make_events(struct loop *loop)
{
	static const int numbers[ARRAY_SIZE(loop->signals)] = { LOOP_SIGNALS };

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		loop->signals[i] = evsignal_new(loop->base, numbers[i], on_signal, loop);
		if (!loop->signals[i] || event_add(loop->signals[i], NULL) < 0)
			return false;
	}
	loop->timer = evtimer_new(loop->base, on_event, loop);
	return loop->timer;
}

int engine_loop_run(struct event_base *base, const struct cli *cli, struct stats_settings *settings)
{
	struct loop loop = { base, cli, .remote = { .fd = -1, .error = "out of memory" },
			     .reconnect_ns = NEVER };

	loop.err = prepare(&loop, settings) && make_events(&loop)
			   ? remote_open(&loop.remote, &cli->server, cli->display)
			   : -ENOMEM;
	if (loop.err == 0) {
		loop.next_due_ns = clock_now_ns() + WARM_UP_NS;
		set_timer(loop.timer, 0);
		event_base_dispatch(base);
		hang_up(&loop);
	}
	drop_next(&loop);
	session_destroy(loop.session);
	stats_settings_destroy(loop.settings);
	for (size_t i = 0; i < ARRAY_SIZE(loop.signals) && loop.signals[i]; i++)
		event_free(loop.signals[i]);
	if (loop.timer)
		event_free(loop.timer);
	remote_close(&loop.remote);
	return loop.err == 0 ? 0
			     : cli_fail(remote_is_refusal(loop.err) ? 1 : EXIT_UNREACHABLE, "%s",
					loop.remote.error);
}
