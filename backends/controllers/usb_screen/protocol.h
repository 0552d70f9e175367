/* protocol.h: how one maker's colour screens on USB spell their commands. */
#ifndef BACKENDS_CONTROLLERS_USB_SCREEN_PROTOCOL_H
#define BACKENDS_CONTROLLERS_USB_SCREEN_PROTOCOL_H

#include "common/box.h"

/* Both makers number the orientations in this order. */
enum orientation {
	PORTRAIT,
	PORTRAIT_REVERSED,
	LANDSCAPE,
	LANDSCAPE_REVERSED,
};

/* Each function writes one command, and returns its length. */
struct usb_protocol {
	int bytes_a_second; /* the most that the link carries */
	int least_side;	    /* of a rectangle, in pixels */
	bool clears_only_in_portrait;

	/* The picture's size is the one after turning. */
	size_t (*orient)(uint8_t *bytes, enum orientation orientation, struct box picture);
	/* The level goes from 0, which is darkest, to 255. */
	size_t (*dim)(uint8_t *bytes, uint8_t level);
	/* This one is NULL if level 0 puts the light out. */
	size_t (*switch_light)(uint8_t *bytes, bool on);
	/* Fills the picture with one pixel's two bytes, or with black if the screen cannot. */
	size_t (*clear)(uint8_t *bytes, struct box picture, const uint8_t *pixel);
	/* The box's pixels must follow, as RGB565 with the low byte first. */
	size_t (*rectangle)(uint8_t *bytes, struct box box);
};

extern const struct usb_protocol turing_protocol, weact_protocol;

#endif
