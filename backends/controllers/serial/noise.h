/* noise.h: tells a hand on a panel's buttons from noise on its line, for the protocols that have no
 * checksum. Bytes that mean nothing are noise, and so are presses that come too fast for a hand. */
#ifndef BACKENDS_CONTROLLERS_SERIAL_NOISE_H
#define BACKENDS_CONTROLLERS_SERIAL_NOISE_H

#include <stdbool.h>
#include <stdint.h>

/* A zeroed struct stands for a clean line. */
struct noise {
	int64_t quiet_ns;     /* Presses are refused until this time. */
	int64_t fault_end_ns; /* The line counts as faulty until this time. */
	int count;	      /* the signs of noise since the line was last quiet, up to a limit */
	uint32_t buttons;     /* those of the latest press */
	int64_t pressed_ns;
	int64_t paced_ns; /* when a fast hand would have finished the presses so far */
};

/* Records a byte that is no part of a message. With lost_press, a press went with that byte. */
void noise_record(struct noise *noise, bool lost_press);

/* Records that these buttons, a bit for each, have gone down. Returns false if that is noise. */
bool noise_admits_press(struct noise *noise, uint32_t buttons);

#endif
