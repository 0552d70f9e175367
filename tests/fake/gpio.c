/* A GPIO chip's character device, in both versions of the kernel's interface. */
#include <errno.h>
#include <linux/gpio.h>
#include <stdio.h>

#include "common/util.h"
#include "tests/fake/internal.h"

/* Like the driver of a Pi 4, this chip sets the lines of one call in turn. */
#define BETWEEN_LINES_NS 5
#define OTHER_CONSUMER "spi0 CS0"
/* A Pi 5's chip is behind a link that dozes. Writes queue while it wakes, and then come at once. */
#define LINK_DOZES_NS 10000
#define LINK_WAKES_NS 5000
#define BETWEEN_QUEUED_NS 150

/* How long after now a write reaches the pins. */
static int64_t queue_write(struct fake_device *chip, int64_t now_ns)
{
	if (!chip->queues_writes)
		return 0;
	chip->delivered_ns = now_ns - chip->delivered_ns > LINK_DOZES_NS
				     ? now_ns + LINK_WAKES_NS
				     : max64(now_ns, chip->delivered_ns + BETWEEN_QUEUED_NS);
	return chip->delivered_ns - now_ns;
}

/* A read waits for the writes before it. */
static bool read_line(const struct handle *handle)
{
	fake_world()->now_ns = max64(fake_world()->now_ns, handle->device->delivered_ns);
	return handle->device->levels >> handle->lines[0] & 1;
}

static void set_lines(const struct handle *handle, uint64_t mask, uint64_t values)
{
	struct world *world = fake_world();
	int64_t delay_ns = queue_write(handle->device, world->now_ns);

	handle->device->messages++;

	for (unsigned i = 0; i < handle->line_count; i++) {
		uint64_t bit = UINT64_C(1) << handle->lines[i];

		if (!(mask >> i & 1))
			continue;
		world->now_ns += BETWEEN_LINES_NS;
		if (handle->lines[i] == FAKE_LIGHT_LINE)
			handle->device->light.changes +=
				!(handle->device->levels & bit) != !(values >> i & 1);
		handle->device->levels =
			(handle->device->levels & ~bit) | (values >> i & 1 ? bit : 0);
		if (world->tft.present && (int)handle->lines[i] == world->tft.cd)
			world->tft.cd_high = values >> i & 1;
		if (world->tft.present && (int)handle->lines[i] == world->tft.reset)
			tft_model_reset_pin(&world->tft.model, values >> i & 1,
					    world->now_ns + delay_ns);
		for (int n = 0; n < FAKE_MODULES_MAX; n++) {
			struct fake_module *module = &world->modules[n];
			uint64_t levels = (module->levels & ~bit) | (values >> i & 1 ? bit : 0);

			if (module->chip && module->gpio == handle->device - world->devices)
				(module->serial ? fake_module_drive_side : fake_module_drive)(
					module, levels, world->now_ns + delay_ns);
		}
	}
}

static uint64_t pack(const uint8_t *values)
{
	uint64_t bits = 0;

	for (int i = 0; i < GPIOHANDLES_MAX; i++)
		bits |= (uint64_t)(values[i] != 0) << i;
	return bits;
}

static int request_outputs(struct fake_device *chip, const uint32_t *lines, uint32_t count,
			   uint64_t values, int *fd)
{
	struct handle *request;

	for (uint32_t i = 0; i < count; i++) {
		if (lines[i] >= chip->lines)
			return -EINVAL;
		if (chip->busy_lines >> lines[i] & 1)
			return -EBUSY;
	}
	*fd = handle_open(chip, 0, &request);
	for (uint32_t i = 0; i < count; i++)
		request->lines[request->line_count++] = lines[i];
	set_lines(request, UINT64_MAX, values);
	return 0;
}

static int request_input(struct fake_device *chip, uint32_t line, bool pull_up, bool unbiased,
			 int *fd)
{
	struct handle *request;

	if (line >= chip->lines || !chip->event_fd[line])
		return -EINVAL;
	chip->pulled_up |= (uint64_t)pull_up << line;
	chip->unbiased |= (uint64_t)unbiased << line;
	*fd = handle_open(chip, chip->event_fd[line], &request);
	request->lines[request->line_count++] = line;
	return 0;
}

