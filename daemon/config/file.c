#include "daemon/config/file.h"

#include <errno.h>
#include <ini.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "daemon/config/source.h"
#include "protocol/text.h"

#define BLANKS " \t\f\v"
#define ERRORS_SHOWN_MAX 30

/* inih joins indented lines, cuts long ones, knows no quotes and is silent
 * about empty sections. So it gets lines that are already tidy, a made-up entry
 * after each heading, and awkward values are held back and handed over here. */
struct feed {
	struct config_file *file;
	char *rest;
	int line;
	const char *unanswered; /* the line that inih has yet to make something of */
	const char *held_value;
	bool in_heading;
	bool heading_sent;
};

static void report(const struct config_file *file, int line, const char *key, const char *level,
		   const char *what)
{
	char where[16] = "", message[1400];

	if (line > 0)
		snprintf(where, sizeof(where), ":%d", line);
	snprintf(message, sizeof(message), "%s%s: %.60s%s%s%s", file->path, where, key ? key : "",
		 key ? ": " : "", level, what);
	text_defuse(message);
	fprintf(file->messages, "%s\n", message);
}

void config_file_error(struct config_file *file, int line, const char *key, const char *format, ...)
{
	char what[700];
	va_list args;

	va_start(args, format);
	vsnprintf(what, sizeof(what), format, args);
	va_end(args);
	if (++file->errors <= ERRORS_SHOWN_MAX)
		report(file, line, key, "", what);
}

void config_file_warning(const struct config_file *file, int line, const char *key,
			 const char *message)
{
	report(file, line, key, "warning: ", message);
}

static char *trim(char *text)
{
	text += strspn(text, BLANKS);
	for (size_t end = strlen(text); end > 0 && strchr(BLANKS, text[end - 1]); end--)
		text[end - 1] = '\0';
	return text;
}

static char *strip_comment(char *line)
{
	bool quoted = false;

	for (char *at = line; *at; at++) {
		if (*at == '"') {
			quoted = !quoted;
		} else if (!quoted && (*at == ';' || *at == '#') &&
			   (at == line || strchr(BLANKS, at[-1]))) {
			*at = '\0';
			break;
		}
	}
	return trim(line);
}

static char *unquote(char *value)
{
	size_t length = strlen(value);

	if (length < 2 || value[0] != '"' || strchr(value + 1, '"') != value + length - 1)
		return value;
	value[length - 1] = '\0';
	return value + 1;
}

static void report_unanswered(struct feed *feed)
{
	if (feed->unanswered)
		config_file_error(
			feed->file, feed->line, NULL,
			"cannot read \"%.60s\"; write key = value, [section] or # comment",
			feed->unanswered);
	feed->unanswered = NULL;
}

static char *feed_line(char *out, int size, void *context)
{
	struct feed *feed = context;

	if (feed->in_heading && !feed->heading_sent) {
		feed->heading_sent = true;
		snprintf(out, (size_t)size, "heading=\n");
		return out;
	}
	report_unanswered(feed);
	if (!feed->rest)
		return NULL;

	char *line = strip_comment(strsep(&feed->rest, "\n"));
	char *equals = strchr(line, '=');
	size_t length = strlen(line), room = (size_t)size - sizeof("\r\n");

	feed->line++;
	feed->unanswered = length ? line : NULL;
	feed->held_value = NULL;
	feed->in_heading =
		line[0] == '[' && strchr(line, ']') == line + length - 1 && length <= room;
	feed->heading_sent = false;
	if (line[0] == '[' && !feed->in_heading) {
		length = 0;
	} else if (equals && !feed->in_heading && (length > room || strchr(equals, '"'))) {
		length = (size_t)(equals + 1 - line);
		feed->held_value = unquote(trim(equals + 1));
	}
	snprintf(out, (size_t)size, "%.*s\n", length > room ? 0 : (int)length, line);
	return out;
}

static bool add_section(struct config_file *file, const char *name, int line)
{
	struct section *sections = reallocarray(file->sections, file->count + 1, sizeof(*sections));

	if (!sections)
		return false;
	file->sections = sections;

	char *copy = strdup(name + strspn(name, BLANKS));
	if (copy)
		sections[file->count++] = (struct section){ .name = trim(copy), .line = line };
	return copy;
}

static bool add_entry(struct section *section, const char *key, const char *value, int line)
{
	struct entry *entries =
		reallocarray(section->entries, section->count + 1, sizeof(*entries));
	struct entry entry = { strdup(key), strdup(value), line };

	if (entries)
		section->entries = entries;
	if (!entries || !entry.key || !entry.value) {
		free(entry.key);
		free(entry.value);
		return false;
	}
	entries[section->count++] = entry;
	return true;
}

static int take_entry(void *context, const char *section, const char *key, const char *value)
{
	struct feed *feed = context;
	struct config_file *file = feed->file;
	bool stored = true;

	if (!key || !value || !key[0])
		return 1;
	feed->unanswered = NULL;
	if (feed->in_heading)
		stored = add_section(file, section, feed->line);
	else if (file->count == 0)
		config_file_error(file, feed->line, key,
				  "this key is in no section; put a [section] line above it");
	else
		stored = add_entry(&file->sections[file->count - 1], key,
				   feed->held_value ? feed->held_value : value, feed->line);
	if (!stored)
		config_file_error(file, feed->line, key, "out of memory");
	return 1;
}

void config_file_parse(struct config_file *file, const char *text)
{
	char *copy = strdup(text);
	struct feed feed = { .file = file, .rest = copy };

	if (!copy || ini_parse_stream(feed_line, &feed, take_entry, &feed) < 0)
		config_file_error(file, 0, NULL, "out of memory");
	free(copy);
}

void config_file_read(struct config_file *file)
{
	char *text = NULL;
	int err = source_read(file->path, &text);

	if (err == -EILSEQ)
		config_file_error(file, 0, NULL, "this is not a text file; save it as UTF-8");
	else if (err == -EFBIG)
		config_file_error(file, 0, NULL, "larger than the limit of %d bytes",
				  SOURCE_BYTES_MAX);
	else if (err < 0)
		config_file_error(file, 0, NULL, "cannot read it: %s", strerror(-err));
	else
		config_file_parse(file, text);
	free(text);
}

void config_file_free(struct config_file *file)
{
	for (size_t i = 0; i < file->count; i++) {
		struct section *section = &file->sections[i];

		for (size_t n = 0; n < section->count; n++) {
			free(section->entries[n].key);
			free(section->entries[n].value);
		}
		free(section->entries);
		free(section->name);
	}
	free(file->sections);
	file->sections = NULL;
	file->count = 0;
}

const struct entry *section_find(const struct section *section, const char *key)
{
	for (size_t i = 0; i < section->count; i++) {
		if (strcasecmp(section->entries[i].key, key) == 0)
			return &section->entries[i];
	}
	return NULL;
}

int section_line(const struct section *section, const char *key)
{
	const struct entry *entry = key ? section_find(section, key) : NULL;

	return entry ? entry->line : section->line;
}
