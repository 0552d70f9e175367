#include "clients/ctl/keyboard.h"

#include <stdio.h>

#define ESCAPE '\033'

size_t keyboard_decode(const char *bytes, size_t count, char name[KEY_NAME_BYTES])
{
	static const char *const arrows[] = { "Up", "Down", "Right", "Left" };
	size_t length = 1;

	name[0] = '\0';
	if (bytes[0] == ESCAPE && count > 2 && (bytes[1] == '[' || bytes[1] == 'O')) {
		for (length = 2; length + 1 < count && bytes[length] < '@';)
			length++;
		if (bytes[length] >= 'A' && bytes[length] <= 'D')
			snprintf(name, KEY_NAME_BYTES, "%s", arrows[bytes[length] - 'A']);
		return length + 1;
	}
	if (bytes[0] == ESCAPE || bytes[0] == '\r' || bytes[0] == '\n')
		snprintf(name, KEY_NAME_BYTES, "%s", bytes[0] == ESCAPE ? "Escape" : "Enter");
	else if (bytes[0] > ' ' && bytes[0] <= '~')
		snprintf(name, KEY_NAME_BYTES, "%c", bytes[0]);
	return length;
}
