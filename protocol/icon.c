#include "protocol/icon.h"

#include <stddef.h>
#include <strings.h>

#include "common/util.h"

static const struct {
	const char *name;
	const char32_t *chars;
} icons[] = {
	{ "BLOCK_FILLED", U"█" },
	{ "HEART_OPEN", U"♡" },
	{ "HEART_FILLED", U"♥" },
	{ "ARROW_UP", U"↑" },
	{ "ARROW_DOWN", U"↓" },
	{ "ARROW_LEFT", U"←" },
	{ "ARROW_RIGHT", U"→" },
	{ "CHECKBOX_OFF", U"☐" },
	{ "CHECKBOX_ON", U"☑" },
	{ "CHECKBOX_GRAY", U"▣" },
	{ "SELECTOR_AT_LEFT", U"▶" },
	{ "SELECTOR_AT_RIGHT", U"◀" },
	{ "ELLIPSIS", U"…" },
	{ "STOP", U"■ " },
	{ "PAUSE", U"⏸ " },
	{ "PLAY", U"▶ " },
	{ "PLAYR", U"◀ " },
	{ "FF", U"▶▶" },
	{ "FR", U"◀◀" },
	{ "NEXT", U"▶|" },
	{ "PREV", U"|◀" },
	{ "REC", U"● " },
};

const char32_t *icon_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (strcasecmp(name, icons[i].name) == 0)
			return icons[i].chars;
	}
	return NULL;
}
