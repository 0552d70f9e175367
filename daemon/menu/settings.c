#include "daemon/menu/settings.h"

#include <string.h>

#include "backends/backlight/settings.h"
#include "daemon/display/scheduler.h"

enum setting {
	HEARTBEAT,
	BACKLIGHT,
	TITLE_SPEED,
	BRIGHTNESS,
	CONTRAST,
	SETTINGS,
};

static const struct {
	const char *id, *text;
	int32_t min, max, step; /* a checkbox has no step */
} settings[SETTINGS] = {
	[HEARTBEAT] = { "heartbeat", "Heartbeat", 0, 0, 0 },
	[BACKLIGHT] = { "backlight", "Backlight", 0, 0, 0 },
	[TITLE_SPEED] = { "titlespeed", "TitleSpeed", 0, TITLE_SPEED_MAX, 1 },
	[BRIGHTNESS] = { "brightness", "Brightness", 5, 100, 5 },
	[CONTRAST] = { "contrast", "Contrast", 0, 255, 4 },
};

/* In the order of a checkbox's values. */
static const enum tristate tristates[] = { TRISTATE_OFF, TRISTATE_ON, TRISTATE_OPEN };

int settings_add(const struct scheduler *scheduler, struct item *root)
{
	const struct display_config *config = scheduler->displays[0]->config;
	int contrast_max = config->module.controller->contrast_max;
	struct item *options, *item;
	int err = item_create(&options, root, root->quota, ITEM_MENU, "options", "Options");

	if (err == 0)
		item_move(options, root, true);
	for (int i = 0; i < SETTINGS && err == 0; i++) {
		if ((i == CONTRAST && !contrast_max) ||
		    (i == BRIGHTNESS && !light_is_dimmable(&config->module, &config->wiring)))
			continue;
		err = item_create(&item, options, root->quota,
				  settings[i].step ? ITEM_SLIDER : ITEM_CHECKBOX, settings[i].id,
				  settings[i].text);
		if (err < 0)
			break;
		item->allow_gray = true;
		item->min = settings[i].min;
		item->max = i == CONTRAST ? contrast_max : settings[i].max;
		item->step = settings[i].step;
	}
	return err;
}

static int32_t checkbox_value(enum tristate tristate)
{
	return tristate == TRISTATE_OPEN ? 2 : tristate == TRISTATE_ON;
}

void settings_read(const struct scheduler *scheduler, struct item *root)
{
	const struct display *display = scheduler->displays[0];
	const int32_t values[SETTINGS] = {
		[HEARTBEAT] = checkbox_value(display->heartbeat),
		[BACKLIGHT] = checkbox_value(display->backlight),
		[TITLE_SPEED] = TITLE_SPEED_MAX - display->surface.title_slowness,
		[BRIGHTNESS] = display->dimmer.schedule.brightness,
		[CONTRAST] = display->contrast,
	};

	for (int i = 0; i < SETTINGS; i++) {
		struct item *item = item_find(TAILQ_FIRST(&root->children), settings[i].id);

		if (item)
			item->value = values[i];
	}
}

void settings_apply(struct scheduler *scheduler, const struct item *item)
{
	int setting = 0;

	while (setting < SETTINGS && strcmp(item->id, settings[setting].id) != 0)
		setting++;
	if (setting == BRIGHTNESS)
		scheduler->displays[0]->dimmer.schedule.brightness = item->value;
	else if (setting == CONTRAST)
		scheduler->displays[0]->contrast = item->value;

	for (size_t i = 0; i < scheduler->display_count; i++) {
		struct display *display = scheduler->displays[i];

		if (setting == HEARTBEAT)
			display->heartbeat = tristates[item->value];
		else if (setting == BACKLIGHT)
			display->backlight = tristates[item->value];
		else if (setting == TITLE_SPEED)
			display->surface.title_slowness = TITLE_SPEED_MAX - item->value;
	}
}
