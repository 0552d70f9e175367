/* wires.h: the daemon's sockets, in memory. The linker sends its calls here, which spares a
 * quarter of an input's time. */
#ifndef TESTS_FUZZ_WIRES_H
#define TESTS_FUZZ_WIRES_H

#include <stddef.h>

/* Returns a descriptor for the daemon, which it closes. */
int wire_open(void);

/* Lets the daemon write what it could not, and read all of these bytes or more that wait. */
void wire_say(int fd, const void *bytes, size_t count);
void wire_hang_up(int fd);

/* The daemon must have closed them all. */
void wires_reset(void);

#endif
