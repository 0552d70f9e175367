/* packet.h: a write-only bus that carries runs of instructions or of data. */
#ifndef BACKENDS_BUSES_PACKET_H
#define BACKENDS_BUSES_PACKET_H

#include "backends/buses/bus.h"

/* The first member of each bus's own state. A simulated bus has no write(). */
struct packet_bus {
	struct open_bus open;
	/* Sends one packet, which is a few instructions or what fits in one message. */
	int (*write)(struct packet_bus *bus, bool data, const uint8_t *bytes, size_t count,
		     struct fault *fault);
	int64_t byte_ns;  /* about how long a byte takes */
	int packet_bytes; /* what a packet costs beyond its bytes, in bytes */
	bool framed;	  /* packet_bytes is time on the wire, not in system calls */
};

#endif
