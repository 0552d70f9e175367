/* driver.h: run a controller's code by hand, as the daemon would. */
#ifndef TESTS_SUPPORT_DRIVER_H
#define TESTS_SUPPORT_DRIVER_H

#include <uchar.h>

#include "backends/panel.h"
#include "daemon/config/config.h"

struct driver {
	struct config *config;
	const struct module *module;
	const struct controller *controller;
	struct panel *panel;
	struct frame frame;
	int64_t longest_slice_ns;
	struct fault fault;
	char keys[256]; /* so far, each with + for down or - for up, and a blank */
};

/* Stops what ran before, opens a display with these keys and clears the frame. */
void driver_start(struct driver *driver, const char *keys);
void driver_stop(struct driver *driver);
void driver_reopen(struct driver *driver);

void driver_put(struct driver *driver, int col, int row, const char32_t *text);

/* Whether a code shows the cell. glyph has its rows, or is NULL for one from the ROM. */
bool driver_is_cell(const struct driver *driver, struct cell cell, uint8_t code,
		    const uint8_t *glyph);

/* Hands the frame over without flushing. */
void driver_offer(struct driver *driver);
/* Returns an error, whose cause is then in the fault. */
int driver_listen(struct driver *driver, int64_t *again_ns);
/* Flushes one slice and waits as asked. Returns true while there is more to do. */
bool driver_slice(struct driver *driver);
/* Offers the frame and flushes all of it. Returns how many slices it took. */
int driver_show(struct driver *driver);

#endif