static int request_v1(struct fake_device *chip, struct gpiohandle_request *request)
{
	if (request->flags != GPIOHANDLE_REQUEST_OUTPUT)
		return -EINVAL;
	return request_outputs(chip, request->lineoffsets, request->lines,
			       pack(request->default_values), &request->fd);
}

static int request_v2(struct fake_device *chip, struct gpio_v2_line_request *request)
{
	uint64_t values = 0, flags = request->config.flags;

	for (uint32_t i = 0; i < request->config.num_attrs; i++) {
		const struct gpio_v2_line_config_attribute *entry = &request->config.attrs[i];

		if (entry->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			values |= entry->attr.values & entry->mask;
		else if (entry->attr.id == GPIO_V2_LINE_ATTR_ID_FLAGS)
			flags |= entry->attr.flags;
	}
	if ((flags & GPIO_V2_LINE_FLAG_EDGE_RISING) && (flags & GPIO_V2_LINE_FLAG_EDGE_FALLING)) {
		chip->events_v2 = true;
		return request_input(chip, request->offsets[0],
				     flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP,
				     flags & GPIO_V2_LINE_FLAG_BIAS_DISABLED, &request->fd);
	}
	if (flags != GPIO_V2_LINE_FLAG_OUTPUT)
		return -EINVAL;
	return request_outputs(chip, request->offsets, request->num_lines, values, &request->fd);
}

static int describe_chip(const struct fake_device *chip, struct gpiochip_info *info)
{
	snprintf(info->name, sizeof(info->name), "%s", chip->path + 5);
	snprintf(info->label, sizeof(info->label), "%s", chip->label);
	info->lines = chip->lines;
	return 0;
}

static bool describe_line(const struct fake_device *chip, uint32_t line, char *consumer)
{
	bool busy = chip->busy_lines >> line & 1;

	snprintf(consumer, GPIO_MAX_NAME_SIZE, "%s", busy ? OTHER_CONSUMER : "");
	return busy;
}

int gpio_ioctl(struct handle *handle, unsigned long request, void *argument)
{
	struct gpioline_info *line_v1 = argument;
	struct gpio_v2_line_info *line_v2 = argument;
	struct gpio_v2_line_values *values = argument;
	struct gpioevent_request *events = argument;
	struct fake_device *chip = handle->device;

	switch (request) {
	case GPIO_GET_CHIPINFO_IOCTL:
		return describe_chip(chip, argument);
	case GPIO_GET_LINEINFO_IOCTL:
		line_v1->flags = describe_line(chip, line_v1->line_offset, line_v1->consumer)
					 ? GPIOLINE_FLAG_KERNEL
					 : 0;
		return 0;
	case GPIO_V2_GET_LINEINFO_IOCTL:
		line_v2->flags = describe_line(chip, line_v2->offset, line_v2->consumer)
					 ? GPIO_V2_LINE_FLAG_USED
					 : 0;
		return 0;
	case GPIO_GET_LINEHANDLE_IOCTL:
		return request_v1(chip, argument);
	case GPIO_GET_LINEEVENT_IOCTL:
		if (events->eventflags != GPIOEVENT_REQUEST_BOTH_EDGES)
			return -EINVAL;
		return request_input(chip, events->lineoffset,
				     events->handleflags & GPIOHANDLE_REQUEST_BIAS_PULL_UP,
				     events->handleflags & GPIOHANDLE_REQUEST_BIAS_DISABLE,
				     &events->fd);
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		*(uint8_t *)argument = read_line(handle);
		return 0;
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		values->bits = read_line(handle);
		return 0;
	case GPIO_V2_GET_LINE_IOCTL:
		return request_v2(chip, argument);
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		if (!handle->device->write_errno)
			set_lines(handle, UINT64_MAX, pack(argument));
		return -handle->device->write_errno;
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		if (!handle->device->write_errno)
			set_lines(handle, values->mask, values->bits);
		return -handle->device->write_errno;
	default:
		return -EINVAL;
	}
}
