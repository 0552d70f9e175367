/* util.h: the few helpers that every part of the project uses. */
#ifndef COMMON_UTIL_H
#define COMMON_UTIL_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define STRING_OF(macro) QUOTED(macro)
#define QUOTED(text) #text
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

static inline int64_t min64(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static inline int64_t max64(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

static inline int64_t clamp64(int64_t value, int64_t low, int64_t high)
{
	return max64(low, min64(value, high));
}

static inline bool starts_with(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) == 0;
}

static inline bool starts_with_any(const char *text, const char *const *prefixes, size_t count)
{
	while (count > 0 && !starts_with(text, prefixes[count - 1]))
		count--;
	return count > 0;
}

/* Divides and rounds up. It needs a >= 0 and b > 0. */
static inline int64_t divide_up(int64_t a, int64_t b)
{
	return (a + b - 1) / b;
}

#endif
