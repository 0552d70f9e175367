/* port.h: send commands to a serial panel, one at a time and no faster than its line carries them.
 * A simulated panel's port only counts their bytes. */
#ifndef BACKENDS_CONTROLLERS_SERIAL_PORT_H
#define BACKENDS_CONTROLLERS_SERIAL_PORT_H

#include "backends/buses/linux/tty.h"
#include "backends/controllers/serial/protocol.h"

struct port {
	struct panel *panel;
	const struct serial_protocol *protocol;
	struct tty tty;
	struct protocol_state state;
	int unanswered_opens; /* connections that ended without an answer */
	bool busy;	      /* the command is still being sent, or awaits its reply */
	struct serial_command command;
	struct byte_sequence sequence;
	size_t sent; /* bytes of the sequence */
	int tries;
	int64_t ready_ns; /* when to send next; with a reply due, when to retry */
};

/* Returns a closed port that speaks the protocol of the panel's controller. */
static inline struct port port_make(struct panel *panel)
{
	return (struct port){ panel, .protocol = panel->module->controller->chip };
}

/* Opens port->tty, which the caller closes. */
int port_open(struct port *port, struct fault *fault);

/* Encodes the command for port_advance() to send. Call it only while the port is not busy. */
void port_submit(struct port *port, const struct serial_command *command);

/* Sends what is due. Sets *again_ns to 0 if the line is free for the next command, and else to when
 * to call again. A refused command is no error here; state.reply shows the refusal. */
int port_advance(struct port *port, int64_t *again_ns, struct fault *fault);

/* Reads and parses what the panel has sent, and calls the protocol's wake() if that is due. */
int port_receive(struct port *port, struct fault *fault);

#endif
