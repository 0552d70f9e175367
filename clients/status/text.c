#include <strings.h>

#include "clients/status/formats.h"
#include "common/duration.h"
#include "common/number.h"

static const char *explain_darkness(const char *reason)
{
	static const char *const texts[][2] = {
		{ "night", "it is night" },
		{ "idle", "it is idle" },
		{ "hand", "its light was switched off by hand" },
		{ "client", "a client has switched its light off" },
		{ "configuration", "the configuration switches its light off" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		if (strcmp(reason, texts[i][0]) == 0)
			return texts[i][1];
	}
	return reason;
}

static void write_colour(const struct status_record *record, FILE *out)
{
	if (record)
		fprintf(out, "  %sx%s pixels, theme %s\n", FIELD("pixel_width"),
			FIELD("pixel_height"), FIELD("theme"));
}

static void write_display(const struct status *status, const struct status_record *record,
			  FILE *out)
{
	fprintf(out, "\ndisplay %s: %s, %sx%s, %s\n", FIELD("name"), FIELD("module"), FIELD("cols"),
		FIELD("rows"), FIELD("health"));
	write_colour(status_find_colour(status, FIELD("name")), out);
	if (record_panel_error(record)[0])
		fprintf(out, "  %s\n", record_panel_error(record));
	if (FIELD("light_error")[0])
		fprintf(out, "  light: %s\n", FIELD("light_error"));
	if (FIELD("dark_reason")[0])
		fprintf(out, "  dark: %s\n", explain_darkness(FIELD("dark_reason")));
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

static void write_server(const struct status_record *record, FILE *out)
{
	fprintf(out, "lcdmuxd %s, up %s s; clients: %s, screens: %s\n", FIELD("version"),
		FIELD("uptime_seconds"), FIELD("client_count"), FIELD("screen_count"));
	if (number_loose(FIELD("alert_count")) > 0)
		fprintf(out, "  alerts: %s, unacknowledged: %s\n", FIELD("alert_count"),
			FIELD("unacknowledged_count"));
	if (FIELD("save_error")[0])
		fprintf(out, "  saving is failing: %s\n", FIELD("save_error"));
}

void status_write_text(const struct status *status, FILE *out)
{
	const struct status_record *record = status_next(status, "server", NULL);

	if (record)
		write_server(record, out);
	for (record = NULL; (record = status_next(status, "display", record));)
		write_display(status, record, out);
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

const char *age_format(char *out, size_t size, int64_t age_ns)
{
	int64_t unit_ns = age_ns >= DAY	     ? DAY
			  : age_ns >= HOUR   ? HOUR
			  : age_ns >= MINUTE ? MINUTE
					     : SECOND;

	return age_ns < SECOND ? "0s" : duration_format(out, size, age_ns - age_ns % unit_ns);
}

void alerts_write_text(const struct status *alerts, FILE *out)
{
	if (alerts->count > 0)
		fprintf(out, "%-20s %-14s %-12s %-5s %-12s %s\n", "NAME", "OWNER", "DISPLAY", "AGE",
			"ACKNOWLEDGED", "TEXT");
	for (const struct status_record *record = NULL;
	     (record = status_next(alerts, "alert", record));) {
		char age[32];

		fprintf(out, "%-20s %-14s %-12s %-5s %-12s %s\n", FIELD("name"), FIELD("owner"),
			FIELD("display"),
			age_format(age, sizeof(age), number_loose(FIELD("age_seconds")) * SECOND),
			FIELD("acknowledged"), FIELD("text"));
	}
}

int status_failures(const struct status *status,
		    void (*on_failure)(const char *what, const char *name))
{
	const struct status_record *server = status_next(status, "server", NULL);
	int count = server && tokens_field(&server->tokens, "save_error")[0];

	if (count > 0)
		on_failure("saving", "the state");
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
