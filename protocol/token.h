/* token.h: split a protocol line into words, and quote a word for one. */
#ifndef PROTOCOL_TOKEN_H
#define PROTOCOL_TOKEN_H

#include <stdbool.h>
#include <stddef.h>

#define LINE_BYTES_MAX 8191 /* without the terminator */
#define TOKENS_MAX 39
/* This follows a key's name when the key is held down, as in Enter-held. */
#define KEY_HELD_SUFFIX "-held"

struct tokens {
	int count;
	char *word[TOKENS_MAX];
};

/* Splits line in place; the words point into it. Returns 0, -E2BIG for too many
 * words, or -EINVAL for an unclosed quote or a final backslash. */
int tokens_split(struct tokens *tokens, char *line);

/* Returns text as one quoted word that tokens_split() reads back unchanged,
 * or NULL without memory. The caller frees it. */
char *token_quote(const char *text);

/* Writes text as token_quote() does, but with no NUL, and returns the end. out needs room for twice
 * the text and two more bytes. */
char *token_put_quoted(char *out, const char *text);

/* Quotes each word as token_quote() does, and joins them with blanks. The caller frees the line. */
char *tokens_join(int count, char *const *words);

/* Joins pairs of option and value as tokens_join() does, but skips a NULL or empty value. */
char *tokens_join_options(const char *const pairs[][2], size_t count);

/* For a line such as "glass display a module b", returns the value after the name, or "". */
const char *tokens_field(const struct tokens *tokens, const char *name);

/* Returns the index of word in names, or -1. Entries may be NULL. */
int token_find(const char *word, const char *const *names, size_t count);

/* Returns false unless the word is "yes" or "no". */
bool token_yes_no(const char *word, bool *value);

/* Returns word without its leading dash, which most options may omit. */
const char *token_option(const char *word);

#endif
