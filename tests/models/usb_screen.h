/* usb_screen.h: strict models of the Turing 3.5" revision A and of WeAct's two screens.
 * Call usb_screen_init(), and then usb_screen_transfer() for each USB transfer. */
#ifndef TESTS_MODELS_USB_SCREEN_H
#define TESTS_MODELS_USB_SCREEN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "tests/models/model.h"

/* The kernel cuts a write into transfers of this size, and never merges two writes. */
#define USB_SCREEN_TRANSFER_MAX 1280

enum usb_screen_kind {
	USB_SCREEN_TURING_A,
	USB_SCREEN_WEACT_35,
	USB_SCREEN_WEACT_096,
};

/* Both makers number the orientations in this order. */
enum usb_screen_orientation {
	USB_SCREEN_PORTRAIT,
	USB_SCREEN_PORTRAIT_REVERSED,
	USB_SCREEN_LANDSCAPE,
	USB_SCREEN_LANDSCAPE_REVERSED,
};

struct usb_screen_counts {
	long bytes, commands, rectangles;
	long largest_rectangle; /* in bytes of pixels */
	long thin_rectangles;	/* one pixel wide or high, which a WeAct may refuse */
	long wipes;		/* commands that clear or release the whole screen */
	long surplus_zeros;	/* ignored bytes */

	/* Each of these is also a violation. */
	long swallowed; /* commands that were taken for pixels */
	long lost;	/* transfers with more after a command or after the last pixel */
	long dropped;	/* commands sent before the last pixels had landed */
	long forbidden; /* commands that are unknown, malformed or to be avoided */
};

struct usb_screen {
	enum usb_screen_kind kind;
	int width, height; /* in portrait */
	bool silent;	   /* set it for the original Turing, which does not identify itself */

	enum usb_screen_orientation orientation;
	bool on;
	int light;	   /* 0 is dark and 255 is brightest, on every kind */
	long owed;	   /* bytes of pixels that the open rectangle still needs */
	int64_t landed_ns; /* when the link has carried all that was sent so far */
	struct usb_screen_counts counts;
	char violation[MODEL_VIOLATION_SIZE];

	/* The rest is the model's own. */
	int left, top, columns;
	long taken;
	uint8_t low_byte;
	bool discarding, abandoned, after_pixels;
	int64_t reset_ns;
	uint8_t reply[64];
	size_t reply_length;
	uint32_t pixels[320 * 480];
};

void usb_screen_init(struct usb_screen *screen, enum usb_screen_kind kind);

/* Takes one transfer, which the host queued at now_ns. `drained` says whether all earlier transfers
 * had landed by then: on a simulated link, pass now_ns >= screen->landed_ns. The picture changes at
 * once. Returns the new landed_ns, until which TIOCOUTQ must not be 0.
 * The Turing's link carries 163,000 bytes a second and takes 0.4 ms more for a rectangle. A WeAct's
 * is not documented, so it runs at the 1,100,000 bytes a second of full-speed USB. */
int64_t usb_screen_transfer(struct usb_screen *screen, const uint8_t *bytes, size_t length,
			    int64_t now_ns, bool drained);

/* Takes up to `size` bytes of the screen's replies, and returns their number. */
size_t usb_screen_read(struct usb_screen *screen, uint8_t *bytes, size_t size);

/* A program died in mid-rectangle, and the screen waits for `owed` more bytes, at most a screenful.
 * Anything but zeros in their place counts as swallowed. */
void usb_screen_crash(struct usb_screen *screen, long owed);
/* The screen lost power, and with it everything but its counts and its violation. */
void usb_screen_replug(struct usb_screen *screen);
/* The host slept. The picture and the orientation are lost, and pixels that were owed still are. */
void usb_screen_suspend(struct usb_screen *screen);

/* Returns the 0xRRGGBB that a person sees who has mounted the screen so that `upright` is the right
 * way up. The colour is black if the screen is off or dark, and is otherwise not dimmed. */
uint32_t usb_screen_pixel(const struct usb_screen *screen, enum usb_screen_orientation upright,
			  int x, int y);

#endif
