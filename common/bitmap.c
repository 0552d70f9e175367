#include "common/bitmap.h"

#include <string.h>

static const char digits[] = "0123456789abcdefABCDEF";

void rows_format(const void *rows, size_t stride, int width, int height, char *out)
{
	for (size_t y = 0; y < (size_t)height; y++) {
		const uint8_t *row = (const uint8_t *)rows + y * stride;

		for (int x = 0; x < width; x += 8) {
			*out++ = digits[row[x / 8] >> 4];
			*out++ = digits[row[x / 8] & 15];
		}
	}
	*out = '\0';
}

static int digit_value(char digit)
{
	return digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

bool rows_parse(void *rows, size_t size, size_t stride, int width, int height, const char *hex)
{
	if (width < 1 || (size_t)width > 8 * stride || height < 1 || (size_t)height > size / stride)
		return false;

	size_t row_bytes = ((size_t)width + 7) / 8, bytes = row_bytes * (size_t)height;
	if (strlen(hex) != 2 * bytes || strspn(hex, digits) != 2 * bytes)
		return false;
	memset(rows, 0, size);
	for (size_t i = 0; i < bytes; i++)
		((uint8_t *)rows)[i / row_bytes * stride + i % row_bytes] =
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
