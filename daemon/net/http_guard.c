#include "daemon/net/http_guard.h"

#include <string.h>

#include "common/util.h"

bool http_guard_trips(struct http_guard *http_guard, const char *bytes, size_t count)
{
	static const char *const openings[] = { "GET ",	    "POST ",   "HEAD ",	  "PUT ",
						"OPTIONS ", "DELETE ", "PATCH ",  "CONNECT ",
						"TRACE ",   "PRI ",    "\x16\x03" };
	size_t more =
		(size_t)min64((int64_t)count, (int64_t)(HTTP_GUARD_BYTES - http_guard->count));

	memcpy(http_guard->bytes + http_guard->count, bytes, more);
	http_guard->count += more;
	return more > 0 && starts_with_any(http_guard->bytes, openings, ARRAY_SIZE(openings));
}
