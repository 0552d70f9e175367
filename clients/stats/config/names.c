#include "clients/stats/config/names.h"

#include "clients/engine/alerts/alerts.h"
#include "clients/engine/config/known_names.h"
#include "clients/stats/probes/probes.h"
#include "common/text.h"

void check_value_name(void *context, struct reader *reader, const char *key, const char *name,
		      bool numeric)
{
	struct stats_settings *settings = context;
	struct known_names known = { .advice = ", and --values lists them" };

	for (size_t i = 0; i < settings->own_value_count; i++) {
		struct own_value *own = settings->own_values[i];

		known_names_add(&known, own->names);
		own->numeric |= numeric && strcmp(own->name, name) == 0;
	}
	for (const struct probe *const *probe = probes; *probe; probe++)
		known_names_add(&known, (*probe)->names);
	known_names_add(&known, alert_value_names);

	struct reference *reference = known_names_check(&known, reader, key, name)
					      ? ARRAY_ADD(&settings->references)
					      : NULL;
	if (reference) {
		text_copy(reference->name, sizeof(reference->name), name);
		text_copy(reference->key, sizeof(reference->key), key);
		reference->line = section_line(reader->section, key);
	}
}
