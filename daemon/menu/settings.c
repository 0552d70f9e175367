#include "daemon/menu/settings.h"

#include <string.h>

#include "backends/backlight/settings.h"

static const struct setting {
	enum display_setting setting;
	const char *id, *text;
	int32_t min, max, step; /* a checkbox has no step */
	bool mirrored;
} settings[] = {
	{ DISPLAY_HEARTBEAT, "heartbeat", "Heartbeat", 0, 0, 0, true },
	{ DISPLAY_BACKLIGHT, "backlight", "Backlight", 0, 0, 0, true },
	{ DISPLAY_TITLE_SPEED, "titlespeed", "TitleSpeed", 0, TITLE_SPEED_MAX, 1, true },
	{ DISPLAY_BRIGHTNESS, "brightness", "Brightness", 5, 100, 5, false },
	{ DISPLAY_CONTRAST, "contrast", "Contrast", 0, 255, 4, false },
};

/* The settings that a checkbox's values off, on and gray stand for. */
static const enum tristate tristates[] = { TRISTATE_OFF, TRISTATE_ON, TRISTATE_OPEN };

int settings_add(const struct scheduler *scheduler, struct item *root)
{
	const struct display_config *config = display_config(scheduler_display(scheduler, 0));
	int contrast_max = config->module.controller->contrast_max;
	struct item *options, *item;
	int err = item_create(&options, root, root->quota, ITEM_MENU, "options", "Options");

	if (err == 0)
		item_move(options, root, true);
	for (size_t i = 0; i < ARRAY_SIZE(settings) && err == 0; i++) {
		if ((settings[i].setting == DISPLAY_CONTRAST && !contrast_max) ||
		    (settings[i].setting == DISPLAY_BRIGHTNESS &&
		     !light_is_dimmable(&config->module, &config->wiring)))
			continue;
		err = item_create(&item, options, root->quota,
				  settings[i].step ? ITEM_SLIDER : ITEM_CHECKBOX, settings[i].id,
				  settings[i].text);
		if (err < 0)
			break;
		item->allow_gray = true;
		item->min = settings[i].min;
		item->max =
			settings[i].setting == DISPLAY_CONTRAST ? contrast_max : settings[i].max;
		item->step = settings[i].step;
	}
	return err;
}

void settings_read(const struct scheduler *scheduler, struct item *root)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		struct item *item = item_find(TAILQ_FIRST(&root->children), settings[i].id);
		int value = display_get(scheduler_display(scheduler, 0), settings[i].setting);

		if (item && !settings[i].step)
			item->value = value == TRISTATE_OPEN ? 2 : value == TRISTATE_ON;
		else if (item)
			item->value = value;
	}
}

void settings_apply(struct scheduler *scheduler, const struct item *item)
{
	const struct setting *row = settings;

	while (strcmp(item->id, row->id) != 0)
		row++;
	for (size_t i = 0; scheduler_display(scheduler, i) && (i == 0 || row->mirrored); i++)
		display_set(scheduler_display(scheduler, i), row->setting,
			    row->step ? item->value : (int)tristates[item->value]);
}
