#include "clients/engine/config/futile_terms.h"

#include <math.h>

#include "clients/engine/values/format.h"
#include "common/ini/suggest.h"

#define KIBIBYTE 1024

static const struct {
	const char *noun, *example;
} units[] = {
	[UNIT_NONE] = { "a plain number", "a number without a unit" },
	[UNIT_PERCENT] = { "a percentage", "a percentage such as 90%" },
	[UNIT_CELSIUS] = { "a temperature", "a temperature such as 70°C" },
	[UNIT_BYTES] = { "a size in bytes", "a size such as 500M or 10G" },
	[UNIT_BYTES_A_SECOND] = { "in bytes a second", "a size such as 500K or 10M" },
	[UNIT_SECONDS] = { "a time", "a time such as 90s, 5m or 2d" },
	[UNIT_RPM] = { "in rpm", "a number without a unit" },
	[UNIT_WATTS] = { "in watts", "a number without a unit" },
	[UNIT_VOLTS] = { "in volts", "a number without a unit" },
};

const struct value_kind *value_kind_find(const struct value_kind *kinds, const char *name)
{
	for (; kinds && kinds->names; kinds++) {
		for (const char *const *pattern = kinds->names; *pattern; pattern++) {
			if (value_names_match(*pattern, name))
				return kinds;
		}
	}
	return NULL;
}

static bool has_numbers(const struct value_kind *kind)
{
	return kind->range.low < kind->range.high;
}

static size_t count_words(const struct value_kind *kind)
{
	size_t count = 0;

	while (kind->words && kind->words[count])
		count++;
	return count;
}

static void check_word(struct reader *reader, const struct term *term,
		       const struct value_kind *kind)
{
	const char *outcome = term->comparison == EQUAL ? "never" : "always";
	size_t count = count_words(kind);
	char help[SUGGESTION_MAX];

	if (!kind->words && has_numbers(kind))
		reader_warning(reader, "when",
			       "%s is never the text \"%s\", so this %s holds; write %s",
			       term->name, term->text, outcome,
			       kind->range.high == 1 ? "0 or 1" : units[kind->unit].example);
	else if (kind->words && name_find(term->text, kind->words, count) < 0)
		reader_warning(reader, "when", "%s is never \"%s\", so this %s holds; %s",
			       term->name, term->text, outcome,
			       suggest(help, term->text, kind->words, count));
}

/* A size that is compared with a percentage has, as a rule, a percentage beside it. */
static void warn_of_unit(struct reader *reader, const struct term *term,
			 const struct value_kind *kind)
{
	const char *dot = strrchr(term->name, '.');
	bool in_minutes = term->unit == UNIT_SECONDS && term->text[strlen(term->text) - 1] == 'm';
	struct formatted other = { "" };

	if (dot && kind->unit == UNIT_BYTES && term->unit == UNIT_PERCENT)
		other = format_text(", or compare %.*s.percent, which is the share in use",
				    (int)(dot - term->name), term->name);
	else if (in_minutes && (kind->unit == UNIT_BYTES || kind->unit == UNIT_BYTES_A_SECOND))
		other = format_text("; megabytes have a capital, as in %.*sM",
				    (int)strlen(term->text) - 1, term->text);
	reader_warning(reader, "when", "%s is %s, but %s is %s; write %s%s", term->name,
		       units[kind->unit].noun, term->text,
		       in_minutes ? "a time in minutes" : units[term->unit].noun,
		       units[kind->unit].example, other.text);
}

static bool holds_for(const struct term *term, double number)
{
	return term_judge(term, &(struct value){ .number = number }) == LEVEL_HOLDS;
}

/* A threshold within the range that always holds, as in uptime >= 0, is a way to try an alert. */
static void check_range(struct reader *reader, const struct term *term,
			const struct value_kind *kind)
{
	struct range range = kind->range;
	bool within = term->number >= range.low && term->number <= range.high,
	     holds = holds_for(term, range.low) || holds_for(term, range.high);

	if (within && (holds || !term_is_threshold(term)))
		return;
	reader_warning(reader, "when", "%s is %s, so this %s holds; write a number in that range",
		       term->name,
		       isinf(range.high) ? TEXT("%g or more", range.low)
					 : TEXT("from %g to %g", range.low, range.high),
		       holds ? "always" : "never");
}

