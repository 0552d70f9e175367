#include "clients/mqtt/publisher.h"

#include <errno.h>
#include <stdlib.h>

#include "clients/common/png_source.h"
#include "clients/mqtt/discovery.h"
#include "clients/mqtt/retained.h"
#include "common/alloc.h"
#include "common/log.h"

#define GAP_NS (100 * MILLISECOND)
/* Retained screens are on the glass by then. */
#define FIRST_PICTURE_NS (2 * SECOND)
#define USUAL_KEYS "Up Down Left Right Enter Escape"
#define KEYS_MAX 128
#define DISPLAYS_MAX 64

struct publisher {
	const struct link_settings *settings;
	struct daemon_connection *connection;
	struct kept_cache *screens;
	struct retained retained;
	struct png_source *pictures;
	json_t *devices; /* by display, what Home Assistant was last told */
	json_t *keys;	 /* the names of the keys that Home Assistant is told of */
	bool trusted;	 /* The daemon lets the bridge see the keys and the glass. */
	bool has_failed; /* An attempt to reach the daemon has failed, or a connection was lost. */
	int64_t refreshed_ns, pictured_ns;
	struct timer refresh, picture, repeat;

	bool fetching; /* A refresh is waiting for the next two. */
	struct status status;
	struct display_info displays[DISPLAYS_MAX];
};

struct picture_request {
	struct publisher *publisher;
	char display[DISPLAY_NAME_BYTES];
};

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

