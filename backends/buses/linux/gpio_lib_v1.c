#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "backends/buses/linux/gpio_lib.h"
#include "common/duration.h"

struct gpio_request {
	struct gpiod_line_bulk bulk;
};

int gpio_lib_describe(struct gpiod_chip *chip, struct gpio_chip_info *info)
{
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_label(chip));
	info->lines = gpiod_chip_num_lines(chip);
	return 0;
}

bool gpio_lib_holder(struct gpiod_chip *chip, unsigned offset, char *name, size_t size)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

	if (!line || !gpiod_line_is_used(line))
		return false;

	const char *consumer = gpiod_line_consumer(line);
	snprintf(name, size, "%s", consumer ? consumer : "the kernel");
	return true;
}

static void spread(uint32_t levels, int values[GPIO_LINES_MAX])
{
	for (unsigned i = 0; i < GPIO_LINES_MAX; i++)
		values[i] = (int)(levels >> i & 1);
}

int gpio_lib_request(struct gpio_request **request, struct gpiod_chip *chip,
		     const unsigned *offsets, unsigned count, uint32_t levels)
{
	struct gpio_request *made = malloc(sizeof(*made));
	int values[GPIO_LINES_MAX];

	if (!made)
		return -ENOMEM;
	spread(levels, values);
	if (gpiod_chip_get_lines(chip, (unsigned *)offsets, count, &made->bulk) < 0 ||
	    gpiod_line_request_bulk_output(&made->bulk, GPIO_CONSUMER, values) < 0) {
		int err = -errno;

		free(made);
		return err;
	}
	*request = made;
	return 0;
}

int gpio_lib_set(struct gpio_request *request, uint32_t levels)
{
	int values[GPIO_LINES_MAX];

	/* The whole group is always set, since setting one line of it would zero the others. */
	spread(levels, values);
	return gpiod_line_set_value_bulk(&request->bulk, values) < 0 ? -errno : 0;
}

int gpio_lib_read_back(struct gpio_request *request)
{
	int values[GPIO_LINES_MAX];

	return gpiod_line_get_value_bulk(&request->bulk, values) < 0 ? -errno : 0;
}

void gpio_lib_release(struct gpio_request *request)
{
	gpiod_line_release_bulk(&request->bulk);
	free(request);
}

/* In this version a watch is just the line. */
int gpio_lib_watch(struct gpio_watch **watch, struct gpiod_chip *chip, unsigned offset,
		   enum gpio_pull pull)
{
	static const int flags[] = { [GPIO_PULL_NONE] = GPIOD_LINE_REQUEST_FLAG_BIAS_DISABLE,
				     [GPIO_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
				     [GPIO_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN };
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

	if (!line ||
	    gpiod_line_request_both_edges_events_flags(line, GPIO_CONSUMER, flags[pull]) < 0)
		return -errno;
	*watch = (struct gpio_watch *)line;
	return 0;
}

void gpio_lib_unwatch(struct gpio_watch *watch)
{
	gpiod_line_release((struct gpiod_line *)watch);
}

int gpio_lib_watch_fd(struct gpio_watch *watch)
{
	return gpiod_line_event_get_fd((struct gpiod_line *)watch);
}

int gpio_lib_watch_level(struct gpio_watch *watch)
{
	int level = gpiod_line_get_value((struct gpiod_line *)watch);

	return level < 0 ? -errno : level;
}

int gpio_lib_watch_read(struct gpio_watch *watch, struct gpio_edge edges[GPIO_EDGES_MAX])
{
	struct gpiod_line_event events[GPIO_EDGES_MAX];
	struct gpiod_line *line = (struct gpiod_line *)watch;
	int count = gpiod_line_event_wait(line, &(struct timespec){ 0 });

	if (count > 0)
		count = gpiod_line_event_read_multiple(line, events, GPIO_EDGES_MAX);
	for (int i = 0; i < count; i++)
		edges[i] =
			(struct gpio_edge){ events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE,
					    events[i].ts.tv_sec * SECOND + events[i].ts.tv_nsec };
	return count < 0 ? -errno : count;
}
