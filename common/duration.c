#include "common/duration.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"
#include "common/util.h"

#define NUMBER_BYTES "0123456789.,"
#define BLANKS " \t"

/* The largest unit comes first. duration_format() writes the first of a unit's names. */
static const struct unit {
	int64_t ns;
	const char *names[7];
} units[] = {
	{ 7 * DAY, { "w", "week", "weeks" } },
	{ DAY, { "d", "day", "days" } },
	{ HOUR, { "h", "hr", "hrs", "hour", "hours" } },
	{ MINUTE, { "m", "min", "mins", "minute", "minutes" } },
	{ SECOND, { "s", "sec", "secs", "second", "seconds" } },
	{ MILLISECOND, { "ms", "msec" } },
	{ MICROSECOND, { "us", "usec", "µs", "μs" } },
	{ 1, { "ns", "nsec" } },
};

/* take_number() and take_unit() move *text past what they read, and past any blanks after it. */
static bool take_number(const char **text, double *number)
{
	size_t length = strspn(*text, NUMBER_BYTES), whole = strcspn(*text, ",");
	/* 1,500ms is a thousand times as long in London as in Berlin. */
	bool ambiguous = whole + strlen(",000") == length && **text != '0';
	bool valid = !ambiguous && whole > 0 && number_typed(*text, length, number);

	*text += length + strspn(*text + length, BLANKS);
	return valid;
}

static int64_t take_unit(const char **text)
{
	const char *word = *text;
	size_t length = strcspn(word, NUMBER_BYTES BLANKS);

	*text += length + strspn(word + length, BLANKS);
	for (const struct unit *unit = units; unit < units + ARRAY_SIZE(units); unit++) {
		for (const char *const *name = unit->names; *name; name++) {
			if (strlen(*name) == length && strncasecmp(word, *name, length) == 0)
				return unit->ns;
		}
	}
	return 0;
}

bool duration_parse(const char *text, int64_t *ns)
{
	int64_t previous_ns = INT64_MAX;
	double total = 0.5, number;

	do {
		if (!take_number(&text, &number))
			return false;
		if (!*text && number == 0 && previous_ns == INT64_MAX)
			break;

		int64_t unit_ns = take_unit(&text);
		if (unit_ns == 0 || unit_ns >= previous_ns)
			return false;
		total += number * (double)unit_ns;
		previous_ns = unit_ns;
	} while (*text);
	if (total > (double)DURATION_MAX_DAYS * (double)DAY)
		return false;
	*ns = (int64_t)total;
	return true;
}

const char *duration_format(char *out, size_t size, int64_t ns)
{
	size_t i = 1; /* not weeks, which older daemons cannot read */

	while (ns % units[i].ns != 0)
		i++;
	snprintf(out, size, "%" PRId64 "%s", ns / units[i].ns, ns ? units[i].names[0] : "");
	return out;
}
