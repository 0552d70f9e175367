#include "clients/connection/status.h"

#include <errno.h>
#include <stdlib.h>

#include "common/number.h"
#include "common/text.h"
#include "protocol/kept_spec.h"

/* This is more than the daemon puts into one reply. */
#define RECORDS_MAX 8192

int status_add_line(struct status *status, const char *line)
{
	if (status->count == RECORDS_MAX)
		return 0;

	char *copy = strdup(line);
	struct status_record *record = copy ? ARRAY_ADD(status) : NULL;
	if (!record) {
		free(copy);
		return -ENOMEM;
	}
	record->line = copy;
	if (tokens_split(&record->tokens, record->line) < 0)
		record->tokens.count = 0;
	/* The words go to terminals, whatever server sent them. */
	for (int i = 0; i < record->tokens.count; i++)
		text_strip_controls(record->tokens.word[i]);
	return 0;
}

void status_free(struct status *status)
{
	for (size_t i = 0; i < status->count; i++)
		free(status->list[i].line);
	free(status->list);
	*status = (struct status){ 0 };
}

const struct status_record *status_next(const struct status *status, const char *kind,
					const struct status_record *after)
{
	for (size_t i = after ? (size_t)(after - status->list) + 1 : 0; i < status->count; i++) {
		if (status->list[i].tokens.count > 0 &&
		    strcmp(status->list[i].tokens.word[0], kind) == 0)
			return &status->list[i];
	}
	return NULL;
}

bool record_has(const struct status_record *record, const char *name)
{
	for (int i = 1; i + 1 < record->tokens.count; i += 2) {
		if (strcmp(record->tokens.word[i], name) == 0)
			return true;
	}
	return false;
}

/* An older daemon does not tell the panel's faults from the light's. */
const char *record_panel_error(const struct status_record *record)
{
	return FIELD(record_has(record, "panel_error") ? "panel_error" : "error");
}

const struct status_record *status_find_kept(const struct status *status, const char *name)
{
	const struct status_record *record = NULL;
	char printed[2 * KEPT_NAME_MAX + 1];

	/* The status prints a name as the glass would. */
	text_to_utf8(printed, sizeof(printed), name);
	while ((record = status_next(status, "screen", record))) {
		if (strcmp(FIELD("kind"), "kept") == 0 && strcmp(FIELD("name"), printed) == 0)
			break;
	}
	return record;
}

const struct status_record *status_find_colour(const struct status *status, const char *display)
{
	const struct status_record *record = NULL;

	do
		record = status_next(status, "colour", record);
	while (record && strcmp(FIELD("display"), display) != 0);
	return record;
}

int status_count_unlisted(const struct status *status, const char *kind, const char *total)
{
	const struct status_record *record = status_next(status, "server", NULL);
	int unlisted = record ? number_loose(FIELD(total)) : 0;

	for (record = NULL; unlisted > 0 && (record = status_next(status, kind, record));)
		unlisted -=
			strcmp(FIELD("kind"), "server") != 0 && strcmp(FIELD("kind"), "menu") != 0;
	return unlisted;
}
