#include "common/ini/file.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/ini/source.h"
#include "common/text.h"

#define ERRORS_SHOWN_MAX 30

void config_file_report(struct config_file *file, bool error, int line, const char *key,
			const char *format, ...)
{
	char where[16] = "", what[700], message[1400];
	va_list args;

	if (error && ++file->errors > ERRORS_SHOWN_MAX)
		return;
	va_start(args, format);
	vsnprintf(what, sizeof(what), format, args);
	va_end(args);
	if (line > 0)
		snprintf(where, sizeof(where), ":%d", line);
	snprintf(message, sizeof(message), "%s%s: %.60s%s%s%s", file->path, where, key ? key : "",
		 key ? ": " : "", error ? "" : "warning: ", what);
	text_strip_controls(message);
	fprintf(file->messages, "%s\n", message);
}

struct section *config_file_add_section(struct config_file *file, const char *name, int line)
{
	struct section *sections = reallocarray(file->sections, file->count + 1, sizeof(*sections));
	char *copy = sections ? strdup(name) : NULL;

	if (sections)
		file->sections = sections;
	if (!copy) {
		config_file_error(file, line, NULL, "out of memory");
		return NULL;
	}
	sections[file->count] = (struct section){ .name = copy, .path = file->path, .line = line };
	return &sections[file->count++];
}

void config_file_add_entry(struct config_file *file, struct section *section, const char *key,
			   const char *value, int line)
{
	struct entry *entries =
		reallocarray(section->entries, section->count + 1, sizeof(*entries));
	struct entry entry = { .key = strdup(key), .value = strdup(value), .line = line };

	if (entries)
		section->entries = entries;
	if (entries && entry.key && entry.value) {
		entries[section->count++] = entry;
		return;
	}
	free(entry.key);
	free(entry.value);
	config_file_error(file, line, key, "out of memory");
}

void config_file_set(struct config_file *file, struct section *section, const char *key,
		     const char *origin, int line, const char *format, ...)
{
	char *value = NULL;
	va_list args;

	if (!section_find(section, key))
		config_file_add_entry(file, section, key, "", line);
	va_start(args, format);
	int length = vasprintf(&value, format, args);
	va_end(args);

	struct entry *entry = (struct entry *)section_find(section, key);
	if (length < 0 || !entry) {
		config_file_error(file, line, key, "out of memory");
		free(length < 0 ? NULL : value);
		return;
	}
	free(entry->value);
	*entry = (struct entry){ entry->key, value, origin, line, .quoted = false };
}

void config_file_add_default(struct config_file *file, struct section *section, const char *key,
			     const char *origin, int line, const char *value)
{
	size_t index = section->count;

	if (value && !section_find(section, key))
		config_file_set(file, section, key, origin, line, "%s", value);
	if (section->count > index)
		section->entries[index].is_default = true;
}

char *config_file_read(struct config_file *file)
{
	char *text = NULL;
	int err = source_read(file->path, &text);

	file->assumed_latin1 = err > 0;
	if (err == -EILSEQ)
		config_file_error(file, 0, NULL, "this is not a text file; save it as UTF-8");
	else if (err == -EFBIG)
		config_file_error(file, 0, NULL, "larger than the limit of %d bytes",
				  SOURCE_BYTES_MAX);
	else if (err < 0)
		config_file_error(file, 0, NULL, "cannot read it: %s", strerror(-err));
	return text;
}

void config_file_expect_utf8(struct config_file *file)
{
	if (file->assumed_latin1)
		config_file_warning(
			file, 0, NULL,
			"this is not UTF-8, so it is read as Latin-1; save it as UTF-8");
}

void config_file_load(struct config_file *file)
{
	char *text = config_file_read(file);

	config_file_expect_utf8(file);

	if (text)
		config_file_parse(file, text);
	free(text);
}

void section_free(struct section *section)
{
	for (size_t i = 0; i < section->count; i++) {
		free(section->entries[i].key);
		free(section->entries[i].value);
	}
	free(section->entries);
	free(section->name);
}

void config_file_free(struct config_file *file)
{
	for (size_t i = 0; i < file->count; i++)
		section_free(&file->sections[i]);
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

struct section *config_file_find(const struct config_file *file, const char *name)
{
	for (size_t i = 0; i < file->count; i++) {
		if (strcasecmp(file->sections[i].name, name) == 0)
			return &file->sections[i];
	}
	return NULL;
}

bool section_equals(const struct section *a, const struct section *b)
{
	bool equal = a->count == b->count && strcasecmp(a->name, b->name) == 0;

	for (size_t i = 0; i < a->count && equal; i++) {
		const struct entry *other = section_find(b, a->entries[i].key);

		equal = other && strcmp(other->value, a->entries[i].value) == 0;
	}
	return equal;
}

int section_line(const struct section *section, const char *key)
{
	const struct entry *entry = key ? section_find(section, key) : NULL;

	return entry ? entry->line : section->line;
}

const char *section_key_name(const struct section *section, const char *key)
{
	const struct entry *entry = key ? section_find(section, key) : NULL;

	return entry && entry->origin ? entry->origin : key;
}
