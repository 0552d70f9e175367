/* reader.h: take typed values out of one section, and report what is wrong
 * with them and which keys nobody asked for.
 *
 * Each reader_TYPE() returns true if the key is there and valid, and leaves
 * the value alone otherwise. */
#ifndef COMMON_INI_READER_H
#define COMMON_INI_READER_H

#include "common/ini/file.h"

#define READER_KEYS_MAX 96
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-"
#define LIST_SEPARATORS ", \t"

struct reader {
	struct config_file *file;
	const struct section *section;
	const char *known[READER_KEYS_MAX];
	size_t known_count;
	const char *refusal; /* see reader_refuse_unless() */
	const char *hint;    /* added to an error of the next reader_choice() */
};

/* The reader borrows the file and the section, and needs no freeing. */
static inline struct reader reader_make(struct config_file *file, const struct section *section)
{
	return (struct reader){ .file = file, .section = section };
}

/* Marks the key as known. Returns its value, or NULL if it is absent, empty or already read. */
const char *reader_value(struct reader *reader, const char *key);
bool reader_has(const struct reader *reader, const char *key);

/* Reports a problem at the key's line, or at the heading if the key is absent. Returns false. */
bool reader_report(struct reader *reader, bool error, const char *key, const char *format, ...)
	PRINTF_LIKE(4, 5);
#define reader_error(reader, ...) reader_report(reader, true, __VA_ARGS__)
#define reader_warning(reader, ...) reader_report(reader, false, __VA_ARGS__)

/* If applies is false, the keys that are read from now on count as absent, and any that is present
 * is an error with this reason. A call with applies true ends that. */
void reader_refuse_unless(struct reader *reader, bool applies, const char *reason);

bool reader_string(struct reader *reader, const char *key, char *value, size_t size);
/* Reads a string, and turns "none" into the empty string. */
bool reader_optional(struct reader *reader, const char *key, char *value, size_t size);
bool reader_choice(struct reader *reader, const char *key, const char *const *names, size_t count,
		   int *index);
bool reader_bool(struct reader *reader, const char *key, bool *value);
bool reader_int(struct reader *reader, const char *key, int least, int most, int *value);
/* Reads a number that people write with its unit, such as 90% or 80°C; see number_amount(). */
bool reader_amount(struct reader *reader, const char *key, const char *unit, int least, int most,
		   int *value);
bool reader_duration(struct reader *reader, const char *key, int64_t least_ns, int64_t most_ns,
		     int64_t *ns);

/* From least_ns to 30 days. */
bool reader_time(struct reader *reader, const char *key, int64_t least_ns, int64_t *ns);

/* Reads a duration from a second to a day, or 0 for never. */
bool reader_interval(struct reader *reader, const char *key, int64_t *ns);

/* Returns the index of the word in names, whatever its case, or -1. */
int name_find(const char *word, const char *const *names, size_t count);

/* Returns what follows the prefix, whatever its case, and any blanks; or NULL. */
const char *after_prefix(const char *text, const char *prefix);

/* Copies the next item of a list with commas or blanks, and moves *list on; false at the end. */
bool list_next(const char **list, char *item, size_t size);

/* A key that people put into this section by mistake, and what to tell them. */
struct stray_key {
	const char *key; /* NULL ends a table */
	const char *advice;
};

/* Reports unknown and repeated keys. strays may be NULL. */
void reader_finish(struct reader *reader, const struct stray_key *strays);

#endif
