/* The bus with nothing on it: only the controller's model sees the bytes. */
#include "backends/buses/linux/spi.h"
#include "backends/buses/parallel.h"
#include "common/clock.h"

static int open_bus(void *state, const struct module *module, const struct wiring *wiring,
		    struct fault *fault)
{
	(void)module;
	(void)wiring;
	(void)fault;
	*(struct parallel_bus *)state =
		(struct parallel_bus){ .width = 4, .transfer_ns = MICROSECOND };
	return 0;
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	wiring->simulated = true;
	reader_int(reader, "speed", 1000, spi_fastest_hz(module), &wiring->speed_hz);
}

const struct bus sim_bus = { "sim", ~0U, read_keys, open_bus, .size = sizeof(struct parallel_bus) };
