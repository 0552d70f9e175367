/* lcdproc.h: Debian's LCDproc, run as a peer. */
#ifndef TESTS_SUPPORT_LCDPROC_H
#define TESTS_SUPPORT_LCDPROC_H

#include "tests/emulator/emulator.h"
#include "tests/support/daemon_fixture.h"

#define LCDPROC_PROGRAM(path) TEST_LCDPROC_DIR "/usr/" path

/* A 20x4 as LCDd needs it: long powered, its backpack's pins low, and unless
 * speed says otherwise running at the usual 270 kHz. */
struct fake_module *lcdd_add_module(struct daemon_fixture *fixture,
				    const struct hd44780_speed *speed);

/* Starts lcdmuxd or LCDd from the same LCDd.conf, with the hd44780 driver for a 20x4 on the common
 * backpack at /dev/i2c-1 and then more lines, and connects fixture->client without greeting. LCDd
 * draws by the real clock, but its driver's sleeps pass on the world's. */
void lcdd_start(struct daemon_fixture *fixture, bool ours, const char *more);

/* The same with none of the light's keys, but for what is in more. */
void lcdd_start_bare(struct daemon_fixture *fixture, bool ours, const char *more);

/* On an emulated panel, with more lines for [server]. */
void lcdd_start_serial(struct daemon_fixture *fixture, bool ours, const struct emulator *emulator,
		       const char *more);

/* Starts the LCDd that was started last again, on the same port, after it has ended. */
void lcdd_restart(struct daemon_fixture *fixture);

#endif
