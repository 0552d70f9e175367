#include "common/ini/reader.h"

#include <assert.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "common/duration.h"
#include "common/ini/suggest.h"
#include "common/number.h"
#include "common/text.h"

int name_find(const char *word, const char *const *names, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (strcasecmp(word, names[i]) == 0)
			return (int)i;
	}
	return -1;
}

bool reader_has(const struct reader *reader, const char *key)
{
	return section_find(reader->section, key);
}

void reader_refuse_unless(struct reader *reader, bool applies, const char *reason)
{
	reader->refusal = applies ? NULL : reason;
}

bool reader_report(struct reader *reader, bool error, const char *key, const char *format, ...)
{
	char message[700];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	config_file_report(reader->file, error, section_line(reader->section, key),
			   section_key_name(reader->section, key), "%s", message);
	return false;
}

const char *reader_value(struct reader *reader, const char *key)
{
	const struct entry *entry = section_find(reader->section, key);

	if (name_find(key, reader->known, reader->known_count) >= 0)
		return NULL;
	assert(reader->known_count < READER_KEYS_MAX);
	if (entry || !reader->refusal)
		reader->known[reader->known_count++] = key;
	if (entry && reader->refusal) {
		if (!entry->is_default)
			reader_error(reader, key, "%s; remove this line", reader->refusal);
		return NULL;
	}
	if (entry && !entry->value[0] && entry->comment && !entry->quoted) {
		reader_error(
			reader, key,
			"%c starts a comment, so this key has no value; put a value that starts "
			"with %c in double quotes",
			entry->comment, entry->comment);
		return NULL;
	}
	if (entry && !entry->value[0]) {
		reader_error(reader, key, "the value is missing; give one or remove the line");
		return NULL;
	}
	return entry ? entry->value : NULL;
}

bool reader_string(struct reader *reader, const char *key, char *value, size_t size)
{
	const char *text = reader_value(reader, key);

	if (!text)
		return false;
	if (strlen(text) >= size)
		return reader_error(reader, key, "longer than the limit of %zu bytes", size - 1);
	snprintf(value, size, "%s", text);
	return true;
}

bool reader_optional(struct reader *reader, const char *key, char *value, size_t size)
{
	if (!reader_string(reader, key, value, size))
		return false;
	if (strcasecmp(value, "none") == 0)
		value[0] = '\0';
	return true;
}

bool reader_choice(struct reader *reader, const char *key, const char *const *names, size_t count,
		   int *index)
{
	const char *text = reader_value(reader, key);
	const char *hint = reader->hint;
	char help[SUGGESTION_MAX];

	reader->hint = NULL;
	if (!text)
		return false;

	int found = name_find(text, names, count);
	if (found < 0)
		return reader_error(reader, key, "unknown value \"%.60s\"; %s%s%s%s", text,
				    suggest(help, text, names, count), hint ? " (" : "",
				    hint ? hint : "", hint ? ")" : "");
	*index = found;
	return true;
}

bool reader_bool(struct reader *reader, const char *key, bool *value)
{
	static const char *const names[] = { "no", "yes", "off", "on", "false", "true", "0", "1" };
	int index = 0;

	if (!reader_choice(reader, key, names, ARRAY_SIZE(names), &index))
		return false;
	*value = index % 2;
	return true;
}

bool reader_int(struct reader *reader, const char *key, int least, int most, int *value)
{
	const char *text = reader_value(reader, key);

	if (!text)
		return false;

	return number_within(text, least, most, value) ||
	       reader_error(reader, key, "\"%.60s\" is not a whole number from %d to %d", text,
			    least, most);
}

bool reader_amount(struct reader *reader, const char *key, const char *unit, int least, int most,
		   int *value)
{
	const char *text = reader_value(reader, key);

	if (!text)
		return false;
	return number_amount(text, unit, least, most, value) ||
	       reader_error(reader, key, "\"%.*s\" is not a number from %d to %d%s",
			    text_fit(text, 60), text, least, most, unit);
}

bool reader_duration(struct reader *reader, const char *key, int64_t least_ns, int64_t most_ns,
		     int64_t *ns)
{
	const char *text = reader_value(reader, key);
	char least[32], most[32];
	int64_t value;

	if (!text)
		return false;
	if (!duration_parse(text, &value))
		return reader_error(reader, key,
				    "\"%.60s\" is not a time; write a number and its unit: "
				    "us, ms, s, m, h or d, as in 90s or 1h30m",
				    text);
	if (value < least_ns || value > most_ns)
		return reader_error(reader, key, "%.60s is out of range; use %s to %s", text,
				    duration_format(least, sizeof(least), least_ns),
				    duration_format(most, sizeof(most), most_ns));
	*ns = value;
	return true;
}

bool reader_time(struct reader *reader, const char *key, int64_t least_ns, int64_t *ns)
{
	return reader_duration(reader, key, least_ns, 30 * DAY, ns);
}

bool reader_interval(struct reader *reader, const char *key, int64_t *ns)
{
	int64_t read_ns = 0;

	if (!reader_duration(reader, key, 0, DAY, &read_ns))
		return false;
	if (read_ns > 0 && read_ns < SECOND)
		return reader_error(reader, key, "too short; use 1s or more, or 0 for never");
	*ns = read_ns;
	return true;
}

const char *after_prefix(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	return strncasecmp(text, prefix, length) == 0 ? text + length + strspn(text + length, " \t")
						      : NULL;
}

bool list_next(const char **list, char *item, size_t size)
{
	const char *start = *list + strspn(*list, LIST_SEPARATORS);
	size_t length = strcspn(start, LIST_SEPARATORS);

	snprintf(item, size, "%.*s", (int)length, start);
	*list = start + length;
	return length > 0;
}

void reader_finish(struct reader *reader, const struct stray_key *strays)
{
	const struct section *section = reader->section;
	char help[SUGGESTION_MAX];

	for (size_t i = 0; i < section->count; i++) {
		const struct entry *entry = &section->entries[i];
		const struct stray_key *stray = strays;

		while (stray && stray->key && strcasecmp(stray->key, entry->key) != 0)
			stray++;
		if (name_find(entry->key, reader->known, reader->known_count) < 0)
			config_file_error(reader->file, entry->line, entry->key,
					  "unknown key in [%s]; %s", section->name,
					  stray && stray->key
						  ? stray->advice
						  : suggest(help, entry->key, reader->known,
							    reader->known_count));
		else if (section_find(section, entry->key) != entry)
			config_file_error(reader->file, entry->line, entry->key,
					  "already set on line %d; remove one of the two",
					  section_line(section, entry->key));
	}
}
