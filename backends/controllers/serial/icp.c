/* The ICP A106, and the A125 in QNAP's boxes. They take only whole rows, and have no glyphs. */
#include "backends/controllers/serial/serial.h"
#include "common/clock.h"

#define FROM_HOST 0x4d
#define FROM_PANEL 0x53
#define WRITE_ROW 0x0c
#define CLEAR 0x0d
#define STOP_CLOCK 0x28
#define LIGHT 0x5e
#define BUTTONS 0x05
#define MESSAGE_BYTES_MAX 4

/* The panel garbles text that follows too closely. */
#define ROW_PAUSE_NS (135 * MILLISECOND)
#define LONG_NS (300 * MILLISECOND)

const struct button icp_buttons[] = { { "enter", "Enter" },
				      { "select", "Down" },
				      { "enter-long", "Escape" },
				      { "select-long", "Up" },
				      { 0 } };

static void encode(struct protocol_state *state, const struct serial_command *command,
		   struct byte_sequence *sequence)
{
	(void)state;
	if (command->kind == COMMAND_MODES) {
		APPEND_BYTES(sequence, FROM_HOST, STOP_CLOCK);
	} else if (command->kind == COMMAND_CLEAR) {
		APPEND_BYTES(sequence, FROM_HOST, CLEAR);
	} else if (command->kind == COMMAND_LIGHT) {
		APPEND_BYTES(sequence, FROM_HOST, LIGHT, command->level > 0);
	} else if (command->kind == COMMAND_TEXT) {
		APPEND_BYTES(sequence, FROM_HOST, WRITE_ROW, command->row, command->count);
		sequence_append(sequence, command->data, command->count);
		sequence_pause(sequence, ROW_PAUSE_NS);
	}
}

/* Each press gives one key: the short one on release, or the long one once it has lasted. */
static void tap_keys(struct protocol_state *state, unsigned buttons, bool long_press)
{
	for (int button = 0; button < 2; button++) {
		if ((buttons & ~state->reported) >> button & 1)
			keypad_tap(state->keypad, button + 2 * long_press);
	}
}

static void wake(struct protocol_state *state)
{
	tap_keys(state, state->pressed, true);
	state->reported = state->pressed;
	state->wake_ns = 0;
}

static void take_buttons(struct protocol_state *state, uint8_t pressed)
{
	uint32_t fresh = pressed & ~state->pressed;

	tap_keys(state, state->pressed & ~(unsigned)pressed, false);
	if (fresh && noise_admits_press(&state->noise, fresh))
		state->wake_ns = clock_now_ns() + LONG_NS;
	else
		state->reported |= fresh;
	state->reported &= pressed;
	state->pressed = pressed;
}

/* Skips a byte that is no part of a report of the buttons. */
static size_t skip(struct protocol_state *state)
{
	if (state->unread > 0) {
		state->unread--;
	} else {
		noise_record(&state->noise, (state->pressed & ~state->reported) != 0);
		state->reported = state->pressed;
	}
	return 1;
}

static size_t parse(struct protocol_state *state, const uint8_t *bytes, size_t count)
{
	if (bytes[0] != FROM_PANEL)
		return skip(state);
	if (count < 2 || (bytes[1] == BUTTONS && count < 4))
		return 0;
	/* We ask nothing, and no acknowledgement holds the byte that starts a message. */
	state->unread = bytes[1] == BUTTONS ? 0 : MESSAGE_BYTES_MAX;
	if (bytes[1] != BUTTONS || bytes[2] != 0 || bytes[3] > 3)
		return skip(state);
	take_buttons(state, bytes[3]);
	return 4;
}

static const struct serial_protocol protocol = {
	.mode_steps = 1, .whole_rows = true, .encode = encode, .parse = parse, .wake = wake
};

const struct controller icp_controller = { SERIAL_OPERATIONS, .chip = &protocol,
					   .check_size = serial_check_two_rows };
