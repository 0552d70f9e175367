/* catalogue.h: the modules that we know. A generic row is a controller, with no size of its own. */
#ifndef BACKENDS_CATALOGUE_H
#define BACKENDS_CATALOGUE_H

#include "backends/font/typeface.h"
#include "backends/module.h"
#include "common/clock.h"
#include "common/ini/reader.h"

/* The datasheets allow "or compatible" chips with an oscillator as slow as
 * 190 kHz, which need 61 us for a byte and 2.16 ms to clear. */
#define HD44780_WRITE_NS (65 * MICROSECOND)
#define HD44780_CLEAR_NS (3 * MILLISECOND)
/* A WS0010 takes 6.2 ms to clear. */
#define WS0010_CLEAR_NS (7 * MILLISECOND)

extern const struct module modules[];
extern const size_t module_count;

/* Fills in the module that a [display] section names, and the grid if it is graphic. Returns false
 * if the controller is unknown, in which case the other keys cannot be checked. */
bool module_read(struct reader *reader, struct module *module, struct grid *grid);

#endif
