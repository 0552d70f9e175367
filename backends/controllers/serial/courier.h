/* courier.h: take orders to a serial panel, one at a time, no faster than its line carries them.
 * Without a port, it only counts their bytes. */
#ifndef BACKENDS_CONTROLLERS_SERIAL_COURIER_H
#define BACKENDS_CONTROLLERS_SERIAL_COURIER_H

#include "backends/buses/linux/tty.h"
#include "backends/controllers/serial/dialect.h"

/* Set the first two and zero the rest. */
struct courier {
	struct panel *panel;
	const struct dialect *dialect;
	struct tty tty;
	struct conversation talk;
	int silences; /* connections that ended without an answer */
	bool busy;    /* with the order */
	struct order order;
	struct message message;
	size_t sent;
	int tries;
	int64_t ready_ns; /* nothing is sent before, or with a reply due, again */
};

int courier_open(struct courier *courier, struct fault *fault);
void courier_close(struct courier *courier);

/* Only while it is not busy. */
void courier_take(struct courier *courier, const struct order *order);

/* Goes on as far as it can. Sets *again_ns to 0 if the line is free for the next order, and else to
 * when to call again. A refused order is no error here: talk.reply tells. */
int courier_work(struct courier *courier, int64_t *again_ns, struct fault *fault);

/* Takes what the panel has sent. */
int courier_listen(struct courier *courier, struct fault *fault);

#endif
