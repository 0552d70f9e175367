#include "clients/engine/values/quantity.h"

#include <math.h>
#include <string.h>

#include "common/duration.h"
#include "common/number.h"

#define BLANKS " \t"

double quantity_parse(const char *text, enum unit *written)
{
	static const char sizes[] = "KMGTP";
	size_t length = strspn(text, "0123456789+-.,");
	const char *unit = text + length + strspn(text + length, BLANKS),
		   *size = unit[0] ? strchr(sizes, unit[0] == 'k' ? 'K' : unit[0]) : NULL;
	double number;
	int64_t ns;

	if (number_decimal(text, &number))
		return number;
	/* A comma is refused, because some read 1,000 as one and others as a thousand. */
	if (memchr(text, ',', length) || !number_typed(text, length, &number))
		return NAN;
	*written = strcmp(unit, "%") == 0 ? UNIT_PERCENT : UNIT_CELSIUS;
	if (*written == UNIT_PERCENT || strcmp(unit, "°C") == 0 || strcmp(unit, "°") == 0 ||
	    strcmp(unit, "C") == 0)
		return number;
	*written = UNIT_BYTES;
	if (size && (!unit[1] || strcmp(unit + 1, "B") == 0 || strcmp(unit + 1, "iB") == 0))
		return number * (double)(INT64_C(1024) << 10 * (size - sizes));
	*written = UNIT_SECONDS;
	return duration_parse(text, &ns) ? (double)ns / SECOND : NAN;
}
