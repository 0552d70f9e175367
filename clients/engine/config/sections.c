#include "clients/engine/config/sections.h"

#include <strings.h>

#define KIND_BYTES 64

const char *section_split(const struct section *section, char *kind, size_t size)
{
	const char *rest = section->name;

	list_next(&rest, kind, size);
	return rest + strspn(rest, " \t");
}

static bool is_taken(const struct reader *reader, const char *kind, const char *name)
{
	char other[KIND_BYTES];

	for (const struct section *earlier = reader->file->sections; earlier < reader->section;
	     earlier++) {
		if (strcasecmp(section_split(earlier, other, sizeof(other)), name) == 0 &&
		    strcasecmp(other, kind) == 0)
			return true;
	}
	return false;
}

/* Dots part a value's name. */
static bool has_empty_part(const char *name)
{
	return name[0] == '.' || strstr(name, "..") || name[strlen(name) - 1] == '.';
}

bool check_own_name(struct reader *reader, size_t count, size_t most)
{
	char kind[KIND_BYTES];
	const char *name = section_split(reader->section, kind, sizeof(kind));

	if (count >= most)
		return reader_error(reader, NULL, "more than the limit of %zu %ss of your own",
				    most, kind);
	if (!name[0] || name[strspn(name, NAME_CHARACTERS)] || strlen(name) >= OWN_NAME_BYTES ||
	    (strcasecmp(kind, "value") == 0 && has_empty_part(name)) ||
	    is_taken(reader, kind, name))
		return reader_error(reader, NULL,
				    "%s %s needs a name that no other has, of up to 32 letters, "
				    "digits, dots, dashes or underscores",
				    strchr("aA", kind[0]) ? "an" : "a", kind);
	return true;
}

bool read_template(struct reader *reader, const char *key, bool row, bool lists,
		   struct template *template, struct name_checker checker)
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
			checker.check(checker.context, reader, key, part->text,
				      part->format != FORMAT_PLAIN || part->factor != 1 ||
					      (part->roles & ~ROLE_BIG));
	}
	return true;
}

void read_rows(struct reader *reader, struct screen_templates *templates,
	       struct name_checker checker)
{
	static char keys[OWN_ROWS_MAX][8];

	for (int i = 0; i < OWN_ROWS_MAX; i++) {
		snprintf(keys[i], sizeof(keys[i]), "row%d", i + 1);
		templates->row_count +=
			read_template(reader, keys[i], true, true,
				      &templates->rows[templates->row_count], checker);
	}
}

void screen_templates_free(struct screen_templates *templates)
{
	template_free(&templates->heading);
	for (size_t i = 0; i < templates->row_count; i++)
		template_free(&templates->rows[i]);
}
