/* [stats], [alerts] and [names]. */
#include <strings.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/config/keys.h"
#include "clients/engine/sampler.h"
#include "clients/stats/config/sections.h"
#include "common/duration.h"
#include "common/ini/amount.h"
#include "common/text.h"

#define NUT_PORT "3493"
#define DOCKER_SOCKET "/run/docker.sock"

/* Quotes around all of it have been taken off, though they may hold one name together. */
static void read_patterns(struct reader *reader, const char *key, bool blanks_in_names,
			  char list[LIST_BYTES])
{
	char text[LIST_BYTES - 2];

	if (!reader_string(reader, key, text, sizeof(text)))
		return;

	bool one = blanks_in_names && section_find(reader->section, key)->quoted &&
		   !strpbrk(text, ",\"") && !strstr(text, " /") && strchr(text, ' ');
	snprintf(list, LIST_BYTES, one ? "\"%s\"" : "%s", text);
}

/* As NUT's own clients take it: NAME, NAME@HOST or NAME@HOST:PORT. */
static void read_ups(struct reader *reader, struct machine *machine)
{
	const char *text = reader_value(reader, "ups"), *at = text ? strchr(text, '@') : NULL;

	if (!text || strcasecmp(text, "no") == 0)
		return;

	size_t length = strcasecmp(text, "yes") == 0 ? 0 : strcspn(text, "@");
	snprintf(machine->ups_name, sizeof(machine->ups_name), "%.*s", (int)length, text);
	if (strspn(machine->ups_name, NAME_CHARACTERS) != length ||
	    endpoint_parse_with_port(&machine->ups_server, at ? at + 1 : "localhost", NUT_PORT) ||
	    strpbrk(machine->ups_server.host, "/ "))
		reader_error(reader, "ups",
			     "write NAME, NAME@HOST or NAME@HOST:PORT; or yes, for this machine's "
			     "first");
}

static void read_containers(struct reader *reader, struct machine *machine)
{
	const char *text = reader_value(reader, "containers");

	if (!text || strcasecmp(text, "no") == 0)
		return;

	const char *path = strcasecmp(text, "yes") == 0 ? DOCKER_SOCKET
							: after_prefix(text, "unix://"),
		   *host = after_prefix(text, "tcp://"), *error = http_load();
	size_t length = (size_t)snprintf(machine->containers, sizeof(machine->containers),
					 host ? "http://%s" : "%s",
					 host	? host
					 : path ? path
						: text);
	if (length >= sizeof(machine->containers) ||
	    (machine->containers[0] != '/' && !http_is_url(machine->containers)))
		reader_error(reader, "containers",
			     "write the path of the engine's socket, or a URL; or yes, "
			     "for " DOCKER_SOCKET);
	else if (error)
		reader_error(reader, "containers", "this needs libcurl: %s", error);
	else if (machine->containers[length - 1] == '/' && length > 1)
		machine->containers[length - 1] = '\0';
}

static void read_machine(struct reader *reader, struct machine *machine)
{
	read_patterns(reader, "disks", true, machine->disks);
	read_patterns(reader, "interfaces", false, machine->interfaces);
	read_patterns(reader, "sensors", true, machine->sensors);
	read_patterns(reader, "ignore", true, machine->ignore);
	read_ups(reader, machine);
	read_containers(reader, machine);
	reader_string(reader, "root", machine->root, sizeof(machine->root));
	for (size_t end = strlen(machine->root); end > 0 && machine->root[end - 1] == '/'; end--)
		machine->root[end - 1] = '\0';
}

/* Each key is a name, and so none is unknown. */
void read_names(struct reader *reader, const char *name, struct stats_settings *settings)
{
	struct machine *machine = &settings->machine;

	(void)name;
	for (size_t i = 0; i < reader->section->count; i++) {
		const struct entry *entry = &reader->section->entries[i];
		struct alias *alias = machine->aliases.count < ALIASES_MAX && entry->value[0] &&
						      strlen(entry->key) < sizeof(alias->name) &&
						      strlen(entry->value) < sizeof(alias->pattern)
					      ? ARRAY_ADD(&machine->aliases)
					      : NULL;

		if (!alias) {
			config_file_error(reader->file, entry->line, entry->key,
					  "write up to %d lines such as Media = /mnt/disk1, with "
					  "names of up to %zu bytes",
					  ALIASES_MAX, sizeof(alias->name) - 1);
			continue;
		}
		ansi_filter_line(alias->name, sizeof(alias->name), entry->key);
		text_copy(alias->pattern, sizeof(alias->pattern), entry->value);
		for (size_t end = strlen(alias->pattern); end > 1 && alias->pattern[end - 1] == '/';
		     end--)
			alias->pattern[end - 1] = '\0';
		alias->line = entry->line;
	}
}

void read_stats(struct reader *reader, const char *name, struct stats_settings *settings)
{
	static const char *const clocks[] = { "24h", "12h", "24", "12" };
	char label[sizeof(settings->label)];
	int choice;

	(void)name;
	read_screen_list(reader, settings);
	if (reader_string(reader, "label", label, sizeof(label)))
		ansi_filter_line(settings->label, sizeof(settings->label), label);
	read_temperature_unit(reader, &settings->fahrenheit);
	if (reader_choice(reader, "time_format", clocks, ARRAY_SIZE(clocks), &choice))
		settings->machine.twelve_hours = choice % 2;
	reader_time(reader, "duration", SECOND / 2, &settings->duration_ns);
	read_machine(reader, &settings->machine);
}

void read_alerts(struct reader *reader, const char *name, struct stats_settings *settings)
{
	struct alert_settings *alerts = &settings->alerts;

	(void)name;
	reader_amount(reader, "cpu", "%", 0, 100, &alerts->cpu);
	reader_amount(reader, "memory", "%", 0, 100, &alerts->memory);
	reader_amount(reader, "disk", "%", 0, 100, &alerts->disk);
	if (reader_amount(reader, "temperature", "°C", 0, 125, &alerts->temperature))
		alerts->own_limits = false;
	reader_bool(reader, "health", &alerts->health);
	reader_time(reader, "show_for", SECOND, &alerts->show_ns);
	reader_time(reader, "remind", 0, &alerts->remind_ns);
}

static void resolve_in(char list[LIST_BYTES], const struct machine *machine)
{
	char pattern[PATTERN_BYTES], resolved[LIST_BYTES] = "";
	size_t used = 0;
	bool any = false;

	for (const char *rest = list; used < sizeof(resolved) && patterns_next(&rest, pattern);) {
		const char *meant = pattern;

		for (size_t i = 0; i < machine->aliases.count; i++)
			meant = strcasecmp(machine->aliases.list[i].name, pattern) == 0
					? machine->aliases.list[i].pattern
					: meant;
		any = any || meant != pattern;
		used += (size_t)snprintf(resolved + used, sizeof(resolved) - used,
					 strchr(meant, '"') ? "'%s' " : "\"%s\" ", meant);
	}
	if (any && used < sizeof(resolved))
		memcpy(list, resolved, sizeof(resolved));
}

void resolve_names(struct machine *machine)
{
	resolve_in(machine->disks, machine);
	resolve_in(machine->interfaces, machine);
	resolve_in(machine->sensors, machine);
}
