/* i2c.h: talk to one address on a Linux I2C or SMBus adapter. */
#ifndef BACKENDS_BUSES_LINUX_I2C_H
#define BACKENDS_BUSES_LINUX_I2C_H

#include <stddef.h>
#include <stdint.h>

#include "backends/buses/linux/node.h"

#define I2C_FASTEST_HZ 3400000
#define I2C_EXAMPLE "/dev/i2c-1"
#define I2C_NO_HEAD (-1)

struct i2c {
	struct node node;
	bool was_stuck; /* the last write before this opening timed out */
	const struct wiring *wiring;
	unsigned long functions; /* the adapter's I2C_FUNC_ bits */
	size_t message_max;	 /* the most bytes that one message carries */
	int64_t byte_min_ns;	 /* the least that a byte takes, for waits on the wire */
	int64_t byte_max_ns;	 /* about the most that it takes, for sizing slices */
	int64_t byte_after_ns;	 /* as byte_max_ns, but for messages with a head */
};

/* Opens the adapter and sends nothing. The wiring must outlive it. fault comes in zeroed, or
 * holding the failure that is being retried. The caller closes the node, after an error too. */
int i2c_open(struct i2c *i2c, const struct wiring *wiring, struct fault *fault);

/* Sends the bytes in as many messages as it takes. Each starts with head, such as a register's
 * number, unless that is I2C_NO_HEAD. After an error, any number of the bytes may have arrived. */
int i2c_write(struct i2c *i2c, int head, const uint8_t *bytes, size_t count, struct fault *fault);

/* Sends only the first of those messages. Returns how many of the bytes it carried, or a negative
 * errno. The result is 0 if the adapter refused the length, which lowers message_max. */
int i2c_write_message(struct i2c *i2c, int head, const uint8_t *bytes, size_t count,
		      struct fault *fault);

/* Returns the register's value, or a negative errno. */
int i2c_read_register(struct i2c *i2c, uint8_t number, struct fault *fault);

#endif
