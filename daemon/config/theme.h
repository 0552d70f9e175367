/* theme.h: a [theme NAME] section. */
#ifndef DAEMON_CONFIG_THEME_H
#define DAEMON_CONFIG_THEME_H

#include "backends/theme.h"
#include "common/ini/reader.h"

/* Starts from the theme that "base" names, and changes the colours that the section has. */
void theme_config_read(struct reader *reader, const char *name, struct theme *theme);

#endif
