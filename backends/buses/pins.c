#include "backends/buses/pins.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"

#define GPIO_LINE_MAX 65535
#define BACKPACK_BIT_MAX 7

bool pin_keys_parse(struct reader *reader, const char *key, const char *list, bool on_backpack,
		    struct pins *pins)
{
	struct pins read = { 0 };
	char item[64];

	while (list_next(&list, item, sizeof(item))) {
		long long pin = strtoll(item, NULL, 10);

		if (!number_is_digits(item) ||
		    pin > (on_backpack ? BACKPACK_BIT_MAX : GPIO_LINE_MAX))
			return reader_error(
				reader, key, "\"%s\" is not a pin; write %s", item,
				on_backpack ? "the backpack's port number, 0 for P0 to 7 for P7"
					    : "the bare GPIO number, such as 17");
		if (read.count == PINS_MAX)
			return reader_error(reader, key, "more than %d pins", PINS_MAX);
		read.pin[read.count++] = (unsigned)pin;
	}
	*pins = read;
	return true;
}

bool pin_keys_read(struct reader *reader, const char *key, bool on_backpack, bool optional,
		   struct pins *pins)
{
	const char *list = reader_value(reader, key);

	if (list && optional && strcasecmp(list, "none") == 0)
		list = "";
	return list && pin_keys_parse(reader, key, list, on_backpack, pins);
}
