/* uplink.h: a connection to the daemon that lives in an event loop, and comes back by itself. */
#ifndef CLIENTS_COMMON_UPLINK_H
#define CLIENTS_COMMON_UPLINK_H

#include "clients/common/cli.h"
#include "clients/common/facts.h"
#include "common/timer.h"

struct uplink_handler {
	/* For each new connection. It is as remote.h's functions. */
	int (*attached)(void *context);
	void (*detached)(void *context);
	/* A line that came unasked. It may come in the middle of a command, so send none from here.
	 */
	void (*heard)(void *context, const char *line);
};

/* Set the first members and zero the rest. */
struct uplink {
	const struct endpoint *server;
	const char *display; /* or NULL */
	const char *name;    /* for the daemon's status */
	const struct uplink_handler *handler;
	void *context;

	struct remote remote;
	struct display_info info; /* of its display, since it was last up */
	bool up;
	bool kept;    /* it is tried until it is up, and says so in the log */
	bool stalled; /* the daemon has let a reply time out, and has not greeted since */
	struct event_base *base;
	struct event *readable;
	struct timer timer;
	int64_t wait_ns;
	char logged[512];
};

/* Does not connect yet. Returns 0 or -ENOMEM; close it either way. */
int uplink_open(struct uplink *uplink, struct event_base *base);
void uplink_close(struct uplink *uplink);

/* Says whether to connect unasked. */
void uplink_keep(struct uplink *uplink, bool kept);

/* Connects now if need be, as remote.h's functions. It does not wait twice for a frozen daemon. */
int uplink_need(struct uplink *uplink);

/* Call it after using the remote, with the result, which it returns. */
int uplink_done(struct uplink *uplink, int err);

#endif
