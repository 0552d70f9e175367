/* link.h: send queued transfers over a parallel bus, one short slice at a time. */
#ifndef BACKENDS_CONTROLLERS_LINK_H
#define BACKENDS_CONTROLLERS_LINK_H

#include "backends/buses/parallel.h"
#include "backends/panel.h"

#define LINK_QUEUE_MAX 640

/* Told of each E pulse that has gone out. data holds DB7 to DB0, where lines
 * that are not wired are high. at_ns counts only the waits that were asked for,
 * so it is the earliest that the pulse can have come. */
typedef void link_observer_fn(void *context, const struct transfer *transfer, uint8_t data,
			      int64_t at_ns);

struct link {
	struct parallel_bus *bus; /* NULL while closed */
	struct transfer queue[LINK_QUEUE_MAX];
	size_t count;
	int64_t ready_ns; /* when the chip has finished the last transfer */
	int64_t waited_ns;
	link_observer_fn *observer;
	void *context;
	struct panel *panel;
};

/* Empties the queue. Nothing is sent until a module that has just got power is ready. */
int link_open(struct link *link, const struct module *module, const struct wiring *wiring,
	      struct fault *fault);
void link_close(struct link *link);
int link_check(const struct link *link, struct fault *fault);

void link_push(struct link *link, struct transfer transfer);

/* The wait after a change of mode, which is longer than after other instructions. */
int64_t link_mode_wait_ns(const struct module *module);

/* Queues the pulses that bring these chips into the mode that suits the bus's
 * width: from 8-bit mode, from 4-bit mode or from half-way through a byte. */
void link_push_resync(struct link *link, const struct module *module, uint8_t chips);

/* A controller's flush(). It fills a slice: first by queue_repair, unless that is NULL, and
 * then by queue_next until that returns false. Both get the link's context. */
int link_flush(struct link *link, void (*queue_repair)(void *), bool (*queue_next)(void *),
	       bool lit, int64_t *again_ns, struct fault *fault);

/* The keys that lengthen the timings. */
void link_read_keys(struct reader *reader, struct module *module);

#endif
