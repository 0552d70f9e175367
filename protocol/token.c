#include "protocol/token.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static bool is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static char unescape(char c)
{
	switch (c) {
	case 'n':
		return '\n';
	case 'r':
		return '\r';
	case 't':
		return '\t';
	default:
		return c;
	}
}

/* Unquotes the word at start in place. Returns the rest of the line, or NULL. */
static char *take_word(char *start)
{
	char *in = start, *out = start;
	char closer = '\0';

	/* Most words have nothing to unquote. */
	while (*in > '"' && *in != '\\' && *in != '{')
		out = ++in;
	while (*in) {
		char c = *in++;

		if (c == '\\') {
			if (!*in)
				return NULL;
			*out++ = unescape(*in++);
		} else if (closer ? c == closer : is_blank(c)) {
			closer = '\0';
			break;
		} else if (!closer && (c == '"' || c == '{')) {
			closer = c == '{' ? '}' : '"';
		} else {
			*out++ = c;
		}
	}
	*out = '\0';
	return closer ? NULL : in;
}

int tokens_split(struct tokens *tokens, char *line)
{
	tokens->count = 0;
	for (;;) {
		while (is_blank(*line))
			line++;
		if (!*line)
			return 0;
		if (tokens->count == TOKENS_MAX)
			return -E2BIG;
		tokens->word[tokens->count++] = line;
		line = take_word(line);
		if (!line)
			return -EINVAL;
	}
}

char *token_put_quoted(char *out, const char *text)
{
	*out++ = '"';
	for (; *text; text++) {
		char c = *text;

		if (c == '"' || c == '\\' || c == '\n' || c == '\r')
			*out++ = '\\';
		if (c == '\n')
			c = 'n';
		else if (c == '\r')
			c = 'r';
		*out++ = c;
	}
	*out++ = '"';
	return out;
}

char *tokens_join(int count, char *const *words)
{
	size_t size = 1;

	for (int i = 0; i < count; i++)
		size += 2 * strlen(words[i]) + strlen(" \"\"");

	char *line = malloc(size), *out = line;
	for (int i = 0; i < count && line; i++) {
		if (i > 0)
			*out++ = ' ';
		out = token_put_quoted(out, words[i]);
	}
	if (line)
		*out = '\0';
	return line;
}

char *token_quote(const char *text)
{
	return tokens_join(1, (char *const[]){ (char *)text });
}

const char *tokens_field(const struct tokens *tokens, const char *name)
{
	for (int i = 1; i + 1 < tokens->count; i += 2) {
		if (strcmp(tokens->word[i], name) == 0)
			return tokens->word[i + 1];
	}
	return "";
}

int token_find(const char *word, const char *const *names, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (names[i] && strcmp(word, names[i]) == 0)
			return (int)i;
	}
	return -1;
}

bool token_yes_no(const char *word, bool *value)
{
	*value = strcmp(word, "yes") == 0;
	return *value || strcmp(word, "no") == 0;
}

const char *token_option(const char *word)
{
	return word[0] == '-' ? word + 1 : word;
}

char *tokens_join_options(const char *const pairs[][2], size_t count)
{
	char *words[TOKENS_MAX] = { 0 };
	int used = 0;

	for (size_t i = 0; i < count && used + 2 <= TOKENS_MAX; i++) {
		if (pairs[i][1] && pairs[i][1][0]) {
			words[used++] = (char *)pairs[i][0];
			words[used++] = (char *)pairs[i][1];
		}
	}
	return tokens_join(used, words);
}
