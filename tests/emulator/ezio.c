#include "tests/emulator/emulator.h"

static void instruct(struct emulator *emulator, uint8_t instruction)
{
	if (instruction == 0x28) {
		emulator->started = true;
	} else if (instruction & 0x80) {
		emulator->glyph_byte = -1;
		emulator->row = instruction >> 6 & 1;
		emulator->col = instruction & 0x3f;
	} else if (instruction & 0x40) {
		emulator->glyph_byte = instruction & 0x3f;
	} else if (instruction == 0x06) {
		if (emulator->polled_ns)
			emulator->longest_unpolled_ns =
				max64(emulator->longest_unpolled_ns,
				      emulator->line_free_ns - emulator->polled_ns);
		emulator->polled_ns = emulator->line_free_ns;
		emulator_answer(
			emulator,
			(uint8_t[]){ 0xfd, (uint8_t)((emulator_is(emulator, "100") ? 0x4f : 0xbf) &
						     ~emulator->held) },
			2);
	} else if (instruction == 0x01 || instruction == 0x02) {
		emulator->glyph_byte = -1;
		emulator->col = emulator->row = 0;
		if (instruction == 0x01)
			emulator_clear(emulator);
	} else if (instruction != 0x0c) {
		emulator_complain(emulator, "the instruction %02x", instruction);
	}
}

static size_t take(struct emulator *emulator, const uint8_t *bytes, size_t count)
{
	if (bytes[0] == 0xfe) {
		if (count == 2)
			instruct(emulator, bytes[1]);
		return count == 2 ? 2 : 0;
	}
	if (emulator->started && emulator->glyph_byte < 0) {
		emulator_put(emulator, emulator->col++, emulator->row, bytes[0]);
	} else if (emulator->started) {
		emulator_put_glyph_row(emulator, emulator->glyph_byte / 8, emulator->glyph_byte % 8,
				       bytes[0]);
		emulator->glyph_byte = (emulator->glyph_byte + 1) % 64;
	}
	return 1;
}

const struct emulation ezio_emulation = { take, NULL };
