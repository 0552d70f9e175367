#include "clients/ctl/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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
		text_defuse(record->tokens.word[i]);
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

#define FIELD(name) tokens_field(&record->tokens, name)

/* False for what an older daemon does not report. */
static bool has_field(const struct record *record, const char *name)
{
	for (int i = 1; i + 1 < record->tokens.count; i += 2) {
		if (strcmp(record->tokens.word[i], name) == 0)
			return true;
	}
	return false;
}

/* An older daemon does not tell the panel's faults from the light's. */
static const char *panel_error(const struct record *record)
{
	return FIELD(has_field(record, "panel_error") ? "panel_error" : "error");
}

int report_failures(const struct report *report, void (*tell)(const char *what, const char *name))
{
	int count = 0;

	for (const struct record *record = NULL;
	     (record = report_next(report, "display", record));) {
		bool panel = panel_error(record)[0], light = FIELD("light_error")[0];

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

static void write_display(const struct record *record, FILE *out)
{
	fprintf(out, "\ndisplay %s: %s, %sx%s, %s\n", FIELD("name"), FIELD("module"), FIELD("cols"),
		FIELD("rows"), FIELD("health"));
	if (panel_error(record)[0])
		fprintf(out, "  %s\n", panel_error(record));
	if (FIELD("light_error")[0])
		fprintf(out, "  light: %s\n", FIELD("light_error"));
	if (strcmp(FIELD("simulated"), "yes") == 0)
		fputs("  simulated: it drives no hardware\n", out);
	if (strcmp(FIELD("name"), FIELD("source")) != 0)
		fprintf(out, "  mirrors %s\n", FIELD("source"));
	fprintf(out, "  shows \"%s\": %s\n", FIELD("shown"), FIELD("why"));
	fprintf(out, "  bytes flushed: %s, frames: %s, errors: %s, repairs: %s\n", FIELD("bytes"),
		FIELD("frames"), FIELD("errors"), FIELD("repairs"));
}

static void write_input(const struct record *record, FILE *out)
{
	fprintf(out, "\ninput %s: %s%s%s, %s\n", FIELD("name"), FIELD("kind"),
		FIELD("device")[0] ? " " : "", FIELD("device"), FIELD("health"));
	if (FIELD("error")[0])
		fprintf(out, "  %s\n", FIELD("error"));
	fprintf(out, "  keys go to %s; errors: %s\n", FIELD("display"), FIELD("errors"));
}

/* The daemon lists only so many of a kind, but counts them all. */
static void write_unlisted(const struct report *report, const char *kind, const char *total,
			   FILE *out)
{
	const struct record *record = report_next(report, "server", NULL);
	int unlisted = record ? number_loose(FIELD(total)) : 0;

	for (record = NULL; unlisted > 0 && (record = report_next(report, kind, record));)
		unlisted -=
			strcmp(FIELD("kind"), "server") != 0 && strcmp(FIELD("kind"), "menu") != 0;
	if (unlisted > 0)
		fprintf(out, "  and %d more, past the limit of this list\n", unlisted);
}

void report_write_text(const struct report *report, FILE *out)
{
	const struct record *record = report_next(report, "server", NULL);

	if (record)
		fprintf(out, "lcdmuxd %s, up %s s; clients: %s, screens: %s\n", FIELD("version"),
			FIELD("uptime_seconds"), FIELD("client_count"), FIELD("screen_count"));
	for (record = NULL; (record = report_next(report, "display", record));)
		write_display(record, out);
	for (record = NULL; (record = report_next(report, "input", record));)
		write_input(record, out);

	if (report_next(report, "screen", NULL))
		fprintf(out, "\n  %-12s %-10s %-20s %s\n", "DISPLAY", "PRIORITY", "OWNER",
			"SCREEN");
	for (record = NULL; (record = report_next(report, "screen", record));) {
		char owner[256];

		if (FIELD("home")[0] && strcasecmp(FIELD("home"), FIELD("display")) != 0)
			snprintf(owner, sizeof(owner), "%s, guest from %s", FIELD("kind"),
				 FIELD("home"));
		else
			snprintf(owner, sizeof(owner), "%s",
				 FIELD(FIELD("client")[0] ? "client" : "kind"));
		fprintf(out, "%c %-12s %-10s %-20s %s",
			strcmp(FIELD("shown"), "yes") == 0 ? '*' : ' ', FIELD("display"),
			FIELD("priority"), owner, FIELD("name"));
		fprintf(out, number_loose(FIELD("seconds_left")) ? " (%s s left)\n" : "%.0s\n",
			FIELD("seconds_left"));
	}
	write_unlisted(report, "screen", "screen_count", out);

	if (report_next(report, "client", NULL))
		fprintf(out, "\n  %-12s %-10s %-20s %s\n", "DISPLAY", "SCREENS", "ADDRESS",
			"CLIENT");
	for (record = NULL; (record = report_next(report, "client", record));)
		fprintf(out, "  %-12s %-10s %-20s %s\n", FIELD("display"), FIELD("screen_count"),
			FIELD("address"), FIELD("name"));
	write_unlisted(report, "client", "client_count", out);
}

void json_write_string(const char *text, FILE *out)
{
	fputc('"', out);
	for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
		if (*at < ' ' || strchr("\"\\<>&\x7f", *at))
			fprintf(out, "\\u%04x", *at);
		else
			fputc(*at, out);
	}
	fputc('"', out);
}

static void write_members(const struct record *record, FILE *out)
{
	static const char *const numbers[] = { "uptime_seconds", "client_count", "screen_count",
					       "cols",		 "rows",	 "bytes",
					       "frames",	 "errors",	 "repairs",
					       "seconds_left" };
	char *const *word = record->tokens.word;

	for (int i = 1; i + 1 < record->tokens.count; i += 2) {
		fputs(i > 1 ? ", " : "", out);
		json_write_string(word[i], out);
		fputs(": ", out);
		if (token_find(word[i], numbers, ARRAY_SIZE(numbers)) >= 0 &&
		    number_is_digits(word[i + 1]))
			fputs(word[i + 1], out);
		else if (strcmp(word[i], strcmp(word[0], "screen") == 0 ? "shown" : "simulated") ==
			 0)
			fputs(strcmp(word[i + 1], "yes") == 0 ? "true" : "false", out);
		else
			json_write_string(word[i + 1], out);
	}
}

void report_write_json(const struct report *report, FILE *out)
{
	static const char *const kinds[] = { "display", "client", "screen", "input" };
	const struct record *record = report_next(report, "server", NULL);

	fputs("\"server\": {", out);
	if (record)
		write_members(record, out);
	fputc('}', out);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		const char *separator = "";

		fprintf(out, ",\n\"%ss\": [", kinds[i]);
		for (record = NULL; (record = report_next(report, kinds[i], record));
		     separator = ",") {
			fprintf(out, "%s\n  {", separator);
			write_members(record, out);
			fputc('}', out);
		}
		fputc(']', out);
	}
}

