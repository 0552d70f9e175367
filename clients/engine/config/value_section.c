/* Reads [value NAME]. */
#include <stdlib.h>

#include "clients/engine/config/keys.h"
#include "clients/engine/config/settings.h"
#include "common/alloc.h"

/* A program's only source is chosen even if its key is missing, and reports that itself. */
static void choose_source(struct reader *reader, struct own_value *value,
			  const struct source *const *sources)
{
	char keys[256] = "";

	for (const struct source *const *at = sources; *at; at++) {
		const struct source *source = *at;
		bool given = reader_has(reader, source->key);

		snprintf(keys + strlen(keys), sizeof(keys) - strlen(keys), "%s%s",
			 keys[0] ? ", " : "", source->key);
		if (given && value->source) {
			reader_error(reader, source->key,
				     "a value has one source, and this one has %s too",
				     value->source->key);
			reader_value(reader, source->key);
		} else if (reader_string(reader, source->key, value->target,
					 source->target_bytes ? source->target_bytes
							      : sizeof(value->target)) ||
			   given || !sources[1]) {
			value->source = source;
		}
	}
	if (!value->source)
		reader_error(reader, NULL, "[value %s] needs one of: %s", value->name, keys);
}

void read_value_section(struct reader *reader, const char *name, struct engine_settings *settings)
{
	if (!check_own_name(reader, settings->value_count, OWN_VALUES_MAX))
		return;

	struct own_value *value = or_exit(malloc(sizeof(*value)));
	*value = (struct own_value){ .index = settings->value_count,
				     .earlier = settings->values,
				     .line = reader->section->line,
				     .rules.scale = 1,
				     .names = { value->name } };
	settings->values[settings->value_count++] = value;
	text_copy(value->name, sizeof(value->name), name);
	choose_source(reader, value, settings->program->sources);
	if (!value->source || value->source->fetch) {
		read_polling(reader, &value->interval_ns, &value->timeout_ns);
		read_scale(reader, value);
	}
	if (!value->source)
		return;
	if (value->source->details_bytes)
		value->details = or_exit(calloc(1, value->source->details_bytes));
	value->source->read_keys(reader, value);
}
