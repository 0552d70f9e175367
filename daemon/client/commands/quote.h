/* quote.h: a text as one word of a reply. */
#ifndef DAEMON_CLIENT_COMMANDS_QUOTE_H
#define DAEMON_CLIENT_COMMANDS_QUOTE_H

#include "backends/fault.h"

struct quoted {
	char word[2 * sizeof(((struct fault *)NULL)->text) + 8];
};

/* Returns the bytes as a quoted word of UTF-8 without controls, cut to a length of "most". NULL
 * counts as empty. */
struct quoted quote_up_to(const char *bytes, size_t most);

/* Quotes a name, which is cut to PRINTED_NAME_BYTES. */
struct quoted quote(const char *bytes);

#endif
