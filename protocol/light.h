/* light.h: the backlight mode that a client or a screen asks for. */
#ifndef PROTOCOL_LIGHT_H
#define PROTOCOL_LIGHT_H

#include <stdbool.h>

/* TRISTATE_OPEN leaves the choice between off and on to a setting of lower rank. */
enum tristate {
	TRISTATE_OPEN,
	TRISTATE_OFF,
	TRISTATE_ON,
};

struct light {
	enum tristate steady;
	bool blink, flash; /* pulses on top of the steady state */
};

/* Reads "open", "off" or "on"; any other word leaves the value alone. */
bool tristate_parse(const char *word, enum tristate *tristate);

/* Applies a mode word. Returns false, and changes nothing, for an unknown one. */
bool light_apply(struct light *light, const char *word);

/* True if the mode asks for nothing: neither on nor off, and no blinking or flashing. */
bool light_is_open(const struct light *light);

#endif
