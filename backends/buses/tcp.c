/* A display behind a server on the network, to which its controller connects. */
#include <stdlib.h>

#include "backends/buses/bus.h"
#include "common/endpoint.h"

#define EXAMPLE DEFAULT_HOST ":13667"

static void read_keys(struct reader *reader, const struct module *module, struct wiring *wiring)
{
	struct endpoint server;

	(void)module;
	if (wiring->bus && !reader_has(reader, "device"))
		reader_error(reader, "device",
			     "missing; add LCDd's host and port, as in device = " EXAMPLE);
	if (!reader_string(reader, "device", wiring->device, sizeof(wiring->device)))
		return;

	const char *error = endpoint_parse(&server, wiring->device);
	if (!error && (strpbrk(server.host, "/ \t") || strtol(server.port, NULL, 10) == 0))
		error = "write LCDd's host and port, as in " EXAMPLE;
	if (error)
		reader_error(reader, "device", "\"%.60s\": %s", wiring->device, error);
}

const struct bus tcp_bus = { "tcp", INTERFACE_TCP, read_keys, .implied = true };
