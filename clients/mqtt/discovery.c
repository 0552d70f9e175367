#include "clients/mqtt/discovery.h"

#include "common/files.h"

#define TOPIC(leaf) topic_of_display(settings, device->info->name, leaf).name

/* Gives the entity its unique id, and passes its ownership to components. */
static void add_entity(json_t *components, const char *id, const char *leaf, json_t *entity)
{
	json_object_set_new(entity, "unique_id", json_sprintf("%s_%s", id, leaf));
	json_object_set_new(components, leaf, entity);
}

static void add_light(json_t *components, const char *id, const struct link_settings *settings,
		      const struct device *device)
{
	json_t *light =
		json_pack("{ss ss ss ss}", "platform", "light", "name", "Backlight", "state_topic",
			  TOPIC(LEAF_LIGHT), "command_topic", TOPIC(LEAF_LIGHT LEAF_SET));

	if (device->info->dimmed)
		json_object_update_new(
			light, json_pack("{ss ss si}", "brightness_state_topic",
					 TOPIC(LEAF_BRIGHTNESS), "brightness_command_topic",
					 TOPIC(LEAF_BRIGHTNESS LEAF_SET), "brightness_scale", 100));
	add_entity(components, id, "light", light);
	add_entity(components, id, "auto",
		   json_pack("{ss ss ss ss ss}", "platform", "button", "name",
			     "Automatic backlight", "icon", "mdi:brightness-auto", "command_topic",
			     TOPIC(LEAF_LIGHT LEAF_SET), "payload_press", "AUTO"));
}

json_t *discovery_describe(const struct link_settings *settings, const struct device *device)
{
	const struct topic identifier = topic_identifier(settings, device->info->name);
	const char *id = identifier.name;
	json_t *components = json_object();

	add_entity(components, id, "notify",
		   json_pack("{ss sn ss}", "platform", "notify", "name", "command_topic",
			     TOPIC(LEAF_NOTIFY)));
	if (device->info->switched)
		add_light(components, id, settings, device);
	if (device->can_acknowledge)
		add_entity(components, id, "ack",
			   json_pack("{ss ss ss ss}", "platform", "button", "name",
				     "Acknowledge alerts", "icon", "mdi:bell-check",
				     "command_topic",
				     topic_of_bridge(settings, LEAF_ACK_ALL).name));
	add_entity(components, id, "keys",
		   json_pack("{ss ss ss ss sO}", "platform", "event", "name", "Keys",
			     "device_class", "button", "state_topic", TOPIC(LEAF_KEY),
			     "event_types", device->keys));
	add_entity(components, id, "problem",
		   json_pack("{ss ss ss ss ss ss ss}", "platform", "binary_sensor", "name",
			     "Problem", "device_class", "problem", "entity_category", "diagnostic",
			     "state_topic", TOPIC(LEAF_HEALTH), "payload_on", "failing",
			     "payload_off", "ok"));
	/* The screen changes every few seconds, and Home Assistant would record each change. So
	 * this sensor is disabled by default. */
	add_entity(components, id, "screen",
		   json_pack("{ss ss ss sb ss}", "platform", "sensor", "name", "Screen",
			     "entity_category", "diagnostic", "enabled_by_default", false,
			     "state_topic", TOPIC(LEAF_SCREEN)));
	if (device->has_picture)
		add_entity(components, id, "picture",
			   json_pack("{ss ss ss ss}", "platform", "image", "name", "Picture",
				     "image_topic", TOPIC(LEAF_PICTURE), "content_type",
				     "image/png"));
	return json_pack("{s{s[s] so ss ss} s{ss ss} ss so}", "device", "identifiers", id, "name",
			 json_sprintf("%s %s", last_part(settings->prefix), device->info->name),
			 "model", device->module, "sw_version", LCDMUX_VERSION, "origin", "name",
			 "lcdmux", "sw_version", LCDMUX_VERSION, "availability_topic",
			 topic_of_bridge(settings, "status").name, "components", components);
}
