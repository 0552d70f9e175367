#include "protocol/light.h"

#include <string.h>

#include "common/util.h"
#include "protocol/token.h"

bool tristate_parse(const char *word, enum tristate *tristate)
{
	static const char *const names[] = {
		[TRISTATE_OPEN] = "open", [TRISTATE_OFF] = "off", [TRISTATE_ON] = "on"
	};
	int found = token_find(word, names, ARRAY_SIZE(names));

	if (found >= 0)
		*tristate = (enum tristate)found;
	return found >= 0;
}

bool light_apply(struct light *light, const char *word)
{
	enum tristate steady;

	if (tristate_parse(word, &steady)) {
		*light = (struct light){ .steady = steady };
	} else if (strcmp(word, "blink") == 0) {
		light->blink = true;
	} else if (strcmp(word, "flash") == 0) {
		light->flash = true;
	} else if (strcmp(word, "toggle") == 0) {
		if (light->steady != TRISTATE_OPEN && !light->blink && !light->flash)
			light->steady = light->steady == TRISTATE_ON ? TRISTATE_OFF : TRISTATE_ON;
	} else {
		return false;
	}
	return true;
}

bool light_is_open(const struct light *light)
{
	return light->steady == TRISTATE_OPEN && !light->blink && !light->flash;
}
