#include "daemon/config/clashes.h"

#include <stdlib.h>
#include <string.h>

#include "backends/buses/bus.h"

/* One pin and what it is used for. */
struct use {
	const struct section *section;
	const char *chip; /* NULL for a port of that section's backpack */
	unsigned pin;
	const char *key;
	char role[KEY_NAME_MAX + 16];
};

#define USES_MAX (DISPLAYS_MAX * CLAIMS_MAX * PINS_MAX + INPUTS_MAX * (BINDINGS_MAX + 2))

static struct use *list_display(struct use *use, const struct display_config *display)
{
	const struct wiring *wiring = &display->wiring;

	for (size_t n = 0; n < wiring->claim_count && !wiring->simulated; n++) {
		const struct claim *claim = &wiring->claims[n];
		const struct pins *pins = &claim->pins;

		for (int i = 0; i < pins->count; i++, use++) {
			*use = (struct use){ display->section,
					     claim->on_backpack ? NULL : wiring->chip, pins->pin[i],
					     claim->key, "" };
			if (strcmp(claim->key, "data") == 0 && pins->count > 1)
				snprintf(use->role, sizeof(use->role), "data DB%d",
					 8 - pins->count + i);
			else
				snprintf(use->role, sizeof(use->role), "%s",
					 section_key_name(use->section, use->key));
		}
	}
	return use;
}

static struct use *list_input(struct use *use, const struct section *section,
			      const struct input_wiring *input)
{
	for (size_t i = 0; i < input->binding_count && !input->device[0]; i++, use++) {
		*use = (struct use){ section, input->chip, input->bindings[i].number, "buttons",
				     "" };
		snprintf(use->role, sizeof(use->role), "button %s", input->bindings[i].key);
	}
	for (int i = 0; i < input->encoder.count; i++)
		*use++ = (struct use){ section, input->chip, input->encoder.pin[i], "encoder",
				       "encoder" };
	return use;
}

/* Returns the line that assigns the pin, or 0 if the pin comes from a backpack's preset. */
static int line_of(const struct use *use)
{
	const struct entry *entry = section_find(use->section, use->key);

	return entry ? entry->line : 0;
}

static void check_pair(struct config_file *file, const struct use *first, const struct use *second)
{
	bool same_place = first->chip && second->chip ? strcmp(first->chip, second->chip) == 0
						      : !first->chip && !second->chip &&
								first->section == second->section;
	const struct use *use = line_of(second) >= line_of(first) ? second : first,
			 *other = use == first ? second : first;
	struct reader reader = reader_make(file, use->section);
	char where[96] = "the backpack's preset";

	if (!same_place || first->pin != second->pin)
		return;
	if (line_of(other))
		snprintf(where, sizeof(where), "[%s], line %d", other->section->name,
			 line_of(other));
	reader_error(&reader, use->key,
		     "pin %u is used twice: as %s here and as %s in %s; move one", use->pin,
		     use->role, other->role, where);
}

static void check_buses(struct config_file *file, const struct display_config *display,
			const struct display_config *other)
{
	struct reader reader = reader_make(file, display->section);
	const struct wiring *a = &display->wiring, *b = &other->wiring;

	if (!a->device[0] || !a->address != !b->address || strcmp(a->device, b->device) != 0)
		return;
	if (a->address && a->address == b->address)
		reader_error(&reader, "address",
			     "0x%02x on %s is also used by [%s] on line %d; change one", a->address,
			     a->device, other->section->name,
			     section_line(other->section, "address"));
	if (!a->address && !(a->cs.count && b->cs.count))
		reader_error(&reader, "device",
			     "%s is also used by [%s] on line %d; use another %s", a->device,
			     other->section->name, section_line(other->section, "device"),
			     a->bus->implied ? "device" : "chip select");
}

static void check_own_port(struct config_file *file, const struct display_config *display,
			   const struct listen_config *listen)
{
	struct reader reader = reader_make(file, display->section);
	struct endpoint server;

	if (display->module.interfaces == INTERFACE_TCP && display->wiring.device[0] &&
	    !endpoint_parse(&server, display->wiring.device) &&
	    listen_is_reached_by(listen, &server))
		reader_error(&reader, "device",
			     "lcdmuxd itself listens on %s; give LCDd another Port and name that "
			     "here, or change \"listen\"",
			     display->wiring.device);
}

void clashes_check(struct config_file *file, const struct listen_config *server,
		   const struct display_config *displays, size_t display_count,
		   struct input_config *const *inputs, size_t input_count)
{
	struct use *uses = calloc(USES_MAX, sizeof(*uses)), *end = uses;

	if (!uses) {
		config_file_error(file, 0, NULL, "out of memory");
		return;
	}
	for (size_t i = 0; i < display_count; i++)
		end = list_display(end, &displays[i]);
	for (size_t i = 0; i < input_count; i++)
		end = list_input(end, inputs[i]->section, &inputs[i]->wiring);
	for (const struct use *second = uses; second < end; second++) {
		for (const struct use *first = uses; first < second; first++)
			check_pair(file, first, second);
	}
	free(uses);

	listen_check_apart(file, server, server);
	for (size_t i = 0; i < display_count; i++) {
		listen_check_apart(file, &displays[i].listen, server);
		listen_check_apart(file, &displays[i].listen, &displays[i].listen);
		check_own_port(file, &displays[i], server);
		for (size_t j = 0; j < display_count; j++)
			check_own_port(file, &displays[i], &displays[j].listen);
		for (size_t j = 0; j < i; j++) {
			listen_check_apart(file, &displays[i].listen, &displays[j].listen);
			check_buses(file, &displays[i], &displays[j]);
		}
	}
}
