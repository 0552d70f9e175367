/* test.h: cmocka, and the checks that many tests want. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"
#include "common/util.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

/* As fail_msg(), but known to the compiler and the analyser not to return. */
#define stop_test(...)                                                                             \
	do {                                                                                       \
		fail_msg(__VA_ARGS__);                                                             \
		abort();                                                                           \
	} while (0)

#define require(condition)                                                                         \
	do {                                                                                       \
		if (!(condition))                                                                  \
			stop_test("%s", #condition);                                               \
	} while (0)

static inline void assert_contains(const char *text, const char *part)
{
	if (!strstr(text, part))
		stop_test("\"%s\" is not in:\n%s", part, text);
}

/* A seeded generator that gives the same numbers on every machine. */
static inline uint32_t random_below(uint64_t *seed, uint32_t bound)
{
	*seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
	return (uint32_t)(*seed >> 33) % bound;
}

#endif
