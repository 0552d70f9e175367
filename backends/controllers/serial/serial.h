/* serial.h: the driver that all serial panels share. A controller's chip is its serial_protocol. */
#ifndef BACKENDS_CONTROLLERS_SERIAL_SERIAL_H
#define BACKENDS_CONTROLLERS_SERIAL_SERIAL_H

#include "backends/controllers/serial/protocol.h"

struct panel *serial_create(const struct module *module, const struct wiring *wiring);
int serial_open(struct panel *panel, struct fault *fault);
void serial_close(struct panel *panel);
int serial_check(const struct panel *panel, struct fault *fault);
void serial_show(struct panel *panel, const struct frame *frame);
int serial_flush(struct panel *panel, int64_t *again_ns, struct fault *fault);
int serial_descriptor(const struct panel *panel);
int serial_listen(struct panel *panel, int64_t *again_ns, struct fault *fault);
void serial_snapshot(const struct panel *panel, struct snapshot *snapshot);

/* A check_size() for a family whose panels all have two rows. */
const char *serial_check_two_rows(const struct module *module);

/* Reads "alert_output", once the outputs are known. */
void serial_read_alert_outputs(struct reader *reader, struct module *module);

#define SERIAL_OPERATIONS                                                                          \
	.create = serial_create, .open = serial_open, .close = serial_close,                       \
	.check = serial_check, .show = serial_show, .repair = panel_defer_repair,                  \
	.flush = serial_flush, .descriptor = serial_descriptor, .listen = serial_listen,           \
	.snapshot = serial_snapshot

#endif
