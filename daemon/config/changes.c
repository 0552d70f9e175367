#include "daemon/config/changes.h"

#include <strings.h>

#include "common/log.h"

/* Appends to list each key that "other" lacks and, if values is true, each whose value differs. */
static void list_keys(char *list, size_t size, const struct section *section,
		      const struct section *other, bool values)
{
	for (size_t i = 0; i < section->count; i++) {
		const struct entry *entry = &section->entries[i],
				   *counterpart = section_find(other, entry->key);
		size_t used = strlen(list);

		if (!counterpart || (values && strcmp(counterpart->value, entry->value) != 0))
			snprintf(list + used, size - used, "%s%s", used ? ", " : "",
				 section_key_name(section, entry->key));
	}
}

bool changes_log(const struct config *from, const struct config *to)
{
	const struct config_file *before = &from->file, *after = &to->file;
	bool changed = false;

	for (const struct section *old = before->sections; old < before->sections + before->count;
	     old++) {
		if (!config_file_find(after, old->name)) {
			log_info("removed [%s]", old->name);
			changed = true;
		}
	}
	for (const struct section *new = after->sections; new < after->sections + after->count;
	     new ++) {
		const struct section *old = config_file_find(before, new->name);
		char keys[512] = "";

		if (old) {
			list_keys(keys, sizeof(keys), new, old, true);
			list_keys(keys, sizeof(keys), old, new, false);
		}
		if (!old)
			log_info("added [%s]", new->name);
		else if (keys[0])
			log_info("changed [%s]: %s", new->name, keys);
		changed = changed || !old || keys[0];
	}
	if (strcasecmp(from->displays[0].name, to->displays[0].name) == 0)
		return changed;
	log_info("the first display is now %s", to->displays[0].name);
	return true;
}
