/* An I2C or SMBus adapter with PCF8574 backpacks and OLEDs on it. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#include "common/clock.h"
#include "tests/fake/internal.h"

/* The tightest limit that we know of. */
#define CP2112_MESSAGE_MAX 61

static struct fake_module *find_module(const struct handle *handle)
{
	struct world *world = fake_world();

	for (int n = 0; n < FAKE_MODULES_MAX; n++) {
		struct fake_module *module = &world->modules[n];

		if (module->chip && &world->devices[module->device] == handle->device &&
		    module->address == handle->address)
			return module;
	}
	return NULL;
}

/* Nine clocks for the address and for each byte, which sets the pins as it ends. */
static ssize_t transmit(struct handle *handle, const uint8_t *bytes, size_t count)
{
	struct fake_device *adapter = handle->device;
	struct fake_module *module = find_module(handle);
	struct world *world = fake_world();
	int64_t byte_ns = 9 * SECOND / adapter->hz;

	if (world->has_rack && handle->address == RACK_BRIDGE_ADDRESS && !adapter->write_errno) {
		int64_t start_ns = world->now_ns;

		world->now_ns += (int64_t)(count + 1) * byte_ns;
		rack_bridge_message(&world->rack, bytes, count, start_ns, world->now_ns);
		return (ssize_t)count;
	}
	world->now_ns += byte_ns;
	if (!module)
		return adapter->nack_errno ? -adapter->nack_errno : -EREMOTEIO;
	for (size_t i = 0; i < count && (!adapter->write_errno || (int)i < adapter->good_bytes);
	     i++) {
		world->now_ns += byte_ns;
		fake_module_i2c_byte(module, bytes, i, world->now_ns);
	}
	if (adapter->write_errno == ETIMEDOUT)
		world->now_ns += adapter->timeout_ns;
	if (adapter->write_errno)
		return -adapter->write_errno;
	adapter->messages++;
	adapter->bytes += (long)count;
	return (ssize_t)count;
}

ssize_t i2c_message(struct handle *handle, const uint8_t *bytes, size_t count)
{
	if (!(handle->device->functions & I2C_FUNC_I2C))
		return -EOPNOTSUPP;
	if (handle->device->usb_bridge && count > CP2112_MESSAGE_MAX) {
		handle->device->refusals++;
		return -EINVAL;
	}
	return transmit(handle, bytes, count);
}

static int smbus_write(struct handle *handle, const struct i2c_smbus_ioctl_data *message)
{
	uint8_t bytes[1 + I2C_SMBUS_BLOCK_MAX] = { message->command };
	bool block = message->size == I2C_SMBUS_I2C_BLOCK_DATA;
	bool pair = message->size == I2C_SMBUS_BYTE_DATA;
	size_t count = block ? message->data->block[0] : pair;
	unsigned long needed = block  ? I2C_FUNC_SMBUS_WRITE_I2C_BLOCK
			       : pair ? I2C_FUNC_SMBUS_WRITE_BYTE_DATA
				      : I2C_FUNC_SMBUS_WRITE_BYTE;

	if (message->read_write != I2C_SMBUS_WRITE ||
	    (!block && !pair && message->size != I2C_SMBUS_BYTE) ||
	    !(handle->device->functions & needed))
		return -EOPNOTSUPP;
	if (pair)
		bytes[1] = message->data->byte;
	if (block && (count < 1 || count > I2C_SMBUS_BLOCK_MAX))
		return -EINVAL;
	if (block)
		memcpy(bytes + 1, message->data->block + 1, count);

	ssize_t sent = transmit(handle, bytes, count + 1);
	return sent < 0 ? (int)sent : 0;
}

static int smbus_read(struct handle *handle, const struct i2c_smbus_ioctl_data *message)
{
	struct fake_module *module = find_module(handle);

	if (handle->address < 128)
		handle->device->reads[handle->address]++;
	if (!module)
		return -EREMOTEIO;
	message->data->byte =
		module->mcp_ports ? fake_module_mcp_read(module, message->command) : 0;
	return 0;
}

int i2c_ioctl(struct handle *handle, unsigned long request, void *argument)
{
	switch (request) {
	case I2C_FUNCS:
		*(unsigned long *)argument = handle->device->functions;
		return 0;
	case I2C_SLAVE:
		handle->address = (unsigned)(uintptr_t)argument;
		return 0;
	case I2C_TIMEOUT:
		handle->device->timeout_ns = (int64_t)(uintptr_t)argument * 10 * MILLISECOND;
		return 0;
	case I2C_SMBUS:
		return (((struct i2c_smbus_ioctl_data *)argument)->read_write == I2C_SMBUS_READ
				? smbus_read
				: smbus_write)(handle, argument);
	default:
		return -ENOTTY;
	}
}
