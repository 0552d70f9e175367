/* source.h: where one of the user's own values comes from. */
#ifndef CLIENTS_STATS_SOURCES_SOURCE_H
#define CLIENTS_STATS_SOURCES_SOURCE_H

#include "clients/engine/config/sections.h"
#include "clients/engine/sample.h"
#include "clients/stats/net/http.h"

#define DOCUMENT_BYTES_MAX (1 << 20)

/* A [value NAME] section. It points into itself. */
struct own_value {
	char name[OWN_NAME_BYTES];
	const struct source *source;
	char target[2048]; /* what follows the source's key */
	char json[256], query[1024], label[64];
	struct http_access access;
	double scale;
	bool numeric; /* something in the file needs it to be a number */
	int line;
	int64_t interval_ns, timeout_ns, max_age_ns;
	char list_names[2][OWN_NAME_BYTES + 8];
	const char *names[4];
};

/* For the job. */
struct fetch {
	const struct own_value *value;
	bool afresh; /* the last one failed, or there was none */
};

struct source {
	const char *key;
	/* Checks the target, and reads its further keys. */
	void (*read_keys)(struct reader *reader, struct own_value *value);
	/* A job's work, with a struct fetch. It prints the value, or fails with job_fail(). */
	int (*fetch)(const void *fetch);
	/* Publishes an answer. Returns false to have it count as a failure. */
	bool (*publish)(struct sample *sample, const struct own_value *value,
			struct query_result result);
	bool has_lists;
};

void own_value_read(struct reader *reader, const char *name, struct own_value *value);

/* The value must outlive it. */
struct probe own_value_probe(const struct own_value *value);

/* For the sources themselves. */
void source_read_http_keys(struct reader *reader, struct own_value *value);

#endif
