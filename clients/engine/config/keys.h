/* keys.h: keys that several kinds of section have. */
#ifndef CLIENTS_ENGINE_CONFIG_KEYS_H
#define CLIENTS_ENGINE_CONFIG_KEYS_H

#include "common/ini/reader.h"

void read_scale(struct reader *reader, double *scale);
void read_json_path(struct reader *reader, char *path, size_t size);
void read_temperature_unit(struct reader *reader, bool *fahrenheit);

/* Reads interval and timeout, or gives their defaults. */
void read_pace(struct reader *reader, int64_t *interval_ns, int64_t *timeout_ns);

#endif
