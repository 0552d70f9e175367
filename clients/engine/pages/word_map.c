#include "clients/engine/pages/word_map.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <utf8proc.h>

#include "clients/engine/values/payload.h"
#include "common/alloc.h"
#include "common/ini/reader.h"
#include "protocol/card_spec.h"

#define BLANKS " \t"
#define SEPARATORS "," BLANKS
#define USAGE "map takes pairs such as true=shut, \"on battery\"=icon:warning or *=other"

static bool is_quote(char character)
{
	return character == '"' || character == '\'';
}

/* Copies a quoted word, or a plain one up to any of the ends, and moves *text past it. Returns NULL
 * if a quote is not closed, or if a plain word is empty. */
static char *take_word(char **text, const char *ends)
{
	char *start = *text + is_quote(**text);
	char *end = start > *text ? strchr(start, **text) : start + strcspn(start, ends);

	if (!end || end == *text)
		return NULL;
	*text = end + (start > *text);
	return or_exit(strndup(start, (size_t)(end - start)));
}

static bool is_same_word(const char *a, const char *b)
{
	while (*a && *b) {
		int32_t first, second;
		utf8proc_ssize_t a_bytes = utf8proc_iterate((const uint8_t *)a, -1, &first),
				 b_bytes = utf8proc_iterate((const uint8_t *)b, -1, &second);

		if (a_bytes < 0 || b_bytes < 0)
			return strcmp(a, b) == 0;
		if (utf8proc_tolower(first) != utf8proc_tolower(second))
			return false;
		a += a_bytes;
		b += b_bytes;
	}
	return *a == *b;
}

static double number_in_any_case(const char *text)
{
	if (strcasecmp(text, "true") == 0)
		return 1;
	return strcasecmp(text, "false") == 0 ? 0 : value_number_in(text);
}

/* Replaces a word such as icon:warning with the icon's character. Returns NULL, or the error. */
static const char *resolve_icon(char **word)
{
	const char *name = after_prefix(*word, "icon:"), *error;
	uint8_t character[5] = { 0 };
	uint32_t icon;

	if (!name)
		return NULL;
	error = card_icon_parse(name, &icon);
	if (error)
		return error;
	utf8proc_encode_char((int32_t)icon, character);
	free(*word);
	*word = or_exit(strdup((char *)character));
	return NULL;
}

/* Adds the pair at *text to the map. Returns NULL, or the error. */
static const char *take_pair(struct word_map *map, char **text)
{
	bool fallback = starts_with(*text, "*="), unclosed = is_quote(**text);
	bool compares = **text == '<' || **text == '>';
	char *key = take_word(text, "=|" BLANKS);
	bool repeated = key && (fallback ? word_map_fallback(map) : word_map_find(map, key, NAN));
	struct mapped_word *pair = or_exit(ARRAY_ADD(map));

	*pair = (struct mapped_word){ key, NULL };
	if (compares)
		return "map matches whole values, and cannot compare; put quotes around a text "
		       "that starts with < or >";
	if (!key || **text != '=')
		return !key && unclosed ? "a quote is not closed" : USAGE;
	if (repeated)
		return "map has a word for this value already";
	if (fallback) {
		free(key);
		pair->key = NULL;
	}

	bool quoted = is_quote(*++*text);
	pair->word = take_word(text, "|" SEPARATORS);
	if (!pair->word)
		return quoted ? "a quote is not closed"
			      : "the word is missing; for no word, write \"\"";
	if (!strchr("|" SEPARATORS, **text))
		return USAGE;
	return quoted ? NULL : resolve_icon(&pair->word);
}

bool word_map_parse(struct word_map *map, char **text, char *error, size_t error_size)
{
	for (*text += strspn(*text, BLANKS); **text && **text != '|';
	     *text += strspn(*text, SEPARATORS)) {
		const char *start = *text, *cause = take_pair(map, text);

		if (cause) {
			snprintf(error, error_size, "%.*s: %s",
				 text_fit(start,
					  (size_t)min64((int64_t)strcspn(start, "|" BLANKS), 40)),
				 start, cause);
			return false;
		}
	}
	*text = **text ? *text + 1 : NULL;
	if (map->count == 0)
		snprintf(error, error_size, "%s", USAGE);
	return map->count > 0;
}

void word_map_free(struct word_map *map)
{
	for (size_t i = 0; i < map->count; i++) {
		free(map->list[i].key);
		free(map->list[i].word);
	}
	free(map->list);
	*map = (struct word_map){ 0 };
}

const char *word_map_find(const struct word_map *map, const char *text, double number)
{
	for (size_t i = 0; i < map->count; i++) {
		const char *key = map->list[i].key;
		double wanted = key ? number_in_any_case(key) : NAN;

		if (key && (is_same_word(key, text) || wanted == number ||
			    wanted == number_in_any_case(text)))
			return map->list[i].word;
	}
	return NULL;
}

const char *word_map_find_stale(const struct word_map *map)
{
	const char *word = word_map_find(map, "stale", NAN);

	for (size_t i = 0; !word && i < map->count; i++) {
		const char *key = map->list[i].key;

		if (key && payload_is_no_reading(key) && !is_same_word(key, "n/a"))
			word = map->list[i].word;
	}
	return word;
}

const char *word_map_fallback(const struct word_map *map)
{
	for (size_t i = 0; i < map->count; i++) {
		if (!map->list[i].key)
			return map->list[i].word;
	}
	return NULL;
}
