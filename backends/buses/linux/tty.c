#include "backends/buses/linux/tty.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "common/clock.h"

#define STUCK_NS (2 * SECOND)
#define DRAIN_MAX_NS (100 * MILLISECOND)
/* A write on USB takes about this long, besides the time of its bytes. */
#define TRANSFER_NS (400 * MICROSECOND)

static speed_t speed_of(int baud)
{
	static const struct {
		int baud;
		speed_t speed;
	} speeds[] = {
		{ 1200, B1200 },   { 2400, B2400 },   { 4800, B4800 },	 { 9600, B9600 },
		{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 }
	};

	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++) {
		if (speeds[i].baud == baud)
			return speeds[i].speed;
	}
	return B0;
}

bool tty_has_speed(int baud)
{
	return speed_of(baud) != B0;
}

static int explain_busy(struct fault *fault, const char *path)
{
	return fault_set(fault, -EBUSY, "device",
			 "another program has %s open, perhaps LCDd; stop that program", path);
}

/* The lock is for root, whom the kernel's exclusive mode does not keep out. */
static int set_up(const struct tty *tty, int baud, struct fault *fault)
{
	int fd = tty->node.fd;
	struct termios modes;

	if (tcgetattr(fd, &modes) < 0)
		return errno == EIO ? fault_set(fault, -EIO, "device",
						"there is no port behind %s; it may be turned off "
						"in the firmware",
						tty->node.path)
				    : fault_set(fault, -ENOTTY, "device", "%s is not a serial port",
						tty->node.path);
	if (flock(fd, LOCK_EX | LOCK_NB) < 0)
		return explain_busy(fault, tty->node.path);
	cfmakeraw(&modes);
	modes.c_iflag = IGNBRK;
	modes.c_cflag = CS8 | CLOCAL | CREAD;
	cfsetspeed(&modes, speed_of(baud));
	if (tcsetattr(fd, TCSANOW, &modes) < 0 || ioctl(fd, TIOCEXCL) < 0)
		return fault_set(fault, -errno, "device", "cannot set %s up: %s", tty->node.path,
				 strerror(errno));
	tcflush(fd, TCIFLUSH);
	return 0;
}

int tty_open(struct tty *tty, const char *path, int baud, struct fault *fault)
{
	int err = node_open(&tty->node, path, O_RDWR | O_NONBLOCK);

	if (err == -EBUSY)
		return explain_busy(fault, path);
	if (err < 0)
		return fault_set_open(fault, err, "device", path,
				      "plug the panel in, or run lcdmuxd --detect to look for it");
	tty->byte_ns = TTY_BITS_A_BYTE * SECOND / baud;
	tty->idle_ns = clock_now_ns();
	err = set_up(tty, baud, fault);
	if (err < 0)
		node_close(&tty->node);
	return err;
}

int tty_open_usb(struct tty *tty, const char *path, int bytes_a_second, struct fault *fault)
{
	int err = tty_open(tty, path, 115200, fault);

	tty->is_usb = true;
	tty->byte_ns = divide_up(SECOND, bytes_a_second);
	return err;
}

void tty_close(struct tty *tty)
{
	if (!tty->node.open)
		return;
	/* close() waits for unsent bytes. That finishes a message, but takes 30 s on a stuck port,
	 * so overdue bytes are discarded. */
	if (clock_now_ns() >= tty->idle_ns + STUCK_NS / 4)
		tcflush(tty->node.fd, TCOFLUSH);
	ioctl(tty->node.fd, TIOCNXCL);
	flock(tty->node.fd, LOCK_UN);
	node_close(&tty->node);
}

static int explain(const struct tty *tty, int err, struct fault *fault)
{
	return fault_set(fault, err, "device",
			 err == -EAGAIN ? "%s takes no more bytes"
					: "%s has hung up, or was unplugged",
			 tty->node.path);
}

/* The more overdue the bytes are, the less often the port is checked. */
static int64_t usb_wait_ns(int64_t late_ns)
{
	return clamp64(late_ns / 2, TRANSFER_NS, STUCK_NS / 8);
}

int tty_backlog(const struct tty *tty, int64_t *wait_ns, struct fault *fault)
{
	int64_t late_ns = clock_now_ns() - tty->idle_ns;
	int count = 0;

	*wait_ns = max64(max64(-late_ns, tty->retry_ns - clock_now_ns()), 0);
	if (*wait_ns > 0 || ioctl(tty->node.fd, TIOCOUTQ, &count) < 0 || count <= 0)
		return 0;
	*wait_ns = tty->is_usb ? usb_wait_ns(late_ns)
			       : max64(count * tty->byte_ns, min64(late_ns, STUCK_NS / 8));
	return late_ns > STUCK_NS ? explain(tty, -EAGAIN, fault) : 0;
}

bool tty_drain(struct tty *tty)
{
	int64_t deadline_ns = clock_now_ns() + DRAIN_MAX_NS, wait_ns;
	struct fault stuck;

	while (tty_backlog(tty, &wait_ns, &stuck) == 0 && wait_ns > 0 &&
	       clock_now_ns() + wait_ns <= deadline_ns)
		clock_wait_until(clock_now_ns() + wait_ns);
	if (wait_ns > 0)
		tcflush(tty->node.fd, TCOFLUSH);
	tty->idle_ns = clock_now_ns();
	return wait_ns == 0;
}

int tty_write_some(struct tty *tty, const uint8_t *bytes, size_t count, struct fault *fault)
{
	ssize_t sent = write(tty->node.fd, bytes, count);

	if (sent < 0 && errno != EAGAIN)
		return explain(tty, -errno, fault);

	int64_t now_ns = clock_now_ns(), late_ns = now_ns - tty->idle_ns;
	if (sent > 0) {
		tty->idle_ns = now_ns + sent * tty->byte_ns + (tty->is_usb ? TRANSFER_NS : 0);
		return (int)sent;
	}
	tty->retry_ns = now_ns + usb_wait_ns(late_ns);
	return late_ns > STUCK_NS ? explain(tty, -EAGAIN, fault) : 0;
}

int tty_write(struct tty *tty, const uint8_t *bytes, size_t count, struct fault *fault)
{
	int sent = tty_write_some(tty, bytes, count, fault);

	if (sent < 0)
		return sent;
	return (size_t)sent == count ? 0 : explain(tty, -EAGAIN, fault);
}

int tty_read(const struct tty *tty, uint8_t *bytes, size_t size, struct fault *fault)
{
	ssize_t count = read(tty->node.fd, bytes, size);

	if (count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR)))
		return (int)max64(count, 0);
	return explain(tty, -EIO, fault);
}
