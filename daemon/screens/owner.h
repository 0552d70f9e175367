/* owner.h: what screens and menu items know of the client that made them. */
#ifndef DAEMON_SCREENS_OWNER_H
#define DAEMON_SCREENS_OWNER_H

#include <sys/queue.h>

#include "daemon/screens/key_set.h"
#include "protocol/light.h"

struct owner {
	void (*send)(struct owner *owner, const char *format, ...) PRINTF_LIKE(2, 3);
	bool buffering; /* While this is true, sent lines wait to go out with the next. */
	int64_t last_reply_ns;
	char *name; /* NULL until the client gives a name */
	const char *host;
	struct light light;
	struct key_set keys;
	bool has_alert; /* The client has set "-trouble on". */
	bool counted;	/* The client counts as a user; those on the control socket do not. */
	TAILQ_ENTRY(owner) in_scheduler;
};

static inline struct owner owner_make(void (*send)(struct owner *, const char *, ...),
				      const char *host, bool counted)
{
	return (struct owner){ send, .host = host, .counted = counted };
}

#endif
