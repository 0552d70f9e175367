#include "clients/engine/config/keys.h"

#include <strings.h>

#include "clients/engine/values/json_path.h"
#include "common/number.h"

const char *section_split(const struct section *section, char kind[SECTION_KIND_BYTES])
{
	const char *rest = section->name;

	list_next(&rest, kind, SECTION_KIND_BYTES);
	return rest + strspn(rest, " \t");
}

static bool is_taken(const struct reader *reader, const char *kind, const char *name)
{
	char other[SECTION_KIND_BYTES];

	for (const struct section *earlier = reader->file->sections; earlier < reader->section;
	     earlier++) {
		if (strcasecmp(section_split(earlier, other), name) == 0 &&
		    strcasecmp(other, kind) == 0)
			return true;
	}
	return false;
}

/* Dots separate the parts of a value's name. */
static bool has_empty_part(const char *name)
{
	return name[0] == '.' || strstr(name, "..") || name[strlen(name) - 1] == '.';
}

bool check_own_name(struct reader *reader, size_t count, size_t most)
{
	char kind[SECTION_KIND_BYTES];
	const char *name = section_split(reader->section, kind);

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

void read_scale(struct reader *reader, struct own_value *value)
{
	const char *text = reader_value(reader, "scale");
	double *scale = &value->rules.scale;

	if (text && (!number_typed(text, strlen(text), scale) || *scale == 0))
		reader_error(reader, "scale", "write the number to multiply by, such as 0.001");
	value->numeric = *scale != 1;
}

static void read_json_path(struct reader *reader, struct own_value *value)
{
	char *path = value->rules.json;

	if (reader_string(reader, "json", path, sizeof(value->rules.json)) &&
	    !json_path_is_valid(path))
		reader_error(reader, "json",
			     "write a path such as queries.blocked, disks[0].free or [\"a.b\"].c");
}

void read_json_or_list(struct reader *reader, struct own_value *value)
{
	const char *tail;
	size_t head;

	read_json_path(reader, value);

	int stars = json_path_stars(value->rules.json, &head, &tail);
	if (stars > 1)
		reader_error(reader, "json", "a path can have only one *");
	if (stars > 0)
		own_value_make_list(value, false);
	reader_refuse_unless(reader, stars > 0,
			     "this needs a json path with a *, such as disks[*].temp");
	if (reader_string(reader, "label", value->label, sizeof(value->label)) &&
	    (!json_path_is_valid(value->label) || json_path_is_list(value->label)))
		reader_error(reader, "label", "write the key that names each item, such as name");
	reader_refuse_unless(reader, true, NULL);
}

void read_temperature_unit(struct reader *reader, bool *fahrenheit)
{
	static const char *const scales[] = { "C", "F", "°C", "°F", "celsius", "fahrenheit" };
	int choice = 0;

	if (reader_choice(reader, "temperature_unit", scales, ARRAY_SIZE(scales), &choice))
		*fahrenheit = choice % 2;
}

void read_polling(struct reader *reader, int64_t *interval_ns, int64_t *timeout_ns)
{
	*interval_ns = 30 * SECOND;
	*timeout_ns = 5 * SECOND;
	reader_time(reader, "interval", SECOND, interval_ns);
	reader_time(reader, "timeout", SECOND / 10, timeout_ns);
}
