/* And Adafruit's backpack, which stores what the real thing does not. */
#include "tests/emulator/emulator.h"

/* Returns -1 for a command that is forbidden, or that the model lacks. */
static int count_arguments(const struct emulator *emulator, int command)
{
	bool adafruit = emulator_is(emulator, "Adafruit");

	if (strchr("\x43\x46\x48\x4b\x52\x54\x58", command) ||
	    (!emulator->strict && command >= 0x35 && command <= 0x37))
		return command ? 0 : -1;
	if (strchr("\x42\x50\x56\x57\x99", command) || (command == 0x93 && !adafruit))
		return 1;
	if (command == 0x47 || (command == 0xd1 && adafruit))
		return 2;
	return command == 0x4e ? 9 : command == 0xd0 && adafruit ? 3 : -1;
}

static void store(struct emulator *emulator, int *setting, int value)
{
	emulator->stores += *setting != value && emulator_is(emulator, "Adafruit");
	*setting = value;
}

static void carry_out(struct emulator *emulator, int command, const uint8_t *arguments)
{
	if (command == 0x58) {
		emulator_clear(emulator);
	} else if (command == 0x47 || command == 0x48) {
		emulator->col = command == 0x47 ? arguments[0] - 1 : 0;
		emulator->row = command == 0x47 ? arguments[1] - 1 : 0;
		emulator->glyph_byte = -1;
	} else if (command == 0x4e && arguments[0] < 8) {
		for (int row = 0; row < 8; row++)
			emulator_put_glyph_row(emulator, arguments[0], row, arguments[1 + row]);
		emulator->glyph_byte = 0;
	} else if (command == 0x52) {
		emulator->scrolls = false;
		emulator->stores += emulator_is(emulator, "Adafruit");
	} else if (command == 0x50 || command == 0x99) {
		store(emulator, command == 0x50 ? &emulator->contrast : &emulator->level,
		      arguments[0]);
	} else if (command == 0x42 || command == 0x46) {
		emulator->light = command == 0x42;
	} else if ((command == 0x56 || command == 0x57) && arguments[0] >= 1 && arguments[0] <= 6) {
		emulator->outputs = (emulator->outputs & ~(1 << (arguments[0] - 1))) |
				    (command - 0x56) << (arguments[0] - 1);
	} else if (strchr("\x4e\x56\x57", command) || (command == 0x93 && arguments[0] != 0)) {
		emulator_complain(emulator, "the command %02x with %02x", command, arguments[0]);
	}
}

static size_t take(struct emulator *emulator, const uint8_t *bytes, size_t count)
{
	if (bytes[0] != 0xfe) {
		if ((bytes[0] >= 8 && bytes[0] < 16) || emulator->glyph_byte >= 0 ||
		    emulator->scrolls)
			emulator_complain(
				emulator,
				"a control code, or text without a move or with scrolling");
		emulator_put(emulator, emulator->col++, emulator->row, bytes[0]);
		return 1;
	}
	if (count < 2)
		return 0;

	int arguments = count_arguments(emulator, bytes[1]);
	if (arguments < 0)
		emulator_complain(emulator, "the command %02x", bytes[1]);
	else if (count < 2U + (size_t)arguments)
		return 0;
	else
		carry_out(emulator, bytes[1], bytes + 2);
	return count;
}

static void press(struct emulator *emulator, int button, bool down)
{
	emulator_answer(emulator, &(uint8_t){ (uint8_t)((down ? 'A' : 'a') + button) }, 1);
}

const struct emulation matrix_orbital_emulation = { take, press };
