#include "daemon/reload.h"

/* A framebuffer's size may come from the kernel, and its colours from another section. */
static bool is_unchanged(const struct display_config *wanted, const struct display_config *had)
{
	const struct module *a = &wanted->module, *b = &had->module;

	return section_equals(wanted->section, had->section) && a->width == b->width &&
	       a->height == b->height && a->pixel_width == b->pixel_width &&
	       a->pixel_height == b->pixel_height &&
	       memcmp(a->theme.colours, b->theme.colours, sizeof(a->theme.colours)) == 0;
}

/* Moves the displays, schedulers and inputs that survive the reload from old to devices. */
static void keep_unchanged(struct devices *devices, struct devices *old,
			   const struct display_table *before, const struct config *config)
{
	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *wanted = &config->displays[i];
		const struct display_entry *found = display_table_find(before, wanted->name);
		struct display_entry *entry = &devices->table.list[i],
				     *had = found ? &old->table.list[found - before->list] : NULL;

		entry->mirror = wanted->source != i;
		if (had && !had->mirror && !entry->mirror) {
			entry->scheduler = had->scheduler;
			entry->menu = had->menu;
			*had = (struct display_entry){ had->display, .buttons = had->buttons };
		}
		if (had && is_unchanged(wanted, display_config(had->display))) {
			entry->display = had->display;
			entry->buttons = had->buttons;
			had->display = NULL;
			had->buttons = NULL;
		}
	}
	for (size_t i = 0; i < config->input_count; i++) {
		for (size_t j = 0; j < INPUTS_MAX; j++) {
			if (old->inputs[j] &&
			    section_equals(config->inputs[i]->section,
					   input_config(old->inputs[j])->section)) {
				devices->inputs[i] = old->inputs[j];
				old->inputs[j] = NULL;
			}
		}
	}
}

static bool open_display(struct devices *devices, struct display_entry *entry,
			 const struct display_config *config, const struct server_config *server,
			 const struct display *predecessor)
{
	if (config->module.controller->graphic && server->unifont[0] && !devices->unifont)
		devices->unifont = unifont_create(server->unifont);
	if (entry->display) {
		display_configure(entry->display, config, server, devices->unifont);
		return true;
	}
	entry->display = display_create(devices->base, config, server, devices->unifont,
					devices->health, devices->subscribers, predecessor);
	entry->buttons = key_tracker_create(devices->base, NULL);
	if (entry->display && entry->buttons)
		display_set_key_handler(entry->display, key_tracker_handle, entry->buttons);
	return entry->display && entry->buttons;
}

static bool open_scheduler(struct event_base *base, struct display_entry *entry,
			   const struct config *config, struct acknowledgements *acknowledgements)
{
	if (entry->scheduler) {
		scheduler_reconfigure(entry->scheduler, &config->server, entry->display);
		return menu_reconfigure(entry->menu, &config->menu);
	}
	entry->scheduler =
		scheduler_create(base, &config->server, entry->display, acknowledgements);
	entry->menu = entry->scheduler ? menu_create(entry->scheduler, &config->menu) : NULL;
	return entry->menu;
}

static bool open_displays(struct devices *devices, const struct display_table *old,
			  const struct config *config, struct acknowledgements *acknowledgements)
{
	struct display_entry *list = devices->table.list;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_entry *had = display_table_find(old, config->displays[i].name);

		if (!open_display(devices, &list[i], &config->displays[i], &config->server,
				  had ? had->display : NULL) ||
		    (!list[i].mirror &&
		     !open_scheduler(devices->base, &list[i], config, acknowledgements)))
			return false;
	}
	for (size_t i = 0; i < config->display_count; i++) {
		list[i].scheduler = list[config->displays[i].source].scheduler;
		list[i].menu = list[config->displays[i].source].menu;
		key_tracker_set_target(list[i].buttons, &list[i]);
		if (list[i].mirror)
			scheduler_add_mirror(list[i].scheduler, list[i].display);
	}
	return true;
}

static bool open_inputs(struct devices *devices, const struct config *config)
{
	for (size_t i = 0; i < config->input_count; i++) {
		const struct input_config *wanted = config->inputs[i];
		const struct display_entry *target = &devices->table.list[wanted->display];
		struct input **input = &devices->inputs[i];

		if (*input)
			input_configure(*input, wanted, target);
		else
			*input = input_create(devices->base, wanted, target, devices->health);
		if (!*input)
			return false;
	}
	return true;
}

static void release_hardware(struct devices *devices)
{
	struct display *displays[DISPLAYS_MAX] = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < INPUTS_MAX; i++)
		input_destroy(devices->inputs[i]);
	for (size_t i = 0; i < devices->table.count; i++) {
		const struct display_entry *entry = &devices->table.list[i];

		key_tracker_destroy(entry->buttons);
		if (!entry->display)
			continue;
		display_set_key_handler(entry->display, NULL, NULL);
		displays[count++] = entry->display;
	}
	displays_release(displays, count);
}

static void destroy_released(struct devices *devices)
{
	for (size_t i = 0; i < devices->table.count; i++) {
		const struct display_entry *entry = &devices->table.list[i];

		scheduler_destroy(entry->mirror ? NULL : entry->scheduler);
		menu_destroy(entry->mirror ? NULL : entry->menu);
		display_destroy(entry->display);
	}
	unifont_destroy(devices->unifont);
}

struct devices devices_make(struct event_base *base, struct observer health,
			    struct subscribers *subscribers)
{
	return (struct devices){ base, health, .subscribers = subscribers };
}

bool devices_reload(struct devices *devices, const struct config *config, struct clients *clients)
{
	struct devices old = *devices;
	const struct display_table before = old.table;

	*devices = devices_make(old.base, old.health, old.subscribers);
	devices->table.count = config->display_count;
	keep_unchanged(devices, &old, &before, config);
	/* Close the old devices first, because the new ones may want the same GPIO lines. */
	release_hardware(&old);
	if (!open_displays(devices, &before, config, &clients->acknowledgements) ||
	    !open_inputs(devices, config))
		return false;
	clients_configure(clients, &config->server);
	if (clients->kept)
		kept_screens_relocate(clients->kept);
	destroy_released(&old);
	subscribers_notify(devices->subscribers, TOPIC_DISPLAYS);
	return true;
}

void devices_close(struct devices *devices)
{
	release_hardware(devices);
	destroy_released(devices);
}
