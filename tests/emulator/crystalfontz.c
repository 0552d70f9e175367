#include "tests/emulator/emulator.h"

/* A byte at a time, where the driver goes by bits. */
static unsigned check_sum(const uint8_t *bytes, size_t count)
{
	unsigned crc = 0xffff;

	for (size_t i = 0; i < count; i++) {
		unsigned mixed = (crc ^ bytes[i]) & 0xff;

		mixed = (mixed ^ mixed << 4) & 0xff;
		crc = crc >> 8 ^ mixed << 8 ^ mixed << 3 ^ mixed >> 4;
	}
	return ~crc & 0xffff;
}

static void send_packet(struct emulator *emulator, int type, const void *data, size_t length)
{
	uint8_t packet[32] = { (uint8_t)type, (uint8_t)length };

	memcpy(packet + 2, data, length);

	unsigned crc = check_sum(packet, length + 2);
	packet[length + 2] = (uint8_t)crc;
	packet[length + 3] = (uint8_t)(crc >> 8);
	emulator_answer(emulator, packet, length + 4);
}

static bool take_text(struct emulator *emulator, int col, int row, const uint8_t *codes, int count)
{
	for (int i = 0; i < count; i++)
		emulator_put(emulator, col + i, row, codes[i]);
	return count > 0;
}

static bool take_glyph(struct emulator *emulator, const uint8_t *data)
{
	bool valid = data[0] < 8;

	for (int row = 0; row < 8 && valid; row++) {
		valid = data[1 + row] < 64;
		emulator_put_glyph_row(emulator, data[0], row, data[1 + row]);
	}
	return valid;
}

/* Green and red from the top are 11 and 12, down to 5 and 6. */
static bool take_output(struct emulator *emulator, int pin, int level)
{
	if (pin < 5 || pin > 12 || emulator->model->rows != 4)
		return false;

	int bit = (12 - pin) / 2 + (pin % 2 ? 0 : 4);
	emulator->outputs = (emulator->outputs & ~(1 << bit)) | (level > 0) << bit;
	return level <= 100;
}

static bool carry_out(struct emulator *emulator, int command, const uint8_t *data, int length)
{
	bool small = emulator->model->cols == 16;

	switch (command) {
	case 0x00:
	case 0x01:
	case 0x18:
		return command == 0 || length == 0;
	case 0x06:
		emulator_clear(emulator);
		return length == 0;
	case 0x07:
	case 0x08:
		return small && length == 16 && take_text(emulator, 0, command - 7, data, length);
	case 0x09:
		return length == 9 && take_glyph(emulator, data);
	case 0x0b:
	case 0x17:
		return length == 2;
	case 0x0c:
		return length == 1 && data[0] == 0;
	case 0x0d:
		emulator->contrast = data[0];
		return length == 1 && data[0] <= (small ? 50 : 254);
	case 0x0e:
		emulator->light = data[0];
		return length == 1 && data[0] <= 100;
	case 0x15:
		return length == 2 && emulator->model->rows == 2 &&
		       data[0] < (emulator_is(emulator, "633") ? 8 : 4);
	case 0x1f:
		return take_text(emulator, data[0], data[1], data + 2, length - 2);
	case 0x22:
		return length == 2 && take_output(emulator, data[0], data[1]);
	default:
		return false;
	}
}

static size_t take(struct emulator *emulator, const uint8_t *bytes, size_t count)
{
	char version[24];

	if (count < 4 || count < 4U + bytes[1])
		return 0;

	int command = bytes[0], length = bytes[1];
	bool unknown = command == 0x1f && emulator->old_firmware;
	if (length > (emulator->model->cols == 16 ? 18 : 22) ||
	    check_sum(bytes, count - 2) != (unsigned)(bytes[count - 2] | bytes[count - 1] << 8))
		emulator_complain(emulator, "a corrupt packet");
	else if (!unknown && !carry_out(emulator, command, bytes + 2, length))
		emulator_complain(emulator, "the command %02x with %d bytes from %02x", command,
				  length, bytes[2]);
	snprintf(version, sizeof(version), "%s:h1.1,v1.6", emulator->model->name);
	if (command == 0x01)
		send_packet(emulator, 0x41, version, strlen(version));
	else if (command == 0x18)
		send_packet(emulator, 0x58, (uint8_t[]){ emulator->held > 0, 0, 0 }, 3);
	else
		send_packet(emulator, command | (unknown ? 0xc0 : 0x40), bytes + 2,
			    command == 0 ? (size_t)min64(length, 16) : 0);
	return count;
}

/* After noise and a report of a temperature, which a driver has to skip. */
static void press(struct emulator *emulator, int button, bool down)
{
	uint8_t code = (uint8_t)(emulator_is(emulator, "631") ? (down ? 13 : 17) + button
							      : (down ? 1 : 7) + button);

	if (emulator->strict) {
		emulator_answer(emulator, (uint8_t[]){ 0x80, 0x01, 0x05, 0x00, 0xff }, 5);
		send_packet(emulator, 0x82, "\1\2\3\4", 4);
	}
	send_packet(emulator, 0x80, &code, 1);
}

const struct emulation crystalfontz_emulation = { take, press };
