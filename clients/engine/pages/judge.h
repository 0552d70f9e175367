/* judge.h: how a page asks for a value's state, which follows from the alerts. */
#ifndef CLIENTS_ENGINE_PAGES_JUDGE_H
#define CLIENTS_ENGINE_PAGES_JUDGE_H

#include "protocol/tone.h"

/* A zeroed judge gives no value a state. */
struct judge {
	enum tone (*state_of)(void *context, const char *name);
	void *context;
};

/* Returns TONE_CRITICAL while the value has an alert, TONE_WARNING while it is near a threshold,
 * TONE_OK for any other value that has a threshold, and otherwise NO_TONE. */
static inline enum tone judge_value(struct judge judge, const char *name)
{
	return judge.state_of ? judge.state_of(judge.context, name) : NO_TONE;
}

static inline enum tone worse_state(enum tone a, enum tone b)
{
	return a > b ? a : b;
}

/* A row without a gauge or a figure would be green if it were ok, so it is given only trouble. */
static inline enum tone only_trouble(enum tone state)
{
	return tone_is_trouble(state) ? state : NO_TONE;
}

#endif
