#include "clients/engine/alerts/condition.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "clients/engine/values/payload.h"
#include "clients/engine/values/quantity.h"

#define BLANKS " \t"
#define OPERATOR_CHARACTERS "<>=!"
#define INCOMPLETE_ADVICE                                                                          \
	"each side of \"and\" and \"or\" needs a whole comparison, as in shed > 5 and shed < 30"

/* The longer operators come first, so that >= is not taken for >. */
static const struct {
	const char *text;
	enum comparison comparison;
} operators[] = { { ">=", AT_LEAST }, { "<=", AT_MOST }, { "==", EQUAL }, { "!=", UNEQUAL },
		  { ">", ABOVE },     { "<", BELOW },	 { "=", EQUAL } };

static const char *skip_blanks(const char *text)
{
	return text + strspn(text, BLANKS);
}

/* If the text starts with this word, in any case, returns what follows the word. Else NULL. */
static const char *after_word(const char *text, const char *word)
{
	size_t length = strlen(word);

	return strncasecmp(text, word, length) == 0 && strchr(BLANKS, text[length]) ? text + length
										    : NULL;
}

/* If the text starts with a blank and "and" or "or", returns the next word. Else NULL. */
static const char *after_joint(const char *text)
{
	const char *word = skip_blanks(text), *rest = after_word(word, "and");

	if (!rest)
		rest = after_word(word, "or");
	return word > text && rest ? skip_blanks(rest) : NULL;
}

static bool has_joint(const char *text)
{
	while (*text && !after_joint(text))
		text++;
	return *text;
}

/* Reads a value's name and how it is compared. Returns the text after those, or NULL. */
static const char *parse_head(struct term *term, const char *text)
{
	size_t length = strcspn(text, BLANKS OPERATOR_CHARACTERS);
	const char *rest = skip_blanks(text + length);
	bool braced = length > 2 && text[0] == '{' && text[length - 1] == '}';

	if (length == 0)
		return NULL;
	snprintf(term->name, sizeof(term->name), "%.*s", (int)length - 2 * braced, text + braced);
	for (size_t i = 0; i < ARRAY_SIZE(operators); i++) {
		if (starts_with(rest, operators[i].text)) {
			term->comparison = operators[i].comparison;
			return skip_blanks(rest + strlen(operators[i].text));
		}
	}
	term->comparison = MISSING;
	return after_word(rest, "missing");
}

/* An "and" or "or" ends a term only if another comparison follows. Any other is part of a text. */
static bool ends_term(const char *text)
{
	return !*text || (after_joint(text) && parse_head(&(struct term){ 0 }, after_joint(text)));
}

/* Returns the length of a text in quotes that starts here and ends its term, or 0. */
static size_t quoted_length(const char *text)
{
	for (size_t i = 1; (text[0] == '"' || text[0] == '\'') && text[i]; i++) {
		if (text[i] == text[0] && ends_term(text + i + 1))
			return i + 1;
	}
	return 0;
}

/* Moves *rest to the end of the term. */
static const char *parse_operand(struct term *term, const char **rest)
{
	const char *text = *rest;
	size_t length = quoted_length(text);
	bool quoted = length > 0;

	while (!ends_term(text + length))
		length++;
	*rest = text + length;
	if (length == 0 || length >= sizeof(term->text) || strchr(OPERATOR_CHARACTERS, text[0]))
		return "write a number or a text of up to 127 bytes after the comparison";
	snprintf(term->text, sizeof(term->text), "%.*s", (int)length - 2 * quoted, text + quoted);
	term->quoted = quoted;
	term->looks_joined = has_joint(term->text) && (!quoted || strchr(term->text, text[0]));
	if (quoted)
		term->number = NAN;
	else if (term->looks_joined && (term_is_threshold(term) || strpbrk(term->text, "<>=")))
		return INCOMPLETE_ADVICE;
	else if (strpbrk(term->text, "<>=&|"))
		return "join two comparisons with \"and\" or \"or\", or put quotes around a text "
		       "to compare with";
	else
		term->number = quantity_parse(term->text, &term->unit);
	if (isnan(term->number) && term_is_threshold(term))
		return "this compares with a number, such as 30, 1.5, 90%, 10G or 5m";
	return NULL;
}

