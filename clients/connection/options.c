#include "clients/connection/options.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/util.h"
#include "protocol/token.h"

#define ROW_TEXTS(row)                                                                             \
	{                                                                                          \
		{ "-title", (row)->title }, { "-label", (row)->label },                            \
			{ "-value", (row)->value }, { "-brief", (row)->brief },                    \
			{ "-note", (row)->note }, { "-big", (row)->big },                          \
			{ "-text", (row)->text }, { "-icon", (row)->icon },                        \
			{ "-symbol", (row)->symbol },                                              \
		{                                                                                  \
			"-gauge", (row)->gauge                                                     \
		}                                                                                  \
	}

size_t card_options_bytes(const struct row *row)
{
	const char *const texts[][2] = ROW_TEXTS(row);
	size_t bytes = 0;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		bytes += texts[i][1] ? strlen(texts[i][1]) : 0;
	return bytes;
}

char *card_options_encode(const struct row *row)
{
	const char *const texts[][2] = ROW_TEXTS(row);
	char *joined = tokens_join_options(texts, ARRAY_SIZE(texts)), *options = NULL;
	char graph[128] = "", low[32] = "auto", high[32] = "auto";

	if (row->graph && !isnan(row->bounds.low))
		snprintf(low, sizeof(low), "%.9g", row->bounds.low);
	if (row->graph && !isnan(row->bounds.high))
		snprintf(high, sizeof(high), "%.9g", row->bounds.high);
	if (row->graph)
		snprintf(graph, sizeof(graph), " -graph %s %s -span %.9g", low, high, row->span);
	if (joined &&
	    asprintf(&options, "%s%s%s%s", joined, graph, row->optional ? " -optional" : "",
		     row->pinned ? " -pinned" : "") < 0)
		options = NULL;
	free(joined);
	return options;
}

char *kept_options_encode(const struct kept_options *options)
{
	const char *const texts[][2] = {
		{ "-text", options->text },	   { "-lines", options->lines },
		{ "-title", options->title },	   { "-icon", options->icon },
		{ "-bar", options->bar },	   { "-big", options->big },
		{ "-priority", options->priority }
	};
	char *joined = tokens_join_options(texts, ARRAY_SIZE(texts)), *with_image;
	char bits[BITMAP_HEX_BYTES];

	if (!joined || !options->image)
		return joined;
	bitmap_format(options->image, options->image_width, options->image_height, bits);
	if (asprintf(&with_image, "%s -image %d %d %s", joined, options->image_width,
		     options->image_height, bits) < 0)
		with_image = NULL;
	free(joined);
	return with_image;
}
