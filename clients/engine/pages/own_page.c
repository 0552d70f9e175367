#include "clients/engine/pages/own_page.h"

#include <math.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/pages/template_render.h"

#define COMMAND_OUTPUT_BYTES 1024

static void take_output(struct sample *sample)
{
	const struct own_screen *own = sample->config;
	struct query_result result = sample_query(
		sample, "",
		(struct task){ job_run_shell, own->command, own->timeout_ns,
			       .output_bytes = COMMAND_OUTPUT_BYTES, .runs_command = true });

	if (result.status != 0 && result.error_line[0])
		sample_warn(sample, "the command of screen %s failed: %s", own->name,
			    result.error_line);
	if (result.state == QUERY_TIMED_OUT)
		publish_text(sample, own->output_name, "%s: timed out", own->name);
	else if (result.status != 0 && !result.output[0])
		publish_text(sample, own->output_name, "%s: failed (%d)", own->name, result.status);
	else /* publish_text() would join the output's lines. */
		value_set_add(sample->set, own->output_name, result.output, NAN);
}

struct probe own_page_probe(const struct own_screen *own)
{
	return (struct probe){ own->output_names, take_output, own->interval_ns, own->interval_ns,
			       .config = own };
}

/* A single line becomes a message. Several lines get a row each, and any beyond a card's limit
 * share the last row. */
static void fill_output(struct page *page, const struct page_input *from)
{
	const struct own_screen *own = from->own;
	const char *lines = text_of(lookup_value(from->lookup, own->output_name));
	char line[COMMAND_OUTPUT_BYTES];

	page_set_title(
		page, from,
		(struct row){ .title = ansi_filter_line(line, sizeof(line),
							own->title[0] ? own->title : own->name),
			      .time = from->time });
	while (*lines) {
		size_t length =
			page->count < CARD_ROWS_MAX - 1 ? strcspn(lines, "\n") : strlen(lines);

		snprintf(line, sizeof(line), "%.*s", (int)length, lines);
		lines += length + (lines[length] == '\n');
		if (!*lines && (page->count == 0 || page->count == CARD_ROWS_MAX - 1))
			page_add(page, (struct row){ .text = line });
		else
			page_add(page, (struct row){ .label = line });
	}
}

static void fill_own(struct page *page, const struct page_input *from)
{
	const struct own_screen *own = from->own;
	struct render_context context = { from->lookup, from->fahrenheit,
					  .page = page->in_colour ? from : NULL };
	struct rendered_row heading;

	if (own->command[0]) {
		fill_output(page, from);
		return;
	}
	text_copy(page->name, sizeof(page->name), own->name);
	template_render_heading(&own->heading, &context, &heading);
	for (int i = 0; i < own->column_count; i++)
		heading.row.columns[i] = own->columns[i];
	/* A title that has a right side of its own keeps that side. */
	if (heading.row.title[0] && !(heading.row.value && heading.row.value[0]))
		heading.row.time = from->time;
	page_set_title(page, from, heading.row);
	context.titled = heading.row.title[0];
	template_render_rows(page, own->rows, own->row_count, &context);
}

const struct page_type own_page_type = { .fill = fill_own };

void own_page_mark_needs(const struct own_screen *own, const struct value_lookup *lookup,
			 bool needs[VALUE_SETS_MAX], bool graphed[VALUE_SETS_MAX])
{
	if (own->command[0])
		lookup_mark_sets(lookup, own->output_name, needs);
	template_mark_needs(&own->heading, lookup, 0, needs);
	for (size_t i = 0; i < own->row_count; i++) {
		template_mark_needs(&own->rows[i], lookup, 0, needs);
		template_mark_needs(&own->rows[i], lookup, ROLE_GRAPH, graphed);
	}
}
