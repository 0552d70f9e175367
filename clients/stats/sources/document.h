/* document.h: what the sources share that read a file, a command's output or a reply. Each fetches
 * a payload in its job, and passes the values in that payload back to the engine. */
#ifndef CLIENTS_STATS_SOURCES_DOCUMENT_H
#define CLIENTS_STATS_SOURCES_DOCUMENT_H

#include "clients/engine/config/keys.h"
#include "clients/stats/sources/sources.h"

/* All but document_publish() run in the job. Those that take error return false with the cause
 * there. */

/* Reads the payload into *bytes, which the caller frees. A payload that is not JSON may be cut. */
bool document_read(FILE *in, const struct own_value *value, char **bytes, size_t *size,
		   char error[JSON_ERROR_BYTES]);

/* Prints the payload's value, or its list. item names a payload that is one of several, or is "".
 */
bool document_print(const struct own_value *value, const char *item, const char *bytes, size_t size,
		    char error[JSON_ERROR_BYTES]);

/* Prints that one of several payloads has given nothing, and why. */
void document_print_failure(const char *item, const char *error);

/* Prints the values of a source's only payload, or fails as job_fail() does. */
int document_print_value(const struct own_value *value, const char *bytes, size_t size);

/* Publishes what the functions above have printed. */
bool document_publish(struct sample *sample, const struct own_value *value,
		      struct query_result result);

#endif
