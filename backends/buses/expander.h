/* expander.h: a backpack's I/O expander: the module's eight pins, and an MCP23017's side port. */
#ifndef BACKENDS_BUSES_EXPANDER_H
#define BACKENDS_BUSES_EXPANDER_H

#include "backends/buses/linux/i2c.h"

struct expander {
	struct i2c i2c;
	bool port_a;			   /* the module is on an MCP23017's port A, not B */
	uint8_t side_inputs, side_outputs; /* the side port's pins in use; inputs are pulled up */
	uint8_t side_levels;
	bool working; /* the chip has been set up, and nothing has failed since */
};

/* Opens the adapter, and sends nothing. The side port's outputs will start high. */
int expander_open(struct expander *expander, const struct wiring *wiring, bool port_a,
		  uint8_t side_inputs, uint8_t side_outputs, struct fault *fault);
/* Call this before the adapter's node is closed. */
void expander_restore(struct expander *expander);

/* Makes the pins outputs, as is needed again after a loss of power. On an MCP, whose pins float
 * until then, they start at these levels. */
int expander_set_up(struct expander *expander, uint8_t levels, struct fault *fault);

/* Writes the bytes in turn, each of which sets all eight of the module's pins. */
int expander_write(struct expander *expander, const uint8_t *levels, size_t count,
		   struct fault *fault);

int expander_write_side(struct expander *expander, uint8_t levels, struct fault *fault);
/* Returns the levels of the side port's pins, or a negative errno. */
int expander_read_side(struct expander *expander, struct fault *fault);

#endif
