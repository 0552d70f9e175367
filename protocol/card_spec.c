#include "protocol/card_spec.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/icon_names.h"
#include "common/number.h"
#include "common/util.h"
#include "protocol/token.h"

/* Room is kept for a few more digits. A value that shrinks by more was something else before. */
#define SPARE_CHARS_MAX 3

/* The options below ICON are those of enum card_text. */
enum option {
	ICON = CARD_GROUP,
	SYMBOL,
	GAUGE,
	GRAPH,
	SPAN,
	IMAGE,
	OPTIONAL,
	PINNED,
	TAIL,
	CELL,
	GAUGES,
	STATES,
	STATE,
	COLOUR,
	GROUP,
	CAPTION,
	DASHBOARD,
	OPTIONS,
};

static const char *const row_options[OPTIONS] = {
	"label",  "value",  "brief", "note",   "big",	"text",	    "icon",
	"symbol", "gauge",  "graph", "span",   "image", "optional", [CELL] = "cell",
	"gauges", "states", "state", "colour", "group", "caption",  "dashboard"
};
static const char *const heading_options[OPTIONS] = { "title",
						      "value",
						      [CARD_NOTE] = "note",
						      [ICON] = "icon",
						      [CELL] = "column",
						      [PINNED] = "pinned",
						      [TAIL] = "tail",
						      [STATE] = "state",
						      "colour",
						      "detail",
						      "time" };

static int count_arguments(int option)
{
	if (option >= OPTIONAL && option <= TAIL)
		return 0;
	return option == IMAGE ? 3 : 1 + (option == GRAPH);
}

const char *card_icon_parse(const char *name, uint32_t *icon)
{
	static char error[512];
	const struct named_icon *named = icon_by_name(name);

	if (named) {
		*icon = named->character;
		return NULL;
	}
	snprintf(error, sizeof(error), "Unknown icon; there are:");
	for (size_t i = 0; i < named_icon_count; i++)
		snprintf(error + strlen(error), sizeof(error) - strlen(error), " %s",
			 named_icons[i].name);
	return error;
}

const char *card_row_set_text(struct card_row *row, enum card_text which, const char *word)
{
	struct text *text = &row->texts[which];

	text_free(text);
	if (text_decode(text, word,
			(struct decoding){ .keep_lines = which == CARD_TEXT, .icons = true }) < 0)
		return "Out of memory";

	row->widest[which] = text->length;
	return NULL;
}

const char *card_bound_parse(const char *word, double *bound)
{
	*bound = NAN;
	return strcmp(word, "auto") == 0 || number_real(word, bound)
		       ? NULL
		       : "Invalid range: use a number or auto";
}

static const char *parse_range(struct range *range, char *const *argv)
{
	const char *error = card_bound_parse(argv[0], &range->low);

	if (!error)
		error = card_bound_parse(argv[1], &range->high);
	return !error && range->low >= range->high
		       ? "Invalid range: the first number must be the lower"
		       : error;
}

const char *card_image_parse(struct bitmap *image, int *width, int *height, int argc,
			     char *const *argv)
{
	return argc >= 3 && number_within(argv[0], 1, BITMAP_WIDTH_MAX, width) &&
			       number_within(argv[1], 1, BITMAP_HEIGHT_MAX, height) &&
			       bitmap_parse(image, *width, *height, argv[2])
		       ? NULL
		       : "Invalid image: give a width, a height and the bits";
}

static const char *set_cell_text(struct card_cell *cell, const char *word)
{
	text_free(&cell->text);
	if (text_decode(&cell->text, word, (struct decoding){ .icons = true }) < 0)
		return "Out of memory";
	cell->widest = cell->text.length;
	return NULL;
}

static const char *add_cell(struct card_row *row, const char *word)
{
	if (row->cell_count == CARD_CELLS_MAX)
		return "Too many columns: a table has up to 6";

	struct card_cell *cells =
		reallocarray(row->cells, (size_t)row->cell_count + 1, sizeof(*cells));
	if (!cells)
		return "Out of memory";
	row->cells = cells;
	cells[row->cell_count] = (struct card_cell){ .gauge = NO_GAUGE };
	return set_cell_text(&cells[row->cell_count++], word);
}

/* A narrow display leaves the gauges out, so a cell that has only a gauge gets its percentage as
 * its text. */
static const char *set_cell_gauge(struct card_cell *cell, const char *word)
{
	char percent[16];

	if (!number_within(word, 0, 1000, &cell->gauge))
		return "Invalid gauge: use 0 to 1000";
	snprintf(percent, sizeof(percent), "%d%%", cell->gauge / 10);
	return cell->text.length == 0 ? set_cell_text(cell, percent) : NULL;
}

/* Parses the list of -gauges or -states, such as "220,,450" or "ok,,warning". */
static const char *parse_cell_list(struct card_row *row, int option, const char *list)
{
	char *copy = strdup(list), *rest = copy;
	const char *error = copy ? NULL : "Out of memory";

	for (int i = 0; rest && !error; i++) {
		const char *word = strsep(&rest, ",");

		if (i == row->cell_count)
			error = option == GAUGES ? "Too many gauges: give -gauges after the cells, "
						   "with one for each"
						 : "Too many states: give -states after the cells, "
						   "with one for each";
		else if (word[0] && option == GAUGES)
			error = set_cell_gauge(&row->cells[i], word);
		else if (word[0])
			error = tone_parse_state(word, &row->cells[i].state);
	}
	free(copy);
	return error;
}

static const char *parse_dashboard(struct card_row *row, const char *word)
{
	static const char *const words[] = { "too", "only", "never" };
	int role = token_find(word, words, ARRAY_SIZE(words));

	row->dashboard = (enum dashboard_role)max64(role, 0);
	return role < 0 ? "Invalid dashboard: use only, never or too" : NULL;
}

