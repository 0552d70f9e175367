#include "clients/mqtt/settings.h"

#include "clients/engine/alerts/alert_pages.h"
#include "clients/engine/config/keys.h"
#include "clients/mqtt/topic_values.h"
#include "common/host.h"
#include "common/log.h"

static void check_prefix(struct reader *reader, const char *key, char *prefix)
{
	for (size_t end = strlen(prefix); end > 1 && prefix[end - 1] == '/'; end--)
		prefix[end - 1] = '\0';
	if (strpbrk(prefix, "+#") || prefix[0] == '$' || !broker_takes_text(prefix))
		reader_error(reader, key, "write the start of a topic, without +, # or a first $");
}

static void read_mqtt(struct reader *reader, const char *name, struct engine_settings *engine)
{
	static const char *const switches[] = { "no", "off", "false", "yes", "on", "true" };
	struct link_settings *settings = &((struct mqtt_settings *)engine)->link;
	char host[HOST_NAME_BYTES];

	(void)name;
	if (settings->prefix[0]) {
		reader_error(reader, NULL, "there is an [mqtt] section already; join the two");
		return;
	}
	broker_settings_read(reader, &settings->broker);
	host_read_name(host, "");
	snprintf(settings->prefix, sizeof(settings->prefix), "lcdmux/%s", host);
	snprintf(settings->discovery, sizeof(settings->discovery), "homeassistant");
	reader_string(reader, "prefix", settings->prefix, sizeof(settings->prefix));
	check_prefix(reader, "prefix", settings->prefix);
	reader_optional(reader, "discovery", settings->discovery, sizeof(settings->discovery));
	check_prefix(reader, "discovery", settings->discovery);
	if (name_find(settings->discovery, switches, ARRAY_SIZE(switches)) >= 0)
		reader_error(reader, "discovery",
			     "write Home Assistant's discovery prefix, or none");
	if (strcmp(settings->prefix, settings->discovery) == 0)
		reader_error(reader, "prefix",
			     "this is Home Assistant's discovery prefix; choose another prefix");
	reader_string(reader, "keys", settings->keys, sizeof(settings->keys));
	settings->picture_ns = 5 * MINUTE;
	reader_interval(reader, "picture_interval", &settings->picture_ns);
	read_temperature_unit(reader, &engine->fahrenheit);
}

/* The engine's own error for a missing name suggests [alerts], which only the stats have. */
static void read_alert(struct reader *reader, const char *name, struct engine_settings *engine)
{
	if (name[0])
		read_alert_section(reader, name, engine);
	else
		check_own_name(reader, 0, OWN_ALERTS_MAX);
}

static void log_refusal(const char *page, const char *error)
{
	log_info("cannot show [screen %s]: %s", page, error);
}

static const struct section_kind sections[] = {
	{ "mqtt", read_mqtt, PASS_FIRST, .named = false },
	{ "value", read_value_section, PASS_VALUES, .named = true },
	{ "screen", read_screen_section, PASS_VALUE_READERS, .named = true },
	{ "alert", read_alert, PASS_VALUE_READERS, .named = true },
	{ 0 },
};

static const struct stray_key strays[] = {
	{ "password", "put the password into a file, and give the file's path in password_file" },
	{ "port", "write the port after the broker's host, as in 192.168.1.5:1883" },
	{ "host", "write broker = HOST in [mqtt]" },
	{ "topic",
	  "this key belongs in a [value NAME] section, which a row then shows with {NAME}" },
	{ "row33", "a screen has up to 32 rows" },
	{ 0 },
};

static const struct engine_program program = {
	.sources = (const struct source *const[]){ &topic_source, NULL },
	.sections = sections,
	.strays = strays,
	.unknown_value_advice = "; each needs a [value NAME] with its topic",
	.page_refused = log_refusal,
};

struct mqtt_settings *mqtt_settings_load(const char *path, FILE *messages)
{
	struct config_file file = config_file_make(path, messages);
	struct mqtt_settings *settings =
		engine_settings_create(sizeof(*settings), &program, "lcdmux-mqtt");

	config_file_load(&file);
	engine_settings_read(&settings->engine, &file);
	if (file.errors == 0 && !settings->link.prefix[0])
		config_file_error(&file, 0, NULL,
				  "no broker is set; add [mqtt] with broker = HOST");
	config_file_free(&file);
	/* These come after the reading, so that templates are not offered the stats' problem.*. */
	settings->engine.alert_page = &alert_page;
	settings->engine.fill_alert = fill_alert;
	settings->engine.alerts.show_ns = ALERT_SHOW_NS;
	settings->engine.alerts.remind_ns = ALERT_REMIND_NS;
	if (file.errors == 0)
		return settings;
	mqtt_settings_destroy(settings);
	return NULL;
}

void mqtt_settings_destroy(struct mqtt_settings *settings)
{
	engine_settings_destroy(settings ? &settings->engine : NULL);
}
