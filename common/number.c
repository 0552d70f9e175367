#include "common/number.h"

#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/util.h"

int32_t number_loose(const char *word)
{
	/* Clients print a negative position as unsigned to move a widget out of
	 * sight, so 4294967295 has to wrap to -1 rather than saturate. */
	return (int32_t)(uint32_t)strtoll(word, NULL, 10);
}

bool number_coordinate(const char *word, int32_t *value)
{
	if (word[0] < '0' || word[0] > '9')
		return false;
	/* Nearly every command comes through here, and most coordinates have one digit. */
	*value = word[1] ? number_loose(word) : word[0] - '0';
	return true;
}

int number_strict(const char *word, int64_t *value)
{
	char *end;

	errno = 0;
	*value = strtoll(word, &end, 0);
	if (errno == ERANGE)
		return -ERANGE;
	return end == word || *end ? -EINVAL : 0;
}

bool number_real(const char *word, double *value)
{
	char *end;

	*value = strtod(word, &end);
	return end != word && !*end && *value >= -FLT_MAX && *value <= FLT_MAX;
}

bool number_decimal(const char *word, double *value)
{
	return !word[strspn(word, "0123456789+-.eE")] && number_real(word, value);
}

bool number_typed(const char *text, size_t length, double *value)
{
	char word[128];

	if (length >= sizeof(word))
		return false;
	for (size_t i = 0; i < length; i++)
		word[i] = (char)(text[i] == ',' ? '.' : text[i]);
	word[length] = '\0';
	return number_real(word, value);
}

/* Returns the length that is left without trailing blanks, and then without the suffix. */
static size_t length_without(const char *text, size_t length, const char *suffix)
{
	size_t size = strlen(suffix);

	while (length > 0 && isspace((unsigned char)text[length - 1]))
		length--;
	return length >= size && strncasecmp(text + length - size, suffix, size) == 0
		       ? length - size
		       : length;
}

static bool number_with_unit(const char *text, const char *unit, double *value)
{
	const char *sign = starts_with(unit, "°") ? "°" : "";
	size_t length = length_without(text, strlen(text), unit + strlen(sign));

	return number_typed(text, length_without(text, length_without(text, length, sign), ""),
			    value);
}

bool number_amount(const char *text, const char *unit, int least, int most, int *value)
{
	double number;

	if (!number_with_unit(text, unit, &number) || number < least || number > most)
		return false;
	*value = (int)number + (number > (int)number);
	return true;
}

bool number_is_digits(const char *word)
{
	return word[0] && !word[strspn(word, "0123456789")];
}

bool number_within(const char *word, int least, int most, int *value)
{
	long long number = strtoll(word, NULL, 10);

	if (!number_is_digits(word) || number < least || number > most)
		return false;
	*value = (int)number;
	return true;
}

bool number_promille(const char *percentage, int *promille)
{
	double percent;

	if (!number_with_unit(percentage, "%", &percent) || percent < 0)
		return false;
	*promille = percent > 100 ? 1000 : (int)(percent * 10 + 0.5);
	return true;
}

const char *number_size(const char *text, int *across, int *down)
{
	char *end;

	*across = (int)clamp64(strtol(text, &end, 10), INT32_MIN, INT32_MAX);
	*down = 0;
	end += strspn(end, " ");
	if (*end != 'x' && *end != 'X' && !starts_with(end, "×"))
		return NULL;
	end += starts_with(end, "×") ? strlen("×") : 1;
	*down = (int)clamp64(strtol(end, &end, 10), INT32_MIN, INT32_MAX);
	return end;
}
