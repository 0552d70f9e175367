#include "common/ini/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/util.h"

#define LETTERS_MAX 32
#define PART_SEPARATORS "._"
#define UNLIKE 1000

static bool same(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

int64_t edit_distance(const char *a, const char *b)
{
	size_t rows = strnlen(a, LETTERS_MAX), cols = strnlen(b, LETTERS_MAX);
	int64_t cost[LETTERS_MAX + 1][LETTERS_MAX + 1] = { 0 };

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= cols; j++) {
			if (i == 0 || j == 0) {
				cost[i][j] = (int64_t)(i + j);
				continue;
			}
			cost[i][j] = min64(min64(cost[i - 1][j], cost[i][j - 1]) + 1,
					   cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
				cost[i][j] = min64(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[rows][cols];
}

static const char *fewest_edits(const char *word, const char *const *names, size_t count)
{
	const char *best = NULL;
	int64_t least = INT64_MAX;

	for (size_t i = 0; i < count; i++) {
		int64_t distance = edit_distance(word, names[i]);

		if (distance < least) {
			least = distance;
			best = names[i];
		}
	}
	return best;
}

/* Returns how far a part of a word is from a part of a name, or UNLIKE. The part may be cut short
 * as in mem, be misspelt, or be abbreviated as in pct. */
static int64_t part_distance(const char *typed, const char *meant)
{
	size_t length = strlen(typed), found = 0;

	if (strcasecmp(typed, meant) == 0)
		return 0;
	if (length < 2)
		return UNLIKE;
	if (strncasecmp(typed, meant, length) == 0 ||
	    (length > 3 && edit_distance(typed, meant) == 1))
		return 1;
	for (const char *at = meant; *at && found < length; at++)
		found += same(*at, typed[found]);
	return found == length && same(typed[0], meant[0]) ? 2 : UNLIKE;
}

/* Copies the next part, and moves past its separator. */
static const char *next_part(const char **text, char part[LETTERS_MAX + 1])
{
	size_t length = strcspn(*text, PART_SEPARATORS);

	snprintf(part, LETTERS_MAX + 1, "%.*s", (int)length, *text);
	*text += length + ((*text)[length] != '\0');
	return part;
}

/* Returns the name whose every part is like the word's part in that place, or NULL. */
static const char *alike_in_parts(const char *word, const char *const *names, size_t count)
{
	char typed[LETTERS_MAX + 1], meant[LETTERS_MAX + 1];
	const char *best = NULL;
	int64_t least = UNLIKE;

	for (size_t i = 0; i < count && strpbrk(word, PART_SEPARATORS); i++) {
		int64_t distance = 0;

		for (const char *a = word, *b = names[i]; distance < least && (*a || *b);)
			distance += part_distance(next_part(&a, typed), next_part(&b, meant));
		if (distance < least) {
			least = distance;
			best = names[i];
		}
	}
	return best;
}

static const char *nearest(const char *word, const char *const *names, size_t count)
{
	const char *best = fewest_edits(word, names, count),
		   *alike = alike_in_parts(word, names, count);

	if (!best)
		return NULL;
	if (alike && edit_distance(word, best) != 1)
		return alike;
	if (edit_distance(word, best) <= (int64_t)strnlen(word, LETTERS_MAX) / 3)
		return best;
	/* The word may be a name cut short or one with an addition, as in addr or i2c_address. */
	for (size_t i = 0; i < count; i++) {
		if ((strlen(word) > 2 && strcasestr(names[i], word)) ||
		    (strlen(names[i]) > 2 && strcasestr(word, names[i])))
			return names[i];
	}
	return NULL;
}

const char *suggest(char out[SUGGESTION_MAX], const char *word, const char *const *names,
		    size_t count)
{
	const char *best = nearest(word, names, count);

	if (best) {
		snprintf(out, SUGGESTION_MAX, "did you mean \"%s\"?", best);
		return out;
	}
	snprintf(out, SUGGESTION_MAX, "use one of:");
	for (size_t i = 0; i < count; i++) {
		size_t used = strlen(out);

		snprintf(out + used, SUGGESTION_MAX - used, "%s %s", i ? "," : "", names[i]);
	}
	return out;
}

const char *suggest_nearest(const char *word, const char *const *names, size_t count)
{
	const char *best = nearest(word, names, count);

	return best ? best : fewest_edits(word, names, count);
}
