/* model_checks.h: what the tests of tests/models/ share. */
#ifndef TESTS_SUPPORT_MODEL_CHECKS_H
#define TESTS_SUPPORT_MODEL_CHECKS_H

#include <stdbool.h>

#include "tests/support/test.h"

struct hex {
	uint8_t bytes[32];
	size_t length;
};

/* Reads text such as "05 0A00". */
static inline struct hex hex_read(const char *text)
{
	struct hex hex = { 0 };

	while (*(text += strspn(text, " "))) {
		char digits[] = { text[0], text[1], 0 };

		require(text[1] && hex.length < sizeof(hex.bytes));
		hex.bytes[hex.length++] = (uint8_t)strtoul(digits, NULL, 16);
		text += 2;
	}
	return hex;
}

/* Asserts that a model's violation has this text in it, or that it has none if `broken` is false.
 * Then forgets the violation. */
static inline void expect_violation(char *violation, bool broken, const char *text)
{
	if (broken)
		assert_contains(violation, text);
	else
		assert_string_equal(violation, "");
	violation[0] = 0;
}

#endif
