/* The buses that we have, and how one of them is chosen and opened. */
#include "backends/buses/bus.h"

#include <errno.h>
#include <stdlib.h>

extern const struct bus sim_bus, gpio_bus, backpack_bus, i2c_bus, three_wire_bus, spi_bus,
	serial_bus, usb_serial_bus, usb_bus, framebuffer_bus, tft_bus, pi_rack_bus, tcp_bus;

static const struct bus *const buses[] = { &sim_bus,	     &gpio_bus,	      &backpack_bus,
					   &i2c_bus,	     &three_wire_bus, &spi_bus,
					   &serial_bus,	     &usb_serial_bus, &usb_bus,
					   &framebuffer_bus, &tft_bus,	      &pi_rack_bus,
					   &tcp_bus };

/* Returns the chosen bus. After an error it returns the simulated one, which accepts every key. */
static const struct bus *choose(struct reader *reader, const struct module *module)
{
	const char *names[ARRAY_SIZE(buses)];
	char choices[128] = "";
	size_t count = 0;
	int index = 0;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		if (buses[i]->implied && (buses[i]->interfaces & module->interfaces) &&
		    !reader_has(reader, "bus"))
			return buses[i];
		if (name_find(buses[i]->name, names, count) < 0)
			names[count++] = buses[i]->name;
		if (buses[i] != &sim_bus && (buses[i]->interfaces & module->interfaces))
			snprintf(choices + strlen(choices), sizeof(choices) - strlen(choices),
				 "%s%s", choices[0] ? ", " : "", buses[i]->name);
	}
	if (!reader_choice(reader, "bus", names, count, &index) && !reader_has(reader, "bus"))
		reader_error(reader, "bus", "missing; add bus = %s or sim", choices);
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		if (strcmp(buses[i]->name, names[index]) == 0 &&
		    (buses[i]->interfaces & module->interfaces))
			return buses[i];
	}
	reader_error(reader, "bus", "%s cannot be on %s; use %s or sim", module->name, names[index],
		     choices);
	return &sim_bus;
}

void bus_read(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	char reason[96];

	wiring->bus = choose(reader, module);
	reader_string(reader, "chip", wiring->chip, sizeof(wiring->chip));
	wiring->bus->read_keys(reader, module, wiring);

	snprintf(reason, sizeof(reason), "%s on bus = %s has no such setting", module->name,
		 wiring->bus->name);
	reader_refuse_unless(reader, wiring->simulated, reason);
	/* A key is checked by the first to read it, so the buses that suit the module go first. */
	for (int suits = 1; suits >= 0; suits--) {
		for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
			if (((buses[i]->interfaces & module->interfaces) != 0) == suits)
				buses[i]->read_keys(reader, module, &(struct wiring){ 0 });
		}
	}
	reader_refuse_unless(reader, true, NULL);
}

int bus_open(struct panel *panel, struct fault *fault)
{
	const struct bus *bus = panel->wiring->bus;

	panel->bus = calloc(1, bus->size);
	if (!panel->bus)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");

	int err = bus->open(panel->bus, panel->module, panel->wiring, fault);
	if (err < 0)
		bus_close(panel);
	return err;
}

void bus_close(struct panel *panel)
{
	struct open_bus *bus = panel->bus;

	if (!bus)
		return;
	if (bus->leave)
		bus->leave(bus);
	if (bus->lines)
		gpio_close(bus->lines);
	if (bus->device)
		node_close(bus->device);
	free(bus);
	panel->bus = NULL;
}

int bus_check(const struct panel *panel, struct fault *fault)
{
	const struct open_bus *bus = panel->bus;

	if (!bus)
		return 0;

	int err = node_check(bus->device, "device", fault);
	return err < 0 || !bus->lines ? err : gpio_check(bus->lines, fault);
}
