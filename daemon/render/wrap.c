#include "daemon/render/wrap.h"

/* Chinese and Japanese have no blanks, and break between any two characters. */
static bool may_break_before(const uint32_t *c)
{
	return c[0] == ' ' || c[-1] == ' ' || (c[0] & TEXT_FIRST_HALF) ||
	       (c[-1] & TEXT_SECOND_HALF);
}

/* Returns the last place up to end where the line may break, or end if there is none. */
static size_t find_break(const uint32_t *chars, size_t start, size_t end)
{
	for (size_t at = end; at > start; at--) {
		if (may_break_before(&chars[at]))
			return at;
	}
	return end;
}

bool wrap_next(const struct text *text, int64_t cols, size_t *at, struct text *line)
{
	const uint32_t *chars = text->chars;
	size_t start = *at, end = start;

	if (start >= text->length)
		return false;
	while (end < text->length && chars[end] != '\n' && (int64_t)(end - start) < cols)
		end++;
	if (end < text->length && chars[end] != '\n')
		end = find_break(chars, start, end);

	*at = end;
	while (*at < text->length && chars[*at] == ' ')
		++*at;
	*at += *at < text->length && chars[*at] == '\n';
	while (end > start && chars[end - 1] == ' ')
		end--;
	*line = (struct text){ text->chars + start, end - start, text->raw };
	return true;
}

int64_t wrap_count(const struct text *text, int64_t cols)
{
	struct text line;
	int64_t count = 0;

	for (size_t at = 0; wrap_next(text, cols, &at, &line);)
		count++;
	return count;
}
