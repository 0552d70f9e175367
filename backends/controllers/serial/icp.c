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

/* The panel garbles text that follows too closely. */
#define ROW_PAUSE_NS (135 * MILLISECOND)
#define LONG_NS (300 * MILLISECOND)

const struct button icp_buttons[] = { { "enter", "Enter" },
				      { "select", "Down" },
				      { "enter-long", "Escape" },
				      { "select-long", "Up" },
				      { 0 } };

static void encode(struct conversation *talk, const struct order *order, struct message *message)
{
	(void)talk;
	if (order->kind == ORDER_MODES) {
		SAY(message, FROM_HOST, STOP_CLOCK);
	} else if (order->kind == ORDER_CLEAR) {
		SAY(message, FROM_HOST, CLEAR);
	} else if (order->kind == ORDER_LIGHT) {
		SAY(message, FROM_HOST, LIGHT, order->level > 0);
	} else if (order->kind == ORDER_TEXT) {
		SAY(message, FROM_HOST, WRITE_ROW, order->row, order->count);
		message_add(message, order->data, order->count);
		message_pause(message, ROW_PAUSE_NS);
	}
}

/* Each press gives one key: the short one on release, or the long one once it has lasted. */
static void decide(struct conversation *talk, unsigned buttons, bool long_press)
{
	for (int button = 0; button < 2; button++) {
		if ((buttons & ~talk->decided) >> button & 1)
			keypad_tap(talk->keypad, button + 2 * long_press);
	}
}

static void wake(struct conversation *talk)
{
	decide(talk, talk->pressed, true);
	talk->decided = talk->pressed;
	talk->wake_ns = 0;
}

static void take_buttons(struct conversation *talk, uint8_t pressed)
{
	decide(talk, talk->pressed & ~(unsigned)pressed, false);
	if (pressed & ~talk->pressed)
		talk->wake_ns = clock_now_ns() + LONG_NS;
	talk->decided &= pressed;
	talk->pressed = pressed;
}

static size_t parse(struct conversation *talk, const uint8_t *bytes, size_t count)
{
	if (bytes[0] != FROM_PANEL)
		return 1;
	if (count < 2 || (bytes[1] == BUTTONS && count < 4))
		return 0;
	/* We ask nothing, and no acknowledgement holds the byte that starts a message. */
	if (bytes[1] != BUTTONS || bytes[2] != 0 || bytes[3] > 3)
		return 1;
	take_buttons(talk, bytes[3]);
	return 4;
}

static void read_keys(struct reader *reader, struct module *module)
{
	(void)reader;
	(void)module;
}

static const struct dialect dialect = {
	.mode_steps = 1, .whole_rows = true, .encode = encode, .parse = parse, .wake = wake
};

const struct controller icp_controller = { SERIAL_OPERATIONS, .chip = &dialect,
					   .check_size = serial_check_two_rows,
					   .read_keys = read_keys };
