#include "protocol/base64.h"

#include <string.h>

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

char *base64_encode(char *out, const uint8_t *bytes, size_t count)
{
	char *at = out;

	for (size_t start = 0; start < count; start += 3) {
		uint32_t bits = 0;

		for (size_t i = start; i < start + 3; i++)
			bits = bits << 8 | (i < count ? bytes[i] : 0U);
		for (size_t i = 0; i < 4; i++)
			*at++ = (char)(start + i <= count ? digits[bits >> (18 - 6 * i) & 63]
							  : '=');
	}
	*at = '\0';
	return out;
}

size_t base64_decode(uint8_t *out, const char *text)
{
	size_t length = strspn(text, digits), padding = strspn(text + length, "="), count = 0;
	uint8_t values[128] = { 0 };
	uint32_t bits = 0;

	if (text[length + padding] || padding > 2 || (length + padding) % 4)
		return 0;
	for (uint8_t i = 0; i < 64; i++)
		values[(uint8_t)digits[i]] = i;
	for (size_t i = 0; i < length; i++) {
		bits = bits << 6 | values[(uint8_t)text[i]];
		if (i % 4)
			out[count++] = (uint8_t)(bits >> (6 - 2 * (i % 4)));
	}
	return count;
}
