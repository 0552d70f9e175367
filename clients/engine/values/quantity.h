/* quantity.h: a number with a unit, as a user writes it in a condition or a template. */
#ifndef CLIENTS_ENGINE_VALUES_QUANTITY_H
#define CLIENTS_ENGINE_VALUES_QUANTITY_H

#include "clients/engine/values/values.h"

/* Reads a number that may have a unit: 90%, 30°C, 10G for bytes, or 5m for seconds. *written is
 * left alone for a bare number. Returns NAN for any other text. */
double quantity_parse(const char *text, enum unit *written);

#endif
