#include "clients/web/get_routes.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "clients/common/png.h"
#include "clients/common/snapshots.h"
#include "clients/status/formats.h"

#define PICTURE_SUFFIX ".png"

extern const char web_page[];

/* An answer that is written as to a file. */
struct draft {
	FILE *out;
	char *bytes;
	size_t size;
};

static bool draft_open(struct draft *draft, const struct exchange *exchange)
{
	draft->out = open_memstream(&draft->bytes, &draft->size);
	if (!draft->out)
		exchange_say(exchange, HTTP_INTERNAL, "Out of memory.");
	return draft->out;
}

static void draft_send(struct draft *draft, const struct exchange *exchange, int status,
		       const char *type)
{
	fclose(draft->out);
	exchange_reply(exchange, status, type, draft->bytes, draft->size);
	free(draft->bytes);
}

/* It is empty after an error. */
static int fetch_report(struct uplink *uplink, struct status *report)
{
	int err = uplink_done(uplink, report_fetch(report, &uplink->remote));

	if (err < 0)
		status_free(report);
	return err;
}

static bool is_offered(const struct views *views, const char *display)
{
	return !views->only || strcasecmp(views->only, display) == 0;
}

static json_t *snapshot_to_json(const char *name, const struct snapshot *snapshot)
{
	char bits[RASTER_HEX_BYTES], text[SNAPSHOT_ROW_BYTES];
	json_t *rows = json_array();

	bitmap_format(&snapshot->dots, snapshot->width, snapshot->height, bits);
	for (int row = 0; row < snapshot->rows; row++) {
		snapshot_row_text(snapshot, row, text);
		json_array_append_new(rows, json_string(text));
	}
	return json_pack("{ss si si si si so so ss so}", "display", name, "width", snapshot->width,
			 "height", snapshot->height, "gap_x", snapshot->gap_every_x, "gap_y",
			 snapshot->gap_every_y, "ink", json_sprintf("#%06x", snapshot->ink),
			 "paper", json_sprintf("#%06x", snapshot->paper), "bits", bits, "text",
			 rows);
}

json_t *views_fetch_state(const struct views *views)
{
	struct remote *remote = &views->uplink->remote;
	struct snapshot snapshot;
	struct status report;

	if (fetch_report(views->uplink, &report) < 0)
		return NULL;

	json_t *state = status_to_json(&report), *glasses = json_array();
	const char *error = "";
	for (const struct status_record *record = NULL;
	     views->uplink->up && (record = status_next(&report, "display", record));) {
		if (!is_offered(views, FIELD("name")))
			continue;
		if (uplink_done(views->uplink, snapshot_fetch(remote, FIELD("name"), &snapshot)) <
		    0)
			error = remote->error;
		else
			json_array_append_new(glasses, snapshot_to_json(FIELD("name"), &snapshot));
	}
	status_free(&report);
	json_object_set_new(state, "glasses", glasses);
	json_object_set_new(state, "glass_error", json_string(error));
	json_object_set_new(state, "writable", json_boolean(views->writable));
	return state;
}

void view_page(const struct exchange *exchange)
{
	exchange_reply(exchange, HTTP_OK, "text/html; charset=utf-8", web_page, strlen(web_page));
}

void view_state(const struct views *views, const struct exchange *exchange)
{
	json_t *state = uplink_need(views->uplink) == 0 ? views_fetch_state(views) : NULL;
	struct draft draft;

	if (!state) {
		exchange_say(exchange, HTTP_SERVUNAVAIL, "%s", views->uplink->remote.error);
	} else if (draft_open(&draft, exchange)) {
		status_print_json(state, draft.out);
		draft_send(&draft, exchange, HTTP_OK, "application/json");
	}
	json_decref(state);
}

void view_metrics(const struct views *views, const struct exchange *exchange)
{
	struct status report = { 0 };
	struct draft draft;

	if (uplink_need(views->uplink) == 0)
		fetch_report(views->uplink, &report);
	if (draft_open(&draft, exchange)) {
		status_write_metrics(&report, draft.out);
		draft_send(&draft, exchange, HTTP_OK, "text/plain; version=0.0.4; charset=utf-8");
	}
	status_free(&report);
}

void view_picture(const struct views *views, const struct exchange *exchange, const char *file)
{
	const char *dot = strrchr(file, '.'), *error = views->uplink->remote.error;
	int err = uplink_need(views->uplink);
	struct snapshot snapshot;
	struct draft draft;
	char name[64];

	snprintf(name, sizeof(name), "%.*s", dot ? (int)(dot - file) : 0, file);

	bool named = dot && name[0] && strcmp(dot, PICTURE_SUFFIX) == 0 && is_offered(views, name);
	if (err < 0) {
		exchange_say(exchange, HTTP_SERVUNAVAIL, "%s", error);
		return;
	}
	if (named)
		err = uplink_done(views->uplink,
				  snapshot_fetch(&views->uplink->remote, name, &snapshot));
	if (!named || (err == -EPROTO && strstr(error, "Unknown display")))
		exchange_say(exchange, HTTP_NOTFOUND, "There is no such display.");
	else if (err < 0)
		exchange_finish(exchange, err, error);
	else if (draft_open(&draft, exchange))
		draft_send(&draft, exchange,
			   snapshot_write_png(&snapshot, draft.out) ? HTTP_OK : HTTP_INTERNAL,
			   "image/png");
}
