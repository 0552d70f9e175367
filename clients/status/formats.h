/* formats.h: the daemon's status and values for people, for programs and for Prometheus. */
#ifndef CLIENTS_STATUS_FORMATS_H
#define CLIENTS_STATUS_FORMATS_H

#include <jansson.h>
#include <stdio.h>

#include "clients/connection/status.h"
#include "clients/connection/value_list.h"

void status_write_text(const struct status *status, FILE *out);
void status_write_metrics(const struct status *status, FILE *out);

/* The alerts are the records of daemon_list_alerts(). */
void alerts_write_text(const struct status *alerts, FILE *out);

void value_list_write_text(const struct value_list *values, FILE *out);
void value_list_write_json(const struct value_list *values, FILE *out);
/* Only the values that are numbers and are not stale become metrics. */
void value_list_write_metrics(const struct value_list *values, FILE *out);

/* Cuts an age to its largest unit, so that 200 s become 3m. */
const char *age_format(char *out, size_t size, int64_t age_ns);

/* Both return an object that the caller owns, or NULL without memory. */
json_t *status_to_json(const struct status *status);
json_t *alerts_to_json(const struct status *alerts);

/* Prints an object with a line for each element of its arrays, which suits grep. */
void status_print_json(json_t *object, FILE *out);

/* Calls on_failure for each failing device, with its kind and name, such as "input" and "knob".
 * A failing save counts too. Returns the number of calls. */
int status_failures(const struct status *status,
		    void (*on_failure)(const char *what, const char *name));

#endif