static const char *parse_option(struct card_row *row, int option, char *const *argv)
{
	switch (option) {
	case ICON:
	case SYMBOL:
		return card_icon_parse(argv[0], option == ICON ? &row->icon : &row->symbol);
	case GAUGE:
		return number_within(argv[0], 0, 1000, &row->gauge)
			       ? NULL
			       : "Invalid gauge: use 0 to 1000";
	case GRAPH:
		row->graph = true;
		return parse_range(&row->bounds, argv);
	case SPAN:
		return number_real(argv[0], &row->span) && row->span >= 0
			       ? NULL
			       : "Invalid span: use a number from 0";
	case IMAGE:
		if (!row->image)
			row->image = malloc(sizeof(*row->image));
		return row->image ? card_image_parse(row->image, &row->image_width,
						     &row->image_height, 3, argv)
				  : "Out of memory";
	case CELL:
		return add_cell(row, argv[0]);
	case GAUGES:
	case STATES:
		return parse_cell_list(row, option, argv[0]);
	case STATE:
		return tone_parse_state(argv[0], &row->state);
	case COLOUR:
		return tone_parse_colour(argv[0], &row->colour);
	case GROUP:
	case CAPTION:
		return card_row_set_text(row, option == GROUP ? CARD_GROUP : CARD_CAPTION, argv[0]);
	case DASHBOARD:
		return parse_dashboard(row, argv[0]);
	case OPTIONAL:
		row->optional = true;
		return NULL;
	case PINNED:
	case TAIL:
		*(option == PINNED ? &row->pinned : &row->tail) = true;
		return NULL;
	default:
		return card_row_set_text(row, (enum card_text)option, argv[0]);
	}
}

static const char *unknown_option(const char *const *names)
{
	static char error[256];

	snprintf(error, sizeof(error), "Unknown option; there are:");
	for (int i = 0; i < OPTIONS; i++) {
		if (names[i])
			snprintf(error + strlen(error), sizeof(error) - strlen(error), " -%s",
				 names[i]);
	}
	return error;
}

static const char *parse(struct card_row *row, const char *const *names, int argc,
			 char *const *argv)
{
	const char *error = NULL;

	row->gauge = NO_GAUGE;
	for (int i = 0; i < argc && !error; i++) {
		int option = token_find(token_option(argv[i]), names, OPTIONS);

		if (option < 0)
			return unknown_option(names);
		if (i + count_arguments(option) >= argc)
			return "An option lacks its value";
		error = parse_option(row, option, argv + i + 1);
		i += count_arguments(option);
	}
	return error;
}

const char *card_row_parse(struct card_row *row, int argc, char *const *argv)
{
	const char *error = parse(row, row_options, argc, argv);
	bool plain = row->gauge != NO_GAUGE || row->graph || row->image;

	for (int i = CARD_VALUE; i < CARD_TEXTS; i++)
		plain = plain || row->texts[i].length > 0;
	return !error && plain && row->cell_count > 0
		       ? "A row with cells takes only a label, icons, gauges, states and a colour"
		       : error;
}

const char *card_heading_parse(struct card_row *row, int argc, char *const *argv)
{
	const char *error = parse(row, heading_options, argc, argv);

	return !error && row->tail && row->cell_count > 0 ? "A card with -tail cannot have columns"
							  : error;
}

bool card_row_is_reworded(const struct card_row *row, const struct card_row *fresh,
			  enum card_text which)
{
	const struct text *old = &row->texts[which], *new = &fresh->texts[which];

	return old->length + new->length > 0 && !text_only_numbers_differ(old, new);
}

static bool has_digit(struct text text)
{
	for (size_t i = 0; i < text.length; i++) {
		if (is_digit(text.chars[i]))
			return true;
	}
	return false;
}

/* A number keeps no room for a word that stood in for it earlier, such as "stale". */
static void keep_room(struct text old, size_t old_widest, struct text fresh, size_t *widest)
{
	if (fresh.length > 0 && old_widest > *widest && old_widest <= *widest + SPARE_CHARS_MAX &&
	    (has_digit(old) || !has_digit(fresh)))
		*widest = old_widest;
}

void card_row_replace(struct card_row *row, struct card_row *fresh)
{
	const struct text *old = &row->texts[CARD_LABEL], *new = &fresh->texts[CARD_LABEL];

	if (old->length == new->length &&
	    (!old->length ||
	     memcmp(old->chars, new->chars, old->length * sizeof(old->chars[0])) == 0)) {
		for (int i = 0; i < CARD_TEXTS && !card_row_is_reworded(row, fresh, CARD_TEXT); i++)
			keep_room(row->texts[i], row->widest[i], fresh->texts[i],
				  &fresh->widest[i]);
		for (int i = 0; i < row->cell_count && i < fresh->cell_count; i++)
			keep_room(row->cells[i].text, row->cells[i].widest, fresh->cells[i].text,
				  &fresh->cells[i].widest);
		if (fresh->graph) {
			fresh->history = row->history;
			row->history = NULL;
		}
	}
	card_row_free(row);
	*row = *fresh;
	*fresh = (struct card_row){ 0 };
}

void card_row_free(struct card_row *row)
{
	for (int i = 0; i < CARD_TEXTS; i++)
		text_free(&row->texts[i]);
	for (int i = 0; i < row->cell_count; i++)
		text_free(&row->cells[i].text);
	free(row->cells);
	free(row->history);
	free(row->image);
	colour_image_release(row->colour_image);
	*row = (struct card_row){ 0 };
}
