#include "clients/engine/pages/template.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "clients/engine/values/quantity.h"
#include "common/alloc.h"
#include "common/icon_names.h"
#include "common/ini/reader.h"
#include "common/ini/suggest.h"
#include "common/number.h"
#include "common/text.h"
#include "protocol/card_spec.h"

#define BLANKS " \t"
#define DECIMALS_MAX 9
#define GROUP_BYTES_MAX 40

struct parser {
	struct template *template;
	bool row;
	int roles; /* the roles that earlier values in this row, or in this cell, have taken */
	char *error;
};

static bool fail(const struct parser *parser, const char *format, ...) PRINTF_LIKE(2, 3);

static bool fail(const struct parser *parser, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(parser->error, TEMPLATE_ERROR_BYTES, format, args);
	va_end(args);
	return false;
}

static struct part *add_part(struct parser *parser, enum part_kind kind, const char *text,
			     size_t length)
{
	struct part *part = or_exit(ARRAY_ADD(parser->template));

	*part = (struct part){ kind, or_exit(strndup(text, length)), .factor = 1,
			       .gauge = { 0, 100 }, .graph = { NAN, NAN } };
	return part;
}

static bool parse_range(const struct parser *parser, struct range *range, bool allows_auto,
			char *const *words)
{
	if (!words[1])
		return true;
	if (!words[2] || words[3] || card_bound_parse(words[1], &range->low) ||
	    card_bound_parse(words[2], &range->high) ||
	    (!allows_auto && isnan(range->low + range->high)))
		return fail(parser, "%s takes its lowest and its highest number%s, or nothing",
			    words[0], allows_auto ? ", either of which may be auto" : "");
	return !(range->low >= range->high) ||
	       fail(parser, "the first number after %s must be lower than the second", words[0]);
}

static bool take_role(struct parser *parser, struct part *part, int role, const char *word)
{
	if (!parser->row)
		return fail(parser, "%s is only for a row", word);
	if (parser->roles & role)
		return fail(parser, "a %s can have %s only once",
			    parser->template->cell_count ? "cell" : "row", word);
	parser->roles |= role;
	part->roles |= role;
	return true;
}

static bool take_format(const struct parser *parser, struct part *part, enum part_format format,
			const char *word)
{
	if (part->format != FORMAT_PLAIN)
		return fail(parser, "a value has one format, so %s is one too many", word);
	part->format = format;
	return true;
}

static bool parse_limits(const struct parser *parser, struct part *part, char *const *words)
{
	enum unit units[2] = { UNIT_NONE, UNIT_NONE };
	bool two = words[1] && words[2] && !words[3];
	double warning = two ? quantity_parse(words[1], &units[0]) : NAN,
	       critical = two ? quantity_parse(words[2], &units[1]) : NAN;

	if (!parser->row)
		return fail(parser, "limits is only for a row");
	if (part_has_limits(part))
		return fail(parser, "a value can have limits only once");
	if (isnan(warning) || isnan(critical))
		return fail(parser, "limits takes the number for a warning and then the critical "
				    "one, as in limits 70 90 or limits 20G 5G");
	if (units[0] != units[1] && warning != 0 && critical != 0)
		return fail(parser, "write both numbers after limits with the same kind of unit");
	if (warning == critical)
		return fail(parser, "the two numbers after limits must differ; the second is the "
				    "lower one if a low value is bad");
	part->limits = (struct limits){ warning, critical, units[units[0] == UNIT_NONE] };
	return true;
}

static bool parse_colour(const struct parser *parser, char *const *words)
{
	int found = words[1] && !words[2] ? name_find(words[1], colour_names, COLOURS) : -1;

	if (!parser->row)
		return fail(parser, "%s is only for a row", words[0]);
	if (parser->template->colour)
		return fail(parser, "a row has one colour");
	if (found < 0)
		return fail(parser, "%s takes one of " COLOUR_WORDS, words[0]);
	parser->template->colour = (enum tone)(TONE_OK + found);
	return true;
}

