#include "clients/engine/config/references.h"

#include <stdlib.h>
#include <strings.h>

#include "clients/engine/config/futile_terms.h"
#include "clients/engine/sharing/shared_names.h"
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

/* There must be at least one known name. Returns out. */
static const char *find_nearest(const struct known_names *known, const char *name,
				char out[2 * VALUE_NAME_BYTES])
{
	char *instances[ARRAY_SIZE(known->list)] = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < known->count; i++) {
		instances[count] = instance_of(known->list[i], name);
		count += instances[count] != NULL;
	}
	text_copy(out, 2 * (size_t)VALUE_NAME_BYTES,
		  suggest_nearest(name, (const char *const *)instances, count));
	while (count > 0)
		free(instances[--count]);
	return out;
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

/* True if the name is a slip away from the other, or has the same first or last part. */
static bool resembles(const char *name, const char *other)
{
	const char *last = strrchr(name, '.'), *other_last = strrchr(other, '.');

	return edit_distance(name, other) <= (strlen(name) > 5 ? 2 : 1) ||
	       strncmp(name, other, strcspn(other, ".") + 1) == 0 ||
	       (starts_with(other, name) && other[strlen(name)] == '.') ||
	       (last && other_last && strcmp(last, other_last) == 0 && strcmp(last, ".name") != 0);
}

/* True if the name's first part is "shared" or a slip away from it, and no known name is nearer. */
static bool means_shared(const struct known_names *known, const char *name)
{
	char first[VALUE_NAME_BYTES];
	size_t length = strcspn(name, ".");

	snprintf(first, sizeof(first), "%.*s", (int)length, name);
	for (size_t i = 0; i < known->count; i++) {
		if (value_is_of_item(known->list[i], name, length) ||
		    edit_distance(known->list[i], name) <= 1)
			return false;
	}
	return edit_distance(first, "shared") <= 1;
}

/* Another host may have values of its own, so an unknown field is no error. */
static void check_host_field(struct reader *reader, const char *key, const char *name,
			     struct known_names *known)
{
	const char *field = name_on_host(name);
	char nearest[2 * VALUE_NAME_BYTES];

	add_known(known, host_fields);
	if (!is_known(known, field) && resembles(field, find_nearest(known, field, nearest)))
		reader_warning(reader, key,
			       "\"%s\" is no built-in value, so the host needs a [value] of that "
			       "name; the nearest is \"%.*s%s\"",
			       field, (int)(field - name), name, nearest);
}

/* Checks and records a name that starts with "shared." or "hosts.". */
static void add_daemon_value(struct sharing_settings *sharing, struct reader *reader,
			     const char *key, const char *name, struct known_names *known)
{
	const char *shared = after_prefix(name, SHARED_PREFIX),
		   *mistake = shared_name_check(shared ? shared : name, true);
	struct value_table *names = shared ? &sharing->shared : &sharing->of_hosts;
	char item[VALUE_NAME_BYTES], host[VALUE_NAME_BYTES];

	if (strchr(name, '*') != strrchr(name, '*'))
		mistake = ONE_STAR_ADVICE;
	else if (!mistake && !shared && !name_on_host(name)[0])
		mistake =
			"add one of the host's values, as in hosts.nas.cpu.percent or hosts.*.name";
	if (mistake) {
		reader_error(reader, key, "cannot read \"%s\": %s", name, mistake);
		return;
	}
	if (sharing->shared.count + sharing->of_hosts.count == SHARED_REFERENCES_MAX &&
	    !value_table_find(names, name)) {
		reader_error(
			reader, key,
			"a file may name up to %d shared values and values of hosts; use a list",
			SHARED_REFERENCES_MAX);
		return;
	}
	value_table_put(names, name);
	if (shared)
		return;
	snprintf(host, sizeof(host), "%.*s", (int)(name_on_host(name) - name - 1), name);
	value_set_name_item(&(struct value_set){ 0 }, "hosts", host + strlen(HOSTS_PREFIX), item);
	if (!strchr(host, '*') && strcmp(host, item) != 0)
		reader_warning(reader, key, "no host can be called \"%s\"; write \"%s\"", host,
			       item);
	check_host_field(reader, key, name, known);
}

/* Warns of an item that the user's own list cannot have, since its key is not written as keys are.
 */
