/* Docker's or Podman's containers, and their crashes. An engine restarts a container between two
 * samples, so a restart shows in the engine's count, or in that the container is younger than it
 * should be. */
#include <limits.h>
#include <stdlib.h>

#include "clients/stats/items.h"
#include "clients/stats/probes/contact.h"
#include "clients/stats/probes/container_list.h"
#include "common/alloc.h"
#include "common/files.h"

#define TIMEOUT_NS (10 * SECOND)
#define PATIENCE_NS (50 * SECOND)
/* So many short runs in a row are a crash loop. Fewer may be the owner's own restarts. */
#define LOOP_LAPS 3
/* A container that has been up for this long has recovered. */
#define STEADY_S 600
/* A container that has been down for this long is not just between two laps. */
#define REST_S 20
/* The engine is asked why a container has exited only for this long after the exit. */
#define RECENT_S 300

struct container {
	struct container_report report;
	int64_t changed_by_ns; /* Its latest start or exit was no later than this. */
	int64_t seen_ns;
	int laps;
	int crash_code; /* the exit code of a crash that it has not recovered from, or 0 */
	bool looping;
	bool listed; /* The latest answer has it. */
};

struct containers {
	struct contact contact;
	ARRAY_OF(struct container);
};

static bool is_in(const struct container_report *report, const char *states)
{
	return patterns_find(states, report->state) >= 0;
}

static bool is_up(const struct container_report *report)
{
	return is_in(report, "running, unhealthy, paused");
}

/* Podman says "stopped" from a container's exit until it has restarted or cleaned up. */
static bool is_down(const struct container_report *report)
{
	return is_in(report, "exited, stopped, restarting");
}

static void forgive(struct container *container)
{
	container->laps = container->crash_code = 0;
	container->looping = false;
}

/* The engine's count may span months, so by itself it tells only if the runs were short on average.
 */
static bool is_counted_loop(const struct container *container,
			    const struct container_report *report)
{
	return report->restarts >= LOOP_LAPS &&
	       (report->made_s / report->restarts < STEADY_S ||
		(container->report.restarts >= 0 &&
		 report->restarts - container->report.restarts >= LOOP_LAPS));
}

/* The flag says whether the container has started or exited since the last answer. */
static void judge(struct container *container, const struct container_report *report, bool changed)
{
	bool exited = is_in(report, "exited"),
	     ended = changed && (is_down(report) || is_up(&container->report));

	/* A job that is started every minute and finishes is in no loop. */
	if (ended && exited && container_exit_is_usual(report->exit_code))
		container->laps = 0;
	else if (ended && container->laps < LOOP_LAPS)
		container->laps++;
	if (ended && exited && report->ending != ENDING_MEANT && !container->looping)
		container->crash_code = report->exit_code;
	if (container->laps == LOOP_LAPS || is_in(report, "restarting") ||
	    is_counted_loop(container, report))
		container->looping = true;

	/* A loop that is stopped between two laps keeps the exit code of its last crash. */
	bool stopped = report->ending == ENDING_MEANT ||
		       (report->ending == ENDING_FAILED && !container->crash_code);
	if ((is_up(report) && report->least_age_s >= STEADY_S) ||
	    (is_in(report, "exited, stopped") && stopped && report->least_age_s >= REST_S))
		forgive(container);
}

static struct container *find(struct containers *all, const struct container_report *report)
{
	for (struct container *known = all->list; known < ARRAY_END(all); known++) {
		if (!known->listed && (report->of_unit ? strcmp(known->report.name, report->name)
						       : strcmp(known->report.id, report->id)) == 0)
			return known;
	}
	return NULL;
}

static void follow(struct container *container, struct container_report report, bool changed,
		   int64_t now_ns)
{
	int64_t by_ns = now_ns - report.least_age_s * SECOND;

	/* The engine is asked only about a recent exit, so what it said then has to be kept. */
	if (!changed && container->report.ending == ENDING_CRASHED &&
	    report.least_age_s >= RECENT_S)
		report.ending = ENDING_CRASHED;
	judge(container, &report, changed);
	container->changed_by_ns = changed ? by_ns : min64(by_ns, container->changed_by_ns);
	container->report = report;
	container->seen_ns = now_ns;
	container->listed = true;
}

/* In the first answer, only an exit since the boot is news. That finds a crash during the boot,
 * and a restart of the stats loses none. */
