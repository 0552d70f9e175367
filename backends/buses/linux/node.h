/* node.h: an open device node or file in sysfs. It knows when its device has gone, and can be
 * opened again once the process has given up root. */
#ifndef BACKENDS_BUSES_LINUX_NODE_H
#define BACKENDS_BUSES_LINUX_NODE_H

#include <stdbool.h>
#include <sys/types.h>

#include "backends/fault.h"
#include "backends/wiring.h"

#define NODE_PATH_MAX (DEVICE_PATH_MAX + 48)

/* For a library that insists on opening the path itself. */
struct node_opener {
	int (*open)(void **object, const char *path);
	void (*close)(void *object);
};

/* A zeroed one is closed. */
struct node {
	bool open;
	int fd;	      /* or with an opener, */
	void *object; /* what that made */
	bool keep;    /* closing makes it a spare; its user may clear this */
	bool reused;  /* it was a spare, and is as its last user left it */
	char path[NODE_PATH_MAX];
	int flags;
	const struct node_opener *opener;
	dev_t device; /* with the inode, what the path led to */
	ino_t inode;
};

/* What is opened while holding is not closed later, but becomes a spare. That serves one user at
 * a time who is refused the same path, for as long as its device is there. */
void nodes_hold(bool holding);

/* Closes the spares whose devices have gone. */
void nodes_sweep(void);
bool nodes_have_spares(void);

/* Each returns 0 or a negative errno, and sets the path either way. */
int node_open(struct node *node, const char *path, int flags);
int node_open_with(struct node *node, const char *path, const struct node_opener *opener);
void node_close(struct node *node);

/* Fails if the node is open and its device has been removed or replaced. Close it then: the kernel
 * cannot finish removing an I2C adapter that is open, nor use a GPIO chip's number again. */
int node_check(const struct node *node, const char *key, struct fault *fault);

#endif
