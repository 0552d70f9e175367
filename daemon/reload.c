#include "daemon/reload.h"

static void on_key(void *seat, const char *key)
{
	seat_press(seat, key);
}

static bool is_key_wanted(void *seat, const char *key)
{
	return seat_is_asked_for(seat, key);
}

static struct key_sink keys_for(struct seat *seat)
{
	return (struct key_sink){ on_key, is_key_wanted, seat };
}

/* A framebuffer's size may come from the machine. */
static bool is_unchanged(const struct display_config *wanted, const struct display_config *had)
{
	return section_equals(wanted->section, had->section) &&
	       wanted->module.width == had->module.width &&
	       wanted->module.height == had->module.height;
}

/* Moves what can stay from old into its new place. */
static void keep_unchanged(struct devices *devices, struct devices *old, const struct seats *before,
			   const struct config *config)
{
	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *wanted = &config->displays[i];
		const struct seat *found = seats_find(before, wanted->name);
		struct seat *seat = &devices->seats.list[i],
			    *had = found ? &old->seats.list[found - before->list] : NULL;

		seat->mirror = wanted->source != i;
		if (had && !had->mirror && !seat->mirror) {
			*seat = (struct seat){ .scheduler = had->scheduler, .menu = had->menu };
			*had = (struct seat){ .display = had->display };
		}
		if (had && is_unchanged(wanted, display_config(had->display))) {
			seat->display = had->display;
			had->display = NULL;
		}
	}
	for (size_t i = 0; i < config->input_count; i++) {
		for (size_t j = 0; j < INPUTS_MAX; j++) {
			if (old->inputs[j] &&
			    section_equals(config->inputs[i]->section, &old->inputs[j]->section)) {
				devices->inputs[i] = old->inputs[j];
				old->inputs[j] = NULL;
			}
		}
	}
}

static bool open_display(struct devices *devices, struct seat *seat,
			 const struct display_config *config, const struct server_config *server,
			 const struct display *predecessor)
{
	if (config->module.controller->graphic && server->unifont[0] && !devices->unifont)
		devices->unifont = unifont_create(server->unifont);
	if (seat->display)
		return display_configure(seat->display, config, server, devices->unifont);
	seat->display = display_create(devices->base, config, server, devices->unifont,
				       devices->health, devices->subscribers, predecessor);
	return seat->display;
}

static bool open_scheduler(struct event_base *base, struct seat *seat, const struct config *config)
{
	if (seat->scheduler) {
		scheduler_reconfigure(seat->scheduler, &config->server, seat->display);
		return menu_reconfigure(seat->menu, &config->menu);
	}
	seat->scheduler = scheduler_create(base, &config->server, seat->display);
	seat->menu = seat->scheduler ? menu_create(seat->scheduler, &config->menu) : NULL;
	return seat->menu;
}

static bool open_seats(struct devices *devices, const struct seats *old,
		       const struct config *config)
{
	struct seat *seats = devices->seats.list;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct seat *had = seats_find(old, config->displays[i].name);

		if (!open_display(devices, &seats[i], &config->displays[i], &config->server,
				  had ? had->display : NULL) ||
		    (!seats[i].mirror && !open_scheduler(devices->base, &seats[i], config)))
			return false;
	}
	for (size_t i = 0; i < config->display_count; i++) {
		seats[i].scheduler = seats[config->displays[i].source].scheduler;
		seats[i].menu = seats[config->displays[i].source].menu;
		display_direct_keys(seats[i].display, keys_for(&seats[i]));
		if (seats[i].mirror)
			scheduler_add_mirror(seats[i].scheduler, seats[i].display);
	}
	return true;
}

static bool open_inputs(struct devices *devices, const struct config *config)
{
	for (size_t i = 0; i < config->input_count; i++) {
		struct input **input = &devices->inputs[i];

		if (*input && !input_configure(*input, config->inputs[i]))
			return false;
		if (!*input)
			*input = input_create(devices->base, config->inputs[i], devices->health);
		if (!*input)
			return false;
		input_direct_keys(*input,
				  keys_for(&devices->seats.list[config->inputs[i]->display]));
	}
	return true;
}

static void release_hardware(struct devices *devices)
{
	struct display *displays[DISPLAYS_MAX] = { 0 };
	size_t count = 0;

	for (size_t i = 0; i < INPUTS_MAX; i++)
		input_destroy(devices->inputs[i]);
	for (size_t i = 0; i < devices->seats.count; i++) {
		if (devices->seats.list[i].display)
			displays[count++] = devices->seats.list[i].display;
	}
	displays_release(displays, count);
}

static void destroy_released(struct devices *devices)
{
	for (size_t i = 0; i < devices->seats.count; i++) {
		const struct seat *seat = &devices->seats.list[i];

		menu_destroy(seat->mirror ? NULL : seat->menu);
		scheduler_destroy(seat->mirror ? NULL : seat->scheduler);
		display_destroy(seat->display);
	}
	unifont_destroy(devices->unifont);
}

bool devices_reload(struct devices *devices, const struct config *config, struct clients *clients)
{
	struct devices old = *devices;
	const struct seats before = old.seats;

	*devices = (struct devices){ old.base, old.health, old.subscribers,
				     .seats.count = config->display_count };
	keep_unchanged(devices, &old, &before, config);
	/* What takes their place may want the same lines. */
	release_hardware(&old);
	if (!open_seats(devices, &before, config) || !open_inputs(devices, config))
		return false;
	clients_configure(clients, &config->server);
	if (clients->kept)
		kept_screens_relocate(clients->kept);
	destroy_released(&old);
	return true;
}

void devices_close(struct devices *devices)
{
	release_hardware(devices);
	destroy_released(devices);
}
