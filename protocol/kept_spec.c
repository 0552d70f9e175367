#include "protocol/kept_spec.h"

#include <string.h>

#include "common/number.h"
#include "common/util.h"
#include "protocol/token.h"

static int count_lines(const char *text)
{
	int count = 1;

	for (; *text; text++)
		count += *text == '\n';
	return count;
}

static const char *parse_lines(struct kept_spec *spec, const char *lines)
{
	spec->lines = lines;
	spec->line_count = count_lines(lines);
	return spec->line_count > KEPT_LINES_MAX
		       ? "More lines than the limit of " STRING_OF(KEPT_LINES_MAX)
		       : NULL;
}

static const char *parse_alert_option(struct kept_spec *spec, const char *name, const char *value)
{
	spec->has_alert_option = true;
	if (strcmp(name, "once") == 0)
		return token_yes_no(value, &spec->alert.once) ? NULL
							      : "Invalid once: use yes or no";
	return alert_spec_apply(&spec->alert, name, value);
}

static const char *parse_option(struct kept_spec *spec, const char *name, const char *value)
{
	struct screen_spec screen = { .priority = spec->priority };
	const char *error = NULL;

	if (strcmp(name, "title") == 0)
		spec->title = value;
	else if (strcmp(name, "text") == 0)
		spec->text = value;
	else if (strcmp(name, "big") == 0)
		spec->big = value;
	else if (strcmp(name, "lines") == 0)
		error = parse_lines(spec, value);
	else if (strcmp(name, "icon") == 0)
		error = card_icon_parse(value, &spec->icon);
	else if (strcmp(name, "state") == 0)
		error = tone_parse_state(value, &spec->state);
	else if (strcmp(name, "colour") == 0)
		error = tone_parse_colour(value, &spec->colour);
	else if (strcmp(name, "priority") == 0)
		error = screen_spec_apply(&screen, SCREEN_PRIORITY, value);
	else if (strcmp(name, "ttl") == 0)
		error = duration_parse(value, &spec->ttl_ns)
				? NULL
				: "Invalid ttl: use a time such as 10m";
	else if (strcmp(name, "persist") == 0)
		error = token_yes_no(value, &spec->persist) ? NULL
							    : "Invalid persist: use yes or no";
	else if (strcmp(name, "queue") == 0)
		error = token_yes_no(value, &spec->queue) ? NULL : "Invalid queue: use yes or no";
	else if (strcmp(name, "bar") == 0)
		error = number_within(value, 0, 1000, &spec->bar_promille)
				? NULL
				: "Invalid bar: use 0 to 1000";
	else
		error = parse_alert_option(spec, name, value);
	spec->priority = screen.priority;
	return error;
}

const char *kept_spec_parse(struct kept_spec *spec, int argc, char *const *argv)
{
	const char *error = NULL;

	*spec = (struct kept_spec){ .priority = PRIORITY_INFO,
				    .alert = alert_spec_make(),
				    .title = "",
				    .text = "",
				    .big = "",
				    .lines = "",
				    .bar_promille = NO_GAUGE };
	for (int i = 0; i < argc && !error; i += 2) {
		const char *name = token_option(argv[i]);

		if (strcmp(name, "image") == 0) {
			error = card_image_parse(&spec->image, &spec->image_width,
						 &spec->image_height, argc - i - 1, argv + i + 1);
			i += 2;
		} else {
			error = i + 1 < argc ? parse_option(spec, name, argv[i + 1])
					     : "An option lacks its value";
		}
	}
	if (!error && spec->alert.once && (spec->priority != PRIORITY_ALERT || spec->queue))
		error = "Only an alert takes -once";
	if (!error && spec->has_alert_option && (spec->priority != PRIORITY_ALERT || spec->queue))
		error = "Only an alert takes -front, -remind, -stage, -name and -owner";
	if (spec->queue && spec->priority != PRIORITY_ALERT)
		spec->priority = PRIORITY_INPUT;
	/* Wrapping would ruin text that has columns, so it is shown as lines. */
	spec->table = !error && !spec->lines[0] && strchr(spec->text, '\n') &&
		      strstr(spec->text, "  ") && !spec->big[0] && !spec->image_width &&
		      count_lines(spec->text) <= KEPT_LINES_MAX;
	if (spec->table) {
		parse_lines(spec, spec->text);
		spec->text = "";
	}
	return error;
}
