#include "clients/connection/status.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/number.h"
#include "common/text.h"

#define RECORDS_MAX 4096

static int add_record(struct status *status, const char *line)
{
	struct status_record *records =
		reallocarray(status->records, status->count + 1, sizeof(*records));

	if (!records)
		return -ENOMEM;
	status->records = records;

	struct status_record *record = &records[status->count];
	record->line = strdup(line);
	if (!record->line)
		return -ENOMEM;
	status->count++;
	if (tokens_split(&record->tokens, record->line) < 0)
		record->tokens.count = 0;
	/* They go to terminals, whatever server sent them. */
	for (int i = 0; i < record->tokens.count; i++)
		text_strip_controls(record->tokens.word[i]);
	return 0;
}

int report_fetch(struct status *status, struct remote *remote)
{
	int err = remote_command(remote, "server_status");

	*status = (struct status){ 0 };
	while (err == 0 && strcmp(remote->reply, "success") != 0) {
		err = status->count < RECORDS_MAX ? add_record(status, remote->reply) : 0;
		if (err == 0)
			err = remote_read_reply(remote);
	}
	return err;
}

void status_free(struct status *status)
{
	for (size_t i = 0; i < status->count; i++)
		free(status->records[i].line);
	free(status->records);
	*status = (struct status){ 0 };
}

const struct status_record *status_next(const struct status *status, const char *kind,
					const struct status_record *after)
{
	for (size_t i = after ? (size_t)(after - status->records) + 1 : 0; i < status->count; i++) {
		if (status->records[i].tokens.count > 0 &&
		    strcmp(status->records[i].tokens.word[0], kind) == 0)
			return &status->records[i];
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

int status_failures(const struct status *status, void (*tell)(const char *what, const char *name))
{
	int count = 0;

	for (const struct status_record *record = NULL;
	     (record = status_next(status, "display", record));) {
		bool panel = record_panel_error(record)[0], light = FIELD("light_error")[0];

		if (panel)
			tell("display", FIELD("name"));
		if (light)
			tell("the light of display", FIELD("name"));
		count += panel + light;
	}
	for (const struct status_record *record = NULL;
	     (record = status_next(status, "input", record));) {
		if (strcmp(FIELD("health"), "ok") != 0) {
			tell("input", FIELD("name"));
			count++;
		}
	}
	return count;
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
