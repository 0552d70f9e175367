#include "common/duration.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/util.h"

#define LONGEST_NS (3650 * DAY)

/* Largest first, and the preferred spelling first. */
static const struct {
	const char *name;
	int64_t ns;
} units[] = {
	{ "d", DAY },	       { "h", HOUR },	      { "m", MINUTE },	     { "min", MINUTE },
	{ "s", SECOND },       { "sec", SECOND },     { "ms", MILLISECOND }, { "us", MICROSECOND },
	{ "µs", MICROSECOND }, { "μs", MICROSECOND }, { "ns", 1 },
};

bool duration_parse(const char *text, int64_t *ns)
{
	size_t digits = strspn(text, "0123456789.");
	char *end;
	double number = strtod(text, &end);

	if (digits == 0 || end != text + digits)
		return false;
	end += strspn(end, " \t");
	if (!*end && number == 0) {
		*ns = 0;
		return true;
	}
	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		double total = number * (double)units[i].ns + 0.5;

		if (strcasecmp(end, units[i].name) == 0 && total <= (double)LONGEST_NS) {
			*ns = (int64_t)total;
			return true;
		}
	}
	return false;
}

const char *duration_format(char *out, size_t size, int64_t ns)
{
	size_t i = 0;

	while (ns % units[i].ns != 0)
		i++;
	snprintf(out, size, "%" PRId64 "%s", ns / units[i].ns, ns ? units[i].name : "");
	return out;
}
