/* names.h: check the names of the user's own sections, and those of the values that they read. */
#ifndef CLIENTS_STATS_CONFIG_NAMES_H
#define CLIENTS_STATS_CONFIG_NAMES_H

#include "clients/stats/config/settings.h"

/* kind is "screen" or the like. Returns false after reporting that the name is bad or taken, or
 * that there are too many. */
bool check_own_name(struct reader *reader, const char *kind, const char *name, bool taken,
		    size_t count, size_t most);

/* Reports one that nothing can publish, and notes any other. */
void check_value_name(struct reader *reader, const char *key, const char *name,
		      struct settings *settings);

/* Has one of the user's own values warn when it is not a number. */
void expect_number(const char *name, struct settings *settings);

/* Reads and checks a key's template. With lists, a name may have a star. Returns true if the key is
 * there. */
bool read_template(struct reader *reader, const char *key, bool row, bool lists,
		   struct template *template, struct settings *settings);

#endif
