#include "daemon/display/hotplug_check.h"

#include "backends/buses/linux/node.h"

#define INTERVAL_NS MINUTE

/* These are global because the spare nodes of node.h belong to the whole process. */
static LIST_HEAD(, hotplug_check) checks;
static struct timer timer; /* open while the list is not empty */

/* A spare node has no user to notice its removal. Without repairs, a timer runs the checks. */
static void schedule(void)
{
	const struct hotplug_check *check;
	bool needed = nodes_have_spares();

	LIST_FOREACH (check, &checks, entry)
		needed = needed && !check->repairs;
	if (needed)
		timer_hasten(&timer, clock_now_ns() + INTERVAL_NS);
	else if (timer.at_ns != 0)
		timer_set(&timer, NEVER);
}

void hotplug_check_all(void)
{
	const struct hotplug_check *check;

	LIST_FOREACH (check, &checks, entry)
		check->run(check->context);
	nodes_sweep();
	schedule();
}

void hotplug_check_request(void)
{
	timer_hasten(&timer, 0);
}

static void on_timer(void *context)
{
	(void)context;
	hotplug_check_all();
}

void hotplug_check_add(struct hotplug_check *check, struct event_base *base, void (*run)(void *),
		       void *context, bool repairs)
{
	if (LIST_EMPTY(&checks))
		timer_init(&timer, base, on_timer, NULL);
	*check = (struct hotplug_check){ run, context, .repairs = repairs };
	LIST_INSERT_HEAD(&checks, check, entry);
	schedule();
}

void hotplug_check_remove(struct hotplug_check *check)
{
	if (!check->run)
		return;
	LIST_REMOVE(check, entry);
	check->run = NULL;
	if (LIST_EMPTY(&checks))
		timer_close(&timer);
	else
		schedule();
}
