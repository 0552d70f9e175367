#include "backends/controllers/serial/port.h"

#include <errno.h>

#include "common/clock.h"

/* A panel answers within 250 ms; the rest is for a USB bridge and for this host. */
#define REPLY_TIMEOUT_NS (350 * MILLISECOND)
#define TRIES_MAX 3

static int choose_baud(const struct port *port)
{
	const int *bauds = port->protocol->bauds, usual = port->panel->module->baud;

	if (port->panel->wiring->speed_hz)
		return port->panel->wiring->speed_hz;
	return port->unanswered_opens % 2 ? bauds[bauds[0] == usual] : usual;
}

int port_open(struct port *port, struct fault *fault)
{
	struct panel *panel = port->panel;

	port->state = (struct protocol_state){ panel->module, &panel->keypad,
					       .whole_rows = port->protocol->whole_rows };
	port->busy = false;
	if (panel->wiring->simulated)
		return 0;
	port->ready_ns = clock_now_ns() + panel->module->power_on_ns;
	return tty_open(&port->tty, panel->wiring->device, choose_baud(port), fault);
}

void port_submit(struct port *port, const struct serial_command *command)
{
	port->command = *command;
	port->sequence = (struct byte_sequence){ .count = 0 };
	port->state.reply = REPLY_NONE_DUE;
	port->protocol->encode(&port->state, command, &port->sequence);
	port->sent = 0;
	port->tries = 1;
	port->busy = port->sequence.count > 0 && port->tty.node.open;
	if (!port->tty.node.open)
		port->panel->bytes += port->sequence.count;
}

/* Sends the sequence's bytes up to its next pause. */
static int send_part(struct port *port, struct fault *fault)
{
	const struct byte_sequence *sequence = &port->sequence;
	size_t start = port->sent;
	bool pause = false;

	while (port->sent < sequence->count && !pause)
		pause = sequence->pause_after >> port->sent++ & 1;

	int err = tty_write(&port->tty, sequence->bytes + start, port->sent - start, fault);
	port->panel->bytes += port->sent - start;
	port->ready_ns = port->tty.idle_ns + (pause ? sequence->pause_ns : 0);
	if (port->state.reply == REPLY_AWAITED)
		port->ready_ns += REPLY_TIMEOUT_NS;
	else
		port->busy = port->sent < sequence->count;
	return err;
}

static int give_up(struct port *port, struct fault *fault)
{
	fault_set(fault, -ETIMEDOUT, "device",
		  "no %s answers on %s; check the port, the cable and its power",
		  port->panel->module->name, port->tty.node.path);
	fault->early = ++port->unanswered_opens == 1 && !port->state.received_ns &&
		       !port->panel->wiring->speed_hz;
	return fault->err;
}

static int check_reply(struct port *port, struct fault *fault)
{
	if (port->state.reply != REPLY_AWAITED) {
		/* A reply proves that the line is free, and USB outruns the baud rate. */
		port->ready_ns = port->tty.idle_ns = min64(port->tty.idle_ns, clock_now_ns());
		port->busy = false;
	} else if (clock_now_ns() >= port->ready_ns) {
		port->sent = 0;
		if (++port->tries > TRIES_MAX)
			return give_up(port, fault);
	}
	return 0;
}

int port_advance(struct port *port, int64_t *again_ns, struct fault *fault)
{
	int64_t wait_ns = 0;
	int err = port->busy && port->sent == port->sequence.count ? check_reply(port, fault) : 0;

	*again_ns = 0;
	if (err < 0 || !port->tty.node.open)
		return err;
	if (clock_now_ns() < port->ready_ns) {
		*again_ns = port->ready_ns;
		return 0;
	}
	err = tty_backlog(&port->tty, &wait_ns, fault);
	if (err < 0 || wait_ns > 0) {
		*again_ns = clock_now_ns() + wait_ns;
	} else if (port->busy && port->sent < port->sequence.count) {
		err = send_part(port, fault);
		*again_ns = port->ready_ns;
	} else if (port->busy) {
		*again_ns = port->ready_ns;
	}
	return err;
}

int port_receive(struct port *port, struct fault *fault)
{
	struct protocol_state *state = &port->state;
	uint8_t bytes[256];
	int count = port->tty.node.open ? tty_read(&port->tty, bytes, sizeof(bytes), fault) : 0;

	if (count < 0)
		return count;
	protocol_receive(state, port->protocol, bytes, (size_t)count);
	if (state->wake_ns && state->wake_ns <= clock_now_ns())
		port->protocol->wake(state);
	return 0;
}
