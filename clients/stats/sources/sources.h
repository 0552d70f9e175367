/* sources.h: the stats' sources for [value NAME], which are all polled. */
#ifndef CLIENTS_STATS_SOURCES_SOURCES_H
#define CLIENTS_STATS_SOURCES_SOURCES_H

#include "clients/engine/sampling/source.h"
#include "clients/stats/net/http.h"

#define DOCUMENT_BYTES_MAX (1 << 20)

/* The table ends with NULL. */
extern const struct source *const sources[];

/* Reads the keys for HTTP into value->details, which must start with a struct http_access. */
void source_read_http_keys(struct reader *reader, struct own_value *value);

/* Does the same for only the URL, ca_file and token_file. */
void source_read_url_keys(struct reader *reader, struct own_value *value);

#endif
