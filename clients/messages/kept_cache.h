/* kept_cache.h: the kept screens that a bridge has put up. The bridge remembers them so that it can
 * limit their number, move them between displays, and put them up again on a new connection.
 *
 * Requests are carried out one after another. A callback gets the daemon's result, -EINVAL for a
 * bad name, or -ENOSPC at the cache's limit, and may come before the request returns. Without a
 * connection, the request is remembered for kept_cache_restore() and the result is -ENOTCONN. */
#ifndef CLIENTS_MESSAGES_KEPT_CACHE_H
#define CLIENTS_MESSAGES_KEPT_CACHE_H

#include "clients/messages/message.h"

#define KEPT_CACHE_MAX 64

struct kept_cache;

/* most is the limit, up to KEPT_CACHE_MAX. With evicts, a new screen at the limit replaces the one
 * that would end first, unless it would end even sooner itself. */
struct kept_cache *kept_cache_create(struct daemon_connection *connection, size_t most,
				     bool evicts);
/* The connection must have been destroyed first, which finishes all requests. */
void kept_cache_destroy(struct kept_cache *cache);

void kept_cache_put(struct kept_cache *cache, const char *name, const struct message *message,
		    daemon_callback *callback, void *context);

/* With an empty display, the screen is removed from the display that it was put on, or else from
 * the first display that has it. The result is -ENOENT if the screen was not there. */
void kept_cache_remove(struct kept_cache *cache, const char *name, const char *display,
		       daemon_callback *callback, void *context);

/* True if this message is the last one that was put under the name. */
bool kept_cache_has(struct kept_cache *cache, const char *name, const struct message *message);

/* Notes which screens somebody else has cleared, so that those are not restored. */
void kept_cache_review(struct kept_cache *cache, const struct status *status);

/* Brings a new connection up to date. A screen that the daemon refuses is reported and forgotten.
 */
void kept_cache_restore(struct kept_cache *cache,
			void (*refused)(void *context, const char *name, const char *error),
			void *context);
bool kept_cache_is_restoring(const struct kept_cache *cache);

#endif
