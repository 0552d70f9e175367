#include <strings.h>

#include "clients/status/formats.h"
#include "common/number.h"

static void write_display(const struct status_record *record, FILE *out)
{
	fprintf(out, "\ndisplay %s: %s, %sx%s, %s\n", FIELD("name"), FIELD("module"), FIELD("cols"),
		FIELD("rows"), FIELD("health"));
	if (record_panel_error(record)[0])
		fprintf(out, "  %s\n", record_panel_error(record));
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

static void write_input(const struct status_record *record, FILE *out)
{
	fprintf(out, "\ninput %s: %s%s%s, %s\n", FIELD("name"), FIELD("kind"),
		FIELD("device")[0] ? " " : "", FIELD("device"), FIELD("health"));
	if (FIELD("error")[0])
		fprintf(out, "  %s\n", FIELD("error"));
	fprintf(out, "  keys go to %s; errors: %s\n", FIELD("display"), FIELD("errors"));
}

static void write_unlisted(const struct status *status, const char *kind, const char *total,
			   FILE *out)
{
	int unlisted = status_count_unlisted(status, kind, total);

	if (unlisted > 0)
		fprintf(out, "  and %d more, past the limit of this list\n", unlisted);
}

void status_write_text(const struct status *status, FILE *out)
{
	const struct status_record *record = status_next(status, "server", NULL);

	if (record)
		fprintf(out, "lcdmuxd %s, up %s s; clients: %s, screens: %s\n", FIELD("version"),
			FIELD("uptime_seconds"), FIELD("client_count"), FIELD("screen_count"));
	for (record = NULL; (record = status_next(status, "display", record));)
		write_display(record, out);
	for (record = NULL; (record = status_next(status, "input", record));)
		write_input(record, out);

	if (status_next(status, "screen", NULL))
		fprintf(out, "\n  %-12s %-10s %-20s %s\n", "DISPLAY", "PRIORITY", "OWNER",
			"SCREEN");
	for (record = NULL; (record = status_next(status, "screen", record));) {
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
	write_unlisted(status, "screen", "screen_count", out);

	if (status_next(status, "client", NULL))
		fprintf(out, "\n  %-12s %-10s %-20s %s\n", "DISPLAY", "SCREENS", "ADDRESS",
			"CLIENT");
	for (record = NULL; (record = status_next(status, "client", record));)
		fprintf(out, "  %-12s %-10s %-20s %s\n", FIELD("display"), FIELD("screen_count"),
			FIELD("address"), FIELD("name"));
	write_unlisted(status, "client", "client_count", out);
}

int status_failures(const struct status *status,
		    void (*on_failure)(const char *what, const char *name))
{
	int count = 0;

	for (const struct status_record *record = NULL;
	     (record = status_next(status, "display", record));) {
		bool panel = record_panel_error(record)[0], light = FIELD("light_error")[0];

		if (panel)
			on_failure("display", FIELD("name"));
		if (light)
			on_failure("the light of display", FIELD("name"));
		count += panel + light;
	}
	for (const struct status_record *record = NULL;
	     (record = status_next(status, "input", record));) {
		if (strcmp(FIELD("health"), "ok") != 0) {
			on_failure("input", FIELD("name"));
			count++;
		}
	}
	return count;
}
