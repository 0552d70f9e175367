#include "backends/colour.h"

#include <stdlib.h>

#define COLOUR_DIGITS 6

bool colour_read(struct reader *reader, const char *key, int *colour)
{
	static const char *const names[] = { "black",  "white", "red",	   "green", "blue",
					     "yellow", "cyan",	"magenta", "amber" };
	static const int colours[] = { 0x000000, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff,
				       0xffff00, 0x00ffff, 0xff00ff, 0xffb000 };
	const char *text = reader_value(reader, key);

	if (!text)
		return false;

	int found = name_find(text, names, ARRAY_SIZE(names));
	text += text[0] == '#';
	if (found < 0 && (strlen(text) != COLOUR_DIGITS ||
			  strspn(text, "0123456789abcdefABCDEF") != COLOUR_DIGITS))
		return reader_error(reader, key,
				    "write six hexadecimal digits, as in ffb000, or black, white, "
				    "red, green, blue, yellow, cyan, magenta or amber");
	*colour = found < 0 ? (int)strtol(text, NULL, 16) : colours[found];
	return true;
}
