/* status.h: the daemon's answer to server_status. */
#ifndef CLIENTS_CONNECTION_STATUS_H
#define CLIENTS_CONNECTION_STATUS_H

#include <stdio.h>

#include "clients/common/remote.h"

/* Each record is its kind, and then names and values. */
struct status {
	struct status_record {
		char *line;
		struct tokens tokens;
	} * records;
	size_t count;
};

/* As remote.h's functions. Free it either way. */
int report_fetch(struct status *status, struct remote *remote);
void status_free(struct status *status);

/* Steps through the records of one kind; start with NULL. */
const struct status_record *status_next(const struct status *status, const char *kind,
					const struct status_record *after);

/* The daemon lists only so many of a kind, but counts them all in the field total. */
int status_count_unlisted(const struct status *status, const char *kind, const char *total);

/* Of the record that is in scope; "" if it has none. */
#define FIELD(name) tokens_field(&record->tokens, name)

/* False for what an older daemon does not report. */
bool record_has(const struct status_record *record, const char *name);

/* Of a display. */
const char *record_panel_error(const struct status_record *record);

/* Tells of each device that is failing, as in "input" and "knob". Returns how many there are. */
int status_failures(const struct status *status, void (*tell)(const char *what, const char *name));

#endif
