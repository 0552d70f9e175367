#include "daemon/display/inspection.h"

#include <errno.h>

#include "backends/buses/linux/node.h"

#define UNATTENDED_NS MINUTE

/* Nodes are a matter of the whole process, and so are these. */
static LIST_HEAD(, holder) holders;
static struct timer timer; /* open while there are holders */

/* A spare has no user who would notice that it is gone. If no display repairs, we look ourselves.
 */
static void plan(void)
{
	const struct holder *holder;
	bool unattended = nodes_have_spares();

	LIST_FOREACH (holder, &holders, in_inspection)
		unattended = unattended && !holder->repairs;
	if (unattended)
		timer_hasten(&timer, clock_now_ns() + UNATTENDED_NS);
	else if (timer.at_ns != 0)
		timer_set(&timer, NEVER);
}

void inspection_run(void)
{
	const struct holder *holder;

	LIST_FOREACH (holder, &holders, in_inspection)
		holder->check(holder->context);
	nodes_sweep();
	plan();
}

void inspection_request(void)
{
	timer_hasten(&timer, 0);
}

static void on_timer(void *context)
{
	(void)context;
	inspection_run();
}

int inspection_join(struct holder *holder, struct event_base *base)
{
	if (LIST_EMPTY(&holders) && timer_open(&timer, base, on_timer, NULL) < 0)
		return -ENOMEM;
	LIST_INSERT_HEAD(&holders, holder, in_inspection);
	holder->joined = true;
	plan();
	return 0;
}

void inspection_leave(struct holder *holder)
{
	if (!holder->joined)
		return;
	LIST_REMOVE(holder, in_inspection);
	holder->joined = false;
	if (LIST_EMPTY(&holders))
		timer_close(&timer);
	else
		plan();
}
