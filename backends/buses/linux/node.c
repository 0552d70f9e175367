#include "backends/buses/linux/node.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "backends/wiring.h"

#define HELD_MAX 64

/* Who may open what is a matter of the whole process, and so is this. */
static struct held {
	char path[DEVICE_PATH_MAX];
	int fd;
	bool lent; /* to one user at a time, since an I2C address goes with the descriptor */
} held[HELD_MAX];
static size_t held_count;
static bool is_holding;

void nodes_hold(bool holding)
{
	is_holding = holding;
}

int node_open(const char *path, int flags)
{
	for (size_t i = 0; i < held_count && !is_holding; i++) {
		if (!held[i].lent && strcmp(held[i].path, path) == 0) {
			held[i].lent = true;
			return held[i].fd;
		}
	}

	int fd = open(path, flags | O_CLOEXEC | O_NOCTTY);
	if (fd >= 0 && is_holding && held_count < HELD_MAX) {
		held[held_count] = (struct held){ .fd = fd, .lent = true };
		snprintf(held[held_count++].path, DEVICE_PATH_MAX, "%s", path);
	}
	return fd < 0 ? -errno : fd;
}

void node_close(int fd)
{
	for (size_t i = 0; i < held_count; i++) {
		if (held[i].fd == fd) {
			held[i].lent = false;
			return;
		}
	}
	close(fd);
}
