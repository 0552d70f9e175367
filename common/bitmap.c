#include "common/bitmap.h"

#include <string.h>

static const char digits[] = "0123456789abcdefABCDEF";

void bitmap_format(const struct bitmap *bitmap, int width, int height, char out[BITMAP_HEX_BYTES])
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x += 8) {
			*out++ = digits[bitmap->rows[y][x / 8] >> 4];
			*out++ = digits[bitmap->rows[y][x / 8] & 15];
		}
	}
	*out = '\0';
}

static int digit_value(char digit)
{
	return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

bool bitmap_parse(struct bitmap *bitmap, int width, int height, const char *hex)
{
	if (width < 1 || width > BITMAP_WIDTH_MAX || height < 1 || height > BITMAP_HEIGHT_MAX)
		return false;

	size_t row_bytes = ((size_t)width + 7) / 8, bytes = row_bytes * (size_t)height;
	if (strlen(hex) != 2 * bytes || strspn(hex, digits) != 2 * bytes)
		return false;
	memset(bitmap, 0, sizeof(*bitmap));
	for (size_t i = 0; i < bytes; i++)
		bitmap->rows[i / row_bytes][i % row_bytes] =
			(uint8_t)(digit_value(hex[2 * i]) << 4 | digit_value(hex[2 * i + 1]));
	return true;
}

void bitmap_shrink(struct bitmap *out, int width, int height, const struct bitmap *in, int in_width,
		   int in_height)
{
	static const int eighths[2][2] = { { 1, 5 }, { 7, 3 } };

	for (int i = 0; i < width * height; i++) {
		int x = i % width, y = i / width, area = 0, ink = 0;

		for (int row = y * in_height / height; row < (y + 1) * in_height / height; row++) {
			for (int col = x * in_width / width; col < (x + 1) * in_width / width;
			     col++, area++)
				ink += bitmap_dot(in, col, row);
		}
		bitmap_put(out, x, y, 8 * ink > eighths[y % 2][x % 2] * area);
	}
}
