/* The bus with nothing on it: only the controller's model sees the bytes. */
#include "backends/buses/bus.h"
#include "backends/buses/linux/spi.h"
#include "common/clock.h"

static int open_parallel(struct parallel_bus **bus, const struct module *module,
			 const struct wiring *wiring, struct fault *fault)
{
	static struct parallel_bus nothing = { .width = 4, .transfer_ns = MICROSECOND };

	(void)module;
	(void)wiring;
	(void)fault;
	*bus = &nothing;
	return 0;
}

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	(void)module;
	wiring->simulated = true;
	reader_int(reader, "speed", 1000, SPI_FASTEST_HZ, &wiring->speed_hz);
}

const struct bus sim_bus = { "sim", ~0U, read_keys, .open_parallel = open_parallel };
