#include "backends/controllers/serial/noise.h"

#include "common/clock.h"
#include "common/util.h"

#define QUIET_NS (2 * SECOND)
/* The fault outlasts the quiet time, so that bursts of noise do not fill the log. */
#define FAULT_NS (10 * SECOND)
/* A panel sends a stray byte or two when it gets power, which is not worth a report. */
#define STRAY_BYTES_MAX 8
/* No finger presses one button twice within this time. */
#define SAME_BUTTON_NS (70 * MILLISECOND)
/* A hand makes ten presses a second, and gets this many ahead of that pace at most. */
#define PRESS_NS (100 * MILLISECOND)
#define PRESSES_AHEAD_MAX 3

void noise_record(struct noise *noise, bool lost_press)
{
	int64_t now_ns = clock_now_ns();

	noise->count = now_ns < noise->quiet_ns ? (int)min64(noise->count + 1, STRAY_BYTES_MAX) : 1;
	noise->quiet_ns = now_ns + QUIET_NS;
	if (lost_press || noise->count == STRAY_BYTES_MAX || now_ns < noise->fault_end_ns)
		noise->fault_end_ns = now_ns + FAULT_NS;
}

bool noise_admits_press(struct noise *noise, uint32_t buttons)
{
	int64_t now_ns = clock_now_ns(), ahead_ns = max64(noise->paced_ns - now_ns, 0);

	if (((buttons & noise->buttons) && now_ns - noise->pressed_ns < SAME_BUTTON_NS) ||
	    ahead_ns > PRESSES_AHEAD_MAX * PRESS_NS)
		noise_record(noise, true);
	else
		noise->paced_ns = now_ns + ahead_ns + PRESS_NS;
	noise->buttons = buttons;
	noise->pressed_ns = now_ns;
	if (now_ns >= noise->quiet_ns)
		return true;
	/* Somebody who keeps trying the buttons must not prolong the quiet time. */
	noise->fault_end_ns = now_ns + FAULT_NS;
	return false;
}
