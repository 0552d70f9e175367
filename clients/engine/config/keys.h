/* keys.h: headings and keys that several kinds of section have in common. */
#ifndef CLIENTS_ENGINE_CONFIG_KEYS_H
#define CLIENTS_ENGINE_CONFIG_KEYS_H

#include "clients/engine/sampling/source.h"

#define SECTION_KIND_BYTES 64

/* For the heading [screen shed], copies "screen" into kind and returns "shed". */
const char *section_split(const struct section *section, char kind[SECTION_KIND_BYTES]);

/* Checks that the section has a valid name that no other section of its kind has. count is how many
 * of that kind have been read, and most is their limit. Reports an error and returns false if the
 * name is bad or the limit has been reached. */
bool check_own_name(struct reader *reader, size_t count, size_t most);

void read_scale(struct reader *reader, struct own_value *value);
/* Reads json and label. A star in the path makes the value a list, for json_list_read(). */
void read_json_or_list(struct reader *reader, struct own_value *value);
void read_temperature_unit(struct reader *reader, bool *fahrenheit);

/* Reads the keys interval and timeout, or gives their defaults. */
void read_polling(struct reader *reader, int64_t *interval_ns, int64_t *timeout_ns);

#endif
