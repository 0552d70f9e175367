/* alert_spec.h: the options of an alert, for alert_set and note_set. */
#ifndef PROTOCOL_ALERT_SPEC_H
#define PROTOCOL_ALERT_SPEC_H

#include "common/clock.h"

#define ALERT_NAME_BYTES 65
#define ALERT_OWNER_BYTES 48

struct alert_spec {
	int64_t front_ns;  /* how long a new alert covers other screens; NEVER for as long as it
			      lasts */
	int64_t remind_ns; /* how often it does so again; 0 for never */
	uint64_t state;	   /* the hash of -stage, or 0 */
	bool once;	   /* Acknowledging removes the screen. Only note_set takes this. */
	char name[ALERT_NAME_BYTES], owner[ALERT_OWNER_BYTES]; /* empty if not given */
};

static inline struct alert_spec alert_spec_make(void)
{
	return (struct alert_spec){ .front_ns = NEVER };
}

/* Sets one option, whose name has no dash. Returns NULL, or the error to reply with. */
const char *alert_spec_apply(struct alert_spec *spec, const char *name, const char *value);

#endif
