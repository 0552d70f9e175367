/* Matrix Orbital's character modules, and Adafruit's backpack, which knows a part of their
 * commands. Nothing is answered. */
#include "backends/colour.h"
#include "backends/controllers/character/rom.h"
#include "backends/controllers/serial/serial.h"
#include "common/clock.h"
#include "common/duration.h"

#define OUTPUTS_MAX 6
/* The pause after an EEPROM write or a clear, during which the small buffer would overflow. */
#define SLOW_NS (20 * MILLISECOND)
/* The line is silent for at least this long after a real press. */
#define ALONE_NS (50 * MILLISECOND)

/* Only these are ever sent. Some of the other opcodes save settings. */
enum opcode {
	LIGHT_ON = 0x42,
	LIGHT_OFF = 0x46,
	MOVE = 0x47,
	NO_UNDERLINE = 0x4b,
	GLYPH = 0x4e,
	CONTRAST = 0x50,
	NO_SCROLLING = 0x52,
	NO_BLOCK_CURSOR = 0x54,
	OUTPUT_OFF = 0x56,
	OUTPUT_ON = 0x57,
	CLEAR = 0x58,
	SAVING = 0x93,
	BRIGHTNESS = 0x99,
	COLOUR = 0xd0,
	SIZE = 0xd1,
};

/* Buttons are named by their place in the matrix. The default keys suit panels with seven. */
const struct button matrix_orbital_buttons[] = {
	{ "A", "Escape" }, { "B", "Up" }, { "C", "Right" },  { "D", "Left" },
	{ "E", "Enter" },  { "F", NULL }, { "G", "Escape" }, { "H", "Down" },
	{ "I", NULL },	   { "J", NULL }, { "K", NULL },     { "L", NULL },
	{ "M", NULL },	   { "N", NULL }, { "O", NULL },     { "P", NULL },
	{ "Q", NULL },	   { "R", NULL }, { "S", NULL },     { "T", NULL },
	{ "U", NULL },	   { "V", NULL }, { "W", NULL },     { "X", NULL },
	{ "Y", NULL },	   { 0 }
};

static void encode_stored(const struct module *module, int step, struct byte_sequence *sequence)
{
	const struct stored_levels *levels = &module->levels;

	if (step == 0)
		APPEND_BYTES(sequence, SERIAL_ESCAPE, SIZE, (uint8_t)module->cols,
			     (uint8_t)module->rows);
	else if (step == 2)
		APPEND_BYTES(sequence, SERIAL_ESCAPE, BRIGHTNESS,
			     level_of_percent(levels->brightness));
	else if (step == 3 && levels->contrast >= 0)
		APPEND_BYTES(sequence, SERIAL_ESCAPE, CONTRAST, (uint8_t)levels->contrast);
	else if (step == 4 && levels->colour >= 0)
		APPEND_BYTES(sequence, SERIAL_ESCAPE, COLOUR, (uint8_t)(levels->colour >> 16),
			     (uint8_t)(levels->colour >> 8), (uint8_t)levels->colour);
}

/* Adafruit's backpack stores NO_SCROLLING each time, and may have been taken for the real thing. */
static void encode_start(const struct module *module, int step, struct byte_sequence *sequence)
{
	if (step == 1)
		APPEND_BYTES(sequence, SERIAL_ESCAPE, NO_SCROLLING);
	else if (module->levels.stored)
		encode_stored(module, step, sequence);
	else if (step == 0)
		APPEND_BYTES(sequence, SERIAL_ESCAPE, SAVING, 0);
	sequence_pause(sequence, SLOW_NS);
}

/* The light is turned off by its own command, not by a level, so blinking rewrites no level. */
static void encode_light(struct protocol_state *state, int percent, struct byte_sequence *sequence)
{
	if (percent == 0) {
		APPEND_BYTES(sequence, SERIAL_ESCAPE, LIGHT_OFF);
		return;
	}
	APPEND_BYTES(sequence, SERIAL_ESCAPE, LIGHT_ON, 0);
	if (state->module->own_light == OWN_LIGHT_DIMMED && percent != state->level)
		APPEND_BYTES(sequence, SERIAL_ESCAPE, BRIGHTNESS, level_of_percent(percent));
	state->level = percent;
}

