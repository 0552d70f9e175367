#include "clients/mqtt/settings.h"

#include <mosquitto.h>
#include <stdlib.h>

#include "clients/engine/config/keys.h"
#include "clients/engine/config/known_names.h"
#include "common/duration.h"
#include "common/host.h"
#include "common/ini/suggest.h"

/* Values come before the screens that name them. */
enum kind {
	MQTT,
	VALUE,
	SCREEN,
	KINDS,
};

static bool is_utf8(const char *topic)
{
	return mosquitto_validate_utf8(topic, (int)strlen(topic)) == MOSQ_ERR_SUCCESS;
}

static void check_prefix(struct reader *reader, const char *key, char *prefix)
{
	for (size_t end = strlen(prefix); end > 1 && prefix[end - 1] == '/'; end--)
		prefix[end - 1] = '\0';
	if (strpbrk(prefix, "+#") || prefix[0] == '$' || !is_utf8(prefix))
		reader_error(reader, key, "write the start of a topic, without +, # or a first $");
}

static void read_mqtt(struct reader *reader, struct mqtt_settings *settings)
{
	static const char *const switches[] = { "no", "off", "false", "yes", "on", "true" };
	char host[HOST_NAME_BYTES];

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
		reader_error(reader, "prefix", "that is Home Assistant's own; choose another");
	reader_string(reader, "keys", settings->keys, sizeof(settings->keys));
	settings->picture_ns = 5 * MINUTE;
	reader_interval(reader, "picture_interval", &settings->picture_ns);
	read_temperature_unit(reader, &settings->fahrenheit);
}

static void read_value(struct reader *reader, const char *name, struct topic_value *value)
{
	*value = (struct topic_value){ .scale = 1, .names = { value->name } };
	snprintf(value->name, sizeof(value->name), "%s", name);
	reader_string(reader, "topic", value->topic, sizeof(value->topic));

	const char *plus = strchr(value->topic, '+');
	if (!reader_has(reader, "topic"))
		reader_error(reader, "topic", "missing; add the topic that the value comes on");
	else if (value->topic[0] && (strchr(value->topic, '#') ||
				     plus != strrchr(value->topic, '+') || !is_utf8(value->topic) ||
				     mosquitto_sub_topic_check(value->topic) != MOSQ_ERR_SUCCESS))
		reader_error(reader, "topic",
			     "write one topic, or for a list one with a single + as a whole level");
	read_json_path(reader, value->json, sizeof(value->json));
	read_scale(reader, &value->scale);
	reader_time(reader, "max_age", SECOND, &value->max_age_ns);
	value->numeric = value->scale != 1;
	for (int i = 0; i < 2 && plus; i++) {
		snprintf(value->list_names[i], sizeof(value->list_names[i]),
			 i ? "%s.*.name" : "%s.*", name);
		value->names[i] = value->list_names[i];
	}
}

static void check_name(void *context, struct reader *reader, const char *key, const char *name,
		       bool numeric)
{
	struct mqtt_settings *settings = context;
	struct known_names known = { .advice = "; each needs a [value NAME] with its topic" };

	for (struct topic_value *value = settings->values;
	     value < settings->values + settings->value_count; value++) {
		known_names_add(&known, value->names);
		value->numeric |= numeric && value_names_match(value->names[0], name);
	}
	known_names_check(&known, reader, key, name);
}

static void read_screen(struct reader *reader, const char *name, struct mqtt_settings *settings)
{
	struct topic_screen *screen = &settings->screens[settings->screen_count++];
	const struct name_checker checker = { check_name, settings };

	snprintf(screen->name, sizeof(screen->name), "%s", name);
	read_template(reader, "title", false, false, &screen->templates.heading, checker);
	read_rows(reader, &screen->templates, checker);
	if (screen->templates.row_count == 0)
		reader_error(reader, "row1", "missing; add the screen's rows");
}

/* Reads it if it is of this kind. Unknown ones are reported with the first. */
static void read_section(struct reader *reader, enum kind kind, struct mqtt_settings *settings)
{
	static const char *const kinds[KINDS] = { "mqtt", "value", "screen" };
	static const struct stray_key strays[] = {
		{ "password", "put it into a file, and name that in password_file" },
		{ "port", "write it after the broker's host, as in 192.168.1.5:1883" },
		{ "host", "that is called broker, in [mqtt]" },
		{ "topic", "it belongs in a [value NAME], which a row then names as {NAME}" },
		{ "row33", "a screen has up to 32 rows" },
		{ 0 }
	};
	char word[64], help[SUGGESTION_MAX];
	const char *name = section_split(reader->section, word, sizeof(word));
	int found = name_find(word, kinds, KINDS);

	if (found == MQTT && name[0])
		found = -1;
	if (kind == MQTT && found < 0)
		reader_error(reader, NULL, "unknown section [%s]; %s", reader->section->name,
			     suggest(help, word, kinds, KINDS));
	if (found != (int)kind)
		return;
	if (kind == MQTT && settings->prefix[0])
		reader_error(reader, NULL, "there is an [mqtt] section already; join the two");
	else if (kind == MQTT)
		read_mqtt(reader, settings);
	else if (kind == VALUE && check_own_name(reader, settings->value_count, TOPIC_VALUES_MAX))
		read_value(reader, name, &settings->values[settings->value_count++]);
	else if (kind == SCREEN &&
		 check_own_name(reader, settings->screen_count, TOPIC_SCREENS_MAX))
		read_screen(reader, name, settings);
	if (reader->known_count > 0)
		reader_finish(reader, strays);
}

struct mqtt_settings *mqtt_settings_load(const char *path, FILE *messages)
{
	struct config_file file = { .path = path, .messages = messages };
	struct mqtt_settings *settings = calloc(1, sizeof(*settings));

	if (!settings) {
		config_file_error(&file, 0, NULL, "out of memory");
		return NULL;
	}
	config_file_load(&file);
	for (int kind = MQTT; kind < KINDS; kind++) {
		for (size_t i = 0; i < file.count; i++)
			read_section(
				&(struct reader){ .file = &file, .section = &file.sections[i] },
				(enum kind)kind, settings);
	}
	if (file.errors == 0 && !settings->prefix[0])
		config_file_error(&file, 0, NULL,
				  "no broker is set; add [mqtt] with broker = HOST");
	config_file_free(&file);
	if (file.errors == 0)
		return settings;
	mqtt_settings_destroy(settings);
	return NULL;
}

void mqtt_settings_destroy(struct mqtt_settings *settings)
{
	for (size_t i = 0; settings && i < settings->screen_count; i++)
		screen_templates_free(&settings->screens[i].templates);
	free(settings);
}
