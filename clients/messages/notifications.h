/* notifications.h: messages that show once, in front. They join the daemon's queue at once. They
 * wait here only while there is no daemon, or for their turn on a daemon that has no queue. */
#ifndef CLIENTS_MESSAGES_NOTIFICATIONS_H
#define CLIENTS_MESSAGES_NOTIFICATIONS_H

#include "clients/messages/message.h"

/* The limit of this queue. The daemon's has its own. */
#define NOTIFICATIONS_MAX 16

struct notifications;

/* name is that of their kept screen. dropped is told of a notification that was accepted and then
 * could not be shown. */
struct notifications *notifications_create(struct event_base *base,
					   struct daemon_connection *connection, const char *name,
					   void (*dropped)(void *context, const char *error),
					   void *context);
/* The connection must have been destroyed first. */
void notifications_destroy(struct notifications *all);

/* The callback gets 0 once the notification is on show or waits for its turn, -ENOSPC if too many
 * wait, or the daemon's result. It may come before this function returns. */
void notifications_add(struct notifications *all, const struct message *message,
		       daemon_callback *callback, void *context);

/* Counts those that are in this queue, and not in the daemon's. */
size_t notifications_count(const struct notifications *all);
/* True while one waits here, or was sent less than its reading time ago. */
bool notifications_are_unread(const struct notifications *all);

/* Call this for each new connection. */
void notifications_resume(struct notifications *all);

#endif
