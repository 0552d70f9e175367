/* gotify_queue.h: hands Gotify's messages to the daemon, one after another.
 *
 * Bad news becomes kept alerts, and good news removes them by name, so this program remembers no
 * alert. A daemon without "attention" gets screens in place of the alerts. */
#ifndef CLIENTS_WEB_GOTIFY_QUEUE_H
#define CLIENTS_WEB_GOTIFY_QUEUE_H

#include "clients/messages/gotify.h"
#include "clients/messages/notifications.h"
#include "clients/web/held_alerts.h"

struct gotify_queue;

/* The pointers must outlive the result. changed is called when gotify_queue_is_empty() may have
 * changed. */
struct gotify_queue *gotify_queue_create(struct daemon_connection *connection,
					 struct notifications *notifications,
					 struct held_alerts *held, void (*changed)(void *context),
					 void *context);
/* The connection must have been destroyed first. */
void gotify_queue_destroy(struct gotify_queue *queue);

/* Takes over the message's news. options has only the keys of the request's query. The callback
 * gets the first error, and may come before this function returns. While the daemon is away it gets
 * -ENOTCONN, but news still waits for the daemon, since its senders never try again. */
void gotify_queue_add(struct gotify_queue *queue, struct gotify *gotify,
		      const struct message *options, daemon_callback *callback, void *context);

/* Call this for each new connection. */
void gotify_queue_resume(struct gotify_queue *queue);
bool gotify_queue_is_empty(const struct gotify_queue *queue);

#endif
