#include "daemon/process/systemd.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/number.h"

#define SOCKETS_MAX 64

static int64_t variable(const char *name, int64_t fallback)
{
	const char *text = getenv(name);
	int64_t value;

	return text && number_strict(text, &value) == 0 ? value : fallback;
}

int systemd_count_sockets(void)
{
	return variable("LISTEN_PID", 0) == getpid()
		       ? (int)clamp64(variable("LISTEN_FDS", 0), 0, SOCKETS_MAX)
		       : 0;
}

int64_t systemd_watchdog_ns(void)
{
	return variable("WATCHDOG_PID", getpid()) == getpid()
		       ? clamp64(variable("WATCHDOG_USEC", 0), 0, DAY / MICROSECOND) * MICROSECOND
		       : 0;
}

void systemd_notify(const char *format, ...)
{
	/* The socket stays open, so the watchdog is fed even if clients take every descriptor. */
	static int fd = -1;
	const char *path = getenv("NOTIFY_SOCKET");
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	size_t length = path ? strlen(path) : 0;
	char message[1024];
	va_list args;

	if (length == 0 || length >= sizeof(address.sun_path))
		return;
	memcpy(address.sun_path, path, length);
	if (path[0] == '@')
		address.sun_path[0] = '\0';
	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	if (fd < 0)
		fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (fd >= 0)
		sendto(fd, message, strlen(message), MSG_NOSIGNAL, (struct sockaddr *)&address,
		       (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length));
}
