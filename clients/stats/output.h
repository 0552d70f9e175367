/* output.h: what the command of one of the user's own screens prints, as a value. */
#ifndef CLIENTS_STATS_OUTPUT_H
#define CLIENTS_STATS_OUTPUT_H

#include "clients/stats/config/settings.h"
#include "clients/stats/sample.h"

/* The screen must outlive it. */
struct probe output_probe(const struct own_screen *screen);

#endif