/* Parses what follows a |, such as "decimals 1". The list of words ends with NULL. */
static bool parse_word(struct parser *parser, struct part *part, char *const *words)
{
	enum {
		DECIMALS,
		TIMES,
		GAUGE,
		GRAPH,
		BYTES,
		DURATION,
		DEGREES,
		BIG,
		MAP,
		LIMITS,
		COLOUR,
		COLOR
	};
	static const char *const names[] = { "decimals", "times",    "gauge",	"graph",
					     "bytes",	 "duration", "degrees", "big",
					     "map",	 "limits",   "colour",	"color" };
	int word = words[0] ? name_find(words[0], names, ARRAY_SIZE(names)) : -1;
	char help[SUGGESTION_MAX];

	if (word < 0)
		return fail(parser, "unknown word \"%.40s\" after |; %s", words[0] ? words[0] : "",
			    suggest(help, words[0] ? words[0] : "", names, ARRAY_SIZE(names)));
	if (word >= BYTES && word <= MAP && words[1])
		return fail(parser, "%s takes nothing after it; put | between words", names[word]);
	switch (word) {
	case DECIMALS:
		if (!words[1] || words[2] ||
		    !number_within(words[1], 0, DECIMALS_MAX, &part->decimals))
			return fail(parser, "decimals takes a number from 0 to %d", DECIMALS_MAX);
		return take_format(parser, part, FORMAT_DECIMALS, names[word]);
	case TIMES:
		return (words[1] && !words[2] && number_real(words[1], &part->factor)) ||
		       fail(parser, "times takes a number");
	case GAUGE:
		return take_role(parser, part, ROLE_GAUGE, names[word]) &&
		       parse_range(parser, &part->gauge, false, words);
	case GRAPH:
		return take_role(parser, part, ROLE_GRAPH, names[word]) &&
		       parse_range(parser, &part->graph, true, words);
	case LIMITS:
		return parse_limits(parser, part, words);
	case COLOUR:
	case COLOR:
		return parse_colour(parser, words);
	case BIG:
		return take_role(parser, part, ROLE_BIG, names[word]);
	default:
		return take_format(parser, part, (enum part_format)(FORMAT_BYTES + word - BYTES),
				   names[word]);
	}
}

/* No valid phrase has more than three words. A fourth is kept so that the caller can refuse it. */
static void split_words(char *text, char *words[5])
{
	char *rest;

	memset(words, 0, 5 * sizeof(*words));
	for (int i = 0; i < 4 && (i == 0 || words[i - 1]); i++)
		words[i] = strtok_r(i ? NULL : text, BLANKS, &rest);
}

static bool is_name(const char *name)
{
	const char *star = strchr(name, '*');

	for (const char *at = name; *at; at++) {
		if (!(*at & 0x80) && *at != '*' && !strchr(NAME_CHARACTERS, *at))
			return false;
	}
	return strlen(name) < VALUE_NAME_BYTES &&
	       (!star ||
		(star > name && star[-1] == '.' && strchr(".", star[1]) && !strchr(star + 1, '*')));
}

/* Returns what follows the word "map" at the start of a phrase, or NULL for any other phrase. */
static char *after_map(char *phrase)
{
	phrase += strspn(phrase, BLANKS);
	return strncasecmp(phrase, "map", 3) == 0 && strchr("|" BLANKS, phrase[3]) ? phrase + 3
										   : NULL;
}

/* Parses the phrase up to the next |, and moves *rest on as strsep() does. */
static bool parse_phrase(struct parser *parser, struct part *part, char **rest)
{
	char *words[5], *pairs = after_map(*rest);

	if (!pairs) {
		split_words(strsep(rest, "|"), words);
		return parse_word(parser, part, words);
	}
	*rest = pairs;
	return part->map.count > 0
		       ? fail(parser, "a value has one map; put all its pairs into that")
		       : word_map_parse(&part->map, rest, parser->error, TEMPLATE_ERROR_BYTES);
}

static bool start_cell(struct parser *parser)
{
	if (!parser->row)
		return fail(parser, "{|} is only for a row");
	if (++parser->template->cell_count > CARD_CELLS_MAX)
		return fail(parser, "a row has up to %d cells", CARD_CELLS_MAX);
	parser->roles = 0;
	return add_part(parser, PART_CELL, " ", 1);
}

/* A table's row has a label and cells, and only the cells may have gauges. */
static bool check_cells(const struct parser *parser)
{
	const struct template *template = parser->template;
	bool in_cell = false;

	if (template->cell_count == 0)
		return true;
	if (template->group)
		return fail(parser, "a row with {|} cannot be in a group");
	for (size_t i = 0; i < template->count; i++) {
		const struct part *part = &template->list[i];

		in_cell = in_cell || part->kind == PART_CELL;
		if (part->kind == PART_RIGHT || (part->roles & ~ROLE_GAUGE))
			return fail(parser, "a row with {|} cannot have {>}, big or graph");
		if (part->roles && !in_cell)
			return fail(parser,
				    "in a row with {|}, put the gauge into a cell, after a {|}");
	}
	return true;
}

