/* gpio.h: one GPIO chip, with a group of output lines or with inputs. */
#ifndef BACKENDS_BUSES_LINUX_GPIO_H
#define BACKENDS_BUSES_LINUX_GPIO_H

#include <stdint.h>

#include "backends/buses/linux/gpio_lib.h"
#include "backends/buses/linux/node.h"

/* A zeroed gpio is closed and has no pins. Call gpio_add(), then gpio_open(), which does nothing if
 * no pins were added. */
struct gpio {
	unsigned offsets[GPIO_LINES_MAX];
	const char *keys[GPIO_LINES_MAX]; /* what each line is called in the configuration */
	unsigned count;
	uint32_t levels;
	struct node chip;
	bool queues_writes; /* a write has to be read back to take effect, as on a Pi 5 */
	struct gpio_chip_info info;
	struct gpio_request *request;
};

/* Adds output pins. Returns their mask in levels: adjacent bits, with the first pin lowest. */
uint32_t gpio_add(struct gpio *gpio, const struct pins *pins, const char *key);

/* chip is a path, a name, a number or a label, or empty for a Raspberry Pi's header. */
int gpio_open(struct gpio *gpio, const char *chip, uint32_t levels, struct fault *fault);
void gpio_close(struct gpio *gpio);

/* Both set the lines, though not all at the same instant. gpio_set() does nothing if the lines
 * should have these levels already, while gpio_write() always writes. */
int gpio_set(struct gpio *gpio, uint32_t levels, struct fault *fault);
int gpio_write(struct gpio *gpio, uint32_t levels, struct fault *fault);

/* Fails if the chip is open and has been removed or replaced. */
int gpio_check(const struct gpio *gpio, struct fault *fault);

/* For inputs, gpio_open_chip() opens just the chip of a zeroed gpio, and gpio_watch() claims one
 * line. Unwatch every line before gpio_close(), which is safe after an error too. */
int gpio_open_chip(struct gpio *gpio, const char *chip, struct fault *fault);
int gpio_watch(struct gpio *gpio, struct gpio_watch **watch, unsigned offset, enum gpio_pull pull,
	       const char *key, struct fault *fault);

#endif
