#include "clients/connection/options.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/util.h"
#include "protocol/token.h"

#define BOUND_BYTES 32
#define TONES_BYTES 64

#define ROW_TEXTS(row)                                                                             \
	{                                                                                          \
		{ "-title", (row)->title }, { "-label", (row)->label },                            \
			{ "-value", (row)->value }, { "-brief", (row)->brief },                    \
			{ "-note", (row)->note }, { "-big", (row)->big },                          \
			{ "-text", (row)->text }, { "-icon", (row)->icon },                        \
			{ "-group", (row)->group }, { "-caption", (row)->caption },                \
			{ "-detail", (row)->detail }, { "-time", (row)->time },                    \
			{ "-symbol", (row)->symbol },                                              \
		{                                                                                  \
			"-gauge", (row)->gauge                                                     \
		}                                                                                  \
	}

struct row row_without_colour(struct row row)
{
	row.state = row.colour = NO_TONE;
	memset(row.states, 0, sizeof(row.states));
	row.group = row.caption = row.detail = row.time = NULL;
	row.dashboard = DASHBOARD_TOO;
	return row;
}

size_t card_options_bytes(const struct row *row)
{
	const char *const texts[][2] = ROW_TEXTS(row);
	size_t bytes = 0;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		bytes += texts[i][1] ? strlen(texts[i][1]) : 0;
	/* A cell counts with the blank that follows it in a plain row. */
	for (int i = 0; i < CARD_CELLS_MAX; i++)
		bytes += (row->columns[i] ? strlen(row->columns[i]) + 1 : 0) +
			 (row->cells[i] ? strlen(row->cells[i]) + 1 : 0);
	return bytes;
}

/* The daemon has to read back the very same number, or two close bounds would become equal. */
static const char *encode_bound(char out[BOUND_BYTES], double bound)
{
	if (isnan(bound))
		return "auto";
	snprintf(out, BOUND_BYTES, "%.9g", bound);
	if (strtod(out, NULL) != bound)
		snprintf(out, BOUND_BYTES, "%.17g", bound);
	return out;
}

/* Returns the options for a heading's columns or a row's cells, which the caller frees. */
static char *encode_cells(const struct row *row)
{
	const char *const *texts = row->columns[0] ? row->columns : row->cells;
	char *words[2 * CARD_CELLS_MAX + 4] = { 0 }, gauges[CARD_CELLS_MAX * sizeof(",1000")] = "";
	char states[CARD_CELLS_MAX * sizeof(",critical")] = "";
	int count = 0;

	for (int i = 0; i < CARD_CELLS_MAX && texts[i]; i++) {
		words[count++] = (char *)(row->columns[0] ? "-column" : "-cell");
		words[count++] = (char *)texts[i];
		snprintf(gauges + strlen(gauges), sizeof(gauges) - strlen(gauges), "%s%s",
			 i ? "," : "", row->gauges[i] ? row->gauges[i] : "");
		snprintf(states + strlen(states), sizeof(states) - strlen(states), "%s%s",
			 i ? "," : "", row->states[i] ? tone_state_word(row->states[i]) : "");
	}
	if (gauges[strspn(gauges, ",")]) {
		words[count++] = (char *)"-gauges";
		words[count++] = gauges;
	}
	if (states[strspn(states, ",")]) {
		words[count++] = (char *)"-states";
		words[count++] = states;
	}
	return tokens_join(count, words);
}

static const char *encode_tones(char out[TONES_BYTES], const struct row *row)
{
	static const char *const roles[] = { "", " -dashboard only", " -dashboard never" };

	snprintf(out, TONES_BYTES, "%s%s%s%s%s", row->state ? " -state " : "",
		 row->state ? tone_state_word(row->state) : "", row->colour ? " -colour " : "",
		 row->colour ? tone_colour_word(row->colour) : "", roles[row->dashboard]);
	return out;
}

char *card_options_encode(const struct row *row)
{
	const char *const texts[][2] = ROW_TEXTS(row);
	char *joined = tokens_join_options(texts, ARRAY_SIZE(texts)), *cells = encode_cells(row),
	     *options = NULL;
	char graph[128] = "", low[BOUND_BYTES], high[BOUND_BYTES], tones[TONES_BYTES];

	if (row->graph)
		snprintf(graph, sizeof(graph), " -graph %s %s -span %.9g",
			 encode_bound(low, row->bounds.low), encode_bound(high, row->bounds.high),
			 row->span);
	if (joined && cells &&
	    asprintf(&options, "%s%s%s%s%s%s%s", joined, joined[0] && cells[0] ? " " : "", cells,
		     graph, row->optional ? " -optional" : "", row->pinned ? " -pinned" : "",
		     encode_tones(tones, row)) < 0)
		options = NULL;
	free(joined);
	free(cells);
	return options;
}

const char *option_time_encode(char out[OPTION_TIME_BYTES], int64_t ns)
{
	out[0] = '\0';
	if (ns != NEVER)
		duration_format(out, OPTION_TIME_BYTES, divide_up(ns, MILLISECOND) * MILLISECOND);
	return out;
}

char *alert_options_encode(const struct alert_options *options)
{
	char front[OPTION_TIME_BYTES], remind[OPTION_TIME_BYTES];
	const char *const texts[][2] = {
		{ "-front", option_time_encode(front, options->front_ns) },
		/* The daemon reminds at most once a second. */
		{ "-remind", options->remind_ns
				     ? option_time_encode(remind, max64(options->remind_ns, SECOND))
				     : NULL },
		{ "-stage", options->state },
		{ "-owner", options->owner },
		{ "-name", options->name },
	};

	return tokens_join_options(texts, ARRAY_SIZE(texts));
}

char *kept_options_encode(const struct kept_options *options)
{
	const char *const texts[][2] = {
		{ "-text", options->text },
		{ "-lines", options->lines },
		{ "-title", options->title },
		{ "-icon", options->icon },
		{ "-bar", options->bar },
		{ "-big", options->big },
		{ "-priority", options->alert ? priority_name(PRIORITY_ALERT) : options->priority },
		{ "-state", tone_state_word(options->state) },
		{ "-colour", tone_colour_word(options->colour) },
		{ "-persist", options->persist ? "yes" : NULL },
		{ "-once", options->alert && options->alert->once ? "yes" : NULL },
		{ "-queue", options->queue ? "yes" : NULL },
	};
	char *joined = tokens_join_options(texts, ARRAY_SIZE(texts)), *all;
	char *alert = options->alert ? alert_options_encode(options->alert) : strdup("");
	char image[48] = "", bits[BITMAP_HEX_BYTES] = "";

	if (options->image) {
		snprintf(image, sizeof(image), " -image %d %d ", options->image_width,
			 options->image_height);
		bitmap_format(options->image, options->image_width, options->image_height, bits);
	}
	if (!joined || !alert ||
	    asprintf(&all, "%s%s%s%s%s", joined, alert[0] ? " " : "", alert, image, bits) < 0)
		all = NULL;
	free(joined);
	free(alert);
	return all;
}
