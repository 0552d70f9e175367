/* node.h: an open device node or file in sysfs. It knows when its device has gone, and can be
 * opened again once the process has given up root. */
#ifndef BACKENDS_BUSES_LINUX_NODE_H
#define BACKENDS_BUSES_LINUX_NODE_H

#include <stdbool.h>
#include <sys/types.h>

#include "backends/fault.h"
#include "backends/wiring.h"

#define NODE_PATH_MAX (DEVICE_PATH_MAX + 48)

/* An opener serves a library that insists on opening the path itself. */
struct node_opener {
	int (*open)(void **object, const char *path);
	void (*close)(void *object);
};

/* A zeroed node is closed. */
struct node {
	bool open;
	int fd;	      /* valid if there is no opener */
	void *object; /* what the opener made, if there is one */
	bool keep;    /* node_close() keeps it as a spare; its user may clear this */
	bool reused;  /* it was a spare, and is as its last user left it */
	char path[NODE_PATH_MAX];
	int flags;
	const struct node_opener *opener;
	dev_t device; /* with inode, this identifies the file that was opened */
	ino_t inode;
};

/* Set holding while the process is still root. A node that is opened then stays open after
 * node_close(), as a spare. If opening that path is refused later, the caller gets the spare. */
void nodes_hold(bool holding);

/* Closes the spares whose devices have gone. */
void nodes_sweep(void);
bool nodes_have_spares(void);

/* Both return 0 or a negative errno, and set node->path either way. */
int node_open(struct node *node, const char *path, int flags);
int node_open_with(struct node *node, const char *path, const struct node_opener *opener);
void node_close(struct node *node);

/* Fails if the node is open and its device was removed or replaced; NULL passes. Close it then, or
 * the kernel cannot finish removing an I2C adapter, nor use a GPIO chip's number again. */
int node_check(const struct node *node, const char *key, struct fault *fault);

#endif
