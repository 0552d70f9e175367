/* document.h: the value in what a file, a command or a URL gives: its first line, or a place in its
 * JSON. */
#ifndef CLIENTS_STATS_SOURCES_DOCUMENT_H
#define CLIENTS_STATS_SOURCES_DOCUMENT_H

#include <jansson.h>

#include "clients/stats/sources/source.h"

void document_read_keys(struct reader *reader, struct own_value *value);

/* These two are for a job, and fail as job_fail() does. */

/* Sets *bytes, which the caller frees. Of text it needs only the start. */
int document_take(FILE *in, const struct own_value *value, char **bytes, size_t *size);

int document_print_value(const struct own_value *value, const char *bytes, size_t size);

/* Takes what that printed. */
bool document_publish(struct sample *sample, const struct own_value *value,
		      struct query_result result);

#endif
