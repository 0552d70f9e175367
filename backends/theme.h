/* theme.h: the colours of a colour screen. */
#ifndef BACKENDS_THEME_H
#define BACKENDS_THEME_H

#include <stdint.h>

#include "protocol/tone.h"

struct theme {
	bool mono; /* The screen shows enlarged dots, in the module's own two colours. */
	uint32_t colours[TONES]; /* 0xRRGGBB */
};

extern const struct theme dark_theme, light_theme;

#endif
