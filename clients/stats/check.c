#include "clients/stats/check.h"

#include <stdlib.h>
#include <unistd.h>

#include "clients/stats/net/http.h"
#include "common/alloc.h"
#include "common/ini/suggest.h"

void check_start_probes(struct engine *engine, const struct stats_settings *settings, bool with_own,
			int64_t now_ns)
{
	struct sampler *sampler = engine_sampler(engine);

	for (size_t i = with_own ? 0 : settings->engine.value_count; i < sampler->count; i++) {
		if (sampler->probes[i].samples == 0)
			sampler_take(sampler, i, now_ns);
	}
}

static void warn_of_absent(struct engine *engine, const struct engine_settings *settings,
			   const struct reference *reference, struct config_file *file)
{
	const struct value_lookup *lookup = engine_lookup(engine);
	const struct value_set *set = lookup_set(lookup, reference->name);

	/* The values of alerts and faults are rightly absent while all is well. The user's own
	 * values need no warning here, since their sources log why they have nothing. */
	if (!set || set < lookup->sets + settings->value_count || set->names == alert_value_names ||
	    strchr(reference->name, '*') || strstr(reference->name, ".trouble") ||
	    value_set_find(set, reference->name))
		return;

	const char **names = or_exit(calloc(set->count + 1, sizeof(*names)));
	for (size_t i = 0; i < set->count; i++)
		names[i] = set->list[i].name;
	config_file_warning(file, reference->line, reference->key,
			    names[0] ? "this machine has no \"%s\" now; the nearest is \"%s\""
				     : "this machine has no \"%s\" now",
			    reference->name,
			    names[0] ? suggest_nearest(reference->name, names, set->count) : "");
	free((void *)names);
}

static void warn_of_file(const struct own_value *value, const char *key, const char *path,
			 struct config_file *file)
{
	if (path[0] == '/' && access(path, R_OK) < 0)
		config_file_warning(file, value->line, key, "cannot read %s now: %s", path,
				    strerror(errno));
}

static void warn_of_files(const struct own_value *value, struct config_file *file)
{
	const struct http_access *http = value->details;

	if (strcmp(value->source->key, "file") == 0 && !strchr(value->target, '*'))
		warn_of_file(value, "file", value->target, file);
	if (http) {
		warn_of_file(value, "ca_file", http->ca_file, file);
		warn_of_file(value, "token_file", http->token_file, file);
	}
}

static void warn_of_screen(const struct chosen_page *screen, const struct machine *machine,
			   struct config_file *file)
{
	if (screen->listed && !screen->own &&
	    ((strcmp(screen->name, "ups") == 0 && !machine->ups_server.host[0]) ||
	     (strcmp(screen->name, "containers") == 0 && !machine->containers[0])))
		config_file_warning(file, 0, "screens",
				    "%s stays hidden until [stats] has the key %s", screen->name,
				    screen->name);
}

void check_warn(struct engine *engine, const struct stats_settings *settings, const char *path)
{
	const struct engine_settings *shared = &settings->engine;
	const struct machine *machine = &settings->machine;
	const struct sampler *sampler = engine_sampler(engine);
	struct config_file file = config_file_make(path, sampler->messages);

	for (size_t i = 0; i < shared->references.count; i++)
		warn_of_absent(engine, shared, &shared->references.list[i], &file);
	for (size_t i = 0; i < shared->value_count; i++) {
		/* A source that has run has logged what it lacks already. */
		if (sampler->probes[i].samples == 0)
			warn_of_files(shared->values[i], &file);
	}
	for (int i = 0; i < shared->page_count; i++)
		warn_of_screen(&shared->pages[i], machine, &file);
	for (const struct alias *alias = machine->aliases.list;
	     alias < ARRAY_END(&machine->aliases); alias++) {
		if (!alias->used)
			config_file_warning(&file, alias->line, alias->name,
					    "nothing that is watched matches \"%s\"; --values "
					    "lists what there is",
					    alias->pattern);
	}
}
