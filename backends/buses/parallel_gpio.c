/* A module wired straight to GPIO lines. */
#include "backends/buses/linux/gpio.h"
#include "backends/buses/parallel.h"
#include "common/clock.h"

/* RS must be steady for 60 ns before E rises. */
#define SETUP_NS 200
/* An allowance for the system calls of one byte and for waking from its wait. */
#define OVERHEAD_NS (35 * MICROSECOND)

struct parallel_gpio {
	struct parallel_bus bus;
	struct gpio gpio;
	uint32_t e, rs, data; /* bits in the GPIO levels */
	int64_t pulse_ns;
};

/* Shifts value into the position of mask, whose bits are adjacent. */
static uint32_t place(uint32_t value, uint32_t mask)
{
	return value * (mask & -mask) & mask;
}

/* Lines set in one call do not change at the same instant. RS has to be steady before E rises, so
 * it gets a call of its own. The data lines need only be steady before E falls. */
static int pulse(struct parallel_gpio *self, const struct transfer *transfer, uint8_t data,
		 int64_t ready_ns, struct fault *fault)
{
	uint32_t levels = place(transfer->rs, self->rs) | place(data, self->data);
	bool rs_moves = (levels ^ self->gpio.levels) & self->rs;
	int err = rs_moves ? gpio_set(&self->gpio, levels, fault) : 0;

	if (err < 0)
		return err;
	clock_wait_until(max64(ready_ns, rs_moves ? clock_now_ns() + SETUP_NS : 0));
	err = gpio_set(&self->gpio, levels | place(transfer->chips, self->e), fault);
	if (err < 0)
		return err;
	clock_wait_until(clock_now_ns() + self->pulse_ns);
	err = gpio_set(&self->gpio, levels, fault);
	clock_wait_until(clock_now_ns() + self->pulse_ns);
	return err;
}

static int gpio_bus_write(struct parallel_bus *bus, const struct transfer *transfers, size_t count,
			  int64_t ready_ns, struct fault *fault)
{
	for (size_t i = 0; i < count; i++) {
		uint8_t levels[2];
		int pulses = transfer_pulses(&transfers[i], bus->width, levels);

		for (int n = 0; n < pulses; n++) {
			int err = pulse((struct parallel_gpio *)bus, &transfers[i], levels[n],
					ready_ns, fault);

			if (err < 0)
				return err;
		}
		ready_ns = clock_now_ns() + transfers[i].wait_ns;
	}
	return 0;
}

static int gpio_bus_open(void *state, const struct module *module, const struct wiring *wiring,
			 struct fault *fault)
{
	struct parallel_gpio *self = state;

	self->bus = (struct parallel_bus){
		.open.lines = &self->gpio,
		.write = gpio_bus_write,
		.width = wiring->data.count,
		.transfer_ns = module->write_ns + 4 * module->pulse_ns + OVERHEAD_NS,
	};
	self->pulse_ns = module->pulse_ns;

	/* Lines are claimed in this order, so E is low before any other moves. */
	self->e = gpio_add(&self->gpio, &wiring->e, "e");
	gpio_add(&self->gpio, &wiring->rw, "rw");
	self->rs = gpio_add(&self->gpio, &wiring->rs, "rs");
	self->data = gpio_add(&self->gpio, &wiring->data, "data");
	return gpio_open(&self->gpio, wiring->chip, 0, fault);
}

const struct bus gpio_bus = { "gpio", INTERFACE_PARALLEL, wiring_read_parallel, gpio_bus_open,
			      .size = sizeof(struct parallel_gpio) };
