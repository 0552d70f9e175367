/* references.h: reads templates, and checks the names of the values that a file refers to. */
#ifndef CLIENTS_ENGINE_CONFIG_REFERENCES_H
#define CLIENTS_ENGINE_CONFIG_REFERENCES_H

#include "clients/engine/config/settings.h"

/* Reports a name that no probe can publish, and records any other as a reference. numeric says that
 * the value has to be a number. */
void check_value_name(struct engine_settings *settings, struct reader *reader, const char *key,
		      const char *name, bool numeric);

/* row allows gauges and the like, and lists allows a star in a name. Returns true if the key is
 * there, even with a mistake. */
bool read_template(struct engine_settings *settings, struct reader *reader, const char *key,
		   bool row, bool lists, struct template *template);

#endif