static bool parse_group(const struct parser *parser, const char *title)
{
	title += strspn(title, BLANKS);

	size_t length = text_trimmed_length(title, strlen(title), BLANKS);
	if (!parser->row)
		return fail(parser, "{group TITLE} is only for a row");
	if (parser->template->group)
		return fail(parser, "a row can be in only one group");
	if (length > GROUP_BYTES_MAX)
		return fail(parser, "a group's title has up to %d bytes", GROUP_BYTES_MAX);
	parser->template->group = or_exit(strndup(title, length));
	return true;
}

/* Returns the title in "group Disks", or else NULL. "group" and "group | big" name a value. */
static const char *after_group(const char *text)
{
	size_t length = strlen("group");

	return strncasecmp(text, "group", length) == 0 && strspn(text + length, BLANKS) > 0 &&
			       !strchr("|", text[length + strspn(text + length, BLANKS)])
		       ? text + length
		       : NULL;
}

/* Parses the text between a pair of braces. */
static bool parse_placeholder(struct parser *parser, char *placeholder)
{
	char *words[5];
	uint32_t icon;

	const char *first = placeholder + strspn(placeholder, BLANKS);
	if (first[0] == '|' && !first[1 + strspn(first + 1, BLANKS)])
		return start_cell(parser);
	if (after_group(first))
		return parse_group(parser, after_group(first));
	split_words(strsep(&placeholder, "|"), words);
	if (words[0] && !words[1] && !placeholder && strcmp(words[0], ">") == 0)
		return add_part(parser, PART_RIGHT, "", 0);
	if (words[0] && words[1] && !words[2] && !placeholder &&
	    strcasecmp(words[0], "icon") == 0) {
		const char *error = card_icon_parse(words[1], &icon);

		if (error)
			return fail(parser, "%s: %s", words[1], error);

		const char *name = icon_by_character(icon)->name;
		return add_part(parser, PART_ICON, name, strlen(name)) != NULL;
	}
	if (words[0] && strchr(words[0], '*') != strrchr(words[0], '*'))
		return fail(parser, ONE_STAR_ADVICE);
	if (!words[0] || words[1] || !is_name(words[0]))
		return fail(parser, "between braces write a value's name, as in {cpu.percent} or "
				    "{disk.*.free|bytes}; or {icon NAME}; or {>}");

	struct part *part = add_part(parser, PART_VALUE, words[0], strlen(words[0]));
	while (placeholder) {
		if (!parse_phrase(parser, part, &placeholder))
			return false;
	}
	if (part->map.count > 0 && part->roles && !(part->roles & ROLE_BIG))
		return fail(parser,
			    "a gauge or a graph shows no word; put the map in braces of its own");
	if ((part->roles & ROLE_GRAPH) && part->factor != 1)
		return fail(parser, "times cannot be used with graph; put the graph in braces of "
				    "its own, without times");
	return true;
}

bool template_parse(struct template *template, const char *text, bool row,
		    char error[TEMPLATE_ERROR_BYTES])
{
	struct parser parser = { template, row, 0, error };
	char placeholder[TEMPLATE_BYTES_MAX + 1];

	*template = (struct template){ 0 };
	error[0] = '\0';
	if (strlen(text) > TEMPLATE_BYTES_MAX)
		return fail(&parser, "longer than the limit of %d bytes", TEMPLATE_BYTES_MAX);
	while (*text) {
		size_t length = strcspn(text, "{}");

		if (length > 0 || text[1] == text[0]) {
			add_part(&parser, PART_TEXT, text, length ? length : 1);
			text += length ? length : 2;
			continue;
		}
		length = strcspn(text + 1, "{}");
		if (text[0] == '}' || text[1 + length] != '}')
			return fail(&parser,
				    "a %c lacks its %c; for a brace as text, write it twice",
				    text[0], text[0] == '{' ? '}' : '{');
		snprintf(placeholder, sizeof(placeholder), "%.*s", (int)length, text + 1);
		if (!parse_placeholder(&parser, placeholder))
			return false;
		text += length + 2;
		/* The blanks after a {group TITLE} at the start are no part of the row. */
		text += template->count == 0 ? strspn(text, BLANKS) : 0;
	}
	template->parsed = check_cells(&parser);
	return template->parsed;
}

void template_free(struct template *template)
{
	for (size_t i = 0; i < template->count; i++) {
		free(template->list[i].text);
		word_map_free(&template->list[i].map);
	}
	free(template->list);
	free(template->group);
	*template = (struct template){ 0 };
}
