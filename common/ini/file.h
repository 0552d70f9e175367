/* file.h: an INI file as sections of entries that remember their lines. */
#ifndef COMMON_INI_FILE_H
#define COMMON_INI_FILE_H

#include <stddef.h>
#include <stdio.h>

#include "common/util.h"

struct entry {
	char *key, *value;
	const char *origin; /* the flag or the key of an LCDd.conf that it stands for, or NULL */
	int line;
	bool is_default; /* a key such as board has added the entry, and origin names that key */
	bool quoted;	 /* the whole value was in quotes, which are gone */
	bool cut;	 /* a comment that looks like text was cut off, as in Rack #2 */
	char comment;	 /* the # or ; that starts a comment on its line, or 0 */
};

struct section {
	char *name;
	const char *path; /* of its file */
	int line;
	struct entry *entries;
	size_t count;
};

struct config_file {
	const char *path;
	FILE *messages;
	const char *verbatim_key; /* if set, a key whose value may hold # and ; as they are */
	int errors;
	bool assumed_latin1;
	struct section *sections;
	size_t count;
};

/* Returns an empty file, to be freed with config_file_free(). The functions below print what is
 * wrong to messages, and count it in file->errors. */
static inline struct config_file config_file_make(const char *path, FILE *messages)
{
	return (struct config_file){ .path = path, .messages = messages };
}

/* Reads the file at path. Returns its text, which the caller frees, or NULL. */
char *config_file_read(struct config_file *file);
void config_file_parse(struct config_file *file, const char *text);

/* Warns if the file that was read is in a legacy code page. */
void config_file_expect_utf8(struct config_file *file);

/* Reads the file at path, warns if it is not UTF-8, and parses it. */
void config_file_load(struct config_file *file);

/* Returns the new section, which is valid until the next is added; or NULL without memory. */
struct section *config_file_add_section(struct config_file *file, const char *name, int line);

/* Returns the section with this name, whatever its case, or NULL. */
struct section *config_file_find(const struct config_file *file, const char *name);
void config_file_add_entry(struct config_file *file, struct section *section, const char *key,
			   const char *value, int line);

/* Adds the key or replaces its value. origin must outlive the file. */
void config_file_set(struct config_file *file, struct section *section, const char *key,
		     const char *origin, int line, const char *format, ...) PRINTF_LIKE(6, 7);

/* Adds a default that follows from another key, as a display's bus follows from its board. origin
 * and line are those of that other key, and origin must outlive the file. Nothing is added if the
 * section has the key already, or if the value is NULL. A reader ignores a default that does not
 * apply. */
void config_file_add_default(struct config_file *file, struct section *section, const char *key,
			     const char *origin, int line, const char *value);

/* Writes the sections in a form that config_file_parse() reads back. Defaults become comments. */
void config_file_print(const struct config_file *file, FILE *out);
void config_file_free(struct config_file *file);

/* Prints "path:line: key: message". The key may be NULL and the line 0. */
void config_file_report(struct config_file *file, bool error, int line, const char *key,
			const char *format, ...) PRINTF_LIKE(5, 6);
#define config_file_error(file, ...) config_file_report(file, true, __VA_ARGS__)
#define config_file_warning(file, ...) config_file_report(file, false, __VA_ARGS__)

void section_free(struct section *section);

/* Returns the first entry for the key, whatever its case, or NULL. */
const struct entry *section_find(const struct section *section, const char *key);

/* True if the sections have the same name, keys and values, whatever their order and lines. */
bool section_equals(const struct section *a, const struct section *b);

/* Returns the key's line number, or the heading's if the key is not there. */
int section_line(const struct section *section, const char *key);

/* Returns the key's name as the user wrote it, which may be a flag or a key of an LCDd.conf. */
const char *section_key_name(const struct section *section, const char *key);

#endif
