/* rack_bridge.h: a strict model of the I2C bridge in front of the Pi Rack Pro's screen.
 * Call rack_bridge_init(), and then rack_bridge_message() for each write to its address. */
#ifndef TESTS_MODELS_RACK_BRIDGE_H
#define TESTS_MODELS_RACK_BRIDGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "tests/models/model.h"

#define RACK_BRIDGE_ADDRESS 0x18
#define RACK_BRIDGE_WIDTH 160
#define RACK_BRIDGE_HEIGHT 80

struct rack_bridge_counts {
	long bytes, windows, bursts, pixels;
	/* Messages of odd length in a burst, other than burst-off. They are taken for pixels. What
	 * the real bridge does with them is unverified, so they are no violation. */
	long swallowed;
};

struct rack_bridge {
	bool bursting;
	struct rack_bridge_counts counts;
	char violation[MODEL_VIOLATION_SIZE];

	/* The rest is the model's own. */
	bool writing, needs_sync, abandoned, after_pixels;
	int64_t end_ns;
	int first[2], last[2], x, y;
	uint32_t pixels[RACK_BRIDGE_HEIGHT][RACK_BRIDGE_WIDTH];
};

void rack_bridge_init(struct rack_bridge *bridge);

/* Takes one message, without its address byte, that was on the wire from start_ns to end_ns.
 * The bridge needs 10 us after a command, and 700 us after a message of pixels in a burst. */
void rack_bridge_message(struct rack_bridge *bridge, const uint8_t *bytes, size_t length,
			 int64_t start_ns, int64_t end_ns);

/* A program died in mid-burst, and the bridge takes all but burst-off for pixels. */
void rack_bridge_crash(struct rack_bridge *bridge);

/* Returns the 0xRRGGBB that a person sees. Some units have their glass upside down. */
uint32_t rack_bridge_pixel(const struct rack_bridge *bridge, bool upside_down, int x, int y);

#endif
