/* A USB screen's port. It is a pseudo-terminal, whose writes and queue behave as cdc-acm's do. */
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>

#include "common/util.h"
#include "tests/fake/internal.h"

static int port_fd = -1;
static unsigned port_generation;

static bool is_port(int fd)
{
	return fd == port_fd && port_generation == fake_world()->usb_port.generation;
}

static bool is_drained(const struct fake_usb_port *port)
{
	return !port->holds_bytes && fake_world()->now_ns >= port->screen.landed_ns;
}

int usb_port_opened(int fd)
{
	struct fake_usb_port *port = &fake_world()->usb_port;
	struct stat status;

	if (port->terminal && fd >= 0 && fstat(fd, &status) == 0 &&
	    status.st_rdev == port->terminal) {
		port_fd = fd;
		port_generation = port->generation;
		port->opens++;
	}
	return fd;
}

void usb_port_closing(int fd)
{
	struct fake_usb_port *port = &fake_world()->usb_port;

	if (is_port(fd) && port->holds_bytes)
		model_complain(port->screen.violation, "closing the stuck port blocks for 30 s");
	if (fd == port_fd)
		port_fd = -1;
}

bool usb_port_write(int fd, const uint8_t *bytes, size_t count)
{
	struct fake_usb_port *port = &fake_world()->usb_port;

	if (!is_port(fd))
		return false;
	wire_begin();
	if (!is_drained(port))
		model_complain(port->screen.violation,
			       "a write comes before the queue has drained");
	port->holds_bytes = port->stuck;
	for (size_t at = 0; at < count && !port->stuck; at += USB_SCREEN_TRANSFER_MAX)
		usb_screen_transfer(&port->screen, bytes + at,
				    (size_t)min64((int64_t)(count - at), USB_SCREEN_TRANSFER_MAX),
				    fake_world()->now_ns, is_drained(port));
	return true;
}

/* A pseudo-terminal would stay exclusive after its user was killed, so it never becomes so. */
bool usb_port_ioctl(int fd, unsigned long request, void *argument)
{
	if (!is_port(fd) || (request != TIOCOUTQ && request != TIOCEXCL))
		return false;
	wire_begin();
	if (request == TIOCOUTQ)
		*(int *)argument =
			is_drained(&fake_world()->usb_port) ? 0 : USB_SCREEN_TRANSFER_MAX;
	return true;
}

EXPORTED int tcflush(int fd, int queue)
{
	struct fake_usb_port *port = &fake_world()->usb_port;

	if (is_port(fd) && queue != TCIFLUSH) {
		if (!port->holds_bytes)
			model_complain(port->screen.violation,
				       "a working port's output is flushed");
		port->holds_bytes = false;
	}
	return REAL(tcflush)(fd, queue);
}
