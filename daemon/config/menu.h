/* menu.h: the [menu] section. */
#ifndef DAEMON_CONFIG_MENU_H
#define DAEMON_CONFIG_MENU_H

#include "backends/input/input.h"

enum menu_key {
	MENU_KEY_MENU,
	MENU_KEY_ENTER,
	MENU_KEY_UP,
	MENU_KEY_DOWN,
	MENU_KEY_LEFT,
	MENU_KEY_RIGHT,
	MENU_KEYS,
};

extern const char *const menu_key_settings[MENU_KEYS];

struct menu_config {
	char keys[MENU_KEYS][KEY_NAME_MAX + 1];
	bool reserved[MENU_KEYS]; /* The file names the key, which limits clients' use of it. */
	char title[64];
	bool permissive_goto;
};

/* Sets every member, to its default if the section lacks the key. */
void menu_config_read(struct reader *reader, struct menu_config *menu);

#endif
