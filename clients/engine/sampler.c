#include "clients/engine/sampler.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>

#include "clients/engine/pages/screen.h"

#define SOON_MS 250
#define LOOK_AGAIN_MS 120000
/* Samples fall on the same beats, so that one wake-up serves several. */
#define BEAT_MS 2000
#define GRAPHED_MS 12000

/* A beat at the end of a turn waits for word of the next, which brings a wake-up anyway. */
#define TURN_GRACE_MS 50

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

static void take(struct sampler *sampler, size_t index, bool periodic, int64_t now_ms)
{
	struct sampling *sampling = &sampler->probes[index];

	if (!sampling->state)
		sampling->state = calloc(1, sampling->probe.state_bytes + 1);

	struct sample sample = { sampler->machine,
				 sampler->machine->root,
				 sampling->probe.config,
				 sampling->state,
				 now_ms,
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
	sampling->good_for_ms = sample.good_for_ms;
	if (async_queries_deadline_ms(&sampling->queries) == INT64_MAX)
		sample.set->taken_ms = now_ms;
	if (periodic) {
		sampling->fresh = sampling->samples == 0 || sampling->again_soon;
		sampling->again_soon = sample.again_soon && !sampling->again_soon;
		sampling->sampled_ms = now_ms;
		sampling->samples++;
	}
}

void sampler_start(struct sampler *sampler, size_t index, int64_t now_ms)
{
	if (sampler->probes[index].samples == 0 && sampler->probes[index].probe.take)
		take(sampler, index, true, now_ms);
}

static int64_t gap_ms(const struct sampling *sampling)
{
	const struct probe *probe = &sampling->probe;

	if (sampling->absent)
		return LOOK_AGAIN_MS;
	if (sampling->demand == DEMAND_SHOWN || probe->steady)
		return probe->shown_ms;
	if (sampling->demand == DEMAND_GRAPHED)
		return min64(max64(probe->shown_ms, GRAPHED_MS), probe->watched_ms);
	return probe->watched_ms;
}

static int64_t due_ms(const struct sampler *sampler, const struct sampling *sampling)
{
	const struct probe *probe = &sampling->probe;

	if (sampling->again_soon)
		return sampling->sampled_ms + SOON_MS;
	if (sampling->demand < (probe->steady ? DEMAND_HIDDEN : DEMAND_WATCHED) || !probe->take)
		return INT64_MAX;

	int64_t gap = gap_ms(sampling),
		due = sampling->sampled_ms + max64(gap, sampling->good_for_ms),
		turn_ms = probe->shown_ms == probe->watched_ms ? 0 : sampler->turn_ms;
	if (gap % BEAT_MS || due < turn_ms)
		return due;
	/* The nearest beat, so that no rate is taken over a moment. */
	due = turn_ms + (due - turn_ms + BEAT_MS / 2) / BEAT_MS * BEAT_MS;
	/* A page keeps the figures that it began with for a usual turn. */
	return turn_ms && due > turn_ms ? max64(due, turn_ms + USUAL_TURN_MS) + TURN_GRACE_MS : due;
}

void sampler_step(struct sampler *sampler, int64_t now_ms)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (async_queries_poll(&sampler->probes[i].queries, now_ms))
			take(sampler, i, false, now_ms);
		if (due_ms(sampler, &sampler->probes[i]) <= now_ms)
			take(sampler, i, true, now_ms);
	}
}

int64_t sampler_due_ms(const struct sampler *sampler)
{
	int64_t next_ms = INT64_MAX;

	for (const struct sampling *sampling = sampler->probes;
	     sampling < sampler->probes + sampler->count; sampling++)
		next_ms = min64(next_ms, min64(due_ms(sampler, sampling),
					       async_queries_deadline_ms(&sampling->queries)));
	return next_ms;
}

bool sampler_is_busy(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (sampler->probes[i].again_soon ||
		    async_queries_deadline_ms(&sampler->probes[i].queries) != INT64_MAX)
			return true;
	}
	return false;
}

bool sampler_is_starting(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (sampler->probes[i].samples > 0 && sampler->sets[i].taken_ms == 0)
			return true;
	}
	return false;
}
