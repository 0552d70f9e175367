#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "backends/bus/gpio_lib.h"

struct gpio_request {
	struct gpiod_line_request *lines;
};

int gpio_lib_open(struct gpiod_chip **chip, struct gpio_chip_info *info, const char *path)
{
	*chip = gpiod_chip_open(path);
	if (!*chip)
		return -errno;

	struct gpiod_chip_info *found = gpiod_chip_get_info(*chip);
	if (!found) {
		int err = -errno;

		gpiod_chip_close(*chip);
		return err;
	}
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_info_get_label(found));
	info->lines = (unsigned)gpiod_chip_info_get_num_lines(found);
	gpiod_chip_info_free(found);
	return 0;
}

void gpio_lib_close(struct gpiod_chip *chip)
{
	gpiod_chip_close(chip);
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

static int add_outputs(struct gpiod_line_config *config, const unsigned *offsets, unsigned count,
		       uint32_t levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	int err = 0;

	if (!settings)
		return -ENOMEM;
	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
	/* The request keeps the order in which lines are added. */
	for (unsigned i = 0; i < count && !err; i++) {
		gpiod_line_settings_set_output_value(settings, level(levels, i));
		if (gpiod_line_config_add_line_settings(config, &offsets[i], 1, settings) < 0)
			err = -errno;
	}
	gpiod_line_settings_free(settings);
	return err;
}

int gpio_lib_request(struct gpio_request **request, struct gpiod_chip *chip,
		     const unsigned *offsets, unsigned count, uint32_t levels)
{
	struct gpio_request *made = malloc(sizeof(*made));
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpiod_request_config *config = gpiod_request_config_new();
	int err = made && lines && config ? add_outputs(lines, offsets, count, levels) : -ENOMEM;

	if (!err) {
		gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
		made->lines = gpiod_chip_request_lines(chip, config, lines);
		if (!made->lines)
			err = -errno;
	}
	gpiod_request_config_free(config);
	gpiod_line_config_free(lines);
	if (err)
		free(made);
	else
		*request = made;
	return err;
}

int gpio_lib_set(struct gpio_request *request, uint32_t levels)
{
	enum gpiod_line_value values[GPIO_LINES_MAX];

	for (unsigned i = 0; i < GPIO_LINES_MAX; i++)
		values[i] = level(levels, i);
	return gpiod_line_request_set_values(request->lines, values) < 0 ? -errno : 0;
}

void gpio_lib_release(struct gpio_request *request)
{
	gpiod_line_request_release(request->lines);
	free(request);
}