static void check_item_key(struct reader *reader, const char *key, const char *name,
			   const struct own_value *own)
{
	char given[VALUE_NAME_BYTES], item[VALUE_NAME_BYTES];
	size_t length = own->is_list && !strchr(name, '*')
				? value_item_length(own->list_names[0], name)
				: 0;

	if (length == 0)
		return;
	snprintf(given, sizeof(given), "%.*s", (int)length, name);
	value_set_name_item(&(struct value_set){ 0 }, own->name, given + strlen(own->name) + 1,
			    item);
	if (strcasecmp(given, item) == 0 && strcmp(given, item) != 0)
		reader_warning(reader, key, "an item's key is in lower case; write \"%s\"", item);
}

void check_value_name(struct engine_settings *settings, struct reader *reader, const char *key,
		      const char *name, bool numeric)
{
	const struct engine_program *program = settings->program;
	struct known_names known = { .count = 0 };
	struct reference *reference;
	char nearest[2 * VALUE_NAME_BYTES];
	bool of_daemon = starts_with(name, SHARED_PREFIX), is_own = false;
	const char *list = NULL;

	for (size_t i = 0; i < settings->value_count; i++) {
		struct own_value *own = settings->values[i];

		add_known(&known, own->names);
		if (strcmp(own->name, name) == 0 && strcmp(own->names[0], name) != 0)
			list = own->names[0];
		is_own = is_own || strcmp(own->name, name) == 0;
		own->numeric |= numeric && value_names_match(own->names[0], name);
	}
	for (size_t i = 0; !is_own && i < settings->value_count; i++)
		check_item_key(reader, key, name, settings->values[i]);
	for (const struct probe *const *probe = program->probes; probe && *probe; probe++) {
		if (*probe != &hosts_probe)
			add_known(&known, (*probe)->names);
		else if (!engine_settings_take_hosts(settings))
			of_daemon = of_daemon || starts_with(name, HOSTS_PREFIX);
	}
	if (settings->alert_page)
		add_known(&known, alert_value_names);

	/* The file's own values go first, even if they are called shared.NAME. */
	if (of_daemon && !is_known(&known, name)) {
		add_daemon_value(&settings->sharing, reader, key, name, &known);
	} else if (list && !is_known(&known, name)) {
		reader_error(reader, key, "%s is a list; write %s for each of its items", name,
			     list);
	} else if (means_shared(&known, name)) {
		reader_error(reader, key,
			     "unknown value \"%s\"; a shared value is written shared%s", name,
			     strchr(name, '.') ? strchr(name, '.') : ".NAME");
	} else if (known.count == 0) {
		reader_error(reader, key, "unknown value \"%s\"%s", name,
			     program->unknown_value_advice);
	} else if (!is_known(&known, name)) {
		reader_error(reader, key, "unknown value \"%s\"; the nearest is \"%s\"%s", name,
			     find_nearest(&known, name, nearest), program->unknown_value_advice);
	} else if ((reference = ARRAY_ADD(&settings->references))) {
		text_copy(reference->name, sizeof(reference->name), name);
		text_copy(reference->key, sizeof(reference->key), key);
		reference->line = section_line(reader->section, key);
	}
}

/* Limits that are written as times are turned into milliseconds for a source that gives those. */
static void check_limits(const struct engine_settings *settings, struct reader *reader,
			 const char *key, struct part *part)
{
	for (size_t i = 0; i < settings->value_count; i++) {
		const struct own_value *own = settings->values[i];

		if (!value_names_match(own->names[0], part->text))
			continue;
		if (own->source && own->source->in_milliseconds &&
		    part->limits.unit == UNIT_SECONDS) {
			part->limits.warning *= 1000 * own->rules.scale * part->factor;
			part->limits.critical *= 1000 * own->rules.scale * part->factor;
		}
		return;
	}
	warn_of_limits(reader, key, part, settings->program->value_kinds);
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
	for (struct part *part = template->list; part < ARRAY_END(template); part++) {
		if (part->kind == PART_VALUE && strchr(part->text, '*') && !lists)
			reader_error(reader, key,
				     "%s is a list; use a list only in a row, or in the text of an "
				     "alert whose condition has a list",
				     part->text);
		else if (part->kind == PART_VALUE)
			check_value_name(settings, reader, key, part->text,
					 part->format != FORMAT_PLAIN || part->factor != 1 ||
						 (part->roles & ~ROLE_BIG) ||
						 part_has_limits(part));
		if (part_has_limits(part))
			check_limits(settings, reader, key, part);
	}
	return true;
}