static void encode(struct protocol_state *state, const struct serial_command *command,
		   struct byte_sequence *sequence)
{
	switch (command->kind) {
	case COMMAND_START:
		encode_start(state->module, command->index, sequence);
		break;
	case COMMAND_MODES:
		APPEND_BYTES(sequence, SERIAL_ESCAPE, NO_UNDERLINE, SERIAL_ESCAPE, NO_BLOCK_CURSOR);
		state->level = 0;
		break;
	case COMMAND_CLEAR:
		APPEND_BYTES(sequence, SERIAL_ESCAPE, CLEAR);
		sequence_pause(sequence, SLOW_NS);
		break;
	case COMMAND_TEXT:
		APPEND_BYTES(sequence, SERIAL_ESCAPE, MOVE, (uint8_t)(command->col + 1),
			     (uint8_t)(command->row + 1));
		sequence_append(sequence, command->data, command->count);
		break;
	case COMMAND_GLYPH:
		APPEND_BYTES(sequence, SERIAL_ESCAPE, GLYPH, command->index);
		sequence_append(sequence, command->data, CELL_HEIGHT);
		break;
	case COMMAND_LIGHT:
		encode_light(state, command->level, sequence);
		break;
	case COMMAND_CONTRAST:
		APPEND_BYTES(sequence, SERIAL_ESCAPE, CONTRAST, command->level);
		break;
	case COMMAND_OUTPUT:
		APPEND_BYTES(sequence, SERIAL_ESCAPE, command->level ? OUTPUT_ON : OUTPUT_OFF,
			     (uint8_t)(command->index + 1));
		break;
	case COMMAND_POLL:
		break;
	}
}

/* The line has stayed silent after a press. */
static void wake(struct protocol_state *state)
{
	state->wake_ns = 0;
	keypad_tap(state->keypad, __builtin_ctz(state->noise.buttons));
}

/* A press is a capital letter, which the module repeats while the button is held. Some modules send
 * the small letter for a release. Noise holds such letters too, so a press counts only if nothing
 * but a release follows it closely. */
static size_t parse(struct protocol_state *state, const uint8_t *bytes, size_t count)
{
	unsigned down = bytes[0] - (unsigned)'A', up = bytes[0] - (unsigned)'a';

	(void)count;
	if (up < BUTTONS_MAX && (state->pressed >> up & 1)) {
		state->pressed &= ~(1U << up);
		return 1;
	}
	if (state->wake_ns && state->wake_ns <= clock_now_ns())
		wake(state);
	if (down >= BUTTONS_MAX || state->wake_ns)
		noise_record(&state->noise, state->wake_ns != 0);
	state->wake_ns = 0;
	if (down < BUTTONS_MAX) {
		state->pressed |= 1U << down;
		if (noise_admits_press(&state->noise, 1U << down))
			state->wake_ns = clock_now_ns() + ALONE_NS;
	}
	return 1;
}

static const char *check_size(const struct module *module)
{
	int cols_max = module->levels.stored ? 20 : COMMAND_CELLS_MAX;

	if (module->cols >= 8 && module->cols <= cols_max &&
	    (module->rows == 1 || module->rows == 2 || module->rows == 4))
		return NULL;
	return module->levels.stored ? "8 to 20 columns and 1, 2 or 4 rows"
				     : "8 to 40 columns and 1, 2 or 4 rows";
}

static void read_keys(struct reader *reader, struct module *module)
{
	bool dimming;

	rom_read(reader, module);
	if (module->levels.stored) {
		reader_int(reader, "contrast", 0, UINT8_MAX, &module->levels.contrast);
		colour_read(reader, "light_colour", &module->levels.colour);
	} else if (module->controller->contrast_max) {
		reader_int(reader, "contrast", 0, module->controller->contrast_max,
			   &module->contrast);
		if (reader_bool(reader, "dimming", &dimming) && !dimming)
			module->own_light = OWN_LIGHT_SWITCHED;
	}
	reader_int(reader, "outputs", 0, OUTPUTS_MAX, &module->outputs);
	serial_read_alert_outputs(reader, module);
}

static const struct serial_protocol protocol = { .start_steps = 5,
						 .mode_steps = 1,
						 .gap_max = 4,
						 .encode = encode,
						 .parse = parse,
						 .wake = wake };

#define OPERATIONS                                                                                 \
	SERIAL_OPERATIONS, .chip = &protocol, .check_size = check_size, .read_keys = read_keys

const struct controller matrix_orbital_controller = { OPERATIONS, .contrast_max = 255 };
const struct controller matrix_orbital_vfd_controller = { OPERATIONS };
const struct controller adafruit_controller = { OPERATIONS };
