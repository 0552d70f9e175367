#include "daemon/client/commands/quote.h"

#include <stdlib.h>

#include "daemon/kept/kept.h"
#include "protocol/token.h"

struct quoted quote_up_to(const char *bytes, size_t most)
{
	char utf8[sizeof(((struct fault *)NULL)->text)];
	struct quoted quoted;

	text_to_utf8(utf8, most < sizeof(utf8) ? most : sizeof(utf8), bytes ? bytes : "");

	char *word = token_quote(utf8);
	text_copy(quoted.word, sizeof(quoted.word), word ? word : "\"\"");
	free(word);
	return quoted;
}

struct quoted quote(const char *bytes)
{
	return quote_up_to(bytes, PRINTED_NAME_BYTES);
}
