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

/* In the order of an EZIO-300's bits. */
const struct button ezio_buttons[] = {
	{ "up", "Up" }, { "down", "Down" }, { "enter", "Enter" }, { "escape", "Escape" }, { 0 }
};

static void instruct(const struct module *module, struct message *message, int instruction)
{
	SAY(message, SERIAL_ESCAPE);
	message_pause(message, module->write_ns);
	SAY(message, (uint8_t)instruction);
	message_pause(message, module->write_ns);
}

static void encode(struct conversation *talk, const struct order *order, struct message *message)
{
	static const uint8_t modes[] = { START, START, HD44780_CONTROL | HD44780_CONTROL_DISPLAY,
					 HD44780_HOME };
	const struct module *module = talk->module;

	if (order->kind == ORDER_MODES || order->kind == ORDER_CLEAR) {
		instruct(module, message,
			 order->kind == ORDER_CLEAR ? HD44780_CLEAR : modes[order->index]);
		message_pause(message, max64(SLOW_NS, module->write_ns));
	} else if (order->kind == ORDER_TEXT) {
		instruct(module, message,
			 HD44780_SET_DDRAM | (order->row * HD44780_SECOND_LINE + order->col));
		message_add(message, order->data, order->count);
	} else if (order->kind == ORDER_GLYPH) {
		instruct(module, message, HD44780_SET_CGRAM | order->index * CELL_HEIGHT);
		message_add(message, order->data, CELL_HEIGHT);
	} else if (order->kind == ORDER_POLL) {
		instruct(module, message, POLL);
	}
}

/* The high nibble tells the model, and the low one has a 0 for each button that is held. */
static size_t parse(struct conversation *talk, const uint8_t *bytes, size_t count)
{
	static const int ezio_100[] = { 3, 0, 2, 1 };
	uint32_t held = 0;

	if (bytes[0] == ANSWER && count < 2)
		return 0;
	if (bytes[0] != ANSWER || (bytes[1] >> 4 != 0xb && bytes[1] >> 4 != 0x4))
		return 1;
	for (int bit = 0; bit < 4; bit++)
		held |= (~(unsigned)bytes[1] >> bit & 1)
			<< (bytes[1] >> 4 == 0x4 ? ezio_100[bit] : bit);
	keypad_set(talk->keypad, held);
	talk->wake_ns = held ? clock_now_ns() + SILENCE_NS : 0;
	return 2;
}

/* A panel that has fallen silent holds nothing. */
static void wake(struct conversation *talk)
{
	keypad_set(talk->keypad, 0);
	talk->wake_ns = 0;
}

static void read_keys(struct reader *reader, struct module *module)
{
	rom_read(reader, module);
	reader_duration(reader, "write_time", 0, 100 * MILLISECOND, &module->write_ns);
}

static const struct dialect dialect = { .mode_steps = 4,
					.gap_max = 2,
					.poll_ns = 90 * MILLISECOND,
					.encode = encode,
					.parse = parse,
					.wake = wake };

const struct controller ezio_controller = { SERIAL_OPERATIONS, .chip = &dialect,
					    .check_size = serial_check_two_rows,
					    .read_keys = read_keys };
