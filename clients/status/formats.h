/* formats.h: the daemon's status for people, for programs and for Prometheus. */
#ifndef CLIENTS_STATUS_FORMATS_H
#define CLIENTS_STATUS_FORMATS_H

#include <jansson.h>

#include "clients/connection/status.h"

void report_write_text(const struct report *report, FILE *out);
void report_write_metrics(const struct report *report, FILE *out);

/* The caller owns it. NULL without memory. */
json_t *report_to_json(const struct report *report);

/* Prints an object with a line for each element of its arrays, which suits grep. */
void report_print_json(json_t *object, FILE *out);

#endif
