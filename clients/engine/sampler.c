#include "clients/engine/sampler.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>

#include "clients/engine/pages/screen.h"

#define SOON_NS (250 * MILLISECOND)
#define LOOK_AGAIN_NS (2 * MINUTE)
/* Samples fall on the same beats, so that one wake-up serves several. */
#define BEAT_NS (2 * SECOND)
#define GRAPHED_NS (12 * SECOND)

/* A beat at the end of a turn waits for word of the next, which brings a wake-up anyway. */
#define TURN_GRACE_NS (50 * MILLISECOND)

size_t sampler_add(struct sampler *sampler, const struct probe *probe)
{
	assert(sampler->count < VALUE_SETS_MAX);
	sampler->probes[sampler->count] =
		(struct sampling){ *probe, .queries.loop = sampler->loop };
	sampler->sets[sampler->count].names = probe->names;
	return sampler->count++;
}

void sampler_free(struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		struct sampling *sampling = &sampler->probes[i];

		if (sampling->state && sampling->probe.free_state)
			sampling->probe.free_state(sampling->state);
		free(sampling->state);
		free(sampling->warnings);
		async_queries_free(&sampling->queries);
		open_files_close(&sampling->files);
		value_set_free(&sampler->sets[i]);
	}
}

static void log_new_warnings(FILE *messages, const char *lines, const char *before)
{
	for (size_t length; lines && *lines; lines += length) {
		length = strcspn(lines, "\n") + 1;
		if (!before || !memmem(before, strlen(before), lines, length))
			fprintf(messages, "%s: warning: %.*s", program_invocation_short_name,
				(int)length, lines);
	}
}

static void take(struct sampler *sampler, size_t index, bool periodic, int64_t now_ns)
{
	struct sampling *sampling = &sampler->probes[index];

	if (!sampling->state)
		sampling->state = calloc(1, sampling->probe.state_bytes + 1);

	struct sample sample = { sampler->machine,
				 sampler->machine->root,
				 sampling->probe.config,
				 sampling->state,
				 now_ns,
				 .files = &sampling->files,
				 .set = &sampler->sets[index],
				 .queries = &sampling->queries,
				 .periodic = periodic,
				 .aliases_used = sampler->aliases_used };
	value_set_clear(sample.set);
	if (sampling->state)
		sampling->probe.take(&sample);
	async_queries_sweep(&sampling->queries);
	log_new_warnings(sampler->messages, sample.warnings, sampling->warnings);
	free(sample.same_warnings ? sample.warnings : sampling->warnings);
	if (!sample.same_warnings)
		sampling->warnings = sample.warnings;
	sampling->changed = true;
	sampling->absent = sample.absent;
	sampling->good_for_ns = sample.good_for_ns;
	if (async_queries_deadline_ns(&sampling->queries) == INT64_MAX)
		sample.set->version++;
	if (periodic) {
		sampling->fresh = sampling->samples == 0 || sampling->again_soon;
		sampling->again_soon = sample.again_soon && !sampling->again_soon;
		sampling->sampled_ns = now_ns;
		sampling->samples++;
	}
}

void sampler_start(struct sampler *sampler, size_t index, int64_t now_ns)
{
	if (sampler->probes[index].samples == 0 && sampler->probes[index].probe.take)
		take(sampler, index, true, now_ns);
}

static int64_t gap_ns(const struct sampling *sampling)
{
	const struct probe *probe = &sampling->probe;

	if (sampling->absent)
		return LOOK_AGAIN_NS;
	if (sampling->demand == DEMAND_SHOWN || probe->steady)
		return probe->shown_ns;
	if (sampling->demand == DEMAND_GRAPHED)
		return min64(max64(probe->shown_ns, GRAPHED_NS), probe->watched_ns);
	return probe->watched_ns;
}

static int64_t due_ns(const struct sampler *sampler, const struct sampling *sampling)
{
	const struct probe *probe = &sampling->probe;

	if (sampling->again_soon)
		return sampling->sampled_ns + SOON_NS;
	if (sampling->demand < (probe->steady ? DEMAND_HIDDEN : DEMAND_WATCHED) || !probe->take)
		return INT64_MAX;

	int64_t gap = gap_ns(sampling),
		due = sampling->sampled_ns + max64(gap, sampling->good_for_ns),
		turn_ns = probe->shown_ns == probe->watched_ns ? 0 : sampler->turn_ns;
	if (gap % BEAT_NS || due < turn_ns)
		return due;
	/* The nearest beat, so that no rate is taken over a moment. */
	due = turn_ns + (due - turn_ns + BEAT_NS / 2) / BEAT_NS * BEAT_NS;
	/* A page keeps the figures that it began with for a usual turn. */
	return turn_ns && due > turn_ns ? max64(due, turn_ns + USUAL_TURN_NS) + TURN_GRACE_NS : due;
}

void sampler_step(struct sampler *sampler, int64_t now_ns)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (async_queries_poll(&sampler->probes[i].queries, now_ns))
			take(sampler, i, false, now_ns);
		if (due_ns(sampler, &sampler->probes[i]) <= now_ns)
			take(sampler, i, true, now_ns);
	}
}

int64_t sampler_due_ns(const struct sampler *sampler)
{
	int64_t next_ns = INT64_MAX;

	for (const struct sampling *sampling = sampler->probes;
	     sampling < sampler->probes + sampler->count; sampling++)
		next_ns = min64(next_ns, min64(due_ns(sampler, sampling),
					       async_queries_deadline_ns(&sampling->queries)));
	return next_ns;
}

bool sampler_is_busy(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (sampler->probes[i].again_soon ||
		    async_queries_deadline_ns(&sampler->probes[i].queries) != INT64_MAX)
			return true;
	}
	return false;
}

bool sampler_is_starting(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (sampler->probes[i].samples > 0 && sampler->sets[i].version == 0)
			return true;
	}
	return false;
}
