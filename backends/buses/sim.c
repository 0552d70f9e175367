/* The bus with nothing on it: only the controller's model sees the bytes. */
#include <errno.h>
#include <stdlib.h>

#include "backends/buses/parallel.h"
#include "common/clock.h"

static int sim_open(struct parallel_bus **bus, const struct module *module,
		    const struct wiring *wiring, struct fault *fault)
{
	(void)module;
	(void)wiring;
	*bus = malloc(sizeof(**bus));
	if (!*bus)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");
	**bus = (struct parallel_bus){ .ops = &parallel_sim,
				       .width = 4,
				       .transfer_ns = MICROSECOND };
	return 0;
}

static void sim_close(struct parallel_bus *bus)
{
	free(bus);
}

static int sim_write(struct parallel_bus *bus, const struct transfer *transfers, size_t count,
		     int64_t ready_ns, struct fault *fault)
{
	(void)bus;
	(void)transfers;
	(void)count;
	(void)ready_ns;
	(void)fault;
	return 0;
}

const struct parallel_ops parallel_sim = { sim_open, sim_close, sim_write, NULL };
