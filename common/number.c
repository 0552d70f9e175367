#include "common/number.h"

#include <errno.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>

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
	*value = number_loose(word);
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
