#include "tests/models/usb_screen.h"

#include <string.h>

#define LONG_AGO_NS (INT64_MIN / 2)

static bool is_turing(const struct usb_screen *screen)
{
	return screen->kind == USB_SCREEN_TURING_A;
}

static int turned_width(const struct usb_screen *screen)
{
	return screen->orientation >= USB_SCREEN_LANDSCAPE ? screen->height : screen->width;
}

static int turned_height(const struct usb_screen *screen)
{
	return screen->orientation >= USB_SCREEN_LANDSCAPE ? screen->width : screen->height;
}

static int place(const struct usb_screen *screen, enum usb_screen_orientation orientation, int x,
		 int y)
{
	static const int turns[] = { 0, 2, 1, 3 };

	model_turn(turns[orientation], screen->width, screen->height, &x, &y);
	return y * screen->width + x;
}

static void fill(struct usb_screen *screen, uint32_t colour)
{
	for (int i = 0; i < screen->width * screen->height; i++)
		screen->pixels[i] = colour;
}

static bool all_zeros(const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (bytes[i])
			return false;
	return true;
}

static void misuse(struct usb_screen *screen, long *count, const char *what)
{
	++*count;
	model_complain(screen->violation, "%s", what);
}

static void forbid(struct usb_screen *screen, uint8_t code, const char *why)
{
	screen->counts.forbidden++;
	model_complain(screen->violation, "command %02X %s", code, why);
}

static void reply(struct usb_screen *screen, const void *bytes, size_t length)
{
	if (length > sizeof(screen->reply) - screen->reply_length)
		return;
	memcpy(screen->reply + screen->reply_length, bytes, length);
	screen->reply_length += length;
}

/* The corners are x0, y0, x1 and y1. */
static bool check_corners(struct usb_screen *screen, uint8_t code, const int *corners)
{
	if (corners[0] <= corners[2] && corners[2] < turned_width(screen) &&
	    corners[1] <= corners[3] && corners[3] < turned_height(screen))
		return true;
	forbid(screen, code, "has corners outside the screen or out of order");
	return false;
}

static void open_rectangle(struct usb_screen *screen, uint8_t code, const int *corners)
{
	int rows = corners[3] - corners[1] + 1;

	if (!check_corners(screen, code, corners))
		return;
	screen->left = corners[0];
	screen->top = corners[1];
	screen->columns = corners[2] - corners[0] + 1;
	screen->owed = 2L * screen->columns * rows;
	screen->taken = 0;
	screen->abandoned = false;
	screen->counts.rectangles++;
	screen->counts.thin_rectangles += screen->columns == 1 || rows == 1;
	if (screen->owed > screen->counts.largest_rectangle)
		screen->counts.largest_rectangle = screen->owed;
}

/* Returns the length of the command that the transfer starts with, or 0 if there is none. */
static size_t turing_length(const uint8_t *bytes, size_t length)
{
	static const uint8_t codes[] = { 0x45, 0x65, 0x66, 0x67, 0x6c, 0x6d, 0x6e, 0xc5 };

	if (length >= 11 && bytes[5] == 0x79)
		return length >= 16 && all_zeros(bytes + 11, 5) ? 16 : 11;
	return length >= 6 && memchr(codes, bytes[5], sizeof(codes)) ? 6 : 0;
}

static void turing_orient(struct usb_screen *screen, const uint8_t *bytes)
{
	if (bytes[6] < 0x64 || bytes[6] > 0x67) {
		forbid(screen, 0x79, "names no orientation");
		return;
	}
	screen->orientation = (enum usb_screen_orientation)(bytes[6] - 0x64);
	if ((bytes[7] << 8 | bytes[8]) != turned_width(screen) ||
	    (bytes[9] << 8 | bytes[10]) != turned_height(screen))
		forbid(screen, 0x79, "does not give the size after turning");
}

static void turing_command(struct usb_screen *screen, const uint8_t *bytes)
{
	int fields[] = { bytes[0] << 2 | bytes[1] >> 6, (bytes[1] & 63) << 4 | bytes[2] >> 4,
			 (bytes[2] & 15) << 6 | bytes[3] >> 2, (bytes[3] & 3) << 8 | bytes[4] };
	uint8_t code = bytes[5];

	if (code == 0xc5) {
		open_rectangle(screen, code, fields);
		screen->landed_ns += 400000;
	} else if (code == 0x45) {
		if (memcmp(bytes, "\x45\x45\x45\x45\x45", 5) != 0)
			forbid(screen, code, "is not sent six times");
		else if (!screen->silent)
			reply(screen, "\1\1\1\1\1\1", 6);
	} else if (fields[0] > (code == 0x6e ? 255 : 0) || fields[1] || fields[2] || fields[3]) {
		forbid(screen, code, "has a field out of range");
	} else if (code == 0x6e) {
		screen->light = 255 - fields[0];
	} else if (code == 0x6c || code == 0x6d) {
		screen->on = code == 0x6d;
	} else if (code == 0x79) {
		turing_orient(screen, bytes);
	} else if (code == 0x65) {
		forbid(screen, code, "reboots the screen");
		usb_screen_replug(screen);
	} else {
		if (code == 0x66 && screen->orientation != USB_SCREEN_PORTRAIT)
			forbid(screen, code, "works only in portrait");
		screen->counts.wipes++;
		fill(screen, code == 0x66 ? 0xffffff : 0);
	}
}

