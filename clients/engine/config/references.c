#include "clients/engine/config/references.h"

#include <stdlib.h>

#include "common/ini/suggest.h"

/* The names of the values that there can be, with a star for each list. */
struct known_names {
	const char *list[512];
	size_t count;
};

static void add_known(struct known_names *known, const char *const *names)
{
	while (*names && known->count < ARRAY_SIZE(known->list))
		known->list[known->count++] = *names++;
}

/* Puts the item of the misspelt name into the pattern, so that disk.tank.fre is near
 * disk.tank.free. */
static char *instance_of(const char *pattern, const char *meant)
{
	const char *star = strchr(pattern, '*'), *item = strchr(meant, '.');
	char *name;

	if (!star || !item || (star[1] && !strchr(item + 1, '.')))
		return strdup(pattern);
	return asprintf(&name, "%.*s%.*s%s", (int)(star - pattern), pattern,
			(int)strcspn(item + 1, "."), item + 1, star + 1) < 0
		       ? NULL
		       : name;
}

static void report_unknown(struct reader *reader, const char *key, const char *name,
			   const struct known_names *known, const char *advice)
{
	char *instances[ARRAY_SIZE(known->list)] = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < known->count; i++) {
		instances[count] = instance_of(known->list[i], name);
		count += instances[count] != NULL;
	}
	reader_error(reader, key, "unknown value \"%s\"; the nearest is \"%s\"%s", name,
		     suggest_nearest(name, (const char *const *)instances, count), advice);
	while (count > 0)
		free(instances[--count]);
}

/* A name may have a star only where a list has one. */
static bool is_known(const struct known_names *known, const char *name)
{
	for (size_t i = 0; i < known->count; i++) {
		if (strchr(name, '*') ? strcmp(name, known->list[i]) == 0
				      : value_names_match(name, known->list[i]))
			return true;
	}
	return false;
}

void check_value_name(struct engine_settings *settings, struct reader *reader, const char *key,
		      const char *name, bool numeric)
{
	const struct engine_program *program = settings->program;
	struct known_names known = { .count = 0 };
	struct reference *reference;

	for (size_t i = 0; i < settings->value_count; i++) {
		struct own_value *own = settings->values[i];

		add_known(&known, own->names);
		own->numeric |= numeric && value_names_match(own->names[0], name);
	}
	for (const struct probe *const *probe = program->probes; probe && *probe; probe++)
		add_known(&known, (*probe)->names);
	if (settings->alert_page)
		add_known(&known, alert_value_names);

	if (known.count == 0) {
		reader_error(reader, key, "unknown value \"%s\"%s", name,
			     program->unknown_value_advice);
	} else if (!is_known(&known, name)) {
		report_unknown(reader, key, name, &known, program->unknown_value_advice);
	} else if ((reference = ARRAY_ADD(&settings->references))) {
		text_copy(reference->name, sizeof(reference->name), name);
		text_copy(reference->key, sizeof(reference->key), key);
		reference->line = section_line(reader->section, key);
	}
}

bool read_template(struct engine_settings *settings, struct reader *reader, const char *key,
		   bool row, bool lists, struct template *template)
{
	const char *text = reader_value(reader, key);
	char error[TEMPLATE_ERROR_BYTES];

	if (!text)
		return reader_has(reader, key);
	if (section_find(reader->section, key)->cut)
		reader_warning(reader, key,
			       "the rest of the line is a comment; to show it, put the whole text "
			       "in quotes");
	if (!template_parse(template, text, row, error)) {
		reader_error(reader, key, "%s", error);
		return true;
	}
	for (const struct part *part = template->list; part < ARRAY_END(template); part++) {
		if (part->kind == PART_VALUE && strchr(part->text, '*') && !lists)
			reader_error(reader, key,
				     "%s is a list; use a list only in a row, or in the text of an "
				     "alert whose condition has a list",
				     part->text);
		else if (part->kind == PART_VALUE)
			check_value_name(settings, reader, key, part->text,
					 part->format != FORMAT_PLAIN || part->factor != 1 ||
						 (part->roles & ~ROLE_BIG));
	}
	return true;
}
