/* The Turing Smart Screen 3.5", revision A. A command is four fields of ten bits, and a code. */
#include <string.h>

#include "backends/controllers/usb_screen/protocol.h"

enum {
	CLEAR_TO_BLACK = 0x67,
	LIGHT_OFF = 0x6c,
	LIGHT_ON = 0x6d,
	DARKNESS = 0x6e,
	ORIENTATION = 0x79,
	RECTANGLE = 0xc5,
};

#define FIRST_ORIENTATION 0x64

static size_t put_command(uint8_t *bytes, uint64_t fields, uint8_t code)
{
	for (int i = 0; i < 5; i++)
		bytes[i] = (uint8_t)(fields >> (32 - 8 * i));
	bytes[5] = code;
	return 6;
}

static size_t orient(uint8_t *bytes, enum orientation orientation, struct box picture)
{
	const uint8_t rest[10] = { (uint8_t)(FIRST_ORIENTATION + orientation),
				   (uint8_t)(picture.width >> 8), (uint8_t)picture.width,
				   (uint8_t)(picture.height >> 8), (uint8_t)picture.height };
	size_t length = put_command(bytes, 0, ORIENTATION);

	memcpy(bytes + length, rest, sizeof(rest));
	return length + sizeof(rest);
}

static size_t dim(uint8_t *bytes, uint8_t level)
{
	return put_command(bytes, (uint64_t)(255 - level) << 30, DARKNESS);
}

static size_t switch_light(uint8_t *bytes, bool on)
{
	return put_command(bytes, 0, on ? LIGHT_ON : LIGHT_OFF);
}

static size_t clear(uint8_t *bytes, struct box picture, const uint8_t *pixel)
{
	(void)picture;
	(void)pixel;
	return put_command(bytes, 0, CLEAR_TO_BLACK);
}

static size_t rectangle(uint8_t *bytes, struct box box)
{
	return put_command(bytes,
			   (uint64_t)box.x << 30 | (uint64_t)box.y << 20 |
				   (uint64_t)(box_right(box) - 1) << 10 |
				   (uint64_t)(box_bottom(box) - 1),
			   RECTANGLE);
}

const struct usb_protocol turing_protocol = { .bytes_a_second = 163000,
					      .least_side = 1,
					      .clears_only_in_portrait = true,
					      .orient = orient,
					      .dim = dim,
					      .switch_light = switch_light,
					      .clear = clear,
					      .rectangle = rectangle };
