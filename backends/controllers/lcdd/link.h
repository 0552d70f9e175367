/* link.h: a TCP connection to an LCDd, none of whose calls block. */
#ifndef BACKENDS_CONTROLLERS_LCDD_LINK_H
#define BACKENDS_CONTROLLERS_LCDD_LINK_H

#include "backends/fault.h"
#include "common/lookup.h"

/* How long LCDd may take to accept the connection, or to answer. */
#define LINK_TIMEOUT_S 5

/* A zeroed link is closed. */
struct link {
	enum {
		LINK_CLOSED,
		LINK_LOOKING_UP,
		LINK_CONNECTING,
		LINK_CONNECTED
	} stage;
	const char *device;
	int events; /* This descriptor stays the same, and is readable when there is work to do. */
	int fd;	    /* the look-up's pipe, the socket, or -1 */
	pid_t resolver;
	struct address_list addresses;
	size_t tried;
	int64_t deadline_ns; /* for the look-up, or for the address that is being tried */
};

/* device is HOST:PORT, and must outlive the link. After any error, close the link. */
int link_open(struct link *link, const char *device, struct fault *fault);
void link_close(struct link *link);

/* Goes on connecting. Call it when events is readable and at deadline_ns, until LINK_CONNECTED. */
int link_advance(struct link *link, struct fault *fault);

/* Sends all the bytes in one write, or fails. */
int link_send(const struct link *link, const char *bytes, size_t count, struct fault *fault);
/* Returns how many bytes had come, which may be 0, or a negative errno. */
int link_receive(const struct link *link, char *bytes, size_t size, struct fault *fault);

/* True if this very process has accepted the connection. */
bool link_leads_back(const struct link *link);

#endif