/* Returns the length of the command that the transfer starts with, or 0 if there is none. */
static size_t weact_length(const uint8_t *bytes, size_t length)
{
	static const uint8_t lengths[256] = {
		[0x02] = 3, [0x03] = 5, [0x04] = 12, [0x05] = 10, [0x06] = 4, [0x07] = 2,
		[0x40] = 2, [0x81] = 2, [0x82] = 2,  [0x83] = 2,  [0xc2] = 2, [0xc3] = 2,
	};
	size_t needed = lengths[bytes[0]];

	return needed && length >= needed && bytes[needed - 1] == 0x0a ? needed : 0;
}

static void weact_answer(struct usb_screen *screen, uint8_t code)
{
	bool large = screen->kind == USB_SCREEN_WEACT_35;
	uint8_t value = (uint8_t)(code == 0x82 ? (int)screen->orientation : screen->light);
	const char *text = NULL;

	/* Only the length of the version is documented. The texts themselves are made up. */
	if (code == 0x81)
		text = large ? "Display FS V1" : "Display FS 0.96 Inch";
	else if (code == 0xc2)
		text = "V1.0.0.0_00000000";
	else if (code == 0xc3)
		text = large ? "AB0123456789" : "AD0123456789";
	reply(screen, &code, 1);
	if (text)
		reply(screen, text, strlen(text));
	else
		reply(screen, &value, 1);
	reply(screen, "\n", 1);
}

static void weact_draw(struct usb_screen *screen, const uint8_t *bytes)
{
	int corners[4];

	for (int i = 0; i < 4; i++)
		corners[i] = bytes[1 + 2 * i] | bytes[2 + 2 * i] << 8;
	if (bytes[0] == 0x05) {
		open_rectangle(screen, 0x05, corners);
		return;
	}
	if (!check_corners(screen, 0x04, corners))
		return;
	for (int y = corners[1]; y <= corners[3]; y++)
		for (int x = corners[0]; x <= corners[2]; x++)
			screen->pixels[place(screen, screen->orientation, x, y)] =
				model_rgb565((unsigned)(bytes[9] | bytes[10] << 8));
}

static void weact_command(struct usb_screen *screen, const uint8_t *bytes, int64_t now_ns)
{
	switch (bytes[0]) {
	case 0x02:
		if (bytes[1] > 3)
			forbid(screen, 0x02, "names no orientation");
		else
			screen->orientation = (enum usb_screen_orientation)bytes[1];
		break;
	case 0x03:
		if ((bytes[2] | bytes[3] << 8) > 5000)
			forbid(screen, 0x03, "fades for over 5000 ms");
		screen->light = bytes[1];
		break;
	case 0x04:
	case 0x05:
		weact_draw(screen, bytes);
		break;
	case 0x06:
		if (screen->kind != USB_SCREEN_WEACT_35)
			forbid(screen, 0x06, "needs the climate sensor of the larger screen");
		break;
	case 0x07:
		screen->counts.wipes++;
		fill(screen, MODEL_UNPAINTED);
		break;
	case 0x40:
		usb_screen_replug(screen);
		screen->reset_ns = now_ns;
		break;
	default:
		weact_answer(screen, bytes[0]);
	}
}

static size_t command_length(const struct usb_screen *screen, const uint8_t *bytes, size_t length)
{
	return is_turing(screen) ? turing_length(bytes, length) : weact_length(bytes, length);
}

static void take_command(struct usb_screen *screen, const uint8_t *bytes, size_t length,
			 int64_t now_ns, bool drained)
{
	size_t used = command_length(screen, bytes, length);
	uint8_t code = bytes[is_turing(screen) && length >= 6 ? 5 : 0];

	if (!used) {
		forbid(screen, code, "is forbidden, unknown or cut short");
		return;
	}
	screen->counts.commands++;
	screen->discarding = !drained && screen->after_pixels;
	if (screen->discarding) {
		misuse(screen, &screen->counts.dropped,
		       "a command came before the last pixels had landed");
		if (code != 0xc5 && code != 0x05)
			return;
	} else if (!drained) {
		model_complain(screen->violation, "a command came before the queue had drained");
	}
	if (used < length)
		misuse(screen, &screen->counts.lost, "bytes follow a command in its transfer");
	screen->after_pixels = false;
	if (is_turing(screen))
		turing_command(screen, bytes);
	else
		weact_command(screen, bytes, now_ns);
}

