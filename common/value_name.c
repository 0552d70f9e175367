#include "common/value_name.h"

#include <ctype.h>
#include <string.h>

#include "common/text.h"

/* Moves both names past their next parts, and returns whether those parts match. */
static bool pass_part(const char **a, const char **b)
{
	if (**a == '*' || **b == '*') {
		*a += strcspn(*a, ".");
		*b += strcspn(*b, ".");
		return true;
	}
	while (**a == **b && **a && **a != '.') {
		++*a;
		++*b;
	}
	return (!**a || **a == '.') && (!**b || **b == '.');
}

static bool is_any_depth(const char *rest)
{
	return rest[0] == '*' && rest[1] == '*';
}

bool value_names_match(const char *a, const char *b)
{
	for (; !is_any_depth(a) && !is_any_depth(b); a++, b++) {
		if (!pass_part(&a, &b))
			return false;
		if (!*a || !*b)
			return *a == *b;
	}
	return true;
}

size_t value_item_length(const char *pattern, const char *name)
{
	const char *star = strrchr(pattern, '*'), *at = name;

	for (; star && pass_part(&pattern, &at); pattern++, at++) {
		if (pattern > star)
			return (size_t)(at - name);
		if (!*at)
			break;
	}
	return 0;
}

static int rank_of(char byte)
{
	return byte == '.' ? 1 : byte ? (unsigned char)byte + 1 : 0;
}

int value_name_compare(const char *a, const char *b)
{
	while (*a && *a == *b) {
		a++;
		b++;
	}
	return rank_of(*a) - rank_of(*b);
}

static bool is_name_part(const char *part, size_t length)
{
	for (const unsigned char *at = (const unsigned char *)part; length > 0; at++, length--) {
		/* U+0080 to U+009F are control characters. */
		if (*at == 0xc2 && at[1] < 0xa0)
			return false;
		if (*at < 0x80 && !isalnum(*at) && *at != '-' && *at != '_')
			return false;
	}
	return true;
}

const char *shared_name_check(const char *name, bool is_pattern)
{
	if (strlen(name) > SHARED_NAME_MAX)
		return "A value's name has more bytes than the limit of 150";
	if (strncmp(name, SHARED_PREFIX, strlen(SHARED_PREFIX)) == 0)
		return "Leave out \"shared.\", which only templates and alerts put before a name";
	if (!text_is_utf8(name, strlen(name)))
		return "A value's name must be UTF-8";
	for (const char *part = name;; part++) {
		size_t length = strcspn(part, ".");
		bool is_star = (length == 1 && *part == '*') || strcmp(part, "**") == 0;

		if (length == 0 || !(is_name_part(part, length) || (is_pattern && is_star)))
			return "A value's name has letters, digits, - and _, in parts with a dot "
			       "between them";
		part += length;
		if (!*part)
			return NULL;
	}
}
