/* Crystalfontz modules take packets of a command, a length, data and a CRC, and answer each. */
#include "backends/catalogue.h"
#include "backends/controllers/serial/serial.h"
#include "common/duration.h"

#define DATA_MAX 22
#define OVERHEAD 4
#define LENGTH 0 /* stands for a packet's second byte until encode() fills that in */
#define KIND_BITS 0xc0
#define REPLY 0x40
#define REFUSAL 0xc0
#define KEY_REPORT 0x80
#define ALL_KEYS 0x3f
#define READOUTS_MAX 8
#define LEDS 4
#define TOP_GREEN_PIN 11

/* Only these are ever sent. Other opcodes write flash, drive ATX lines and reset the host. */
enum opcode {
	VERSION = 0x01,
	CLEAR = 0x06,
	FIRST_ROW = 0x07,
	SECOND_ROW = 0x08,
	GLYPH = 0x09,
	CURSOR_STYLE = 0x0c,
	CONTRAST = 0x0d,
	LIGHT = 0x0e,
	READOUT = 0x15,
	KEY_REPORTS = 0x17,
	POLL = 0x18,
	TEXT = 0x1f,
	OUTPUT = 0x22,
};

/* Both tables are in the order of the buttons' codes. */
const struct button cfa_buttons[] = { { "up", "Up" },
				      { "down", "Down" },
				      { "left", "Left" },
				      { "right", "Right" },
				      { "enter", "Enter" },
				      { "exit", "Escape" },
				      { 0 } };
const struct button cfa631_buttons[] = { { "upper-left", "Up" },
					 { "upper-right", "Enter" },
					 { "lower-left", "Down" },
					 { "lower-right", "Escape" },
					 { 0 } };

/* CRC-16/X-25. */
static unsigned crc_of(const uint8_t *bytes, size_t count)
{
	unsigned crc = 0xffff;

	for (size_t i = 0; i < count; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0x8408 : 0);
	}
	return crc ^ 0xffff;
}

static void encode_mode(const struct module *module, int step, struct byte_sequence *sequence)
{
	uint8_t keys = module->buttons == cfa_buttons ? ALL_KEYS : ALL_KEYS >> 2;

	if (step == 0)
		APPEND_BYTES(sequence, CURSOR_STYLE, LENGTH, 0);
	else if (step == 1)
		APPEND_BYTES(sequence, KEY_REPORTS, LENGTH, keys, keys);
	else if (step - 2 < module->readouts)
		APPEND_BYTES(sequence, READOUT, LENGTH, (uint8_t)(step - 2), 0);
}

/* Cells of six dots have no gaps, so a block takes the spare column too. */
static void encode_glyph(const struct module *module, const struct serial_command *command,
			 struct byte_sequence *sequence)
{
	APPEND_BYTES(sequence, GLYPH, LENGTH, command->index);
	for (int row = 0; row < CELL_HEIGHT; row++)
		APPEND_BYTES(sequence, command->block && module->rom == ROM_CFA
					       ? (uint8_t)(command->data[row] |
							   (command->data[row] & 0x10) << 1)
					       : command->data[row]);
}

static void encode_command(const struct protocol_state *state, const struct serial_command *command,
			   struct byte_sequence *sequence)
{
	switch (command->kind) {
	case COMMAND_START:
	case COMMAND_CLEAR:
		APPEND_BYTES(sequence, command->kind == COMMAND_START ? VERSION : CLEAR, LENGTH);
		break;
	case COMMAND_MODES:
		encode_mode(state->module, command->index, sequence);
		break;
	case COMMAND_TEXT:
		if (state->whole_rows)
			APPEND_BYTES(sequence, command->row ? SECOND_ROW : FIRST_ROW, LENGTH);
		else
			APPEND_BYTES(sequence, TEXT, LENGTH, command->col, command->row);
		sequence_append(sequence, command->data, command->count);
		break;
	case COMMAND_GLYPH:
		encode_glyph(state->module, command, sequence);
		break;
	case COMMAND_LIGHT:
	case COMMAND_CONTRAST:
		APPEND_BYTES(sequence, command->kind == COMMAND_LIGHT ? LIGHT : CONTRAST, LENGTH,
			     command->level);
		break;
	case COMMAND_OUTPUT:
		/* Only pins 5 to 12 are set, never the ATX lines below them. */
		APPEND_BYTES(sequence, OUTPUT, LENGTH,
			     (uint8_t)(TOP_GREEN_PIN - 2 * (command->index % LEDS) +
				       (command->index >= LEDS)),
			     command->level ? 100 : 0);
		break;
	case COMMAND_POLL:
		APPEND_BYTES(sequence, POLL, LENGTH);
		break;
	}
}

