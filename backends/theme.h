/* theme.h: the colours of a colour screen. */
#ifndef BACKENDS_THEME_H
#define BACKENDS_THEME_H

#include <stdint.h>

#include "protocol/tone.h"

struct theme {
	bool mono; /* The screen shows enlarged dots, in the module's own two colours. */
	uint32_t colours[TONES]; /* 0xRRGGBB */
};

enum {
	THEME_DARK,
	THEME_LIGHT,
	THEME_MONO,
	BUILT_IN_THEMES,
};

extern const char *const theme_names[BUILT_IN_THEMES];
extern const struct theme dark_theme, light_theme;

#endif
