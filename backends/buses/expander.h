/* expander.h: the eight pins of a backpack's chip, whichever that is, and the other port of an
 * MCP23017. */
#ifndef BACKENDS_BUSES_EXPANDER_H
#define BACKENDS_BUSES_EXPANDER_H

#include "backends/buses/linux/i2c.h"

struct expander {
	struct i2c i2c;
	bool port_a; /* of an MCP23017, in place of port B */
	uint8_t side_inputs,
		side_outputs; /* the other port's pins that are used; inputs are pulled up */
	uint8_t side_levels;
	bool working; /* it has been set up, and nothing has failed since */
};

/* Opens the adapter, and sends nothing. The side port's outputs will start high. */
int expander_open(struct expander *expander, const struct wiring *wiring, bool port_a,
		  uint8_t side_inputs, uint8_t side_outputs, struct fault *fault);
void expander_close(struct expander *expander);

/* Makes the pins outputs, which they no longer are after a loss of power. A chip whose pins float
 * until then starts them at these levels. */
int expander_set_up(struct expander *expander, uint8_t levels, struct fault *fault);

/* Each byte in turn sets all pins. */
int expander_write(struct expander *expander, const uint8_t *levels, size_t count,
		   struct fault *fault);

int expander_write_side(struct expander *expander, uint8_t levels, struct fault *fault);
/* Returns the levels. */
int expander_read_side(struct expander *expander, struct fault *fault);

#endif
