#include "tests/models/rack_bridge.h"

#include <string.h>

#define FIRST_ROW 24
#define BURST_MESSAGE_MAX 160

static void store_pixel(struct rack_bridge *bridge, const uint8_t *bytes)
{
	if (!bridge->writing || bridge->y > bridge->last[1]) {
		if (!bridge->abandoned)
			model_complain(bridge->violation, "a pixel came that no window holds");
		return;
	}
	bridge->pixels[bridge->y][bridge->x] = model_rgb565((unsigned)(bytes[0] << 8 | bytes[1]));
	bridge->counts.pixels++;
	if (++bridge->x > bridge->last[0]) {
		bridge->x = bridge->first[0];
		bridge->y++;
	}
}

static void set_range(struct rack_bridge *bridge, int axis, int first, int last, int size)
{
	bridge->writing = false;
	if (first < 0 || first > last || last >= size) {
		model_complain(bridge->violation, "the window is outside the glass");
		return;
	}
	bridge->first[axis] = first;
	bridge->last[axis] = last;
}

static void begin_pixels(struct rack_bridge *bridge)
{
	bridge->x = bridge->first[0];
	bridge->y = bridge->first[1];
	bridge->writing = true;
}

static void take_command(struct rack_bridge *bridge, const uint8_t *bytes)
{
	long whole = bytes[0] << 16 | bytes[1] << 8 | bytes[2];

	if (whole == 0x010000) {
		bridge->needs_sync |= bridge->bursting && !bridge->abandoned;
		bridge->bursting = bridge->abandoned = false;
		return;
	}
	if (bridge->needs_sync && whole != 0x030001)
		model_complain(bridge->violation, "no sync followed 2C or burst-off");
	bridge->needs_sync = whole == 0x2c0000;
	if (bytes[0] == 0x2a) {
		set_range(bridge, 0, bytes[1], bytes[2], RACK_BRIDGE_WIDTH);
	} else if (bytes[0] == 0x2b) {
		set_range(bridge, 1, bytes[1] - FIRST_ROW, bytes[2] - FIRST_ROW,
			  RACK_BRIDGE_HEIGHT);
	} else if (whole == 0x2c0000) {
		bridge->counts.windows++;
		begin_pixels(bridge);
	} else if (bytes[0] == 0x00) {
		store_pixel(bridge, bytes + 1);
	} else if (whole == 0x010001) {
		bridge->counts.bursts++;
		bridge->bursting = true;
	} else if (whole != 0x030001) {
		model_complain(bridge->violation, "command %06lX is unknown", (unsigned long)whole);
	}
}

static void take_burst(struct rack_bridge *bridge, const uint8_t *bytes, size_t length)
{
	if (length > BURST_MESSAGE_MAX) {
		model_complain(bridge->violation, "a message in a burst has over 160 bytes");
		return;
	}
	bridge->counts.swallowed += (long)(length % 2);
	for (size_t i = 0; i + 1 < length; i += 2)
		store_pixel(bridge, bytes + i);
}

void rack_bridge_message(struct rack_bridge *bridge, const uint8_t *bytes, size_t length,
			 int64_t start_ns, int64_t end_ns)
{
	bool pixels = bridge->bursting && (length != 3 || memcmp(bytes, "\1\0\0", 3) != 0);

	model_require(bridge->violation,
		      bridge->after_pixels ? "the wait after pixels" : "the wait after a command",
		      start_ns - bridge->end_ns, bridge->after_pixels ? 700000 : 10000);
	bridge->end_ns = end_ns;
	bridge->after_pixels = pixels && length % 2 == 0;
	bridge->counts.bytes += (long)length;
	if (pixels)
		take_burst(bridge, bytes, length);
	else if (length == 3)
		take_command(bridge, bytes);
	else
		model_complain(bridge->violation, "a command has %zu bytes, not 3", length);
}

void rack_bridge_crash(struct rack_bridge *bridge)
{
	begin_pixels(bridge);
	bridge->bursting = bridge->abandoned = true;
	bridge->needs_sync = false;
}

void rack_bridge_init(struct rack_bridge *bridge)
{
	memset(bridge, 0, sizeof(*bridge));
	bridge->end_ns = INT64_MIN / 2;
	for (int y = 0; y < RACK_BRIDGE_HEIGHT; y++)
		for (int x = 0; x < RACK_BRIDGE_WIDTH; x++)
			bridge->pixels[y][x] = MODEL_UNPAINTED;
}

uint32_t rack_bridge_pixel(const struct rack_bridge *bridge, bool upside_down, int x, int y)
{
	model_turn(upside_down ? 2 : 0, RACK_BRIDGE_WIDTH, RACK_BRIDGE_HEIGHT, &x, &y);
	return bridge->pixels[y][x];
}
