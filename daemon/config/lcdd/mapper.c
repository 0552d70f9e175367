#include "daemon/config/lcdd/mapper.h"

#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "common/ini/reader.h"
#include "common/number.h"
#include "common/patterns.h"

#define LCDD_CELLS_MAX 256
#define COLS_MIN 8
#define COLS_MAX 40
#define ROWS_MAX 4

bool mapper_start(struct mapper *mapper, struct config_file *native, const struct flags *flags,
		  const struct section *from, const char *kind, const char *name)
{
	static const struct section empty = { 0 };
	char heading[64];

	snprintf(heading, sizeof(heading), "%s%s%.32s", kind, name[0] ? " " : "", name);
	for (char *at = heading + strlen(kind) + (name[0] != '\0'); *at; at++) {
		if (!strchr(NAME_CHARACTERS, *at))
			*at = '_';
	}
	*mapper = (struct mapper){ native, flags, .from = from ? from : &empty };
	mapper->to = config_file_add_section(mapper->native, heading, mapper->from->line);
	return mapper->to;
}

void mapper_finish(struct mapper *mapper, const char *list_keys)
{
	const struct section *from = mapper->from;

	/* After an error, a list of unused keys would only bury the error. */
	if (mapper->native->errors > 0)
		return;
	for (const struct entry *entry = from->entries;
	     entry && entry < from->entries + from->count; entry++) {
		bool first = section_find(from, entry->key) == entry;
		bool used = name_find(entry->key, mapper->used, mapper->used_count) >= 0;

		if (!used && first)
			config_file_warning(mapper->native, entry->line, entry->key,
					    "ignored: lcdmuxd has no use for this key here");
		else if (used && !first && patterns_find(list_keys, entry->key) < 0)
			config_file_warning(mapper->native, entry->line, entry->key,
					    "ignored: the same key on line %d wins",
					    section_line(from, entry->key));
	}
}

const struct entry *mapper_next(struct mapper *mapper, const char *key, const struct entry *after)
{
	const struct section *from = mapper->from;

	if (name_find(key, mapper->used, mapper->used_count) < 0) {
		assert(mapper->used_count < MAPPER_KEYS_MAX);
		mapper->used[mapper->used_count++] = key;
	}
	for (size_t i = after ? (size_t)(after - from->entries) + 1 : 0; i < from->count; i++) {
		if (strcasecmp(from->entries[i].key, key) == 0)
			return &from->entries[i];
	}
	return NULL;
}

const char *mapper_text(struct mapper *mapper, const char *key, const char *fallback)
{
	const struct entry *entry = mapper_next(mapper, key, NULL);

	return entry ? entry->value : fallback;
}

void mapper_replace(struct mapper *mapper, const char *key, const char *fault, const char *format,
		    ...)
{
	char instead[200];
	va_list args;

	va_start(args, format);
	vsnprintf(instead, sizeof(instead), format, args);
	va_end(args);
	mapper_warning(mapper, key, "\"%.60s\" %s; using %s", mapper_text(mapper, key, ""), fault,
		       instead);
}

const char *mapper_word(struct mapper *mapper, const char *key, const char *fallback)
{
	const char *text = mapper_text(mapper, key, fallback);

	if (text[0])
		return text;
	mapper_replace(mapper, key, "is empty", "%s", fallback);
	return fallback;
}

int mapper_int(struct mapper *mapper, const char *key, int fallback)
{
	const char *text = mapper_text(mapper, key, NULL);
	int64_t value;

	if (!text)
		return fallback;
	if (number_strict(text, &value) != -EINVAL)
		return (int)clamp64(value, INT_MIN, INT_MAX);

	const char *fault = text[0] == '0' && number_is_digits(text)
				    ? "is not a number, since a leading 0 makes it octal"
				    : "is not a whole number";
	if (fallback < 0)
		mapper_replace(mapper, key, fault, "none");
	else
		mapper_replace(mapper, key, fault, "%d", fallback);
	return fallback;
}

int mapper_clamped(struct mapper *mapper, const char *key, int least, int most, int fallback)
{
	int value = mapper_int(mapper, key, fallback), nearest = (int)clamp64(value, least, most);

	if (nearest != value)
		mapper_replace(mapper, key, value < least ? "is too small" : "is too large", "%d",
			       nearest);
	return nearest;
}

int mapper_masked(struct mapper *mapper, const char *key, int mask, int fallback)
{
	int value = mapper_int(mapper, key, fallback),
	    bits = (int)((unsigned)value & (unsigned)mask);

	if (bits != value)
		mapper_replace(mapper, key, "is out of range", "its lowest bits, %d (0x%02x)", bits,
			       (unsigned)bits);
	return bits;
}

int mapper_switch(struct mapper *mapper, const char *key, const char *third, int fallback)
{
	const char *text = mapper_text(mapper, key, NULL), *words[] = { "no", "yes", third };
	char fault[48];

	if (!text)
		return fallback;
	if (third && (strcasecmp(text, third) == 0 || strcmp(text, "2") == 0))
		return 2;
	if (lcdd_bool(text) >= 0)
		return lcdd_bool(text);
	snprintf(fault, sizeof(fault), third ? "is not yes, no or %s" : "is not yes or no%s",
		 third ? third : "");
	mapper_replace(mapper, key, fault, "%s", words[fallback]);
	return fallback;
}

/* Returns the text after the size, or NULL if the text does not start with a valid size. */
static const char *parse_size(const char *text, int *cols, int *rows)
{
	const char *end = number_size(text, cols, rows);

	return *cols > 0 && *cols <= LCDD_CELLS_MAX && *rows > 0 && *rows <= LCDD_CELLS_MAX ? end
											    : NULL;
}

int map_size(struct mapper *mapper, const char *fallback, bool simulated, int *cols)
{
	const char *text = mapper_word(mapper, "Size", fallback);
	int across, down;
	const char *rest = parse_size(text, &across, &down);
	int rows = !rest || down > 2 ? ROWS_MAX : down;

	*cols = rest ? (int)clamp64(across, COLS_MIN, COLS_MAX) : 20;
	/* For a real module, never guess or shrink a size. The native reader reports it. */
	if (!simulated && (!rest || across > COLS_MAX || down > ROWS_MAX)) {
		mapper_put(mapper, "size", "Size", "%s", text);
		return rows;
	}
	if (!rest || *rest)
		mapper_replace(mapper, "Size", "is not a size", "%dx%d", *cols, rows);
	else if (*cols != across || rows != down)
		mapper_replace(mapper, "Size", "is not the size of an HD44780 module", "%dx%d",
			       *cols, rows);
	mapper_put(mapper, "size", "Size", "%dx%d", *cols, rows);
	return rows;
}