void report_write_metrics(const struct report *report, FILE *out)
{
	static const struct {
		const char *kind, *field, *name, *type, *help;
	} metrics[] = {
		{ "server", "uptime_seconds", "uptime_seconds", "gauge",
		  "Time since the daemon started." },
		{ "server", "client_count", "clients", "gauge", "Connected clients." },
		{ "server", "screen_count", "screens", "gauge", "Screens, kept ones included." },
		{ "display", "health", "display_healthy", "gauge",
		  "Whether the display's device works." },
		{ "display", "bytes", "display_flushed_bytes_total", "counter",
		  "Bytes sent to the controller." },
		{ "display", "frames", "display_frames_total", "counter", "Frames rendered." },
		{ "display", "errors", "display_errors_total", "counter",
		  "Failed attempts to use the device." },
		{ "display", "repairs", "display_repairs_total", "counter", "Periodic rewrites." },
		{ "display", "simulated", "display_simulated", "gauge",
		  "Whether the display is only simulated." },
		{ "display", "panel_error", "display_panel_healthy", "gauge",
		  "Whether the display's panel works." },
		{ "display", "light_error", "display_light_healthy", "gauge",
		  "Whether the display's light works." },
		{ "input", "health", "input_healthy", "gauge",
		  "Whether the input's device works." },
		{ "input", "errors", "input_errors_total", "counter",
		  "Failed attempts to use the device." },
	};
	static const char *const ones[] = { "ok", "yes", "" /* no error */ };

	fprintf(out,
		"# HELP lcdmux_up Whether the daemon answers.\n# TYPE lcdmux_up gauge\nlcdmux_up "
		"%d\n",
		report->count > 0);
	for (size_t i = 0; i < ARRAY_SIZE(metrics) && report->count > 0; i++) {
		fprintf(out, "# HELP lcdmux_%s %s\n# TYPE lcdmux_%s %s\n", metrics[i].name,
			metrics[i].help, metrics[i].name, metrics[i].type);
		for (const struct record *record = NULL;
		     (record = report_next(report, metrics[i].kind, record));) {
			const char *value = FIELD(metrics[i].field), *name = FIELD("name");

			if (!has_field(record, metrics[i].field))
				continue;
			if (!number_is_digits(value))
				value = token_find(value, ones, ARRAY_SIZE(ones)) >= 0 ? "1" : "0";
			if (name[0])
				fprintf(out, "lcdmux_%s{%s=\"%.*s\"} %s\n", metrics[i].name,
					metrics[i].kind, (int)strcspn(name, "\"\\"), name, value);
			else
				fprintf(out, "lcdmux_%s %s\n", metrics[i].name, value);
		}
	}
}
