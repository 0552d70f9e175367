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
			return -EINVAL;
		tokens->word[tokens->count++] = line;
		line = take_word(line);
		if (!line)
			return -EINVAL;
	}
}

char *token_quote(const char *text)
{
	char *word = malloc(2 * strlen(text) + sizeof("\"\""));
	char *out = word;

	if (!word)
		return NULL;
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
	*out = '\0';
	return word;
}

int token_find(const char *word, const char *const *names, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (names[i] && strcmp(word, names[i]) == 0)
			return (int)i;
	}
	return -1;
}

const char *token_option(const char *word)
{
	return word[0] == '-' ? word + 1 : word;
}
