/* acknowledgements.h: remembers which alerts have been acknowledged, so that an alert is still
 * acknowledged when it comes back after a restart of its owner or of the daemon. */
#ifndef DAEMON_ATTENTION_ACKNOWLEDGEMENTS_H
#define DAEMON_ATTENTION_ACKNOWLEDGEMENTS_H

#include "common/array.h"
#include "daemon/process/retry.h"
#include "daemon/screens/screen.h"

#define ACKNOWLEDGEMENTS_MAX 2048

struct acknowledgement {
	uint64_t identity, state, owner; /* hashes */
	const struct screen *screen;	 /* NULL while the acknowledgement waits for its alert */
	int64_t expiry_ns;		 /* when that wait ends */
};

/* A zeroed list is empty. Whoever holds it frees list. */
struct acknowledgements {
	ARRAY_OF(struct acknowledgement);
	struct observer changed; /* Its notify may be NULL. */
};

/* Records the acknowledgement of the screen's alert. If the list is full, that lasts only as long
 * as the screen. */
void acknowledgements_add(struct acknowledgements *all, const struct screen *screen,
			  int64_t now_ns);

/* Adds an acknowledgement from the state file, which waits for its alert. */
void acknowledgements_restore(struct acknowledgements *all, struct acknowledgement saved,
			      int64_t now_ns);

/* Returns true if an acknowledgement has been waiting for the screen's alert, and joins the two. */
bool acknowledgements_claim(struct acknowledgements *all, const struct screen *screen,
			    int64_t now_ns);

/* Forgets the screen's acknowledgement, because its alert has ended or has become a new one. */
void acknowledgements_forget(struct acknowledgements *all, const struct screen *screen);

/* Lets the screen's acknowledgement wait for an hour, because the screen's owner is going away. */
void acknowledgements_release(struct acknowledgements *all, const struct screen *screen,
			      int64_t now_ns);

/* Forgets those that wait for an alert of this owner. NULL is the owner of the kept screens. */
void acknowledgements_sweep(struct acknowledgements *all, const struct owner *owner);

#endif
