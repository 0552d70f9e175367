#include "clients/connection/status.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/number.h"
#include "common/text.h"

#define RECORDS_MAX 4096

static int add_record(struct report *report, const char *line)
{
	struct record *records = reallocarray(report->records, report->count + 1, sizeof(*records));

	if (!records)
		return -ENOMEM;
	report->records = records;

	struct record *record = &records[report->count];
	record->line = strdup(line);
	if (!record->line)
		return -ENOMEM;
	report->count++;
	if (tokens_split(&record->tokens, record->line) < 0)
		record->tokens.count = 0;
	/* They go to terminals, whatever server sent them. */
	for (int i = 0; i < record->tokens.count; i++)
		text_strip_controls(record->tokens.word[i]);
	return 0;
}

int report_fetch(struct report *report, struct remote *remote)
{
	int err = remote_command(remote, "server_status");

	*report = (struct report){ 0 };
	while (err == 0 && strcmp(remote->reply, "success") != 0) {
		err = report->count < RECORDS_MAX ? add_record(report, remote->reply) : 0;
		if (err == 0)
			err = remote_read_reply(remote);
	}
	return err;
}

void report_free(struct report *report)
{
	for (size_t i = 0; i < report->count; i++)
		free(report->records[i].line);
	free(report->records);
	*report = (struct report){ 0 };
}

const struct record *report_next(const struct report *report, const char *kind,
				 const struct record *after)
{
	for (size_t i = after ? (size_t)(after - report->records) + 1 : 0; i < report->count; i++) {
		if (report->records[i].tokens.count > 0 &&
		    strcmp(report->records[i].tokens.word[0], kind) == 0)
			return &report->records[i];
	}
	return NULL;
}

bool record_has(const struct record *record, const char *name)
{
	for (int i = 1; i + 1 < record->tokens.count; i += 2) {
		if (strcmp(record->tokens.word[i], name) == 0)
			return true;
	}
	return false;
}

/* An older daemon does not tell the panel's faults from the light's. */
const char *record_panel_error(const struct record *record)
{
	return FIELD(record_has(record, "panel_error") ? "panel_error" : "error");
}

int report_failures(const struct report *report, void (*tell)(const char *what, const char *name))
{
	int count = 0;

	for (const struct record *record = NULL;
	     (record = report_next(report, "display", record));) {
		bool panel = record_panel_error(record)[0], light = FIELD("light_error")[0];

		if (panel)
			tell("display", FIELD("name"));
		if (light)
			tell("the light of display", FIELD("name"));
		count += panel + light;
	}
	for (const struct record *record = NULL; (record = report_next(report, "input", record));) {
		if (strcmp(FIELD("health"), "ok") != 0) {
			tell("input", FIELD("name"));
			count++;
		}
	}
	return count;
}

int report_count_unlisted(const struct report *report, const char *kind, const char *total)
{
	const struct record *record = report_next(report, "server", NULL);
	int unlisted = record ? number_loose(FIELD(total)) : 0;

	for (record = NULL; unlisted > 0 && (record = report_next(report, kind, record));)
		unlisted -=
			strcmp(FIELD("kind"), "server") != 0 && strcmp(FIELD("kind"), "menu") != 0;
	return unlisted;
}
