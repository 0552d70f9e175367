#include "clients/mqtt/publisher.h"

#include <errno.h>
#include <stdlib.h>

#include "clients/common/png.h"
#include "clients/common/snapshots.h"
#include "clients/mqtt/discovery.h"
#include "common/log.h"

#define GAP_NS (100 * MILLISECOND)
/* Retained screens are on the glass by then. */
#define FIRST_PICTURE_NS (2 * SECOND)
#define USUAL_KEYS "Up Down Left Right Enter Escape"
#define KEYS_MAX 128

static void set_leaf(struct publisher *publisher, const char *display, const char *leaf,
		     const char *text)
{
	retained_set_text(&publisher->retained,
			  topic_of_display(publisher->settings, display, leaf).name, text);
}

/* NULL removes the device. */
static void announce(struct publisher *publisher, const char *display, const json_t *device)
{
	char *text = device ? json_dumps(device, JSON_COMPACT) : NULL;

	if (publisher->settings->discovery[0] && (text || !device))
		retained_set_text(&publisher->retained,
				  topic_of_discovery(publisher->settings, display).name,
				  text ? text : "");
	free(text);
}

/* Home Assistant removes an entity only once it has been sent with nothing but its platform. */
static void announce_losses(struct publisher *publisher, const char *display, const json_t *device)
{
	json_t *before =
		       json_object_get(json_object_get(publisher->devices, display), "components"),
	       *between = json_deep_copy(device),
	       *components = json_object_get(between, "components");

	for (void *at = json_object_iter(before); at; at = json_object_iter_next(before, at)) {
		if (!json_object_get(components, json_object_iter_key(at)))
			json_object_set_new(
				components, json_object_iter_key(at),
				json_pack("{sO}", "platform",
					  json_object_get(json_object_iter_value(at), "platform")));
	}
	if (between)
		announce(publisher, display, between);
	json_decref(between);
}

static int publish_display(struct publisher *publisher, const struct status_record *record,
			   json_t *devices)
{
	const char *name = FIELD("name");
	struct display_info info;
	char brightness[16];
	int err = remote_ask_display(&publisher->uplink->remote, name, &info);

	if (err < 0)
		return err;

	json_t *device = discovery_describe(
		publisher->settings,
		&(struct device){ &info, FIELD("module"), publisher->keys,
				  publisher->trusted && publisher->settings->picture_ns });
	announce_losses(publisher, name, device);
	announce(publisher, name, device);
	json_object_set_new(devices, name, device);
	snprintf(brightness, sizeof(brightness), "%d", info.brightness);
	set_leaf(publisher, name, LEAF_HEALTH, FIELD("health"));
	set_leaf(publisher, name, LEAF_ERROR, FIELD("error"));
	if (FIELD("shown")[0])
		set_leaf(publisher, name, LEAF_SCREEN, FIELD("shown"));
	if (info.switched)
		set_leaf(publisher, name, LEAF_LIGHT, info.lit ? "ON" : "OFF");
	if (info.dimmed)
		set_leaf(publisher, name, LEAF_BRIGHTNESS, brightness);
	return 0;
}

static void withdraw_missing(struct publisher *publisher, const json_t *devices)
{
	static const char *const leaves[] = { LEAF_HEALTH, LEAF_ERROR,	    LEAF_SCREEN,
					      LEAF_LIGHT,  LEAF_BRIGHTNESS, LEAF_PICTURE };

	for (void *at = json_object_iter(publisher->devices); at;
	     at = json_object_iter_next(publisher->devices, at)) {
		const char *name = json_object_iter_key(at);

		if (json_object_get(devices, name))
			continue;
		announce(publisher, name, NULL);
		for (size_t i = 0; i < ARRAY_SIZE(leaves); i++)
			set_leaf(publisher, name, leaves[i], "");
	}
}

static int publish_displays(struct publisher *publisher)
{
	struct remote *remote = &publisher->uplink->remote;
	json_t *devices = json_object();
	struct status status = { 0 };
	int err = remote_command(remote, "server_watch status");

	if (err == 0)
		err = report_fetch(&status, remote);
	if (err == 0)
		postings_review(publisher->postings, &status);
	for (const struct status_record *record = NULL;
	     err == 0 && (record = status_next(&status, "display", record));)
		err = publish_display(publisher, record, devices);
	if (err == 0) {
		withdraw_missing(publisher, devices);
		json_decref(publisher->devices);
		publisher->devices = json_incref(devices);
	}
	json_decref(devices);
	status_free(&status);
	return err;
}

static void on_refresh(void *context)
{
	struct publisher *publisher = context;
	struct uplink *uplink = publisher->uplink;

	publisher->refreshed_ns = clock_now_ns();
	if (!broker_is_connected(publisher->retained.broker))
		return;
	if (uplink->up)
		uplink_done(uplink, publish_displays(publisher));
	retained_set_text(&publisher->retained, topic_of_bridge(publisher->settings, "status").name,
			  uplink->up ? "online" : "offline");
}

