/* sampler.h: runs each probe as often as its values are needed. */
#ifndef CLIENTS_ENGINE_SAMPLING_SAMPLER_H
#define CLIENTS_ENGINE_SAMPLING_SAMPLER_H

#include <stdio.h>

#include "clients/engine/sampling/sample.h"

/* The reason why a probe's values are needed, from the weakest to the strongest. */
enum demand {
	DEMAND_NONE,
	DEMAND_HIDDEN,	/* a page that is not shown */
	DEMAND_WATCHED, /* an alert, or a page that is waiting for something to show */
	DEMAND_GRAPHED, /* a graph that is not shown */
	DEMAND_SHOWN,
};

struct probe_state {
	struct probe probe;
	void *state;
	struct async_queries queries;
	struct open_files files;
	char *warnings;
	enum demand demand; /* The engine sets this. */
	bool changed;	    /* A sample sets this, and the engine clears it. */
	bool absent, again_soon;
	bool fresh; /* The latest sample is the first, or is a new rate's second reading. */
	int64_t sampled_ns, good_for_ns;
	uint64_t samples;
};

/* Each probe fills the set that has the same index. */
struct sampler {
	void *context;
	struct event_base *base;
	FILE *messages;
	struct probe_state probes[VALUE_SETS_MAX];
	struct value_set sets[VALUE_SETS_MAX];
	size_t count;
	int64_t turn_ns; /* The engine sets this to when a page last began its turn. */
};

/* Probes get the context, and warnings go to messages. base may be NULL if the caller keeps on
 * stepping while jobs run. */
void sampler_init(struct sampler *sampler, void *context, struct event_base *base, FILE *messages);
void sampler_free(struct sampler *sampler);

/* Returns the probe's index. If the probe has no take function, the caller fills its set. */
size_t sampler_add(struct sampler *sampler, const struct probe *probe);

/* Samples one probe now, whether or not it is due. */
void sampler_take(struct sampler *sampler, size_t index, int64_t now_ns);

/* After a reload, gives each probe that keeps its state the state of the old sampler's probe. */
void sampler_take_over(struct sampler *sampler, struct sampler *old);

/* Takes the results of jobs that have ended, and the samples that are due. */
void sampler_step(struct sampler *sampler, int64_t now_ns);

/* Returns when the next step is due, unless a job ends before; or NEVER. */
int64_t sampler_due_ns(const struct sampler *sampler);

/* True while a probe is still waiting for its first results. */
bool sampler_is_starting(const struct sampler *sampler);

/* True while a rate has had its first reading, and awaits its second. */
bool sampler_awaits_rate(const struct sampler *sampler);

/* True while a job runs, or a rate awaits its second reading. */
bool sampler_is_busy(const struct sampler *sampler);

#endif
