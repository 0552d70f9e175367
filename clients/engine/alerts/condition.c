#include "clients/engine/alerts/condition.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "common/duration.h"
#include "common/number.h"

#define BLANKS " \t"
#define OPERATOR_CHARACTERS "<>=!"

/* Reads a number that may have a unit: 90%, 30°C, 10G for bytes, or 5m for seconds. Returns NAN for
 * any other text. */
static double parse_number(const char *text)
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
	if (strcmp(unit, "%") == 0 || strcmp(unit, "°C") == 0 || strcmp(unit, "°") == 0 ||
	    strcmp(unit, "C") == 0)
		return number;
	if (size && (!unit[1] || strcmp(unit + 1, "B") == 0 || strcmp(unit + 1, "iB") == 0))
		return number * (double)(INT64_C(1024) << 10 * (size - sizes));
	return duration_parse(text, &ns) ? (double)ns / SECOND : NAN;
}

static const char *parse_operand(struct condition *condition, const char *text)
{
	size_t length = strlen(text);
	bool quoted = length > 1 && strchr("\"'", text[0]) && text[length - 1] == text[0];

	if (length == 0 || length >= sizeof(condition->text) ||
	    strchr(OPERATOR_CHARACTERS, text[0]))
		return "write a number or a text of up to 127 bytes after the comparison";
	if (!quoted && (strpbrk(text, "<>=&|") || strstr(text, " and ") || strstr(text, " or ")))
		return "an alert has one comparison; write a second alert for a second condition, "
		       "or put quotes around a text to compare with";
	snprintf(condition->text, sizeof(condition->text), "%.*s", (int)length - 2 * quoted,
		 text + quoted);
	condition->number = quoted ? NAN : parse_number(text);
	if (isnan(condition->number) && condition->comparison != EQUAL &&
	    condition->comparison != UNEQUAL)
		return "this compares with a number, such as 30, 1.5, 90%, 10G or 5m";
	return NULL;
}

const char *condition_parse(struct condition *condition, const char *text)
{
	static const char *const operators[] = { ">=", "<=", "==", "!=", ">", "<", "=" };
	size_t length = strcspn(text, BLANKS OPERATOR_CHARACTERS), found = 0;
	const char *rest = text + length + strspn(text + length, BLANKS);
	bool braced = length > 2 && text[0] == '{' && text[length - 1] == '}';

	*condition = (struct condition){ .number = NAN };
	snprintf(condition->name, sizeof(condition->name), "%.*s", (int)length - 2 * braced,
		 text + braced);
	while (found < ARRAY_SIZE(operators) && !starts_with(rest, operators[found]))
		found++;
	condition->comparison = found == ARRAY_SIZE(operators) ? MISSING
				: found == MISSING	       ? EQUAL
							       : (enum comparison)found;
	if (length == 0 || (condition->comparison == MISSING && strcasecmp(rest, "missing") != 0))
		return "write a value, one of > >= < <= == != and a number or a text, as in shed > "
		       "30; or: shed missing";
	if (condition->comparison == MISSING)
		return NULL;
	rest += strlen(operators[found]);
	return parse_operand(condition, rest + strspn(rest, BLANKS));
}

static bool is_equal(const struct condition *condition, const struct value *value)
{
	if (!isnan(condition->number) && !isnan(value->number))
		return value->number == condition->number;
	return strcasecmp(text_of(value), condition->text) == 0;
}

enum level condition_judge(const struct condition *condition, const struct value *value)
{
	bool missing = !value || value->stale;

	if (condition->comparison == MISSING || missing)
		return condition->comparison == MISSING && missing ? LEVEL_HOLDS : LEVEL_NEAR;
	if (condition->comparison == EQUAL || condition->comparison == UNEQUAL)
		return is_equal(condition, value) == (condition->comparison == EQUAL) ? LEVEL_HOLDS
										      : LEVEL_NEAR;

	bool upwards = condition->comparison == ABOVE || condition->comparison == AT_LEAST;
	double past = (value->number - condition->number) * (upwards ? 1 : -1),
	       margin = value->unit == UNIT_PERCENT || value->unit == UNIT_CELSIUS
				? HYSTERESIS
				: fabs(condition->number) * HYSTERESIS / 100;
	if (past > 0 || (past == 0 && condition->comparison <= AT_MOST))
		return LEVEL_HOLDS;
	return past < 0 && past <= -margin ? LEVEL_CLEAR : LEVEL_NEAR;
}
