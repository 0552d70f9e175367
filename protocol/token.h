/* token.h: split a protocol line into words, and quote a word for one. */
#ifndef PROTOCOL_TOKEN_H
#define PROTOCOL_TOKEN_H

#include <stddef.h>

#define LINE_BYTES_MAX 8191 /* without the terminator */
#define TOKENS_MAX 39
/* After a key's name, for the same key held down. */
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

/* The same for several words, with blanks between. */
char *tokens_join(int count, char *const *words);

/* The same for options and their values. One whose value is NULL or empty is left out. */
char *tokens_join_options(const char *const pairs[][2], size_t count);

/* In a line of one word and then names and values: the value, or "" if the name is not there. */
const char *tokens_field(const struct tokens *tokens, const char *name);

/* Returns the index of word in names, or -1. Entries may be NULL. */
int token_find(const char *word, const char *const *names, size_t count);

/* Returns word without its leading dash, which most options may omit. */
const char *token_option(const char *word);

#endif
