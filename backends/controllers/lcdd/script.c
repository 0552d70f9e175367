#include "backends/controllers/lcdd/script.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

#include "protocol/token.h"

/* This is room for the commands of any one row or cell, and for the caller's last line. */
#define STEP_BYTES (2 * SNAPSHOT_COLS_MAX + 64)

void script_batch_add(struct script_batch *batch, const char *format, ...)
{
	size_t room = sizeof(batch->bytes) - batch->count;
	va_list args;

	va_start(args, format);
	size_t length = (size_t)vsnprintf(batch->bytes + batch->count, room, format, args);
	va_end(args);
	assert(length < room);
	batch->count += length;
}

void script_start(struct script *script, struct script_batch *batch, const struct button *buttons,
		  const struct button_keys *keys)
{
	memset(&script->sent, 0, sizeof(script->sent));
	script->sent.light = -1;
	script->scan = 0;
	script_batch_add(batch, "client_set -name lcdmux\nscreen_add s\n"
				"screen_set s -name lcdmux -priority foreground -heartbeat off\n");
	/* LCDd draws widgets in their order of creation, so the rows lie beneath all others. */
	for (int row = 1; row <= script->rows; row++)
		script_batch_add(batch, "widget_add s r%d string\n", row);
	for (int i = 0; buttons[i].label; i++) {
		if (keys->of[i][0])
			script_batch_add(batch, "client_add_key -shared %s\n", buttons[i].label);
	}
}

void script_show(struct script *script, const struct frame *frame)
{
	sheet_fill(&script->wanted.sheet, frame);
	script->wanted.light = frame->brightness > 0;
	script->wanted.alert = frame->alert;
}

static void add_settings(struct script *script, struct script_batch *batch)
{
	const struct remote_screen *wanted = &script->wanted;
	struct remote_screen *sent = &script->sent;

	if (wanted->alert != sent->alert)
		script_batch_add(batch, "screen_set s -priority %s\n",
				 wanted->alert ? "alert" : "foreground");
	if (wanted->light != sent->light)
		script_batch_add(batch, "backlight %s\n", wanted->light ? "on" : "off");
	sent->alert = wanted->alert;
	sent->light = wanted->light;
}

static void add_text(struct script *script, struct script_batch *batch, int row)
{
	const char *text = script->wanted.sheet.text[row];
	char *sent = script->sent.sheet.text[row], quoted[2 * SNAPSHOT_COLS_MAX + 3];

	if (strcmp(text, sent) == 0)
		return;
	*token_put_quoted(quoted, text) = '\0';
	script_batch_add(batch, "widget_set s r%d 1 %d %s\n", row + 1, row + 1, quoted);
	memcpy(sent, text, SNAPSHOT_COLS_MAX + 1);
}

static int scale(int dots, int ours, int theirs)
{
	return (dots * theirs + ours / 2) / ours;
}

/* A widget is named after the cell in which it starts. */
static void add_overlay(struct script *script, struct script_batch *batch, int col, int row)
{
	static const char *const types[] = { [OVERLAY_ICON] = "icon",
					     [OVERLAY_HBAR] = "hbar",
					     [OVERLAY_VBAR] = "vbar",
					     [OVERLAY_NUM] = "num" };
	struct overlay wanted = script->wanted.sheet.overlays[row][col],
		       sent = script->sent.sheet.overlays[row][col];
	int id = row * script->cols + col;

	if (wanted.kind == sent.kind && wanted.value == sent.value)
		return;
	script->sent.sheet.overlays[row][col] = wanted;
	if (wanted.kind != sent.kind && sent.kind != OVERLAY_NONE)
		script_batch_add(batch, "widget_del s %d\n", id);
	if (wanted.kind == OVERLAY_NONE)
		return;
	if (wanted.kind != sent.kind)
		script_batch_add(batch, "widget_add s %d %s\n", id, types[wanted.kind]);
	script_batch_add(batch, "widget_set s %d %d ", id, col + 1);
	if (wanted.kind == OVERLAY_NUM)
		script_batch_add(batch, "%d\n", wanted.value);
	else if (wanted.kind == OVERLAY_ICON)
		script_batch_add(batch, "%d %s\n", row + 1, sheet_icon_name(wanted.value));
	else
		script_batch_add(batch, "%d %d\n", row + 1,
				 wanted.kind == OVERLAY_HBAR
					 ? scale(wanted.value, CELL_WIDTH, script->cell_width)
					 : scale(wanted.value, CELL_HEIGHT, script->cell_height));
}

void script_continue(struct script *script, struct script_batch *batch)
{
	int per_row = 1 + script->cols, parts = script->rows * per_row;

	add_settings(script, batch);
	for (int looked = 0; looked < parts; looked++) {
		int row = script->scan / per_row, col = script->scan % per_row - 1;

		if (batch->count + STEP_BYTES > sizeof(batch->bytes))
			return;
		if (col < 0)
			add_text(script, batch, row);
		else
			add_overlay(script, batch, col, row);
		script->scan = (script->scan + 1) % parts;
	}
	script->scan = 0;
}
