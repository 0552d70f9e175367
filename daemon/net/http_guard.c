#include "daemon/net/http_guard.h"

#include <string.h>

#include "common/util.h"

bool opening_is_a_browsers(struct opening *opening, const char *bytes, size_t count)
{
	static const char *const openings[] = { "GET ",	    "POST ",   "HEAD ",	  "PUT ",
						"OPTIONS ", "DELETE ", "PATCH ",  "CONNECT ",
						"TRACE ",   "PRI ",    "\x16\x03" };
	size_t more = (size_t)min64((int64_t)count, (int64_t)(OPENING_BYTES - opening->count));
	bool found = false;

	memcpy(opening->bytes + opening->count, bytes, more);
	opening->count += more;
	for (size_t i = 0; i < ARRAY_SIZE(openings) && more > 0; i++)
		found = found || starts_with(opening->bytes, openings[i]);
	return found;
}