static void encode(struct protocol_state *state, const struct serial_command *command,
		   struct byte_sequence *sequence)
{
	encode_command(state, command, sequence);
	if (sequence->count == 0)
		return;
	sequence->bytes[1] = (uint8_t)(sequence->count - 2);

	unsigned crc = crc_of(sequence->bytes, sequence->count);
	APPEND_BYTES(sequence, (uint8_t)crc, (uint8_t)(crc >> 8));
	state->awaited = sequence->bytes[0];
	state->reply = REPLY_AWAITED;
}

/* Models of one size take the same commands. */
static void take_version(struct protocol_state *state, const uint8_t *text, size_t length)
{
	const struct module *own = state->module;

	for (const struct module *model = modules; model < modules + module_count; model++) {
		if (model->controller->chip == own->controller->chip &&
		    length >= strlen(model->name) &&
		    memcmp(text, model->name, strlen(model->name)) == 0 &&
		    (model->cols != own->cols || model->rows != own->rows))
			state->other_model = model->name;
	}
}

/* The codes are first a press of each button, and then a release of each. */
static void take_key(struct protocol_state *state, int code)
{
	struct keypad *keypad = state->keypad;
	bool six = state->module->buttons == cfa_buttons;
	int count = six ? 6 : 4, index = code - (six ? 1 : 13);

	if (index < 0 || index >= 2 * count)
		return;
	keypad_set(keypad, keypad->held & ~(1U << index % count));
	if (index < count)
		keypad_set(keypad, keypad->held | 1U << index);
}

static size_t parse(struct protocol_state *state, const uint8_t *bytes, size_t count)
{
	if (!(bytes[0] & KIND_BITS) || (count > 1 && bytes[1] > DATA_MAX))
		return 1;
	if (count < OVERHEAD || count < (size_t)bytes[1] + OVERHEAD)
		return 0;

	size_t length = bytes[1];
	if (crc_of(bytes, 2 + length) != (unsigned)(bytes[2 + length] | bytes[3 + length] << 8))
		return 1;
	if (bytes[0] == KEY_REPORT && length == 1)
		take_key(state, bytes[2]);
	else if (state->reply == REPLY_AWAITED && bytes[0] == (REFUSAL | state->awaited))
		state->reply = REPLY_REFUSED;
	else if (state->reply == REPLY_AWAITED && bytes[0] == (REPLY | state->awaited))
		state->reply = REPLY_DONE;
	if (bytes[0] == (REPLY | POLL) && length > 0 && bytes[2] == 0)
		keypad_set(state->keypad, 0);
	if (bytes[0] == (REPLY | VERSION))
		take_version(state, bytes + 2, length);
	return length + OVERHEAD;
}

static void read_keys(struct reader *reader, struct module *module)
{
	reader_int(reader, "contrast", 0, module->controller->contrast_max, &module->contrast);
	serial_read_alert_outputs(reader, module);
}

static const struct serial_protocol protocol = { .start_steps = 1,
						 .mode_steps = 2 + READOUTS_MAX,
						 .gap_max = OVERHEAD + 2,
						 .poll_ns = 400 * MILLISECOND,
						 .reports_buttons = true,
						 .bauds = { 19200, 115200 },
						 .encode = encode,
						 .parse = parse };

#define OPERATIONS SERIAL_OPERATIONS, .chip = &protocol, .read_keys = read_keys

const struct controller cfa633_controller = { OPERATIONS, .contrast_max = 50 };
/* Some firmware does not answer a contrast of 255. */
const struct controller cfa635_controller = { OPERATIONS, .contrast_max = 254 };
