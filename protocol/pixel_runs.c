#include "protocol/pixel_runs.h"

#include <stdio.h>
#include <stdlib.h>

char *pixel_run_put(char *out, uint32_t colour, size_t count)
{
	for (int shift = 20; shift >= 0; shift -= 4)
		*out++ = "0123456789abcdef"[colour >> shift & 0xf];
	if (count > 1) {
		out += snprintf(out, PIXEL_RUN_BYTES_MAX - 6, "*%zu", count);
		*out++ = ',';
	}
	return out;
}

static int digit_value(char digit)
{
	if (digit >= '0' && digit <= '9')
		return digit - '0';
	return digit >= 'a' && digit <= 'f' ? digit - 'a' + 10 : -1;
}

size_t pixel_runs_read(const char *text, uint8_t *rgb, size_t room)
{
	size_t filled = 0;

	while (*text) {
		uint32_t colour = 0;
		size_t count = 1;
		char *end;

		for (int i = 0; i < 6; i++, text++) {
			if (digit_value(*text) < 0)
				return 0;
			colour = colour << 4 | (uint32_t)digit_value(*text);
		}
		if (*text == '*') {
			count = strtoul(text + 1, &end, 10);
			if (*end != ',')
				return 0;
			text = end + 1;
		}
		if (count == 0 || count > room - filled)
			return 0;
		for (filled += count; count > 0; count--) {
			*rgb++ = (uint8_t)(colour >> 16);
			*rgb++ = (uint8_t)(colour >> 8);
			*rgb++ = (uint8_t)colour;
		}
	}
	return filled;
}
