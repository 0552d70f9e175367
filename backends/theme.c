#include "backends/theme.h"

const char *const theme_names[BUILT_IN_THEMES] = { "dark", "light", "mono" };

const struct theme dark_theme = { .colours = {
					  [TONE_PAPER] = 0x0b0e14,
					  [TONE_TILE] = 0x171c26,
					  [TONE_TRACK] = 0x2a3140,
					  [TONE_INK] = 0xeef2f8,
					  [TONE_DIM] = 0x8f9bb0,
					  [TONE_OK] = 0x4ad66d,
					  [TONE_WARNING] = 0xffb224,
					  [TONE_CRITICAL] = 0xff5257,
					  [TONE_BLUE] = 0x4cb8ff,
					  [TONE_VIOLET] = 0xb692ff,
					  [TONE_TEAL] = 0x35d6b4,
					  [TONE_PINK] = 0xff8fb8,
					  [TONE_ALERT_PAPER] = 0xb3161c,
					  [TONE_ALERT_INK] = 0xffffff,
					  [TONE_ALERT_TRACK] = 0x7a0f13,
				  } };

const struct theme light_theme = { .colours = {
					   [TONE_PAPER] = 0xeef1f6,
					   [TONE_TILE] = 0xffffff,
					   [TONE_TRACK] = 0xdde2eb,
					   [TONE_INK] = 0x151a23,
					   [TONE_DIM] = 0x5a667b,
					   [TONE_OK] = 0x1a8c3e,
					   [TONE_WARNING] = 0xb86a00,
					   [TONE_CRITICAL] = 0xd0222a,
					   [TONE_BLUE] = 0x0b72d0,
					   [TONE_VIOLET] = 0x7a4fe0,
					   [TONE_TEAL] = 0x088a72,
					   [TONE_PINK] = 0xcf3a78,
					   [TONE_ALERT_PAPER] = 0xc41c24,
					   [TONE_ALERT_INK] = 0xffffff,
					   [TONE_ALERT_TRACK] = 0x861218,
				   } };
