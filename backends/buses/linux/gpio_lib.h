/* gpio_lib.h: the part of libgpiod that we use, the same for versions 1.6 and 2.
 * Functions return a negative errno when they fail. */
#ifndef BACKENDS_BUSES_LINUX_GPIO_LIB_H
#define BACKENDS_BUSES_LINUX_GPIO_LIB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GPIO_LINES_MAX 16
#define GPIO_CONSUMER "lcdmuxd"

struct gpiod_chip;
struct gpio_request;

struct gpio_chip_info {
	char label[32];
	unsigned lines;
};

int gpio_lib_describe(struct gpiod_chip *chip, struct gpio_chip_info *info);

/* If the line is taken, names who has it and returns true. */
bool gpio_lib_holder(struct gpiod_chip *chip, unsigned offset, char *name, size_t size);

/* Bit n of levels is the level of offsets[n]. The chip must outlive the request. */
int gpio_lib_request(struct gpio_request **request, struct gpiod_chip *chip,
		     const unsigned *offsets, unsigned count, uint32_t levels);
int gpio_lib_set(struct gpio_request *request, uint32_t levels);
/* Reads a line of the request, and discards its level. */
int gpio_lib_read_back(struct gpio_request *request);
void gpio_lib_release(struct gpio_request *request);

enum gpio_pull {
	GPIO_PULL_NONE,
	GPIO_PULL_UP,
	GPIO_PULL_DOWN,
};

struct gpio_watch;

struct gpio_edge {
	bool rising;
	int64_t time_ns;
};

/* Claims one input line. The watch's descriptor becomes readable after an edge. */
int gpio_lib_watch(struct gpio_watch **watch, struct gpiod_chip *chip, unsigned offset,
		   enum gpio_pull pull);
void gpio_lib_unwatch(struct gpio_watch *watch);
int gpio_lib_watch_fd(struct gpio_watch *watch);
int gpio_lib_watch_level(struct gpio_watch *watch);

#define GPIO_EDGES_MAX 16

/* Returns how many edges were waiting, without blocking. */
int gpio_lib_watch_read(struct gpio_watch *watch, struct gpio_edge edges[GPIO_EDGES_MAX]);

#endif
