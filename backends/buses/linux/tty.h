/* tty.h: a serial port, opened exclusively, which never blocks. */
#ifndef BACKENDS_BUSES_LINUX_TTY_H
#define BACKENDS_BUSES_LINUX_TTY_H

#include "backends/buses/linux/node.h"

/* A byte takes a start bit, eight data bits and a stop bit. */
#define TTY_BITS_A_BYTE 10

/* A zeroed tty is closed. */
struct tty {
	struct node node;
	bool is_usb; /* The device sets the speed, and the kernel counts its queue in whole buffers.
		      */
	int64_t byte_ns;
	int64_t idle_ns;  /* when all that was written will have left */
	int64_t retry_ns; /* when to write again to a port that took nothing */
};

bool tty_has_speed(int baud);

int tty_open(struct tty *tty, const char *path, int baud, struct fault *fault);
/* Opens a port whose speed does not follow its baud rate. Give the most that it can carry. */
int tty_open_usb(struct tty *tty, const char *path, int bytes_a_second, struct fault *fault);
void tty_close(struct tty *tty);

/* Blocks for at most 100 ms, until all that was written has gone. Otherwise it discards the rest
 * and returns false. Call it only before closing. */
bool tty_drain(struct tty *tty);

/* Sets *wait_ns to how long the kernel still needs to send what was written, or to 0 if all has
 * gone. Fails if the port has been stuck for two seconds. */
int tty_backlog(const struct tty *tty, int64_t *wait_ns, struct fault *fault);

/* Writes all the bytes or fails. Call it only when tty_backlog() reports no wait. */
int tty_write(struct tty *tty, const uint8_t *bytes, size_t count, struct fault *fault);

/* Like tty_write(), but returns how many bytes the port took, which may be 0. A pseudo-terminal
 * reports no backlog, and fills up instead. Fails if the port has been full for two seconds. */
int tty_write_some(struct tty *tty, const uint8_t *bytes, size_t count, struct fault *fault);

/* Returns how many bytes were read, which may be 0; or a negative errno. */
int tty_read(const struct tty *tty, uint8_t *bytes, size_t size, struct fault *fault);

#endif
