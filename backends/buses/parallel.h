/* parallel.h: a write-only bus with RS, E and 4 or 8 data lines. */
#ifndef BACKENDS_BUSES_PARALLEL_H
#define BACKENDS_BUSES_PARALLEL_H

#include "backends/buses/bus.h"

/* A longer wait ends a slice and is left to a timer. */
#define INLINE_WAIT_MAX_NS 1000000

struct transfer {
	uint8_t value;
	uint8_t chips; /* a bit for each E line to pulse */
	bool rs;
	bool half;	 /* on four data lines, send the high nibble only */
	int32_t wait_ns; /* from the last fall of E to its next rise */
};

/* The first member of each bus's own state. A bus opens with E low and the light off. An operation
 * that has nothing to do is NULL. */
struct parallel_bus {
	struct open_bus open;
	/* Sends the transfers, raising E no sooner than ready_ns. The last wait is the caller's. */
	int (*write)(struct parallel_bus *bus, const struct transfer *transfers, size_t count,
		     int64_t ready_ns, struct fault *fault);
	/* Switches the backlight, on a bus that carries it. */
	int (*set_light)(struct parallel_bus *bus, bool lit, struct fault *fault);
	/* Returns a bit for each button that is held, or a negative errno. */
	int (*read_buttons)(struct parallel_bus *bus, struct fault *fault);
	int width;	     /* data lines */
	int64_t transfer_ns; /* about how long a byte and its usual wait take */
	int64_t rs_ns;	     /* the cost of a change of RS, or 0 if it is negligible */
};

/* Stores the levels of the data lines for each E pulse. Returns how many there are. */
static inline int transfer_pulses(const struct transfer *transfer, int width, uint8_t levels[2])
{
	levels[0] = width == 8 ? transfer->value : transfer->value >> 4;
	levels[1] = transfer->value & 0x0f;
	return width == 8 || transfer->half ? 1 : 2;
}

#endif
