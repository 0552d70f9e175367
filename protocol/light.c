#include "protocol/light.h"

#include <string.h>

#include "common/util.h"
#include "protocol/token.h"

bool wish_parse(const char *word, enum wish *wish)
{
	static const char *const names[] = {
		[WISH_OPEN] = "open", [WISH_OFF] = "off", [WISH_ON] = "on"
	};
	int found = token_find(word, names, ARRAY_SIZE(names));

	if (found >= 0)
		*wish = (enum wish)found;
	return found >= 0;
}

bool light_apply(struct light *light, const char *word)
{
	enum wish steady;

	if (wish_parse(word, &steady)) {
		*light = (struct light){ .steady = steady };
	} else if (strcmp(word, "blink") == 0) {
		light->blink = true;
	} else if (strcmp(word, "flash") == 0) {
		light->flash = true;
	} else if (strcmp(word, "toggle") == 0) {
		if (light->steady != WISH_OPEN && !light->blink && !light->flash)
			light->steady = light->steady == WISH_ON ? WISH_OFF : WISH_ON;
	} else {
		return false;
	}
	return true;
}

bool light_is_open(const struct light *light)
{
	return light->steady == WISH_OPEN && !light->blink && !light->flash;
}
