/* condition.h: the "when" of one of the user's own alerts, such as: shed > 30 */
#ifndef CLIENTS_ENGINE_ALERTS_CONDITION_H
#define CLIENTS_ENGINE_ALERTS_CONDITION_H

#include "clients/engine/values/values.h"

/* An alert ends once its value is this many percentage points or degrees clear of the threshold.
 * For any other unit, the margin is this percentage of the threshold. */
#define HYSTERESIS 5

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

struct condition {
	char name[VALUE_NAME_BYTES];
	enum comparison comparison;
	double number; /* NAN if the value is compared with the text */
	char text[128];
};

/* Returns NULL, or a message that says what is wrong with the text. */
const char *condition_parse(struct condition *condition, const char *text);

/* Pass NULL for a value that is missing. */
enum level condition_judge(const struct condition *condition, const struct value *value);

#endif
