#include "clients/stats/settings.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/config/keys.h"
#include "clients/engine/sharing/shared_names.h"
#include "clients/stats/gravity.h"
#include "clients/stats/items.h"
#include "clients/stats/pages/pages.h"
#include "clients/stats/probes/probes.h"
#include "clients/stats/probes/proxmox_files.h"
#include "clients/stats/probes/value_kinds.h"
#include "clients/stats/sources/sources.h"
#include "common/host.h"

#define NUT_PORT "3493"
#define DOCKER_SOCKET "/run/docker.sock"

/* The reader has removed any quotes around the whole value. If those held together a single name
 * with blanks in it, they are put back. */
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

/* Reads the UPS in the form that NUT's own clients take: NAME, NAME@HOST or NAME@HOST:PORT. */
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
			     "write NAME, NAME@HOST or NAME@HOST:PORT; or write yes for this "
			     "machine's first UPS");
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
			     "write the path of the container engine's socket, or a URL; or write "
			     "yes for " DOCKER_SOCKET);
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

static void read_names(struct reader *reader, const char *name, struct engine_settings *settings)
{
	struct machine *machine = settings->probe_context;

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

static bool ignores_host(const void *machine, const char *const *names)
{
	return is_among_patterns(((const struct machine *)machine)->ignore, names);
}

static void read_share(struct reader *reader, struct engine_settings *settings)
{
	reader_bool(reader, "share", &settings->sharing.offers);
	for (size_t i = 0; i < settings->value_count && settings->sharing.offers; i++) {
		if (is_host_field(settings->values[i]->name))
			reader_warning(reader, "share",
				       "[value %s] is not shared, since every host has a field of "
				       "that name; rename the value",
				       settings->values[i]->name);
	}
}

static void read_stats(struct reader *reader, const char *name, struct engine_settings *settings)
{
	struct machine *machine = settings->probe_context;
	static const char *const clocks[] = { "24h", "12h", "24", "12" };
	char label[sizeof(settings->label)];
	int choice;

	(void)name;
	read_page_list(reader, "screens", settings);
	if (reader_string(reader, "label", label, sizeof(label)))
		ansi_filter_line(settings->label, sizeof(settings->label), label);
	read_temperature_unit(reader, &settings->fahrenheit);
	if (reader_choice(reader, "time_format", clocks, ARRAY_SIZE(clocks), &choice))
		machine->twelve_hours = choice % 2;
	reader_time(reader, "duration", SECOND / 2, &settings->duration_ns);
	read_share(reader, settings);
	read_machine(reader, machine);
}

static void read_alerts(struct reader *reader, const char *name, struct engine_settings *settings)
{
	struct thresholds *thresholds = &((struct stats_settings *)settings)->thresholds;

	if (name[0]) {
		reader_error(reader, NULL, "unknown section [%s]; did you mean \"alert %s\"?",
			     reader->section->name, name);
		return;
	}
	reader_amount(reader, "cpu", "%", 0, 100, &thresholds->cpu);
	reader_amount(reader, "memory", "%", 0, 100, &thresholds->memory);
	reader_amount(reader, "disk", "%", 0, 100, &thresholds->disk);
	if (reader_amount(reader, "temperature", "°C", 0, 125, &thresholds->temperature))
		thresholds->own_limits = false;
	reader_bool(reader, "health", &settings->alerts.health);
	reader_time(reader, "show_for", SECOND, &settings->alerts.show_ns);
	reader_time(reader, "remind", 0, &settings->alerts.remind_ns);
}

/* Replaces each alias in a list of patterns with the pattern that the alias stands for. */
static void resolve_aliases(char list[LIST_BYTES], const struct machine *machine)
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

/* Without Proxmox, the page of its guests would only be a hidden screen on the daemon. */
static void drop_default_guests_page(struct engine_settings *settings)
{
	int kept = 0;

	for (int i = 0; i < settings->page_count; i++) {
		if (settings->pages[i].listed || settings->pages[i].type->fill != fill_guests)
			settings->pages[kept++] = settings->pages[i];
	}
	settings->page_count = kept;
}

static const struct section_kind sections[] = {
	{ "stats", read_stats, PASS_LAST, .named = false },
	{ "alerts", read_alerts, PASS_LAST, .named = true },
	{ "names", read_names, PASS_LAST, .any_keys = true },
	{ "screen", read_screen_section, PASS_VALUE_READERS, .named = true },
	{ "value", read_value_section, PASS_VALUES, .named = true },
	{ "alert", read_alert_section, PASS_VALUE_READERS, .named = true },
	{ "action", read_action_section, PASS_VALUE_READERS, .named = true },
	{ "display", read_display_section, PASS_DISPLAYS, .named = true },
	{ 0 },
};

static const struct stray_key strays[] = {
	{ "ignore", "it belongs in [stats]" },
	{ "sensors", "it belongs in [stats]" },
	{ "token", "put the secret into a file, and give the file's path in token_file" },
	{ "password", "put the secret into a file, and give the file's path in token_file" },
	{ "topic", "put this [value NAME] into mqtt.conf, and read it here as shared.NAME" },
	{ "row33", "a screen has up to 32 rows" },
	{ 0 },
};

static const struct engine_program program = {
	probes,
	built_in_pages,
	sources,
	sections,
	strays,
	.value_kinds = value_kinds,
	.unknown_value_advice = ", and --values lists them",
	.host_value = "host",
	.time_value = "time",
	.runs_commands = true,
};

const char *stats_settings_path(const char *given)
{
	return given || (access(LCDMUX_STATS_CONFIG, F_OK) < 0 && errno == ENOENT)
		       ? given
		       : LCDMUX_STATS_CONFIG;
}

struct stats_settings *stats_settings_load(const char *path, FILE *messages)
{
	struct config_file file = config_file_make(path, messages);
	struct stats_settings *settings = engine_settings_create(sizeof(*settings), &program, "");
	char host[HOST_NAME_BYTES];

	struct engine_settings *engine = &settings->engine;
	struct machine *machine = &settings->machine;
	machine->statvfs = statvfs;
	machine->time = time;
	settings->thresholds = (struct thresholds){
		.cpu = 95, .memory = 90, .disk = 90, .temperature = USUAL_LIMIT, .own_limits = true
	};
	engine->probe_context = machine;
	engine->alert_page = &alert_page;
	engine->fill_alert = fill_alert;
	engine->alerts = (struct alert_rules){ .health = true,
					       .show_ns = ALERT_SHOW_NS,
					       .remind_ns = ALERT_REMIND_NS,
					       .gravity_of = trouble_gravity };
	file.verbatim_key = "command";
	if (path)
		config_file_load(&file);
	engine_settings_read(engine, &file);
	config_file_free(&file);
	if (file.errors > 0) {
		stats_settings_destroy(settings);
		return NULL;
	}
	resolve_aliases(machine->disks, machine);
	resolve_aliases(machine->interfaces, machine);
	resolve_aliases(machine->sensors, machine);
	if (!proxmox_files_exist(machine->root))
		drop_default_guests_page(engine);
	thresholds_add_to(&engine->alerts, &settings->thresholds);
	host_read_name(host, machine->root);
	snprintf(engine->client_name, sizeof(engine->client_name), "lcdmux-stats %s",
		 engine->label[0] ? engine->label : host);
	text_to_utf8(engine->sharing.host, sizeof(engine->sharing.host),
		     engine->label[0] ? engine->label : host);
	engine->sharing.ignores = ignores_host;
	return settings;
}

void stats_settings_destroy(struct stats_settings *settings)
{
	if (!settings)
		return;
	free(settings->machine.aliases.list);
	engine_settings_destroy(&settings->engine);
}
