/* status.h: the daemon's answer to server_status or alert_list, as a list of records. */
#ifndef CLIENTS_CONNECTION_STATUS_H
#define CLIENTS_CONNECTION_STATUS_H

#include <stdbool.h>

#include "common/array.h"
#include "common/util.h"
#include "protocol/token.h"

/* A record's first word is its kind, such as "display". Names and values of fields follow. */
struct status_record {
	char *line;
	struct tokens tokens;
};

/* A zeroed status is empty. */
struct status {
	ARRAY_OF(struct status_record);
};

/* Returns 0 or -ENOMEM. */
int status_add_line(struct status *status, const char *line);
/* Leaves the status empty. */
void status_free(struct status *status);

/* Returns the next record of the kind, or NULL. The first call passes NULL for after. */
const struct status_record *status_next(const struct status *status, const char *kind,
					const struct status_record *after);
/* Returns the kept screen of this name, or NULL. */
const struct status_record *status_find_kept(const struct status *status, const char *name);
/* Returns the record with a colour screen's pixels and theme, or NULL for any other display. */
const struct status_record *status_find_colour(const struct status *status, const char *display);

/* The daemon lists at most 1000 screens and clients, and counts them all in the server's field that
 * total names. Returns how many records of the kind it left out. */
int status_count_unlisted(const struct status *status, const char *kind, const char *total);

/* Gives a field of the variable called record, or "" if the record lacks that field. */
#define FIELD(name) tokens_field(&record->tokens, name)

/* False for a field that an older daemon does not report. */
bool record_has(const struct status_record *record, const char *name);

/* Gives the fault of a display's panel, or "". */
const char *record_panel_error(const struct status_record *record);

#endif
