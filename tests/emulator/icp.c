#include "tests/emulator/emulator.h"

static void take_row(struct emulator *emulator, const uint8_t *bytes)
{
	int64_t start_ns = emulator->line_free_ns - 10 * SECOND * (4 + bytes[3]) / emulator->baud;

	if (bytes[3] != emulator->model->cols)
		emulator_complain(emulator, "a row of %d cells", bytes[3]);
	if (emulator->strict && !emulator->started)
		emulator_complain(emulator, "a row while its clock runs");
	if (emulator->paced && start_ns < emulator->busy_until_ns)
		emulator_complain(emulator, "a row follows too soon");
	emulator->busy_until_ns = emulator->line_free_ns + 130 * MILLISECOND;
	for (int col = 0; col < bytes[3]; col++) {
		if (bytes[4 + col] < 0x20)
			emulator_complain(emulator, "a glyph, of which it has none");
		emulator_put(emulator, col, bytes[2], bytes[4 + col]);
	}
	/* Nobody waits for this, and everybody has to put up with it. */
	if (emulator->strict)
		emulator_answer(emulator, (uint8_t[]){ 0x53, 0xfa }, 2);
}

static size_t take(struct emulator *emulator, const uint8_t *bytes, size_t count)
{
	if (bytes[0] != 0x4d) {
		emulator_complain(emulator, "the stray byte %02x", bytes[0]);
		return 1;
	}
	if (count < 2 || (bytes[1] == 0x5e && count < 3) ||
	    (bytes[1] == 0x0c && (count < 4 || count < 4U + bytes[3])))
		return 0;
	if (bytes[1] == 0x0c)
		take_row(emulator, bytes);
	else if (bytes[1] == 0x0d)
		emulator_clear(emulator);
	else if (bytes[1] == 0x5e && bytes[2] <= 1)
		emulator->light = bytes[2];
	else if (bytes[1] == 0x28 || bytes[1] == 0x29)
		emulator->started = bytes[1] == 0x28;
	else
		emulator_complain(emulator, "the command %02x", bytes[1]);
	return count;
}

static void press(struct emulator *emulator, int button, bool down)
{
	(void)button;
	(void)down;
	emulator_answer(emulator, (uint8_t[]){ 0x53, 0x05, 0x00, (uint8_t)emulator->held }, 4);
}

const struct emulation icp_emulation = { take, press };
