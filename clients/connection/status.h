/* status.h: the daemon's answer to server_status. */
#ifndef CLIENTS_CONNECTION_STATUS_H
#define CLIENTS_CONNECTION_STATUS_H

#include <stdio.h>

#include "clients/common/remote.h"

/* Each record is its kind, and then names and values. */
struct report {
	struct record {
		char *line;
		struct tokens tokens;
	} * records;
	size_t count;
};

/* As remote.h's functions. Free it either way. */
int report_fetch(struct report *report, struct remote *remote);
void report_free(struct report *report);

/* Steps through the records of one kind; start with NULL. */
const struct record *report_next(const struct report *report, const char *kind,
				 const struct record *after);

/* The daemon lists only so many of a kind, but counts them all in the field total. */
int report_count_unlisted(const struct report *report, const char *kind, const char *total);

/* Of the record that is in scope; "" if it has none. */
#define FIELD(name) tokens_field(&record->tokens, name)

/* False for what an older daemon does not report. */
bool record_has(const struct record *record, const char *name);

/* Of a display. */
const char *record_panel_error(const struct record *record);

/* Tells of each device that is failing, as in "input" and "knob". Returns how many there are. */
int report_failures(const struct report *report, void (*tell)(const char *what, const char *name));

#endif
