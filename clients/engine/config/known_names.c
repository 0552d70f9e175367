#include "clients/engine/config/known_names.h"

#include <stdlib.h>

#include "clients/engine/values/values.h"
#include "common/ini/suggest.h"

void known_names_add(struct known_names *known, const char *const *names)
{
	while (*names && known->count < ARRAY_SIZE(known->list))
		known->list[known->count++] = *names++;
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
			   const struct known_names *known)
{
	char *instances[ARRAY_SIZE(known->list)] = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < known->count; i++) {
		instances[count] = instance_of(known->list[i], name);
		count += instances[count] != NULL;
	}
	reader_error(reader, key, "unknown value \"%s\"; the nearest is \"%s\"%s", name,
		     suggest_nearest(name, (const char *const *)instances, count), known->advice);
	while (count > 0)
		free(instances[--count]);
}

/* A star stands only where a list has one. */
static bool is_declared(const char *name, const char *declared)
{
	return value_names_match(name, declared) &&
	       (!strchr(name, '*') || strcmp(name, declared) == 0);
}

bool known_names_check(const struct known_names *known, struct reader *reader, const char *key,
		       const char *name)
{
	for (size_t i = 0; i < known->count; i++) {
		if (is_declared(name, known->list[i]))
			return true;
	}
	if (known->count > 0)
		report_unknown(reader, key, name, known);
	else
		reader_error(reader, key, "unknown value \"%s\"%s", name, known->advice);
	return false;
}
