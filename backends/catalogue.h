/* catalogue.h: the modules that we know. A generic one stands for each controller. */
#ifndef BACKENDS_CATALOGUE_H
#define BACKENDS_CATALOGUE_H

#include "backends/module.h"

extern const struct module modules[];
extern const size_t module_count;

#endif
