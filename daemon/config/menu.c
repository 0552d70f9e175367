#include "daemon/config/menu.h"

const char *const menu_key_settings[MENU_KEYS] = { "menu_key", "enter_key", "up_key",
						   "down_key", "left_key",  "right_key" };

void menu_config_read(struct reader *reader, struct menu_config *menu)
{
	*menu = (struct menu_config){ .keys = { "Escape", "Enter", "Up", "Down", "Left", "Right" },
				      .title = "Menu" };
	for (int key = 0; key < MENU_KEYS; key++)
		menu->reserved[key] = reader_optional(reader, menu_key_settings[key],
						      menu->keys[key], KEY_NAME_MAX + 1);
	reader_string(reader, "title", menu->title, sizeof(menu->title));
	reader_bool(reader, "permissive_goto", &menu->permissive_goto);
	reader_finish(reader, NULL);
}