static void publish_display(struct publisher *publisher, const struct status_record *record,
			    const struct display_info *info, json_t *devices)
{
	const char *name = FIELD("name");
	char brightness[16];
	json_t *device = discovery_describe(
		publisher->settings,
		&(struct device){ info, FIELD("module"), publisher->keys,
				  publisher->trusted && publisher->settings->picture_ns,
				  publisher->trusted && info->attention });
	announce_losses(publisher, name, device);
	announce(publisher, name, device);
	json_object_set_new(devices, name, device);
	snprintf(brightness, sizeof(brightness), "%d", info->brightness);
	set_leaf(publisher, name, LEAF_HEALTH, FIELD("health"));
	set_leaf(publisher, name, LEAF_ERROR, FIELD("error"));
	if (FIELD("shown")[0])
		set_leaf(publisher, name, LEAF_SCREEN, FIELD("shown"));
	if (info->switched)
		set_leaf(publisher, name, LEAF_LIGHT, info->lit ? "ON" : "OFF");
	if (info->dimmed)
		set_leaf(publisher, name, LEAF_BRIGHTNESS, brightness);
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

static void publish_availability(struct publisher *publisher)
{
	retained_set_text(&publisher->retained, topic_of_bridge(publisher->settings, "status").name,
			  daemon_is_connected(publisher->connection) ? "online" : "offline");
}

static void on_displays(void *context, int err, const char *error)
{
	struct publisher *publisher = context;
	const struct status_record *record = NULL;
	json_t *devices = json_object();

	(void)error;
	for (size_t i = 0; err == 0 && i < DISPLAYS_MAX &&
			   (record = status_next(&publisher->status, "display", record));
	     i++)
		publish_display(publisher, record, &publisher->displays[i], devices);
	if (err == 0) {
		withdraw_missing(publisher, devices);
		json_decref(publisher->devices);
		publisher->devices = json_incref(devices);
	}
	json_decref(devices);
	status_free(&publisher->status);
	publisher->fetching = false;
	publish_availability(publisher);
}

static void on_status(void *context, int err, const char *error)
{
	struct publisher *publisher = context;
	const struct status_record *record = NULL;

	if (err < 0) {
		on_displays(publisher, err, error);
		return;
	}
	kept_cache_review(publisher->screens, &publisher->status);
	for (size_t i = 0;
	     i < DISPLAYS_MAX && (record = status_next(&publisher->status, "display", record)); i++)
		daemon_get_display(publisher->connection, FIELD("name"), &publisher->displays[i]);
	daemon_commit(publisher->connection, on_displays, publisher);
}

static void on_refresh(void *context)
{
	struct publisher *publisher = context;

	publisher->refreshed_ns = clock_now_ns();
	if (!broker_is_connected(publisher->retained.broker))
		return;
	if (!daemon_is_connected(publisher->connection)) {
		if (publisher->has_failed)
			publish_availability(publisher);
	} else if (publisher->fetching || kept_cache_is_restoring(publisher->screens)) {
		publisher_refresh(publisher);
	} else {
		publisher->fetching = true;
		daemon_watch(publisher->connection, WATCH_STATUS);
		daemon_get_status(publisher->connection, &publisher->status);
		daemon_commit(publisher->connection, on_status, publisher);
	}
}

static void on_png(void *context, struct evbuffer *png, int err, const char *error)
{
	struct picture_request *request = context;
	struct publisher *publisher = request->publisher;

	if (png)
		retained_set(
			&publisher->retained,
			topic_of_display(publisher->settings, request->display, LEAF_PICTURE).name,
			evbuffer_pullup(png, -1), evbuffer_get_length(png));
	else if (err != -ENOTCONN && err != -ENODEV)
		log_warning("no picture of display %s: %s", request->display, error);
	free(request);
}

static void on_picture(void *context)
{
	struct publisher *publisher = context;

	if (!daemon_is_connected(publisher->connection) || !publisher->trusted ||
	    !publisher->settings->picture_ns || !broker_is_connected(publisher->retained.broker))
		return;
	/* Pictures must not pile up in front of a slow daemon or a slow broker. */
	if (png_source_is_busy(publisher->pictures) ||
	    broker_is_backlogged(publisher->retained.broker)) {
		timer_set(&publisher->picture, clock_now_ns() + GAP_NS);
		return;
	}
	publisher->pictured_ns = clock_now_ns();
	daemon_watch(publisher->connection, WATCH_GLASS);
	daemon_commit(publisher->connection, daemon_ignore_result, NULL);
	for (void *at = json_object_iter(publisher->devices); at;
	     at = json_object_iter_next(publisher->devices, at)) {
		struct picture_request *request =
			NEW(struct picture_request, .publisher = publisher);

		text_copy(request->display, sizeof(request->display), json_object_iter_key(at));
		png_source_fetch(publisher->pictures, request->display, on_png, request);
	}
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

void publisher_take_event(struct publisher *publisher, const struct daemon_event *event)
{
	if (event->kind == DAEMON_STATUS_CHANGED)
		publisher_refresh(publisher);
	else if (event->kind == DAEMON_GLASS_CHANGED)
		timer_hasten(&publisher->picture,
			     publisher->pictured_ns + publisher->settings->picture_ns);
	else if (event->kind == DAEMON_ANY_KEY)
		publish_key(publisher, event->display, event->key);
}

static void on_keys_watched(void *context, int err, const char *error)
{
	struct publisher *publisher = context;

	publisher->trusted = err == 0;
	if (err < 0 && err != -ENOTCONN)
		log_info("%s; the bridge cannot publish keys or the picture, acknowledge alerts or "
			 "set the light",
			 error);
}

void publisher_attach(struct publisher *publisher)
{
	daemon_watch(publisher->connection, WATCH_KEYS);
	daemon_commit(publisher->connection, on_keys_watched, publisher);
	publisher_refresh(publisher);
	timer_hasten(&publisher->picture, clock_now_ns() + FIRST_PICTURE_NS);
}

void publisher_detach(struct publisher *publisher)
{
	publisher->has_failed = true;
	publisher_refresh(publisher);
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

static void learn_listed_keys(struct publisher *publisher)
{
	const char *lists[] = { USUAL_KEYS, publisher->settings->keys };
	char key[128];

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		while (list_next(&lists[i], key, sizeof(key)))
			learn_key(publisher, key);
	}
}

void publisher_reload(struct publisher *publisher)
{
	json_array_clear(publisher->keys);
	learn_listed_keys(publisher);
	publisher_refresh(publisher);
	timer_set(&publisher->picture, clock_now_ns() + FIRST_PICTURE_NS);
}

struct publisher *publisher_create(struct event_base *base, const struct link_settings *settings,
				   struct broker *broker, struct daemon_connection *connection,
				   struct kept_cache *screens)
{
	struct publisher *publisher =
		NEW(struct publisher, settings, connection, screens, retained_make(broker),
		    png_source_create(connection), .keys = or_exit(json_array()));

	learn_listed_keys(publisher);
	timer_init(&publisher->refresh, base, on_refresh, publisher);
	timer_init(&publisher->picture, base, on_picture, publisher);
	timer_init(&publisher->repeat, base, on_repeat, publisher);
	return publisher;
}

void publisher_destroy(struct publisher *publisher)
{
	timer_close(&publisher->refresh);
	timer_close(&publisher->picture);
	timer_close(&publisher->repeat);
	retained_forget(&publisher->retained);
	json_decref(publisher->devices);
	json_decref(publisher->keys);
	png_source_destroy(publisher->pictures);
	free(publisher);
}