static void read_answer(struct containers *all, const char *lines, bool first, int uptime_s,
			int64_t now_ns)
{
	struct container_report report;
	size_t kept = 0;

	for (size_t i = 0; i < all->count; i++)
		all->list[i].listed = false;
	while (container_list_next(&lines, &report)) {
		struct container *container = find(all, &report);
		int64_t after_ns = all->contact.asked_ns - (report.most_age_s + 1) * SECOND;
		bool changed = container ? after_ns > container->changed_by_ns ||
						   is_down(&report) != is_down(&container->report)
					 : !first || (is_in(&report, "exited") &&
						      report.most_age_s <= uptime_s);

		if (!container) {
			container = or_exit(ARRAY_ADD(all));
			*container =
				(struct container){ .report.restarts = -1, .changed_by_ns = NEVER };
		}
		follow(container, report, changed, now_ns);
	}
	/* systemd removes its container between two laps, so such a container is kept for a while.
	 */
	for (const struct container *at = all->list; at < ARRAY_END(all); at++) {
		if (at->listed || (at->report.of_unit && now_ns - at->seen_ns < PATIENCE_NS))
			all->list[kept++] = *at;
	}
	all->count = kept;
}

/* Returns true if the container is in trouble. The text of a crash stays when a loop follows, since
 * another text would be another alert. */
static bool publish_trouble(struct sample *sample, const struct container *container)
{
	const struct container_report *report = &container->report;

	if (is_in(report, "dead"))
		return publish_text(sample, ".trouble", "dead");
	if (container->crash_code)
		return publish_text(sample, ".trouble", "crashed, exit %d", container->crash_code);
	if (container->looping)
		return publish_text(sample, ".trouble", "restarting");
	return is_in(report, "unhealthy") && publish_text(sample, ".trouble", "unhealthy");
}

static void publish_containers(struct sample *sample, const struct containers *all)
{
	int total = 0, running = 0, unhealthy = 0;

	for (const struct container *at = all->list; at < ARRAY_END(all); at++) {
		bool restarting = at->looping && is_in(&at->report, "running, unhealthy, stopped");

		if ((!at->listed && !at->looping) ||
		    !open_item(sample, "container", WORDS(at->report.name)))
			continue;
		publish_text(sample, ".state", "%s", restarting ? "restarting" : at->report.state);
		if (at->report.exit_code >= 0)
			publish_number(sample, ".exit_code", UNIT_NONE, at->report.exit_code);
		total++;
		running += !restarting && is_in(&at->report, "running, unhealthy");
		unhealthy += publish_trouble(sample, at);
	}
	publish_number(sample, "containers.total", UNIT_NONE, total);
	publish_number(sample, "containers.running", UNIT_NONE, running);
	publish_number(sample, "containers.unhealthy", UNIT_NONE, unhealthy);
}

static void take(struct sample *sample)
{
	const char *engine = machine_of(sample)->containers;
	struct containers *all = sample->state;
	bool first = !all->contact.answered;

	sample->absent = !engine[0];
	if (sample->absent)
		return;

	int uptime_s =
		first ? (int)clamp64(read_number(root_of(sample), "proc/uptime", 0), 0, INT_MAX)
		      : 0;
	struct container_question question = { engine, (int)max64(uptime_s, RECENT_S) };
	struct contact_news news = contact_ask(&all->contact, sample,
					       (struct task){ container_list_print, &question,
							      TIMEOUT_NS, .output_bytes = 1 << 20 },
					       PATIENCE_NS);
	if (news.answer)
		read_answer(all, news.answer, first, uptime_s, sample->now_ns);
	if (contact_holds(&all->contact))
		publish_containers(sample, all);
	if (news.failure)
		sample_warn(sample, "containers: %s", news.failure);
	if (all->contact.lost && open_item(sample, "engine", WORDS("Containers")))
		publish_text(sample, ".trouble", "no answer");
}

static void free_containers(void *state)
{
	free(((struct containers *)state)->list);
}

static bool is_same_engine(const void *machine, const void *old)
{
	return strcmp(((const struct machine *)machine)->containers,
		      ((const struct machine *)old)->containers) == 0;
}

const struct probe containers_probe = {
	WORDS("containers.total", "containers.running", "containers.unhealthy", "container.*.name",
	      "container.*.state", "container.*.exit_code", "container.*.trouble", "engine.*.name",
	      "engine.*.trouble"),
	take,
	.shown_ns = 10 * SECOND,
	.watched_ns = 30 * SECOND,
	.state_bytes = sizeof(struct containers),
	.free_state = free_containers,
	.keeps_state = is_same_engine
};
