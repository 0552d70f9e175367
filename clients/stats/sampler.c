#include "clients/stats/sampler.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>

#define SOON_MS 250
#define LOOK_AGAIN_MS 120000
/* Samples fall on the same beats, so that one wake-up serves several. */
#define BEAT_MS 2000

size_t sampler_add(struct sampler *sampler, const struct probe *probe)
{
	assert(sampler->count < VALUE_SETS_MAX);
	sampler->probes[sampler->count] =
		(struct sampling){ *probe, .questions.loop = sampler->loop };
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
		questions_free(&sampling->questions);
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
				 .set = &sampler->sets[index],
				 .questions = &sampling->questions,
				 .periodic = periodic,
				 .namings_used = sampler->namings_used };
	value_set_clear(sample.set);
	if (sampling->state)
		sampling->probe.take(&sample);
	questions_sweep(&sampling->questions);
	log_new_warnings(sampler->messages, sample.warnings, sampling->warnings);
	free(sampling->warnings);
	sampling->warnings = sample.warnings;
	sampling->changed = true;
	sampling->absent = sample.absent;
	if (questions_deadline_ms(&sampling->questions) == INT64_MAX)
		sample.set->taken_ms = now_ms;
	if (periodic) {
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

static int64_t due_ms(const struct sampling *sampling)
{
	const struct probe *probe = &sampling->probe;
	enum demand demand = sampling->demand && probe->steady ? DEMAND_SHOWN : sampling->demand;
	int64_t gap_ms = sampling->absent	  ? LOOK_AGAIN_MS
			 : demand == DEMAND_SHOWN ? probe->shown_ms
						  : probe->watched_ms,
		beat_ms = gap_ms % BEAT_MS ? 1 : BEAT_MS;

	if (sampling->again_soon)
		return sampling->sampled_ms + SOON_MS;
	if (demand < DEMAND_WATCHED || !probe->take)
		return INT64_MAX;
	/* The nearest beat, so that no rate is taken over a moment. */
	return (sampling->sampled_ms + gap_ms + beat_ms / 2) / beat_ms * beat_ms;
}

void sampler_step(struct sampler *sampler, int64_t now_ms)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (questions_poll(&sampler->probes[i].questions, now_ms))
			take(sampler, i, false, now_ms);
		if (due_ms(&sampler->probes[i]) <= now_ms)
			take(sampler, i, true, now_ms);
	}
}

int64_t sampler_due_ms(const struct sampler *sampler)
{
	int64_t next_ms = INT64_MAX;

	for (const struct sampling *sampling = sampler->probes;
	     sampling < sampler->probes + sampler->count; sampling++)
		next_ms = min64(next_ms, min64(due_ms(sampling),
					       questions_deadline_ms(&sampling->questions)));
	return next_ms;
}

bool sampler_is_busy(const struct sampler *sampler)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (sampler->probes[i].again_soon ||
		    questions_deadline_ms(&sampler->probes[i].questions) != INT64_MAX)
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
