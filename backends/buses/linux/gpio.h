/* gpio.h: one GPIO chip, with a group of output lines or with inputs. */
#ifndef BACKENDS_BUSES_LINUX_GPIO_H
#define BACKENDS_BUSES_LINUX_GPIO_H

#include <stdint.h>

#include "backends/buses/linux/gpio_lib.h"
#include "backends/buses/linux/node.h"

/* Start from a zeroed one, add pins, then open. One without pins does nothing. */
struct gpio {
	unsigned offsets[GPIO_LINES_MAX];
	const char *keys[GPIO_LINES_MAX]; /* what each line is called in the configuration */
	unsigned count;
	uint32_t levels;
	struct node chip;
	bool queues_writes;
	struct gpio_chip_info info;
	struct gpio_request *request;
};

/* Returns the bits that stand for these pins in levels: adjacent, the first lowest. */
uint32_t gpio_add(struct gpio *gpio, const struct pins *pins, const char *key);

/* chip is a path, a name, a number or a label, or empty for a Raspberry Pi's header. */
int gpio_open(struct gpio *gpio, const char *chip, uint32_t levels, struct fault *fault);
void gpio_close(struct gpio *gpio);

/* The lines do not change at the same instant, but all have when it returns. Only the second
 * writes levels that they should have already. */
int gpio_set(struct gpio *gpio, uint32_t levels, struct fault *fault);
int gpio_write(struct gpio *gpio, uint32_t levels, struct fault *fault);

/* As node_check(). */
int gpio_check(const struct gpio *gpio, struct fault *fault);

/* For inputs: opens only the chip of a zeroed gpio, and claims one of its lines.
 * Unwatch each before closing the chip, which is harmless after an error. */
int gpio_open_chip(struct gpio *gpio, const char *chip, struct fault *fault);
int gpio_watch(struct gpio *gpio, struct gpio_watch **watch, unsigned offset, enum gpio_pull pull,
	       const char *key, struct fault *fault);

#endif