static int publish_picture(struct publisher *publisher, const char *display)
{
	struct snapshot snapshot;
	char *bytes = NULL;
	size_t size = 0;
	int err = snapshot_fetch(&publisher->uplink->remote, display, &snapshot);
	FILE *out = err == 0 ? open_memstream(&bytes, &size) : NULL;

	if (!out)
		return err;

	bool written = snapshot_write_png(&snapshot, out);
	fclose(out);
	if (written)
		retained_set(&publisher->retained,
			     topic_of_display(publisher->settings, display, LEAF_PICTURE).name,
			     bytes, size);
	free(bytes);
	return 0;
}

static void on_picture(void *context)
{
	struct publisher *publisher = context;

	if (!publisher->uplink->up || !publisher->trusted || !publisher->settings->picture_ns ||
	    !broker_is_connected(publisher->retained.broker))
		return;
	publisher->pictured_ns = clock_now_ns();

	int err = remote_command(&publisher->uplink->remote, "server_watch glass");
	for (void *at = json_object_iter(publisher->devices); at && err == 0;
	     at = json_object_iter_next(publisher->devices, at))
		err = publish_picture(publisher, json_object_iter_key(at));
	uplink_done(publisher->uplink, err);
}

static void on_repeat(void *context)
{
	struct publisher *publisher = context;

	retained_forget(&publisher->retained);
	on_refresh(publisher);
	timer_hasten(&publisher->picture, clock_now_ns() + FIRST_PICTURE_NS);
}

/* Returns true for one that is new. */
static bool learn_key(struct publisher *publisher, const char *key)
{
	size_t count = json_array_size(publisher->keys);

	for (size_t i = 0; i < count; i++) {
		if (strcmp(json_string_value(json_array_get(publisher->keys, i)), key) == 0)
			return false;
	}
	return count < KEYS_MAX && json_array_append_new(publisher->keys, json_string(key)) == 0;
}

/* Home Assistant ignores a key that it has not been told of. Each device holds the one list. */
static void publish_key(struct publisher *publisher, const char *display, const char *key)
{
	json_t *event = json_pack("{ss}", "event_type", key),
	       *device = json_object_get(publisher->devices, display);
	char *text = json_dumps(event, JSON_COMPACT);

	if (learn_key(publisher, key) && device)
		announce(publisher, display, device);
	if (text)
		broker_publish(publisher->retained.broker,
			       topic_of_display(publisher->settings, display, LEAF_KEY).name, text,
			       strlen(text), false);
	free(text);
	json_decref(event);
}

void publisher_hear(struct publisher *publisher, const char *line)
{
	char copy[512];
	struct tokens tokens;

	snprintf(copy, sizeof(copy), "%s", line);
	if (strcmp(line, "changed status") == 0)
		publisher_refresh(publisher);
	else if (strcmp(line, "changed glass") == 0)
		timer_hasten(&publisher->picture,
			     publisher->pictured_ns + publisher->settings->picture_ns);
	else if (starts_with(line, "pressed ") && tokens_split(&tokens, copy) == 0)
		publish_key(publisher, tokens_field(&tokens, "display"),
			    tokens_field(&tokens, "key"));
}

int publisher_attach(struct publisher *publisher)
{
	struct remote *remote = &publisher->uplink->remote;
	int err = remote_command(remote, "server_watch status");

	if (err < 0)
		return err;
	err = remote_command(remote, "server_watch keys");
	publisher->trusted = err == 0;
	if (err == -EPROTO)
		log_info("%s; there will be no keys, no picture and no setting of the light",
			 remote->error);
	publisher_refresh(publisher);
	timer_hasten(&publisher->picture, clock_now_ns() + FIRST_PICTURE_NS);
	return err == -EPROTO ? 0 : err;
}

void publisher_refresh(struct publisher *publisher)
{
	timer_hasten(&publisher->refresh, publisher->refreshed_ns + GAP_NS);
}

void publisher_repeat(struct publisher *publisher, int64_t delay_ns)
{
	if (delay_ns == 0)
		on_repeat(publisher);
	else
		timer_hasten(&publisher->repeat, clock_now_ns() + delay_ns);
}

int publisher_open(struct publisher *publisher, struct event_base *base)
{
	const char *lists[] = { USUAL_KEYS, publisher->settings->keys };
	char key[128];

	publisher->keys = json_array();
	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		while (list_next(&lists[i], key, sizeof(key)))
			learn_key(publisher, key);
	}
	return publisher->keys &&
			       timer_open(&publisher->refresh, base, on_refresh, publisher) == 0 &&
			       timer_open(&publisher->picture, base, on_picture, publisher) == 0 &&
			       timer_open(&publisher->repeat, base, on_repeat, publisher) == 0
		       ? 0
		       : -ENOMEM;
}

void publisher_close(struct publisher *publisher)
{
	timer_close(&publisher->refresh);
	timer_close(&publisher->picture);
	timer_close(&publisher->repeat);
	retained_forget(&publisher->retained);
	json_decref(publisher->devices);
	json_decref(publisher->keys);
}
