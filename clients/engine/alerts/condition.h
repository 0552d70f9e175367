/* condition.h: the "when" of one of the user's own alerts, such as: shed > 30 and door == open */
#ifndef CLIENTS_ENGINE_ALERTS_CONDITION_H
#define CLIENTS_ENGINE_ALERTS_CONDITION_H

#include "clients/engine/values/values.h"

/* An alert ends once its value is this many percentage points or degrees clear of the threshold.
 * For any other unit, the margin is this percentage of the threshold. */
#define HYSTERESIS 5
#define CONDITION_TERMS_MAX 8

enum level {
	LEVEL_CLEAR,
	LEVEL_NEAR, /* The condition is false, but too narrowly for an alert to end at once. */
	LEVEL_HOLDS,
};

enum comparison {
	AT_LEAST,
	AT_MOST,
	EQUAL,
	UNEQUAL,
	ABOVE,
	BELOW,
	MISSING,
};

/* One comparison of a condition. */
struct term {
	char name[VALUE_NAME_BYTES];
	enum comparison comparison;
	double number;	/* NAN if the value is compared with the text */
	enum unit unit; /* in which the number was written */
	char text[128];
	int branch; /* Each "or" starts a new branch, whose terms must all hold. */
	bool quoted;
	bool looks_joined;  /* The text has an "and" or "or", which may not be meant as text. */
	bool of_whole_list; /* The term names a value that is a list, and not its items. */
};

struct condition {
	struct term terms[CONDITION_TERMS_MAX];
	size_t count;
};

/* Returns NULL, or a message that says what is wrong with the text. */
const char *condition_parse(struct condition *condition, const char *text);

/* Returns the first name that has a star, or NULL. All such names are of one list. */
const char *condition_list(const struct condition *condition);

/* True for > >= < and <=, which need a number. */
bool term_is_threshold(const struct term *term);

/* Converts a margin such as HYSTERESIS to the value's own unit. */
double term_margin(const struct term *term, const struct value *value, int points);

/* Pass NULL for a value that is missing. */
enum level term_judge(const struct term *term, const struct value *value);

/* Joins the levels of the terms. *held has a bit for each branch that has held and has not been
 * clear since. It starts at 0, and the caller keeps it for as long as the alert lasts. Only such a
 * branch can delay the alert's end. */
enum level condition_join(const struct condition *condition,
			  const enum level levels[CONDITION_TERMS_MAX], unsigned *held);

#endif
