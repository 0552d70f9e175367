#include "daemon/config/lcdd/mapper.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

#include "common/ini/reader.h"
#include "common/number.h"

bool mapper_start(struct mapper *mapper, const struct section *from, const char *kind,
		  const char *name)
{
	static const struct section empty = { 0 };
	char heading[64];

	snprintf(heading, sizeof(heading), "%s%s%.32s", kind, name[0] ? " " : "", name);
	for (char *at = heading + strlen(kind) + (name[0] != '\0'); *at; at++) {
		if (!strchr(NAME_CHARACTERS, *at))
			*at = '_';
	}
	mapper->from = from ? from : &empty;
	mapper->used_count = 0;
	mapper->to = config_file_add_section(mapper->native, heading, mapper->from->line);
	return mapper->to;
}

void mapper_finish(struct mapper *mapper, const char *const *list_keys)
{
	const struct section *from = mapper->from;
	size_t list_count = 0;

	/* After an error, a list of what was not looked at would only bury it. */
	if (mapper->native->errors > 0)
		return;
	while (list_keys && list_keys[list_count])
		list_count++;
	for (const struct entry *entry = from->entries;
	     entry && entry < from->entries + from->count; entry++) {
		bool first = section_find(from, entry->key) == entry;
		bool used = name_find(entry->key, mapper->used, mapper->used_count) >= 0;

		if (!used && first)
			config_file_warning(mapper->native, entry->line, entry->key,
					    "ignored: lcdmuxd has no use for it here");
		else if (used && !first && name_find(entry->key, list_keys, list_count) < 0)
			config_file_warning(mapper->native, entry->line, entry->key,
					    "ignored: the one on line %d wins",
					    section_line(from, entry->key));
	}
}

const struct entry *mapper_next(struct mapper *mapper, const char *key, const struct entry *after)
{
	const struct section *from = mapper->from;

	if (name_find(key, mapper->used, mapper->used_count) < 0) {
		assert(mapper->used_count < MAPPER_KEYS_MAX);
		mapper->used[mapper->used_count++] = key;
	}
	for (size_t i = after ? (size_t)(after - from->entries) + 1 : 0; i < from->count; i++) {
		if (strcasecmp(from->entries[i].key, key) == 0)
			return &from->entries[i];
	}
	return NULL;
}

const char *mapper_text(struct mapper *mapper, const char *key, const char *fallback)
{
	const struct entry *entry = mapper_next(mapper, key, NULL);

	return entry ? entry->value : fallback;
}

int mapper_int(struct mapper *mapper, const char *key, int least, int most, int fallback)
{
	const char *text = mapper_text(mapper, key, NULL);
	int64_t value;

	if (!text)
		return fallback;
	if (number_strict(text, &value) == 0 && value >= least && value <= most)
		return (int)value;
	mapper_error(
		mapper, key, "\"%.60s\" is not a whole number from %d to %d%s", text, least, most,
		text[0] == '0' && number_is_digits(text) ? "; a leading 0 makes it octal" : "");
	return fallback;
}

int mapper_switch(struct mapper *mapper, const char *key, const char *third, int fallback)
{
	const char *text = mapper_text(mapper, key, NULL);

	if (!text)
		return fallback;
	if (third && (strcasecmp(text, third) == 0 || strcmp(text, "2") == 0))
		return 2;
	if (lcdd_bool(text) >= 0)
		return lcdd_bool(text);
	mapper_error(mapper, key, "unknown value \"%.60s\"; use yes, no%s%s", text,
		     third ? " or " : "", third ? third : "");
	return fallback;
}
