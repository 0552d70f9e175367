#include "backends/buses/linux/node.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Permissions belong to the whole process, so the spares are global too. */
static struct spare {
	struct node node;
	struct spare *next;
} * spares;
static bool is_holding;

void nodes_hold(bool holding)
{
	is_holding = holding;
}

static bool means_absent(int err)
{
	return err == -ENOENT || err == -ENODEV || err == -ENXIO;
}

/* A device that comes back gets a new inode. A path that we may not stat counts as present. */
static bool is_gone(const struct node *node)
{
	struct stat status;

	if (stat(node->path, &status) < 0)
		return means_absent(-errno);
	return status.st_dev != node->device || status.st_ino != node->inode;
}

static void release(const struct node *node)
{
	if (node->opener)
		node->opener->close(node->object);
	else
		close(node->fd);
}

static struct node take_spare(struct spare **link)
{
	struct spare *spare = *link;
	struct node node = spare->node;

	*link = spare->next;
	free(spare);
	return node;
}

static bool is_same_request(const struct node *a, const struct node *b)
{
	return a->opener == b->opener && a->flags == b->flags && strcmp(a->path, b->path) == 0;
}

/* Closes the spares whose devices are gone, and any for the same path as unneeded, if given. */
static void drop_spares(const struct node *unneeded)
{
	for (struct spare **link = &spares; *link;) {
		if (is_gone(&(*link)->node) ||
		    (unneeded && is_same_request(&(*link)->node, unneeded))) {
			struct node node = take_spare(link);

			release(&node);
		} else {
			link = &(*link)->next;
		}
	}
}

void nodes_sweep(void)
{
	drop_spares(NULL);
}

bool nodes_have_spares(void)
{
	return spares;
}

static int open_afresh(struct node *node)
{
	struct stat status;

	if (stat(node->path, &status) < 0)
		return -errno;
	node->device = status.st_dev;
	node->inode = status.st_ino;
	if (node->opener)
		return node->opener->open(&node->object, node->path);
	node->fd = open(node->path, node->flags | O_CLOEXEC | O_NOCTTY);
	return node->fd < 0 ? -errno : 0;
}

static int open_or_reuse(struct node *node, const char *path)
{
	snprintf(node->path, sizeof(node->path), "%s", path);

	int err = open_afresh(node);
	node->open = err == 0;
	node->keep = is_holding;
	if (is_holding)
		return err;
	for (struct spare **link = &spares; *link; link = &(*link)->next) {
		if (!is_same_request(&(*link)->node, node))
			continue;
		if (err == 0 || means_absent(err)) {
			drop_spares(node);
			break;
		}
		if (!is_gone(&(*link)->node)) {
			*node = take_spare(link);
			node->reused = true;
			return 0;
		}
	}
	return err;
}

int node_open(struct node *node, const char *path, int flags)
{
	*node = (struct node){ .flags = flags };
	return open_or_reuse(node, path);
}

int node_open_with(struct node *node, const char *path, const struct node_opener *opener)
{
	*node = (struct node){ .opener = opener };
	return open_or_reuse(node, path);
}

void node_close(struct node *node)
{
	if (!node->open)
		return;

	struct spare *spare = node->keep && !is_gone(node) ? malloc(sizeof(*spare)) : NULL;
	if (spare) {
		*spare = (struct spare){ *node, spares };
		spares = spare;
	} else {
		release(node);
	}
	node->open = false;
}

int node_check(const struct node *node, const char *key, struct fault *fault)
{
	return node && node->open && is_gone(node)
		       ? fault_set(fault, -ENODEV, key, "%s was removed", node->path)
		       : 0;
}
