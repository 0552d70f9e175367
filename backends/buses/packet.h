/* packet.h: a write-only bus that carries runs of instructions or of data, and a reset line. */
#ifndef BACKENDS_BUSES_PACKET_H
#define BACKENDS_BUSES_PACKET_H

#include "backends/buses/linux/gpio.h"
#include "backends/buses/linux/i2c.h"
#include "backends/buses/linux/spi.h"

struct packet_bus {
	const struct wiring *wiring;
	struct gpio gpio;
	uint32_t cd, reset; /* bits in the GPIO levels */
	struct spi spi;
	struct i2c i2c;
	int64_t byte_ns;  /* about how long a byte takes */
	int packet_bytes; /* what a packet costs beyond its bytes, in bytes */
};

/* The wiring, which is SPI, I2C or simulated, must outlive the bus. */
int packet_open(struct packet_bus *bus, const struct wiring *wiring, struct fault *fault);
void packet_close(struct packet_bus *bus);

/* At most one page of data, or a few instructions. */
int packet_write(struct packet_bus *bus, bool data, const uint8_t *bytes, size_t count,
		 struct fault *fault);

/* Does nothing where the line is not wired. */
int packet_set_reset(struct packet_bus *bus, bool in_reset, struct fault *fault);

#endif
