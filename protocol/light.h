/* light.h: the backlight mode that a client or a screen asks for. */
#ifndef PROTOCOL_LIGHT_H
#define PROTOCOL_LIGHT_H

#include <stdbool.h>

/* A wish that may be left to somebody else. */
enum wish {
	WISH_OPEN,
	WISH_OFF,
	WISH_ON,
};

struct light {
	enum wish steady;
	bool blink, flash; /* pulses on top of the steady state */
};

/* Reads "open", "off" or "on"; any other word leaves wish alone. */
bool wish_parse(const char *word, enum wish *wish);

/* Applies a mode word. Returns false, and changes nothing, for an unknown one. */
bool light_apply(struct light *light, const char *word);

bool light_is_open(const struct light *light);

#endif
