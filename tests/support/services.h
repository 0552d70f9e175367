/* services.h: Debian's servers and their tools, from where they are unpacked. */
#ifndef TESTS_SUPPORT_SERVICES_H
#define TESTS_SUPPORT_SERVICES_H

#include "tests/support/process.h"

/* Runs a command in the folder, and adds what it prints to the file "log" there. */
void service_start(struct process *process, const char *folder, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Starts a shell script in the folder, with those programs on its path. */
void service_script(struct process *process, const char *folder, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Waits until something listens on the loopback port. */
void service_await_port(int port);

#endif
