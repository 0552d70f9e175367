/* tty.h: a serial port of our own, which never blocks. */
#ifndef BACKENDS_BUSES_LINUX_TTY_H
#define BACKENDS_BUSES_LINUX_TTY_H

#include "backends/buses/linux/node.h"

/* Start, eight data bits and stop. */
#define TTY_BITS_A_BYTE 10

/* A zeroed one is closed. */
struct tty {
	struct node node;
	int64_t byte_ns;
	int64_t idle_ns; /* when all that was written will have left */
};

bool tty_has_speed(int baud);

int tty_open(struct tty *tty, const char *path, int baud, struct fault *fault);
void tty_close(struct tty *tty);

/* Sets *wait_ns to how long the kernel still needs for what was written; 0 once that has left.
 * Fails if it has been stuck for long. */
int tty_backlog(const struct tty *tty, int64_t *wait_ns, struct fault *fault);

/* All or nothing, as long as there is no backlog. */
int tty_write(struct tty *tty, const uint8_t *bytes, size_t count, struct fault *fault);

/* Returns how many bytes have come, which may be 0. */
int tty_read(const struct tty *tty, uint8_t *bytes, size_t size, struct fault *fault);

#endif
