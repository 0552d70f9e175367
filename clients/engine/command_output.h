/* command_output.h: what the command of one of the user's own screens prints, as a value. */
#ifndef CLIENTS_ENGINE_COMMAND_OUTPUT_H
#define CLIENTS_ENGINE_COMMAND_OUTPUT_H

#include "clients/engine/sample.h"
#include "clients/stats/config/settings.h"

/* The screen must outlive it. */
struct probe output_probe(const struct own_screen *screen);

#endif
