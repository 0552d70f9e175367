#include "clients/stats/config/names.h"

#include <stdlib.h>

#include "clients/stats/alerts.h"
#include "clients/stats/probes/probes.h"
#include "common/ini/suggest.h"
#include "common/text.h"

#define NAMES_MAX 512

bool check_own_name(struct reader *reader, const char *kind, const char *name, bool taken,
		    size_t count, size_t most)
{
	if (!name[0] || name[strspn(name, NAME_CHARACTERS)] || strlen(name) >= OWN_NAME_BYTES ||
	    taken)
		return reader_error(reader, NULL,
				    "%s %s needs a name that no other has, of up to 32 letters, "
				    "digits, dots, dashes or underscores",
				    kind[0] == 'a' ? "an" : "a", kind);
	return count < most ||
	       reader_error(reader, NULL, "more than the limit of %zu %ss of your own", most, kind);
}

struct names {
	const char *list[NAMES_MAX];
	size_t count;
};

static void add_names(struct names *names, const char *const *more)
{
	while (*more && names->count < NAMES_MAX)
		names->list[names->count++] = *more++;
}

/* With the item of the name that was meant, so that disk.tank.fre is near disk.tank.free. */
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
			   const struct names *known)
{
	char *instances[NAMES_MAX] = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < known->count; i++) {
		instances[count] = instance_of(known->list[i], name);
		count += instances[count] != NULL;
	}
	reader_error(reader, key,
		     "unknown value \"%s\"; the nearest is \"%s\", and --values lists them", name,
		     suggest_nearest(name, (const char *const *)instances, count));
	while (count > 0)
		free(instances[--count]);
}

/* A star stands only where a list has one. */
static bool is_declared(const char *name, const char *declared)
{
	return value_names_match(name, declared) &&
	       (!strchr(name, '*') || strcmp(name, declared) == 0);
}

void check_value_name(struct reader *reader, const char *key, const char *name,
		      struct settings *settings)
{
	struct names known = { .count = 0 };
	size_t found = 0;

	for (size_t i = 0; i < settings->own_value_count; i++)
		add_names(&known, settings->own_values[i]->names);
	for (const struct probe *const *probe = probes; *probe; probe++)
		add_names(&known, (*probe)->names);
	add_names(&known, alert_value_names);
	while (found < known.count && !is_declared(name, known.list[found]))
		found++;
	if (found == known.count) {
		report_unknown(reader, key, name, &known);
		return;
	}

	struct mention *mention = ARRAY_ADD(&settings->mentions);
	if (mention) {
		text_copy(mention->name, sizeof(mention->name), name);
		text_copy(mention->key, sizeof(mention->key), key);
		mention->line = section_line(reader->section, key);
	}
}

void expect_number(const char *name, struct settings *settings)
{
	for (size_t i = 0; i < settings->own_value_count; i++)
		settings->own_values[i]->numeric |=
			strcmp(settings->own_values[i]->name, name) == 0;
}

bool read_template(struct reader *reader, const char *key, bool row, bool lists,
		   struct template *template, struct settings *settings)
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
				     "%s is a list, and only a row, or the text of an alert for a "
				     "list, can have one",
				     part->text);
		else if (part->kind == PART_VALUE)
			check_value_name(reader, key, part->text, settings);
		if (part->kind == PART_VALUE && (part->format != FORMAT_PLAIN ||
						 part->factor != 1 || (part->roles & ~ROLE_BIG)))
			expect_number(part->text, settings);
	}
	return true;
}
