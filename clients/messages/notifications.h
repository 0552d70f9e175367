/* notifications.h: messages that show once, in front, each after the one before it on its display.
 */
#ifndef CLIENTS_MESSAGES_NOTIFICATIONS_H
#define CLIENTS_MESSAGES_NOTIFICATIONS_H

#include "clients/common/uplink.h"
#include "clients/messages/message.h"

#define NOTIFICATIONS_MAX 16

struct notification {
	char *options; /* NULL once it is on show */
	char display[DISPLAY_NAME_BYTES];
	int64_t ttl_ns;
	int64_t reading_ns; /* how long it stays while another waits */
	int64_t end_ns;	    /* of its wait, and then of its reading */
	bool alert;
};

/* Set the first four members and zero the rest. */
struct notifications {
	struct uplink *uplink;
	const char *name; /* of their kept screen */
	/* Told of one that was taken, and then could not be shown. */
	void (*dropped)(void *context, const char *error);
	void *context;

	struct notification list[NOTIFICATIONS_MAX];
	size_t count;
	struct timer timer;
};

/* Returns 0 or -ENOMEM; close them either way. */
int notifications_open(struct notifications *all, struct event_base *base);
void notifications_close(struct notifications *all);

/* Returns -ENOSPC if too many wait, or as remote.h's functions. */
int notifications_add(struct notifications *all, const struct message *message);

/* For when the uplink has come back. */
void notifications_resume(struct notifications *all);

#endif
