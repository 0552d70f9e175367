#include "backends/buses/linux/i2c.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "common/clock.h"

/* USB bridges take little more than a short message: 61 bytes on a CP2112. Only an adapter in the
 * device tree, which is nearly always the processor's own, is offered a long one. */
#define SHORT_MESSAGE_BYTES 60
#define LONG_MESSAGE_BYTES 128
#define CLOCKS_PER_BYTE 9
#define UNKNOWN_FASTEST_HZ 400000
#define UNKNOWN_SLOWEST_HZ 100000
/* Timeouts are in hundredths of a second. The usual one is the I2C core's default. */
#define TIMEOUT_SHORT 2UL
#define TIMEOUT_USUAL 100UL

/* Returns the adapter's clock from the device tree, or 0. */
static int64_t read_tree_speed(const char *device)
{
	char path[96];
	struct stat status;
	uint32_t big_endian = 0;

	if (stat(device, &status) < 0)
		return 0;
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/device/of_node/clock-frequency",
		 major(status.st_rdev), minor(status.st_rdev));

	int fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return 0;
	if (read(fd, &big_endian, sizeof(big_endian)) != sizeof(big_endian))
		big_endian = 0;
	close(fd);
	return ntohl(big_endian);
}

static size_t message_max(unsigned long functions)
{
	if (functions & I2C_FUNC_I2C)
		return SHORT_MESSAGE_BYTES;
	/* Every SMBus write starts with a command byte; a lone byte is all command. */
	if (!(functions & I2C_FUNC_SMBUS_WRITE_BYTE))
		return 0;
	if (functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		return 1 + I2C_SMBUS_BLOCK_MAX;
	/* AMD's only kind of block write puts a count on the wire. */
	return functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA ? 2 : 1;
}

static int select_address(struct i2c *i2c, struct fault *fault)
{
	const struct wiring *wiring = i2c->wiring;

	if (ioctl(i2c->node.fd, I2C_FUNCS, &i2c->functions) < 0)
		return fault_set(fault, -ENOTTY, "device",
				 "%s is not an I2C adapter; i2cdetect -l lists them",
				 wiring->device);
	i2c->message_max = message_max(i2c->functions);
	if (!i2c->message_max)
		return fault_set(fault, -EOPNOTSUPP, "device",
				 "%s cannot write plain bytes; use another adapter",
				 wiring->device);
	if (ioctl(i2c->node.fd, I2C_SLAVE, (unsigned long)wiring->address) == 0)
		return 0;

	int err = -errno;
	return fault_set(fault, err, "address", "cannot use address 0x%02x on %s: %s",
			 wiring->address, wiring->device,
			 err == -EBUSY
				 ? "a kernel driver owns the address; unbind that driver or remove "
				   "its overlay"
				 : strerror(-err));
}

/* A stuck bus blocks a write for a second, and every other display with it. The
 * timeout is shared with the adapter's other users, so it is shortened only to
 * try a bus that has timed out before, and only for the first write. */
static void set_timeout(const struct i2c *i2c, unsigned long timeout)
{
	if (i2c->was_stuck)
		ioctl(i2c->node.fd, I2C_TIMEOUT, timeout);
}

int i2c_open(struct i2c *i2c, const struct wiring *wiring, struct fault *fault)
{
	*i2c = (struct i2c){ .wiring = wiring, .was_stuck = fault->err == -ETIMEDOUT };

	int err = node_open(&i2c->node, wiring->device, O_RDWR);
	if (err < 0)
		return fault_set_open(fault, err, "device", wiring->device,
				      "load the i2c-dev module, and on a Raspberry Pi turn on I2C "
				      "in raspi-config");
	err = select_address(i2c, fault);
	if (err < 0)
		return err;

	int64_t tree_hz = read_tree_speed(wiring->device),
		hz = wiring->speed_hz ? wiring->speed_hz : tree_hz;
	if (tree_hz && (i2c->functions & I2C_FUNC_I2C))
		i2c->message_max = LONG_MESSAGE_BYTES;

	i2c->byte_min_ns = max64(1, CLOCKS_PER_BYTE * SECOND / (hz ? hz : UNKNOWN_FASTEST_HZ));
	i2c->byte_max_ns = max64(1, CLOCKS_PER_BYTE * SECOND / (hz ? hz : UNKNOWN_SLOWEST_HZ));
	/* Each message also costs an address byte. */
	i2c->byte_after_ns =
		i2c->byte_max_ns + 2 * i2c->byte_max_ns / max64((int64_t)i2c->message_max - 1, 1);
	i2c->byte_max_ns += i2c->byte_max_ns / max64((int64_t)i2c->message_max, 1);
	return 0;
}

static int send_message(const struct i2c *i2c, const uint8_t *bytes, size_t count)
{
	if (i2c->functions & I2C_FUNC_I2C) {
		ssize_t sent = write(i2c->node.fd, bytes, count);

		if (sent < 0)
			return -errno;
		return (size_t)sent == count ? 0 : -EIO;
	}

	union i2c_smbus_data data = { .block = { (uint8_t)(count - 1) } };
	struct i2c_smbus_ioctl_data message = {
		.read_write = I2C_SMBUS_WRITE,
		.command = bytes[0],
		.size = count > 1 ? I2C_SMBUS_I2C_BLOCK_DATA : I2C_SMBUS_BYTE,
		.data = &data,
	};

	memcpy(&data.block[1], &bytes[1], count - 1);
	if (count == 2 && i2c->message_max == 2) {
		message.size = I2C_SMBUS_BYTE_DATA;
		data.byte = bytes[1];
	}
	return ioctl(i2c->node.fd, I2C_SMBUS, &message) < 0 ? -errno : 0;
}

static int explain_write(const struct wiring *wiring, int err, struct fault *fault)
{
	/* Adapters disagree on how to say that nobody acknowledged: a CP2112 times out. */
	if (err == -EREMOTEIO || err == -ENXIO || err == -EIO || err == -ETIMEDOUT)
		return fault_set(
			fault, err, "address",
			"nothing answers at 0x%02x on %s%s; check the wires and the address, "
			"which i2cdetect shows",
			wiring->address, wiring->device,
			err == -ETIMEDOUT ? ", or the bus is stuck" : "");
	return fault_set(fault, err, "device", "cannot write to %s: %s", wiring->device,
			 strerror(-err));
}

int i2c_write_message(struct i2c *i2c, int head, const uint8_t *bytes, size_t count,
		      struct fault *fault)
{
	uint8_t message[LONG_MESSAGE_BYTES] = { (uint8_t)head };
	size_t start = head != I2C_NO_HEAD;
	size_t part = start + count < i2c->message_max ? count : i2c->message_max - start;

	if (start == i2c->message_max)
		return fault_set(fault, -EOPNOTSUPP, "device",
				 "%s cannot write two bytes at once; use another adapter",
				 i2c->wiring->device);
	memcpy(message + start, bytes, part);
	set_timeout(i2c, TIMEOUT_SHORT);
	int err = send_message(i2c, message, start + part);
	set_timeout(i2c, TIMEOUT_USUAL);
	/* The kernel refuses a length before it sends anything. */
	if (start + part > SHORT_MESSAGE_BYTES && (err == -EOPNOTSUPP || err == -EINVAL)) {
		i2c->message_max = SHORT_MESSAGE_BYTES;
		return 0;
	}
	i2c->was_stuck = false;
	return err < 0 ? explain_write(i2c->wiring, err, fault) : (int)part;
}

int i2c_write(struct i2c *i2c, int head, const uint8_t *bytes, size_t count, struct fault *fault)
{
	while (count > 0) {
		int sent = i2c_write_message(i2c, head, bytes, count, fault);

		if (sent < 0)
			return sent;
		bytes += sent;
		count -= (size_t)sent;
	}
	return 0;
}

int i2c_read_register(struct i2c *i2c, uint8_t number, struct fault *fault)
{
	union i2c_smbus_data data = { 0 };
	struct i2c_smbus_ioctl_data message = { I2C_SMBUS_READ, number, I2C_SMBUS_BYTE_DATA,
						&data };

	return ioctl(i2c->node.fd, I2C_SMBUS, &message) < 0
		       ? explain_write(i2c->wiring, -errno, fault)
		       : data.byte;
}