/* Moves *rest to the end of the term. */
static const char *parse_term(struct term *term, const char **rest)
{
	if (**rest == '(')
		return "a condition has no brackets; \"and\" binds tighter than \"or\", so write "
		       "a > 1 and c > 1 or b > 1 and c > 1";
	*rest = parse_head(term, *rest);
	if (*rest && term->comparison != MISSING)
		return parse_operand(term, rest);
	if (*rest && ends_term(*rest))
		return NULL;
	return *rest && after_joint(*rest) ? INCOMPLETE_ADVICE
					   : "write a value, one of > >= < <= == != and a number "
					     "or a text, as in shed > 30; or: shed missing";
}

const char *condition_parse(struct condition *condition, const char *text)
{
	*condition = (struct condition){ 0 };
	for (int branch = 0; condition->count < CONDITION_TERMS_MAX; text = after_joint(text)) {
		struct term *term = &condition->terms[condition->count++];

		*term = (struct term){ .number = NAN, .branch = branch };

		const char *mistake = parse_term(term, &text), *list = condition_list(condition);
		if (mistake)
			return mistake;
		if (strchr(term->name, '*') &&
		    strncmp(term->name, list, strcspn(list, "*") + 1) != 0)
			return "this names two lists, and an alert is for the items of one list; "
			       "write an alert for each list, or name one item in place of a *";
		if (!*text)
			return NULL;
		branch += after_word(skip_blanks(text), "or") != NULL;
	}
	return "a condition has up to " STRING_OF(
		CONDITION_TERMS_MAX) " comparisons; write a second alert";
}

const char *condition_list(const struct condition *condition)
{
	for (size_t i = 0; i < condition->count; i++) {
		if (strchr(condition->terms[i].name, '*'))
			return condition->terms[i].name;
	}
	return NULL;
}

bool term_is_threshold(const struct term *term)
{
	return term->comparison != MISSING && term->comparison != EQUAL &&
	       term->comparison != UNEQUAL;
}

double term_margin(const struct term *term, const struct value *value, int points)
{
	return value->unit == UNIT_PERCENT || value->unit == UNIT_CELSIUS
		       ? points
		       : fabs(term->number) * points / 100;
}

static bool is_equal(const struct term *term, const struct value *value)
{
	if (!isnan(term->number) && !isnan(value->number))
		return value->number == term->number;
	return strcasecmp(text_of(value), term->text) == 0;
}

enum level term_judge(const struct term *term, const struct value *value)
{
	bool missing = !value || value->stale;

	/* A source turns a word such as "unavailable" into a stale value, which still equals it. */
	if (value && value->stale && term->comparison == EQUAL &&
	    (payload_is_no_reading(term->text) || strcasecmp(term->text, "stale") == 0))
		return LEVEL_HOLDS;
	if (term->comparison == MISSING || missing)
		return term->comparison == MISSING && missing ? LEVEL_HOLDS : LEVEL_NEAR;
	if (term->comparison == EQUAL || term->comparison == UNEQUAL)
		return is_equal(term, value) == (term->comparison == EQUAL) ? LEVEL_HOLDS
									    : LEVEL_NEAR;

	bool upwards = term->comparison == ABOVE || term->comparison == AT_LEAST;
	double past = (value->number - term->number) * (upwards ? 1 : -1);
	if (past > 0 ||
	    (past == 0 && (term->comparison == AT_LEAST || term->comparison == AT_MOST)))
		return LEVEL_HOLDS;
	return past < 0 && past <= -term_margin(term, value, HYSTERESIS) ? LEVEL_CLEAR : LEVEL_NEAR;
}

enum level condition_join(const struct condition *condition,
			  const enum level levels[CONDITION_TERMS_MAX], unsigned *held)
{
	enum level whole = LEVEL_CLEAR;

	for (size_t i = 0; i < condition->count;) {
		int branch = condition->terms[i].branch;
		enum level level = LEVEL_HOLDS;

		for (; i < condition->count && condition->terms[i].branch == branch; i++)
			level = (enum level)min64(level, levels[i]);
		if (level == LEVEL_HOLDS)
			*held |= 1U << branch;
		else if (level == LEVEL_CLEAR)
			*held &= ~(1U << branch);
		if (*held & 1U << branch)
			whole = (enum level)max64(whole, level);
	}
	return whole;
}
