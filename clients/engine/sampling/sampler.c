#include "clients/engine/sampling/sampler.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>

#include "clients/connection/commands.h"
#include "common/alloc.h"

#define SOON_NS (250 * MILLISECOND)
#define ABSENT_INTERVAL_NS (2 * MINUTE)
/* Samples fall on the same beats, so that one wake-up serves several. */
#define BEAT_NS (2 * SECOND)
#define GRAPHED_NS (12 * SECOND)

/* A sample that is due as a turn ends waits this long for the daemon to announce the next turn.
 * That event wakes us anyway, so one wake-up serves both. */
#define TURN_GRACE_NS (50 * MILLISECOND)

void sampler_init(struct sampler *sampler, void *context, struct event_base *base, FILE *messages)
{
	sampler->context = context;
	sampler->base = base;
	sampler->messages = messages;
	sampler->count = 0;
	sampler->turn_ns = 0;
}

size_t sampler_add(struct sampler *sampler, const struct probe *probe)
{
	assert(sampler->count < VALUE_SETS_MAX);
	sampler->probes[sampler->count] =
		(struct probe_state){ *probe, .queries = async_queries_make(sampler->base) };
	sampler->sets[sampler->count] = value_set_make(probe->names);
	return sampler->count++;
}

void sampler_free(struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		struct probe_state *state = &sampler->probes[i];

		if (state->state && state->probe.free_state)
			state->probe.free_state(state->state);
		free(state->state);
		free(state->warnings);
		async_queries_free(&state->queries);
		open_files_close(&state->files);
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
	struct probe_state *state = &sampler->probes[index];

	if (!state->state)
		state->state = or_exit(calloc(1, state->probe.state_bytes + 1));

	struct sample sample = { sampler->context,
				 state->probe.config,
				 state->state,
				 now_ns,
				 &state->files,
				 &sampler->sets[index],
				 .queries = &state->queries,
				 .periodic = periodic };

	value_set_clear(sample.set);
	state->probe.take(&sample);
	async_queries_sweep(&state->queries);
	log_new_warnings(sampler->messages, sample.warnings, state->warnings);
	free(sample.same_warnings ? sample.warnings : state->warnings);
	if (!sample.same_warnings)
		state->warnings = sample.warnings;
	state->changed = true;
	state->absent = sample.absent;
	state->good_for_ns = sample.good_for_ns;
	if (async_queries_deadline_ns(&state->queries) == NEVER)
		sample.set->version++;
	if (periodic) {
		state->fresh = state->samples == 0 || state->again_soon;
		state->again_soon = sample.again_soon && !state->again_soon;
		state->sampled_ns = now_ns;
		state->samples++;
	}
}

void sampler_take(struct sampler *sampler, size_t index, int64_t now_ns)
{
	if (sampler->probes[index].probe.take)
		take(sampler, index, true, now_ns);
}

void sampler_take_over(struct sampler *sampler, struct sampler *old)
{
	for (size_t i = 0; i < sampler->count; i++) {
		struct probe_state *heir = &sampler->probes[i];
		void *unused = heir->state;

		if (!heir->probe.keeps_state ||
		    !heir->probe.keeps_state(sampler->context, old->context))
			continue;
		for (struct probe_state *at = old->probes; at < old->probes + old->count; at++) {
			if (at->probe.take != heir->probe.take)
				continue;
			heir->state = at->state;
			at->state = unused;
		}
		if (heir->samples > 0)
			take(sampler, i, false, heir->sampled_ns);
	}
}

static int64_t interval_ns(const struct probe_state *state)
{
	const struct probe *probe = &state->probe;

	if (state->absent)
		return ABSENT_INTERVAL_NS;
	if (state->demand == DEMAND_SHOWN || probe->steady)
		return probe->shown_ns;
	if (state->demand == DEMAND_GRAPHED)
		return min64(max64(probe->shown_ns, GRAPHED_NS), probe->watched_ns);
	return probe->watched_ns;
}

static int64_t due_ns(const struct sampler *sampler, const struct probe_state *state)
{
	const struct probe *probe = &state->probe;

	if (state->again_soon)
		return state->sampled_ns + SOON_NS;
	if (state->demand == DEMAND_NONE || !probe->take)
		return NEVER;
	if (state->samples == 0)
		return 0;
	if (probe->shown_ns == 0)
		return state->good_for_ns ? state->sampled_ns + state->good_for_ns : NEVER;
	if (state->demand == DEMAND_HIDDEN && !probe->steady)
		return NEVER;

	int64_t interval = interval_ns(state),
		due = state->sampled_ns + max64(interval, state->good_for_ns),
		turn_ns = probe->shown_ns == probe->watched_ns ? 0 : sampler->turn_ns;
	if (interval % BEAT_NS || due < turn_ns)
		return due;
	/* Round to the nearest beat, since the next beat could be too soon for a good rate. */
	due = turn_ns + (due - turn_ns + BEAT_NS / 2) / BEAT_NS * BEAT_NS;
	/* For the length of a usual turn, a page keeps the values that it began with. */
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
	int64_t next_ns = NEVER;

	for (const struct probe_state *state = sampler->probes;
	     state < sampler->probes + sampler->count; state++)
		next_ns = min64(next_ns, min64(due_ns(sampler, state),
					       async_queries_deadline_ns(&state->queries)));
	return next_ns;
}

bool sampler_awaits_rate(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (sampler->probes[i].again_soon)
			return true;
	}
	return false;
}

bool sampler_is_busy(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (async_queries_deadline_ns(&sampler->probes[i].queries) != NEVER)
			return true;
	}
	return sampler_awaits_rate(sampler);
}

bool sampler_is_starting(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (sampler->probes[i].samples > 0 && sampler->sets[i].version == 0)
			return true;
	}
	return false;
}
