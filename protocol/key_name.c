#include "protocol/key_name.h"

#include <string.h>

#include "common/ini/suggest.h"
#include "common/util.h"
#include "protocol/token.h"

#define AND_HELD(name) name, name KEY_HELD_SUFFIX

const char *key_name_meant(const char *name)
{
	static const char *const usual[] = { AND_HELD("Enter"), AND_HELD("Escape"),
					     AND_HELD("Up"),	AND_HELD("Down"),
					     AND_HELD("Left"),	AND_HELD("Right") };

	/* The keys U and P of a keypad are no slips for Up. */
	for (size_t i = 0; i < ARRAY_SIZE(usual) && strcspn(name, "-") > 1; i++) {
		if (edit_distance(name, usual[i]) == 1)
			return usual[i];
	}
	return NULL;
}