static void take_pixel_byte(struct usb_screen *screen, uint8_t byte)
{
	int index = (int)(screen->taken / 2);

	screen->owed--;
	if (screen->taken++ % 2 == 0)
		screen->low_byte = byte;
	else if (!screen->discarding)
		screen->pixels[place(screen, screen->orientation,
				     screen->left + index % screen->columns,
				     screen->top + index / screen->columns)] =
			model_rgb565((unsigned)(byte << 8 | screen->low_byte));
}

static void take_pixels(struct usb_screen *screen, const uint8_t *bytes, size_t length)
{
	size_t used = length < (size_t)screen->owed ? length : (size_t)screen->owed;
	/* The last few pixels of a rectangle may look like a command by chance. */
	bool command =
		command_length(screen, bytes, length) == length && length != (size_t)screen->owed;

	if (command || (screen->abandoned && !all_zeros(bytes, used)))
		misuse(screen, &screen->counts.swallowed, "a command came while pixels were owed");
	for (size_t i = 0; i < used; i++)
		take_pixel_byte(screen, bytes[i]);
	if (all_zeros(bytes + used, length - used))
		screen->counts.surplus_zeros += (long)(length - used);
	else
		misuse(screen, &screen->counts.lost, "bytes follow the last pixel in its transfer");
	screen->after_pixels = true;
}

int64_t usb_screen_transfer(struct usb_screen *screen, const uint8_t *bytes, size_t length,
			    int64_t now_ns, bool drained)
{
	if (screen->landed_ns < now_ns)
		screen->landed_ns = now_ns;
	screen->landed_ns += (int64_t)length * 1000000000 / (is_turing(screen) ? 163000 : 1100000);
	screen->counts.bytes += (long)length;
	model_require(screen->violation, "the wait after a reset", now_ns - screen->reset_ns,
		      INT64_C(3000000000));
	if (!length)
		return screen->landed_ns;
	if (screen->owed || all_zeros(bytes, length))
		take_pixels(screen, bytes, length);
	else
		take_command(screen, bytes, length, now_ns, drained);
	return screen->landed_ns;
}

size_t usb_screen_read(struct usb_screen *screen, uint8_t *bytes, size_t size)
{
	size_t length = size < screen->reply_length ? size : screen->reply_length;

	memcpy(bytes, screen->reply, length);
	screen->reply_length -= length;
	memmove(screen->reply, screen->reply + length, screen->reply_length);
	return length;
}

void usb_screen_crash(struct usb_screen *screen, long owed)
{
	long whole = 2L * screen->width * screen->height;

	screen->left = screen->top = 0;
	screen->columns = turned_width(screen);
	screen->owed = owed < whole ? owed : whole;
	screen->taken = whole - screen->owed;
	screen->discarding = false;
	screen->abandoned = true;
}

void usb_screen_suspend(struct usb_screen *screen)
{
	/* The larger WeAct's own demonstration leaves it in some other orientation. */
	screen->orientation = screen->kind == USB_SCREEN_WEACT_35 ? USB_SCREEN_LANDSCAPE_REVERSED
								  : USB_SCREEN_PORTRAIT;
	screen->discarding = true;
	screen->reply_length = 0;
	fill(screen, MODEL_UNPAINTED);
}

void usb_screen_replug(struct usb_screen *screen)
{
	usb_screen_suspend(screen);
	screen->on = true;
	screen->light = 255;
	screen->owed = 0;
	screen->after_pixels = false;
	screen->landed_ns = 0;
	screen->reset_ns = LONG_AGO_NS;
}

void usb_screen_init(struct usb_screen *screen, enum usb_screen_kind kind)
{
	memset(screen, 0, sizeof(*screen));
	screen->kind = kind;
	screen->width = kind == USB_SCREEN_WEACT_096 ? 80 : 320;
	screen->height = kind == USB_SCREEN_WEACT_096 ? 160 : 480;
	usb_screen_replug(screen);
}

uint32_t usb_screen_pixel(const struct usb_screen *screen, enum usb_screen_orientation upright,
			  int x, int y)
{
	return screen->on && screen->light ? screen->pixels[place(screen, upright, x, y)] : 0;
}
