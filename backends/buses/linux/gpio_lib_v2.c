#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "backends/buses/linux/gpio_lib.h"

struct gpio_request {
	struct gpiod_line_request *lines;
	unsigned first;
};

int gpio_lib_describe(struct gpiod_chip *chip, struct gpio_chip_info *info)
{
	struct gpiod_chip_info *found = gpiod_chip_get_info(chip);

	if (!found)
		return -errno;
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_info_get_label(found));
	info->lines = (unsigned)gpiod_chip_info_get_num_lines(found);
	gpiod_chip_info_free(found);
	return 0;
}

bool gpio_lib_holder(struct gpiod_chip *chip, unsigned offset, char *name, size_t size)
{
	struct gpiod_line_info *line = gpiod_chip_get_line_info(chip, offset);
	bool used = line && gpiod_line_info_is_used(line);

	if (used) {
		const char *consumer = gpiod_line_info_get_consumer(line);

		snprintf(name, size, "%s", consumer ? consumer : "the kernel");
	}
	gpiod_line_info_free(line);
	return used;
}

static enum gpiod_line_value level(uint32_t levels, unsigned index)
{
	return levels >> index & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

/* Adds outputs at these levels or, if a pull is given, inputs that report both edges. */
static int add_lines(struct gpiod_line_config *config, const unsigned *offsets, unsigned count,
		     uint32_t levels, const enum gpio_pull *pull)
{
	static const enum gpiod_line_bias biases[] = { [GPIO_PULL_NONE] = GPIOD_LINE_BIAS_DISABLED,
						       [GPIO_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
						       [GPIO_PULL_DOWN] =
							       GPIOD_LINE_BIAS_PULL_DOWN };
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	int err = 0;

	if (!settings)
		return -ENOMEM;
	gpiod_line_settings_set_direction(settings, pull ? GPIOD_LINE_DIRECTION_INPUT
							 : GPIOD_LINE_DIRECTION_OUTPUT);
	if (pull) {
		gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
		gpiod_line_settings_set_bias(settings, biases[*pull]);
	}
	/* The request keeps the order in which lines are added. */
	for (unsigned i = 0; i < count && !err; i++) {
		gpiod_line_settings_set_output_value(settings, level(levels, i));
		if (gpiod_line_config_add_line_settings(config, &offsets[i], 1, settings) < 0)
			err = -errno;
	}
	gpiod_line_settings_free(settings);
	return err;
}

static int request_lines(struct gpiod_line_request **request, struct gpiod_chip *chip,
			 const unsigned *offsets, unsigned count, uint32_t levels,
			 const enum gpio_pull *pull)
{
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpiod_request_config *config = gpiod_request_config_new();
	int err = lines && config ? add_lines(lines, offsets, count, levels, pull) : -ENOMEM;

	if (!err) {
		gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
		*request = gpiod_chip_request_lines(chip, config, lines);
		if (!*request)
			err = -errno;
	}
	gpiod_request_config_free(config);
	gpiod_line_config_free(lines);
	return err;
}

int gpio_lib_request(struct gpio_request **request, struct gpiod_chip *chip,
		     const unsigned *offsets, unsigned count, uint32_t levels)
{
	struct gpio_request *made = malloc(sizeof(*made));
	int err = made ? request_lines(&made->lines, chip, offsets, count, levels, NULL) : -ENOMEM;

	if (err) {
		free(made);
		return err;
	}
	made->first = offsets[0];
	*request = made;
	return 0;
}

int gpio_lib_set(struct gpio_request *request, uint32_t levels)
{
	enum gpiod_line_value values[GPIO_LINES_MAX];

	for (unsigned i = 0; i < GPIO_LINES_MAX; i++)
		values[i] = level(levels, i);
	return gpiod_line_request_set_values(request->lines, values) < 0 ? -errno : 0;
}

int gpio_lib_read_back(struct gpio_request *request)
{
	return gpiod_line_request_get_value(request->lines, request->first) ==
			       GPIOD_LINE_VALUE_ERROR
		       ? -errno
		       : 0;
}

void gpio_lib_release(struct gpio_request *request)
{
	gpiod_line_request_release(request->lines);
	free(request);
}

struct gpio_watch {
	struct gpiod_line_request *line;
	struct gpiod_edge_event_buffer *events;
	unsigned offset;
};

int gpio_lib_watch(struct gpio_watch **watch, struct gpiod_chip *chip, unsigned offset,
		   enum gpio_pull pull)
{
	struct gpio_watch *made = calloc(1, sizeof(*made));

	if (!made)
		return -ENOMEM;
	made->offset = offset;
	made->events = gpiod_edge_event_buffer_new(GPIO_EDGES_MAX);

	int err = made->events ? request_lines(&made->line, chip, &offset, 1, 0, &pull) : -ENOMEM;
	if (err)
		gpio_lib_unwatch(made);
	else
		*watch = made;
	return err;
}

void gpio_lib_unwatch(struct gpio_watch *watch)
{
	gpiod_line_request_release(watch->line);
	gpiod_edge_event_buffer_free(watch->events);
	free(watch);
}

int gpio_lib_watch_fd(struct gpio_watch *watch)
{
	return gpiod_line_request_get_fd(watch->line);
}

int gpio_lib_watch_level(struct gpio_watch *watch)
{
	enum gpiod_line_value value = gpiod_line_request_get_value(watch->line, watch->offset);

	return value == GPIOD_LINE_VALUE_ERROR ? -errno : value == GPIOD_LINE_VALUE_ACTIVE;
}

int gpio_lib_watch_read(struct gpio_watch *watch, struct gpio_edge edges[GPIO_EDGES_MAX])
{
	int count = gpiod_line_request_wait_edge_events(watch->line, 0);

	if (count > 0)
		count = gpiod_line_request_read_edge_events(watch->line, watch->events,
							    GPIO_EDGES_MAX);
	for (int i = 0; i < count; i++) {
		struct gpiod_edge_event *event =
			gpiod_edge_event_buffer_get_event(watch->events, (unsigned long)i);

		edges[i] = (struct gpio_edge){ gpiod_edge_event_get_event_type(event) ==
						       GPIOD_EDGE_EVENT_RISING_EDGE,
					       (int64_t)gpiod_edge_event_get_timestamp_ns(event) };
	}
	return count < 0 ? -errno : count;
}
