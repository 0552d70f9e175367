/* node.h: open device nodes, also once the process has given up root. */
#ifndef BACKENDS_BUSES_LINUX_NODE_H
#define BACKENDS_BUSES_LINUX_NODE_H

#include <stdbool.h>

/* While holding, each node that is opened stays open for good, and serves a later node_open(). */
void nodes_hold(bool holding);

/* Returns a descriptor or a negative errno. */
int node_open(const char *path, int flags);
void node_close(int fd);

#endif
