/* WeAct Studio's Display FS. A command is a code, numbers with the low byte first, and a line feed.
 */
#include "backends/controllers/usb_screen/protocol.h"

enum {
	ORIENTATION = 0x02,
	LIGHT = 0x03,
	FILL = 0x04,
	RECTANGLE = 0x05,
	END = 0x0a,
};

static size_t finish(uint8_t *bytes, size_t length)
{
	bytes[length] = END;
	return length + 1;
}

static size_t put_box(uint8_t *bytes, uint8_t code, struct box box)
{
	const int corners[] = { box.x, box.y, box_right(box) - 1, box_bottom(box) - 1 };
	size_t length = 0;

	bytes[length++] = code;
	for (size_t i = 0; i < ARRAY_SIZE(corners); i++) {
		bytes[length++] = (uint8_t)corners[i];
		bytes[length++] = (uint8_t)(corners[i] >> 8);
	}
	return length;
}

static size_t orient(uint8_t *bytes, enum orientation orientation, struct box picture)
{
	(void)picture;
	bytes[0] = ORIENTATION;
	bytes[1] = (uint8_t)orientation;
	return finish(bytes, 2);
}

/* The last number is the time of a fade, in milliseconds. */
static size_t dim(uint8_t *bytes, uint8_t level)
{
	bytes[0] = LIGHT;
	bytes[1] = level;
	bytes[2] = bytes[3] = 0;
	return finish(bytes, 4);
}

static size_t clear(uint8_t *bytes, struct box picture, const uint8_t *pixel)
{
	size_t length = put_box(bytes, FILL, picture);

	bytes[length++] = pixel[0];
	bytes[length++] = pixel[1];
	return finish(bytes, length);
}

static size_t rectangle(uint8_t *bytes, struct box box)
{
	return finish(bytes, put_box(bytes, RECTANGLE, box));
}

/* The maker gives no speed, so this is the limit of full-speed USB. */
const struct usb_protocol weact_protocol = { .bytes_a_second = 1100000,
					     .least_side = 2,
					     .orient = orient,
					     .dim = dim,
					     .clear = clear,
					     .rectangle = rectangle };
