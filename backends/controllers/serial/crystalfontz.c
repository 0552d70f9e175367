/* Crystalfontz' modules that take packets: a command, a length, data and a CRC. Each is answered.
 */
#include "backends/controllers/serial/serial.h"
#include "common/duration.h"

#define DATA_MAX 22
#define OVERHEAD 4
#define KIND_BITS 0xc0
#define REPLY 0x40
#define REFUSAL 0xc0
#define KEY_REPORT 0x80
#define ALL_KEYS 0x3f
#define READOUTS_MAX 8
#define LEDS 4
#define TOP_GREEN_PIN 11

/* The others include those that write flash, drive ATX lines and reset the host. */
enum command {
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

/* Both in the order of their codes. */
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

static void begin(struct message *message, enum command command)
{
	SAY(message, (uint8_t)command, 0);
}

static void encode_mode(const struct module *module, int step, struct message *message)
{
	if (step == 0) {
		begin(message, CURSOR_STYLE);
		SAY(message, 0);
	} else if (step == 1) {
		uint8_t keys = module->buttons == cfa_buttons ? ALL_KEYS : ALL_KEYS >> 2;

		begin(message, KEY_REPORTS);
		SAY(message, keys, keys);
	} else if (step - 2 < module->readouts) {
		begin(message, READOUT);
		SAY(message, (uint8_t)(step - 2), 0);
	}
}

/* Cells of six dots have no gaps, so a block takes the spare column too. */
static void encode_glyph(const struct module *module, const struct order *order,
			 struct message *message)
{
	begin(message, GLYPH);
	SAY(message, order->index);
	for (int row = 0; row < CELL_HEIGHT; row++)
		SAY(message, order->block && module->rom == ROM_CFA
				     ? (uint8_t)(order->data[row] | (order->data[row] & 0x10) << 1)
				     : order->data[row]);
}

static void encode_order(const struct conversation *talk, const struct order *order,
			 struct message *message)
{
	switch (order->kind) {
	case ORDER_START:
	case ORDER_CLEAR:
		begin(message, order->kind == ORDER_START ? VERSION : CLEAR);
		break;
	case ORDER_MODES:
		encode_mode(talk->module, order->index, message);
		break;
	case ORDER_TEXT:
		begin(message, !talk->whole_rows ? TEXT : order->row ? SECOND_ROW : FIRST_ROW);
		if (!talk->whole_rows)
			SAY(message, order->col, order->row);
		message_add(message, order->data, order->count);
		break;
	case ORDER_GLYPH:
		encode_glyph(talk->module, order, message);
		break;
	case ORDER_LIGHT:
	case ORDER_CONTRAST:
		begin(message, order->kind == ORDER_LIGHT ? LIGHT : CONTRAST);
		SAY(message, order->level);
		break;
	case ORDER_OUTPUT:
		/* Pins 5 to 12, and never the ATX lines below them. */
		begin(message, OUTPUT);
		SAY(message,
		    (uint8_t)(TOP_GREEN_PIN - 2 * (order->index % LEDS) + (order->index >= LEDS)),
		    order->level ? 100 : 0);
		break;
	case ORDER_POLL:
		begin(message, POLL);
		break;
	}
}

static void encode(struct conversation *talk, const struct order *order, struct message *message)
{
	encode_order(talk, order, message);
	if (message->count == 0)
		return;
	message->bytes[1] = (uint8_t)(message->count - 2);

	unsigned crc = crc_of(message->bytes, message->count);
	SAY(message, (uint8_t)crc, (uint8_t)(crc >> 8));
	talk->awaited = message->bytes[0];
	talk->reply = REPLY_AWAITED;
}

/* Models of one size take the same commands. */
static void take_version(struct conversation *talk, const uint8_t *text, size_t length)
{
	static const struct {
		const char *name;
		int cols, rows;
	} models[] = { { "CFA533", 16, 2 },
		       { "CFA633", 16, 2 },
		       { "CFA631", 20, 2 },
		       { "CFA635", 20, 4 },
		       { "CFA735", 20, 4 } };

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		if (length >= strlen(models[i].name) &&
		    memcmp(text, models[i].name, strlen(models[i].name)) == 0 &&
		    (models[i].cols != talk->module->cols || models[i].rows != talk->module->rows))
			talk->other_model = models[i].name;
	}
}

/* A press for each button is followed by a release for each. */
static void take_key(struct conversation *talk, int code)
{
	struct keypad *keypad = talk->keypad;
	bool six = talk->module->buttons == cfa_buttons;
	int count = six ? 6 : 4, index = code - (six ? 1 : 13);

	if (index < 0 || index >= 2 * count)
		return;
	keypad_set(keypad, keypad->held & ~(1U << index % count));
	if (index < count)
		keypad_set(keypad, keypad->held | 1U << index);
}

static size_t parse(struct conversation *talk, const uint8_t *bytes, size_t count)
{
	if (!(bytes[0] & KIND_BITS) || (count > 1 && bytes[1] > DATA_MAX))
		return 1;
	if (count < OVERHEAD || count < (size_t)bytes[1] + OVERHEAD)
		return 0;

	size_t length = bytes[1];
	if (crc_of(bytes, 2 + length) != (unsigned)(bytes[2 + length] | bytes[3 + length] << 8))
		return 1;
	if (bytes[0] == KEY_REPORT && length == 1)
		take_key(talk, bytes[2]);
	else if (talk->reply == REPLY_AWAITED && bytes[0] == (REFUSAL | talk->awaited))
		talk->reply = REPLY_REFUSED;
	else if (talk->reply == REPLY_AWAITED && bytes[0] == (REPLY | talk->awaited))
		talk->reply = REPLY_DONE;
	if (bytes[0] == (REPLY | POLL) && length > 0 && bytes[2] == 0)
		keypad_set(talk->keypad, 0);
	if (bytes[0] == (REPLY | VERSION))
		take_version(talk, bytes + 2, length);
	return length + OVERHEAD;
}

static void read_keys(struct reader *reader, struct module *module)
{
	reader_int(reader, "contrast", 0, module->controller->contrast_max, &module->contrast);
	serial_read_alert_outputs(reader, module);
}

static const char *check_size(const struct module *module)
{
	(void)module;
	return NULL;
}

static const struct dialect dialect = { .start_steps = 1,
					.mode_steps = 2 + READOUTS_MAX,
					.gap_max = OVERHEAD + 2,
					.poll_ns = 400 * MILLISECOND,
					.reports_buttons = true,
					.bauds = { 19200, 115200 },
					.encode = encode,
					.parse = parse };

#define OPERATIONS                                                                                 \
	SERIAL_OPERATIONS, .chip = &dialect, .check_size = check_size, .read_keys = read_keys

const struct controller cfa633_controller = { OPERATIONS, .contrast_max = 50 };
/* Some firmware does not answer a contrast of 255. */
const struct controller cfa635_controller = { OPERATIONS, .contrast_max = 254 };
