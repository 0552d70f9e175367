#include "clients/common/uplink.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>

#include "clients/common/signals.h"
#include "common/log.h"

#define RETRY_FIRST_NS (RECONNECT_FIRST_MS * MILLISECOND)
#define RETRY_LONGEST_NS (RECONNECT_LONGEST_MS * MILLISECOND)
#define GREETING_NS (30 * SECOND)
#define PROBE_AFTER_S 60

static void hang_up(struct uplink *uplink)
{
	if (uplink->readable)
		event_free(uplink->readable);
	uplink->readable = NULL;
	remote_close(&uplink->remote);
}

static int fail(struct uplink *uplink, int err)
{
	bool was_up = uplink->up;

	hang_up(uplink);
	uplink->up = false;
	uplink->stalled = err == -ETIMEDOUT;
	if (uplink->kept && strcmp(uplink->logged, uplink->remote.error) != 0) {
		snprintf(uplink->logged, sizeof(uplink->logged), "%s", uplink->remote.error);
		log_info("%s (trying again)", uplink->logged);
	}
	uplink->wait_ns = clamp64(2 * uplink->wait_ns, RETRY_FIRST_NS, RETRY_LONGEST_NS);
	timer_set(&uplink->timer, uplink->kept || (was_up && uplink->stalled)
					  ? clock_now_ns() + uplink->wait_ns
					  : NEVER);
	if (was_up)
		uplink->handler->detached(uplink->context);
	return err;
}

int uplink_done(struct uplink *uplink, int err)
{
	const struct remote *remote = &uplink->remote;

	if (!uplink->up)
		return err;
	if (err < 0 && !remote_is_refusal(err))
		return fail(uplink, err);
	/* What is in the buffer already makes no event. */
	if (remote->start < remote->end)
		timer_set(&uplink->timer, 0);
	return err;
}

static int attach(struct uplink *uplink)
{
	struct remote *remote = &uplink->remote;
	int err = remote_greet(remote, uplink->display);

	timer_set(&uplink->timer, NEVER);
	if (err == 0)
		err = remote_command(remote, "client_set -name {%s}", uplink->name);
	if (err == 0)
		err = remote_ask_display(remote, "", &uplink->info);
	uplink->up = err == 0;
	if (err == 0)
		err = uplink->handler->attached(uplink->context);
	if (err < 0)
		return fail(uplink, err);
	if (uplink->logged[0])
		log_info("connected to the daemon at %s", remote->name);
	uplink->logged[0] = '\0';
	uplink->stalled = false;
	uplink->wait_ns = 0;
	return uplink_done(uplink, 0);
}

static int hear(struct uplink *uplink)
{
	struct remote *remote = &uplink->remote;
	char *line;
	int err;

	do {
		err = remote_read(remote, 0, &line);
		if (err == 0)
			uplink->handler->heard(uplink->context, line);
	} while (err == 0 && remote->start < remote->end);
	return err == 0 || err == -ETIMEDOUT || err == -EINTR ? 0 : fail(uplink, err);
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
	struct uplink *uplink = context;

	(void)fd;
	(void)what;
	if (uplink->up)
		hear(uplink);
	else
		attach(uplink);
}

static int dial(struct uplink *uplink)
{
	struct remote *remote = &uplink->remote;
	int err = remote_dial(remote, uplink->server);

	if (err < 0)
		return fail(uplink, err);
	/* Or a host that has rebooted would go unnoticed until there is something to say. */
	setsockopt(remote->fd, SOL_SOCKET, SO_KEEPALIVE, &(int){ 1 }, sizeof(int));
	setsockopt(remote->fd, IPPROTO_TCP, TCP_KEEPIDLE, &(int){ PROBE_AFTER_S }, sizeof(int));
	remote->on_event = uplink->handler->heard;
	remote->context = uplink->context;
	snprintf(remote->error, sizeof(remote->error), "%s does not answer", remote->name);
	uplink->readable =
		event_new(uplink->base, remote->fd, EV_READ | EV_PERSIST, on_readable, uplink);
	if (!uplink->readable || event_add(uplink->readable, NULL) < 0)
		return fail(uplink, -ENOMEM);
	timer_set(&uplink->timer, clock_now_ns() + GREETING_NS);
	return 0;
}

static void on_timer(void *context)
{
	struct uplink *uplink = context;

	if (uplink->up)
		hear(uplink);
	else if (uplink->readable)
		fail(uplink, -ETIMEDOUT);
	else
		dial(uplink);
}

int uplink_need(struct uplink *uplink)
{
	bool stalled = uplink->stalled;

	if (uplink->up && hear(uplink) == 0)
		return 0;

	int err = uplink->readable ? 0 : dial(uplink);
	if (err == 0 && stalled)
		err = signals_wait(uplink->remote.fd, POLLIN, 0);
	return err < 0 ? err : attach(uplink);
}

void uplink_keep(struct uplink *uplink, bool kept)
{
	if (kept && !uplink->kept && !uplink->readable)
		timer_set(&uplink->timer, 0);
	uplink->kept = kept;
}

int uplink_open(struct uplink *uplink, struct event_base *base)
{
	uplink->base = base;
	uplink->remote.fd = -1;
	return timer_open(&uplink->timer, base, on_timer, uplink);
}

void uplink_close(struct uplink *uplink)
{
	hang_up(uplink);
	uplink->up = false;
	timer_close(&uplink->timer);
}
