#include "common/signs.h"

#include <strings.h>
#include <uchar.h>

#include "common/util.h"

#define FIRST_SYMBOL 0x2100

const struct sign signs[] = {
	{ "processor", U'⌗', 'C' },   { "memory", U'▥', 'M' },	{ "disk", U'⛁', 'D' },
	{ "temperature", U'⫰', 'T' }, { "fan", U'✣', 'F' },	{ "up", U'↑', '^' },
	{ "down", U'↓', 'v' },	      { "network", U'⑃', 'N' }, { "power", U'↯', 'P' },
	{ "plug", U'⑂', 'P' },	      { "battery", U'▮', 'B' }, { "battery-low", U'▯', 'b' },
	{ "container", U'❒', '#' },   { "clock", U'◷', '@' },	{ "tick", U'✓', 'v' },
	{ "cross", U'✗', 'x' },	      { "warning", U'⚠', '!' }, { "info", U'ⓘ', 'i' },
	{ "fire", U'♨', '!' },	      { "bell", U'⍾', '!' },	{ "home", U'⌂', 'H' },
	{ "lock", U'⚿', 'L' },	      { "mail", U'✉', '@' },	{ "backup", U'⤓', 'B' },
	{ "sun", U'☼', '*' },	      { "moon", U'☾', '(' },	{ "cloud", U'☁', '~' },
	{ "drop", U'⬮', 'o' },	      { "heart", U'♥', '#' },	{ "star", U'★', '*' },
	{ "dot", U'●', 'O' },	      { "ring", U'○', 'o' },
};

const size_t sign_count = ARRAY_SIZE(signs);

const struct sign *sign_named(const char *name)
{
	for (size_t i = 0; i < sign_count; i++) {
		if (strcasecmp(name, signs[i].name) == 0)
			return &signs[i];
	}
	return NULL;
}

const struct sign *sign_of(uint32_t character)
{
	if (character < FIRST_SYMBOL)
		return NULL;
	for (size_t i = 0; i < sign_count; i++) {
		if (signs[i].character == character)
			return &signs[i];
	}
	return NULL;
}
