/* condition.h: the "when" of one of the user's own alerts, such as: shed > 30 */
#ifndef CLIENTS_ENGINE_ALERTS_CONDITION_H
#define CLIENTS_ENGINE_ALERTS_CONDITION_H

#include "clients/engine/values/values.h"

/* An alert ends only so many points or degrees from its threshold, or else so many percent of it.
 */
#define HYSTERESIS 5

enum level {
	LEVEL_CLEAR,
	LEVEL_NEAR, /* it does not hold, but too narrowly for an alert to end at once */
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
	double number; /* NAN to compare with text */
	char text[128];
};

/* Returns NULL, or what is wrong. */
const char *condition_parse(struct condition *condition, const char *text);

/* value is NULL if it is missing. */
enum level condition_judge(const struct condition *condition, const struct value *value);

#endif