static void check_term(struct reader *reader, const struct term *term,
		       const struct value_kind *kind)
{
	enum unit suits = kind->unit == UNIT_BYTES_A_SECOND ? UNIT_BYTES : kind->unit;

	if (term_is_threshold(term) && !has_numbers(kind))
		reader_warning(
			reader, "when",
			"%s is a text, so this never holds; compare it with == or !=", term->name);
	else if (isnan(term->number) || !has_numbers(kind))
		check_word(reader, term, kind);
	else if (term->unit != UNIT_NONE && term->unit != suits)
		warn_of_unit(reader, term, kind);
	else if (kind->unit == UNIT_BYTES && term->unit == UNIT_NONE && term->number > 1 &&
		 term->number < KIBIBYTE)
		reader_warning(reader, "when",
			       "%s is a size in bytes, so %s means %s bytes; write %s", term->name,
			       term->text, term->text, units[UNIT_BYTES].example);
	else
		check_range(reader, term, kind);
}

/* A source that has words and no unit gives only 0 and 1. Of one with neither, nothing is known. */
static void check_own(struct reader *reader, const struct term *term, const struct source *source)
{
	bool measures = source->unit != UNIT_NONE || source->in_milliseconds;

	if (measures || source->words)
		check_term(reader, term,
			   &(struct value_kind){ NULL,
						 source->unit,
						 { 0, measures ? INFINITY : 1 },
						 source->words });
}

/* Another host's built-in values are of the same kinds as ours. */
static const struct value_kind *find_on_any_host(const struct value_kind *kinds, const char *name)
{
	const char *dot = starts_with(name, "hosts.") ? strchr(name + strlen("hosts."), '.') : NULL;
	const struct value_kind *kind = value_kind_find(kinds, name);

	return !kind && dot ? value_kind_find(kinds, dot + 1) : kind;
}

void warn_of_limits(struct reader *reader, const char *key, const struct part *part,
		    const struct value_kind *kinds)
{
	const struct value_kind *kind =
		part->factor == 1 ? find_on_any_host(kinds, part->text) : NULL;
	const struct limits *limits = &part->limits;

	if (!kind)
		return;

	enum unit suits = kind->unit == UNIT_BYTES_A_SECOND ? UNIT_BYTES : kind->unit;
	if (!has_numbers(kind))
		reader_warning(reader, key, "%s is a text, so it never reaches its limits",
			       part->text);
	else if (limits->unit == UNIT_NONE ? kind->unit == UNIT_BYTES && limits->warning > 1 &&
						     limits->warning < KIBIBYTE
					   : limits->unit != suits)
		reader_warning(reader, key, "%s is %s; write each of its limits as %s", part->text,
			       units[kind->unit].noun, units[kind->unit].example);
	else if (limits->critical < kind->range.low || limits->critical > kind->range.high)
		reader_warning(reader, key, "%s never reaches its limit of %g", part->text,
			       limits->critical);
}

void warn_if_futile(struct reader *reader, const struct term *term, const struct own_value *own,
		    const struct value_kind *kinds)
{
	const struct value_kind *kind = find_on_any_host(kinds, term->name);

	if (term->looks_joined)
		reader_warning(
			reader, "when",
			"%s is compared with the one text \"%s\"; put quotes around it if you "
			"mean that, or else name the value again, as in a == on or a == off",
			term->name, term->text);
	else if (term->comparison != MISSING && own && own->source)
		check_own(reader, term, own->source);
	else if (term->comparison != MISSING && !own && kind)
		check_term(reader, term, kind);
}

/* Tries a missing value, and each pairing of the terms' texts with numbers around their own. A
 * value such as a check's has both a text and a number. */
static bool can_both_hold(struct term *a, struct term *b)
{
	const double numbers[] = { a->number, b->number, (a->number + b->number) / 2,
				   -INFINITY, INFINITY,	 NAN };
	char *texts[] = { a->text, b->text, NULL };

	for (size_t i = 0; i <= ARRAY_SIZE(numbers) * ARRAY_SIZE(texts); i++) {
		struct value value = { .number = NAN, .stale = true };

		if (i < ARRAY_SIZE(numbers) * ARRAY_SIZE(texts))
			value = (struct value){ .text = texts[i % ARRAY_SIZE(texts)],
						.number = numbers[i / ARRAY_SIZE(texts)] };
		if (term_judge(a, &value) == LEVEL_HOLDS && term_judge(b, &value) == LEVEL_HOLDS)
			return true;
	}
	return false;
}

void warn_if_contradictory(struct reader *reader, struct condition *condition)
{
	for (struct term *b = condition->terms; b < condition->terms + condition->count; b++) {
		for (struct term *a = condition->terms; a < b; a++) {
			if (a->branch != b->branch || strcmp(a->name, b->name) != 0 ||
			    can_both_hold(a, b))
				continue;
			reader_warning(reader, "when",
				       "two comparisons of %s never hold at once; did you mean "
				       "\"or\" in place of \"and\"?",
				       a->name);
			return;
		}
	}
}
