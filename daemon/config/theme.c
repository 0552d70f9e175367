#include "daemon/config/theme.h"

#include "backends/colour.h"

static void check_legible(struct reader *reader, const struct theme *theme, enum tone ink,
			  enum tone paper)
{
	if (theme->colours[ink] == theme->colours[paper])
		reader_error(reader, tone_names[reader_has(reader, tone_names[ink]) ? ink : paper],
			     "%s and %s are the same, so nothing would show", tone_names[ink],
			     tone_names[paper]);
}

void theme_config_read(struct reader *reader, const char *name, struct theme *theme)
{
	int base = THEME_DARK;

	if (name_find(name, theme_names, BUILT_IN_THEMES) >= 0)
		reader_error(reader, NULL, "the theme %s is built in; give yours another name",
			     name);
	reader_choice(reader, "base", theme_names, THEME_MONO, &base);
	*theme = base == THEME_LIGHT ? light_theme : dark_theme;
	for (int tone = 0, colour; tone < TONES; tone++) {
		if (colour_read(reader, tone_names[tone], &colour))
			theme->colours[tone] = (uint32_t)colour;
	}
	check_legible(reader, theme, TONE_INK, TONE_PAPER);
	check_legible(reader, theme, TONE_INK, TONE_TILE);
	check_legible(reader, theme, TONE_ALERT_INK, TONE_ALERT_PAPER);
	reader_finish(reader, NULL);
}
