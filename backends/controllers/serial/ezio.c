/* Portwell's EZIO-100 and EZIO-300: an HD44780 whose instructions follow an escape byte. */
#include "backends/controllers/character/rom.h"
#include "backends/controllers/hd44780/chip.h"
#include "backends/controllers/serial/serial.h"
#include "common/clock.h"

#define START 0x28
#define POLL 0x06
#define ANSWER 0xfd
#define SLOW_NS (40 * MILLISECOND)
#define SILENCE_NS (700 * MILLISECOND)

/* The buttons are in the order of an EZIO-300's bits. */
const struct button ezio_buttons[] = {
	{ "up", "Up" }, { "down", "Down" }, { "enter", "Enter" }, { "escape", "Escape" }, { 0 }
};

static void instruct(const struct module *module, struct byte_sequence *sequence, int instruction)
{
	APPEND_BYTES(sequence, SERIAL_ESCAPE);
	sequence_pause(sequence, module->write_ns);
	APPEND_BYTES(sequence, (uint8_t)instruction);
	sequence_pause(sequence, module->write_ns);
}

static void encode(struct protocol_state *state, const struct serial_command *command,
		   struct byte_sequence *sequence)
{
	static const uint8_t modes[] = { START, START, HD44780_CONTROL | HD44780_CONTROL_DISPLAY,
					 HD44780_HOME };
	const struct module *module = state->module;

	if (command->kind == COMMAND_MODES || command->kind == COMMAND_CLEAR) {
		instruct(module, sequence,
			 command->kind == COMMAND_CLEAR ? HD44780_CLEAR : modes[command->index]);
		sequence_pause(sequence, max64(SLOW_NS, module->write_ns));
	} else if (command->kind == COMMAND_TEXT) {
		instruct(module, sequence,
			 HD44780_SET_DDRAM | (command->row * HD44780_SECOND_LINE + command->col));
		sequence_append(sequence, command->data, command->count);
	} else if (command->kind == COMMAND_GLYPH) {
		instruct(module, sequence, HD44780_SET_CGRAM | command->index * CELL_HEIGHT);
		sequence_append(sequence, command->data, CELL_HEIGHT);
	} else if (command->kind == COMMAND_POLL) {
		instruct(module, sequence, POLL);
	}
}

/* The high nibble tells the model, and the low one has a 0 for each button that is held. */
static size_t parse(struct protocol_state *state, const uint8_t *bytes, size_t count)
{
	static const int ezio_100[] = { 3, 0, 2, 1 };
	uint32_t held = 0;

	if (bytes[0] == ANSWER && count < 2)
		return 0;
	if (bytes[0] != ANSWER || (bytes[1] >> 4 != 0xb && bytes[1] >> 4 != 0x4)) {
		noise_record(&state->noise, state->keypad->held != 0);
		if (state->keypad->held)
			keypad_cancel(state->keypad);
		return 1;
	}
	for (int bit = 0; bit < 4; bit++)
		held |= (~(unsigned)bytes[1] >> bit & 1)
			<< (bytes[1] >> 4 == 0x4 ? ezio_100[bit] : bit);

	uint32_t fresh = held & ~state->pressed;
	if (fresh && !noise_admits_press(&state->noise, fresh))
		fresh = 0;
	state->pressed = held;
	keypad_set(state->keypad, (state->keypad->held | fresh) & held);
	state->wake_ns = held ? clock_now_ns() + SILENCE_NS : 0;
	return 2;
}

/* If the panel stops answering, its buttons count as released. */
static void wake(struct protocol_state *state)
{
	keypad_set(state->keypad, 0);
	state->pressed = 0;
	state->wake_ns = 0;
}

static void read_keys(struct reader *reader, struct module *module)
{
	rom_read(reader, module);
	reader_duration(reader, "write_time", 0, 100 * MILLISECOND, &module->write_ns);
}

static const struct serial_protocol protocol = { .mode_steps = 4,
						 .gap_max = 2,
						 .poll_ns = 90 * MILLISECOND,
						 .encode = encode,
						 .parse = parse,
						 .wake = wake };

const struct controller ezio_controller = { SERIAL_OPERATIONS, .chip = &protocol,
					    .check_size = serial_check_two_rows,
					    .read_keys = read_keys };
