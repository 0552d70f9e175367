/* document.h: what the file, command and url sources share. Each fetches a payload in its job, and
 * passes the value in that payload back to the engine. */
#ifndef CLIENTS_STATS_SOURCES_DOCUMENT_H
#define CLIENTS_STATS_SOURCES_DOCUMENT_H

#include "clients/engine/config/keys.h"
#include "clients/stats/sources/sources.h"

/* The next two run in the job, and fail as job_fail() does. */

/* Reads the payload into *bytes, which the caller frees. A payload that is not JSON may be cut. */
int document_read(FILE *in, const struct own_value *value, char **bytes, size_t *size);
int document_print_value(const struct own_value *value, const char *bytes, size_t size);

/* Publishes what document_print_value() printed. */
bool document_publish(struct sample *sample, const struct own_value *value,
		      struct query_result result);

#endif
