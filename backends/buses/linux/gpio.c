#include "backends/buses/linux/gpio.h"

#include <assert.h>
#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <string.h>

#include "common/number.h"
#include "protocol/token.h"

/* Chip numbers have gaps and differ between kernels, on a Pi 5 above all. */
#define CHIP_NUMBERS 256
#define PI5_LABEL "pinctrl-rp1"

static const char *const header_labels[] = { "pinctrl-bcm2835", "pinctrl-bcm2711", PI5_LABEL };

uint32_t gpio_add(struct gpio *gpio, const struct pins *pins, const char *key)
{
	uint32_t bits = 0;

	for (int i = 0; i < pins->count; i++) {
		assert(gpio->count < GPIO_LINES_MAX);
		bits |= 1U << gpio->count;
		gpio->keys[gpio->count] = key;
		gpio->offsets[gpio->count++] = pins->pin[i];
	}
	return bits;
}

static int explain_open(const struct gpio *gpio, int err, struct fault *fault)
{
	if (err == -ENOTTY || err == -ENODEV)
		return fault_set(fault, err, "chip", "%s is not a GPIO chip; gpiodetect lists them",
				 gpio->chip.path);
	return fault_set_open(fault, err, "chip", gpio->chip.path,
			      "gpiodetect lists the GPIO chips");
}

/* These two calls are the same in both versions of libgpiod. */
static int open_chip(void **chip, const char *path)
{
	*chip = gpiod_chip_open(path);
	return *chip ? 0 : -errno;
}

static void close_chip(void *chip)
{
	gpiod_chip_close(chip);
}

static int open_path(struct gpio *gpio, const char *path)
{
	static const struct node_opener opener = { open_chip, close_chip };
	int err = node_open_with(&gpio->chip, path, &opener);

	if (err == 0)
		err = gpio_lib_describe(gpio->chip.object, &gpio->info);
	if (err < 0)
		node_close(&gpio->chip);
	gpio->queues_writes = strcmp(gpio->info.label, PI5_LABEL) == 0;
	return err;
}

static bool label_matches(const char *label, const char *wanted)
{
	if (wanted[0])
		return strcmp(label, wanted) == 0;
	return token_find(label, header_labels, ARRAY_SIZE(header_labels)) >= 0;
}

static int open_by_label(struct gpio *gpio, const char *wanted, struct fault *fault)
{
	struct gpio_chip_info *info = &gpio->info;
	char seen[300] = "", path[32];
	int refused = 0;

	for (int number = 0; number < CHIP_NUMBERS; number++) {
		snprintf(path, sizeof(path), "/dev/gpiochip%d", number);

		int err = open_path(gpio, path);
		if (err < 0) {
			/* Of the chips that deny access, a new one is likeliest to be ours. */
			if ((err == -EACCES || err == -EPERM) &&
			    (!refused || (!fault->early && fault_is_early(err, path))))
				refused = explain_open(gpio, err, fault);
			continue;
		}
		if (label_matches(info->label, wanted))
			return 0;
		/* This chip was only inspected, so it does not become a spare unless it was one. */
		gpio->chip.keep = gpio->chip.reused;
		gpio_close(gpio);

		size_t used = strlen(seen);
		snprintf(seen + used, sizeof(seen) - used, "%s%s", used ? ", " : "", info->label);
	}
	if (refused)
		return refused;
	if (!seen[0])
		return fault_set(fault, -ENOENT, "chip",
				 "this machine has no /dev/gpiochip device");
	if (!wanted[0])
		return fault_set(fault, -ENOENT, "chip",
				 "found no Raspberry Pi header; set chip to one of: %s", seen);
	return fault_set(fault, -ENOENT, "chip", "no GPIO chip has the label \"%s\"; there are: %s",
			 wanted, seen);
}

int gpio_open_chip(struct gpio *gpio, const char *chip, struct fault *fault)
{
	const char *number = strncmp(chip, "gpiochip", 8) == 0 ? chip + 8 : chip;
	char path[NODE_PATH_MAX];

	if (chip[0] == '/')
		snprintf(path, sizeof(path), "%s", chip);
	else if (number_is_digits(number))
		snprintf(path, sizeof(path), "/dev/gpiochip%s", number);
	else
		return open_by_label(gpio, chip, fault);

	int err = open_path(gpio, path);
	return err < 0 ? explain_open(gpio, err, fault) : 0;
}

/* Explains a failed request by the line that caused it, if one did. Returns err. */
static int explain_request(const struct gpio *gpio, int err, const unsigned *offsets,
			   const char *const *keys, unsigned count, struct fault *fault)
{
	char holder[64];

	for (unsigned i = 0; i < count; i++) {
		if (offsets[i] >= gpio->info.lines)
			return fault_set(fault, err, keys[i],
					 "%s (%s) has no line %u, only 0 to %u; use GPIO numbers, "
					 "not header pin numbers",
					 gpio->chip.path, gpio->info.label, offsets[i],
					 gpio->info.lines - 1);
		if (gpio_lib_holder(gpio->chip.object, offsets[i], holder, sizeof(holder)))
			return fault_set(
				fault, err, keys[i],
				"line %u of %s is in use by \"%s\"; free it or wire another line",
				offsets[i], gpio->chip.path, holder);
	}
	return fault_set(fault, err, "chip", "cannot claim the lines of %s: %s", gpio->chip.path,
			 strerror(-err));
}

int gpio_open(struct gpio *gpio, const char *chip, uint32_t levels, struct fault *fault)
{
	if (gpio->count == 0)
		return 0;

	int err = gpio_open_chip(gpio, chip, fault);
	if (err < 0)
		return err;
	gpio->levels = levels;
	err = gpio_lib_request(&gpio->request, gpio->chip.object, gpio->offsets, gpio->count,
			       levels);
	if (err < 0) {
		explain_request(gpio, err, gpio->offsets, gpio->keys, gpio->count, fault);
		gpio_close(gpio);
	}
	return err;
}

int gpio_watch(struct gpio *gpio, struct gpio_watch **watch, unsigned offset, enum gpio_pull pull,
	       const char *key, struct fault *fault)
{
	int err = gpio_lib_watch(watch, gpio->chip.object, offset, pull);

	return err < 0 ? explain_request(gpio, err, &offset, &key, 1, fault) : 0;
}

void gpio_close(struct gpio *gpio)
{
	if (gpio->request)
		gpio_lib_release(gpio->request);
	gpio->request = NULL;
	node_close(&gpio->chip);
}

int gpio_check(const struct gpio *gpio, struct fault *fault)
{
	return node_check(&gpio->chip, "chip", fault);
}

int gpio_set(struct gpio *gpio, uint32_t levels, struct fault *fault)
{
	return levels == gpio->levels || gpio->count == 0 ? 0 : gpio_write(gpio, levels, fault);
}

int gpio_write(struct gpio *gpio, uint32_t levels, struct fault *fault)
{
	int err = gpio_lib_set(gpio->request, levels);

	/* A Pi 5's lines are behind PCIe. On older kernels writes queue while that wakes, and then
	 * arrive 150 ns apart whatever we waited between them. A read waits for the queue. */
	if (err == 0 && gpio->queues_writes)
		err = gpio_lib_read_back(gpio->request);
	if (err < 0)
		return fault_set(fault, err, "chip", "cannot set the lines of %s: %s",
				 gpio->chip.path, strerror(-err));
	gpio->levels = levels;
	return 0;
}
