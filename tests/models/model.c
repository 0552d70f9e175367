#include "tests/models/model.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void model_complain(char *violation, const char *format, ...)
{
	va_list args;

	if (violation[0])
		return;
	va_start(args, format);
	/* NOLINTNEXTLINE(clang-analyzer-valist.*): it misses va_start in a file built twice. */
	vsnprintf(violation, MODEL_VIOLATION_SIZE, format, args);
	va_end(args);
}

void model_require(char *violation, const char *what, int64_t got_ns, int64_t least_ns)
{
	if (got_ns < least_ns)
		model_complain(violation, "%s: %" PRId64 " ns short", what, least_ns - got_ns);
}

uint32_t model_rgb565(unsigned pixel)
{
	uint32_t red = pixel >> 11 & 31, green = pixel >> 5 & 63, blue = pixel & 31;

	return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

void model_turn(int turns, int width, int height, int *x, int *y)
{
	int across = turns % 2 ? *y : *x, down = turns % 2 ? *x : *y;

	*x = turns == 1 || turns == 2 ? width - 1 - across : across;
	*y = turns >= 2 ? height - 1 - down : down;
}
