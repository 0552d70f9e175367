/* parallel_queue.h: send queued transfers over a parallel bus, one short slice at a time. */
#ifndef BACKENDS_CONTROLLERS_PARALLEL_QUEUE_H
#define BACKENDS_CONTROLLERS_PARALLEL_QUEUE_H

#include "backends/buses/parallel.h"
#include "backends/panel.h"

#define PARALLEL_QUEUE_MAX 640

/* This is called for each E pulse that has gone out. data holds DB7 to DB0, where lines that are
 * not wired are high. at_ns counts only the waits that were asked for, so it is the earliest that
 * the pulse can have come. */
typedef void parallel_observer_fn(void *context, const struct transfer *transfer, uint8_t data,
				  int64_t at_ns);

struct parallel_queue {
	struct parallel_bus *bus; /* the panel's, and valid only while that is open */
	struct transfer transfers[PARALLEL_QUEUE_MAX];
	size_t count;
	int64_t ready_ns;  /* when the chip has finished the last transfer */
	int64_t waited_ns; /* the sum of all waits so far: the observer's clock */
	parallel_observer_fn *observer;
	struct panel *panel;
};

/* Makes a closed queue. Its callbacks get the panel as their context. */
void parallel_queue_init(struct parallel_queue *queue, struct panel *panel,
			 parallel_observer_fn *observer);

/* Opens the bus and empties the queue. Nothing is sent until the module's power-on time is over. */
int parallel_queue_open(struct parallel_queue *queue, struct fault *fault);

/* These queue a struct transfer: a whole byte, or an instruction with half set. */
void parallel_queue_push(struct parallel_queue *queue, uint8_t chips, bool rs, int value,
			 int64_t wait_ns);
void parallel_queue_push_half(struct parallel_queue *queue, uint8_t chips, int value,
			      int64_t wait_ns);

/* Returns the wait after a change of mode, which is longer than after other instructions. */
int64_t parallel_mode_wait_ns(const struct module *module);

/* Queues the pulses that bring these chips into the mode that suits the bus's
 * width: from 8-bit mode, from 4-bit mode or from half-way through a byte. */
void parallel_queue_push_resync(struct parallel_queue *queue, uint8_t chips);

/* Does a controller's flush(). It fills the queue for one slice, by calling queue_repair unless
 * that is NULL and then queue_next until that returns false, and sends the slice. */
int parallel_queue_flush(struct parallel_queue *queue, void (*queue_repair)(void *),
			 bool (*queue_next)(void *), bool lit, int64_t *again_ns,
			 struct fault *fault);

/* Reads write_time, clear_time and pulse_time, which can only lengthen the module's timings. */
void parallel_read_timings(struct reader *reader, struct module *module);

#endif
