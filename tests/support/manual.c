#include "tests/support/manual.h"

#include "common/files.h"
#include "tests/support/test.h"

const char *manual_block(const char *page, const char *text)
{
	static char whole[1 << 16];

	require(read_text(whole, sizeof(whole), TEST_SOURCE_DIR "/docs", page));
	for (char *start = whole, *end; (start = strstr(start, "\n```"));
	     start = end + strlen("\n```")) {
		start = strchr(start + 1, '\n');
		end = strstr(start, "\n```");
		require(end);
		if (memmem(start, (size_t)(end - start), text, strlen(text))) {
			end[1] = '\0';
			return start + 1;
		}
	}
	stop_test("%s has no example with: %s", page, text);
}

const char *replace_text(const char *text, const char *old, const char *new)
{
	static char result[8192];
	char changed[sizeof(result)];
	const char *found = strstr(text, old);

	require(found);
	snprintf(changed, sizeof(changed), "%.*s%s%s", (int)(found - text), text, new,
		 found + strlen(old));
	return memcpy(result, changed, sizeof(result));
}
