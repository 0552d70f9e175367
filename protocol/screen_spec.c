#include "protocol/screen_spec.h"

#include "common/number.h"
#include "common/util.h"
#include "protocol/token.h"

static const char *const option_names[] = {
	[SCREEN_NAME] = "name",		  [SCREEN_WIDTH] = "wid",
	[SCREEN_HEIGHT] = "hgt",	  [SCREEN_PRIORITY] = "priority",
	[SCREEN_DURATION] = "duration",	  [SCREEN_TIMEOUT] = "timeout",
	[SCREEN_HEARTBEAT] = "heartbeat", [SCREEN_BACKLIGHT] = "backlight",
	[SCREEN_CURSOR] = "cursor",	  [SCREEN_CURSOR_X] = "cursor_x",
	[SCREEN_CURSOR_Y] = "cursor_y",
};

const char *const priority_names[PRIORITY_MENU] = {
	[PRIORITY_HIDDEN] = "hidden", [PRIORITY_BACKGROUND] = "background",
	[PRIORITY_INFO] = "info",     [PRIORITY_FOREGROUND] = "foreground",
	[PRIORITY_ALERT] = "alert",   [PRIORITY_INPUT] = "input",
};

static const char *const cursor_names[] = {
	[CURSOR_OFF] = "off",
	[CURSOR_ON] = "on",
	[CURSOR_UNDER] = "under",
	[CURSOR_BLOCK] = "block",
};

const char *priority_name(enum priority priority)
{
	return priority_names[min64(priority, PRIORITY_INPUT)];
}

bool priority_rotates(enum priority priority)
{
	return priority == PRIORITY_INFO || priority == PRIORITY_FOREGROUND;
}

bool screen_option_parse(const char *name, enum screen_option *option)
{
	int found = token_find(name, option_names, ARRAY_SIZE(option_names));

	if (found >= 0)
		*option = (enum screen_option)found;
	return found >= 0;
}

static const char *set_priority(struct screen_spec *spec, const char *value)
{
	int found = token_find(value, priority_names, ARRAY_SIZE(priority_names));
	int32_t number = number_loose(value);

	if (found >= 0)
		spec->priority = (enum priority)found;
	else if (number >= 192)
		spec->priority = PRIORITY_BACKGROUND;
	else if (number >= 65)
		spec->priority = PRIORITY_INFO;
	else if (number >= 1)
		spec->priority = PRIORITY_FOREGROUND;
	else
		return "invalid argument at -priority";
	return NULL;
}

static const char *set_cursor(struct screen_spec *spec, const char *value)
{
	int found = token_find(value, cursor_names, ARRAY_SIZE(cursor_names));

	if (found >= 0)
		spec->cursor = (enum cursor)found;
	return NULL;
}

static const char *set_positive(int32_t *field, const char *value)
{
	int32_t number = number_loose(value);

	if (number > 0)
		*field = number;
	return NULL;
}

static const char *set_position(int32_t *field, const char *value, int32_t limit)
{
	int32_t number = number_loose(value);

	if (number < 1 || number > limit)
		return "Cursor position outside screen";
	*field = number;
	return NULL;
}

const char *screen_spec_apply(struct screen_spec *spec, enum screen_option option,
			      const char *value)
{
	switch (option) {
	case SCREEN_WIDTH:
		return set_positive(&spec->width, value);
	case SCREEN_HEIGHT:
		return set_positive(&spec->height, value);
	case SCREEN_PRIORITY:
		return set_priority(spec, value);
	case SCREEN_DURATION:
		return set_positive(&spec->duration_ticks, value);
	case SCREEN_TIMEOUT:
		return set_positive(&spec->timeout_ticks, value);
	case SCREEN_HEARTBEAT:
		tristate_parse(value, &spec->heartbeat);
		return NULL;
	case SCREEN_BACKLIGHT:
		return light_apply(&spec->light, value) ? NULL : "unknown backlight mode";
	case SCREEN_CURSOR:
		return set_cursor(spec, value);
	case SCREEN_CURSOR_X:
		return set_position(&spec->cursor_x, value, spec->width);
	case SCREEN_CURSOR_Y:
		return set_position(&spec->cursor_y, value, spec->height);
	case SCREEN_NAME:
		break;
	}
	return NULL;
}
