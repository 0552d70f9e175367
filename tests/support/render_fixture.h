/* render_fixture.h: build one screen by hand and render it, for the tests of rendering.
 * Each test program has its own copy of this state. */
#ifndef TESTS_SUPPORT_RENDER_FIXTURE_H
#define TESTS_SUPPORT_RENDER_FIXTURE_H

#include <utf8proc.h>

#include "daemon/render/render.h"
#include "daemon/render/scrolling.h"
#include "daemon/screens/widget.h"
#include "tests/support/rows.h"
#include "tests/support/test.h"

#define STEP_MS 250

static struct surface surface;
static struct quota quota;
static struct screen *screen;
static struct overrides overrides;
static struct frame frame;
static int64_t now_ns, change_ns;

static inline void start(int cols, int rows)
{
	screen_destroy(screen);
	assert_int_equal(quota.bytes, 0);
	surface = (struct surface){ .cols = cols, .rows = rows, .step_ns = STEP_MS * MILLISECOND };
	overrides = (struct overrides){ 0 };
	now_ns = 0;
	require((screen = screen_create("s", &surface, &quota, now_ns)) != NULL);
	screen_set_shown(screen, true, now_ns);
}

static inline void set(const char *id, const char *arguments)
{
	struct widget *widget = widget_find(&screen->widgets, id);
	struct widget_spec spec;
	struct tokens tokens;
	char line[512];

	snprintf(line, sizeof(line), "%s", arguments);
	require(widget && tokens_split(&tokens, line) == 0);
	assert_null(widget_spec_parse(&spec, widget->type, tokens.count, tokens.word,
				      (struct decoding){ .double_width = surface.grid }));
	assert_int_equal(scrolling_set_widget(screen, widget, &spec, now_ns), 0);
}

static inline void add_in(const char *parent, const char *id, enum widget_type type,
			  const char *arguments)
{
	assert_int_equal(widget_create(&screen->widgets,
				       parent ? widget_find(&screen->widgets, parent) : NULL, id,
				       type),
			 0);
	if (arguments)
		set(id, arguments);
}

static inline void add(const char *id, enum widget_type type, const char *arguments)
{
	add_in(NULL, id, type, arguments);
}

static inline void option(enum screen_option name, const char *value)
{
	assert_null(screen_set_option(screen, name, value, now_ns));
}

static inline const char *rows_at(int64_t ms)
{
	static uint8_t text[SNAPSHOT_ROWS_MAX * SNAPSHOT_ROW_BYTES];
	uint8_t *at = text;

	now_ns = ms * MILLISECOND;
	change_ns = render_screen(&frame, screen, &surface, &overrides, now_ns);
	for (int row = 0; row < frame.rows; row++) {
		for (int col = 0; col < frame.cols; col++)
			at += utf8proc_encode_char((int32_t)cell_label(frame.cells[row][col]), at);
		*at++ = '\n';
	}
	*at = '\0';
	return (char *)text;
}

static inline bool lit_at(int64_t ms)
{
	rows_at(ms);
	return frame.brightness > 0;
}

#endif
