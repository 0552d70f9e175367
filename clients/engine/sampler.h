/* sampler.h: run each probe as often as its values are needed. */
#ifndef CLIENTS_ENGINE_SAMPLER_H
#define CLIENTS_ENGINE_SAMPLER_H

#include <stdio.h>

#include "clients/engine/sample.h"

#define ALIASES_MAX 64

/* The stronger, the higher. */
enum demand {
	DEMAND_NONE,
	DEMAND_HIDDEN, /* by a page that is not shown */
	DEMAND_WATCHED,
	DEMAND_GRAPHED, /* by a graph that is not shown */
	DEMAND_SHOWN,
};

struct sampling {
	struct probe probe;
	void *state;
	struct async_queries queries;
	struct open_files files;
	char *warnings;
	enum demand demand; /* the caller's to set */
	bool changed;	    /* the caller's to clear */
	bool absent, again_soon;
	bool fresh; /* the latest sample is its first, or a new rate's second reading */
	int64_t sampled_ns, good_for_ns;
	uint64_t samples;
};

/* Set the first three and zero the rest. Each probe has the set of the same index. */
struct sampler {
	const struct machine *machine;
	struct event_base *loop; /* may be NULL, if the caller keeps on stepping */
	FILE *messages;
	struct sampling probes[VALUE_SETS_MAX];
	struct value_set sets[VALUE_SETS_MAX];
	size_t count;
	int64_t turn_ns; /* when a page last began its turn, or 0; the caller's to set */
	bool aliases_used[ALIASES_MAX];
};

/* Returns its index. With no take function, the caller fills its set. */
size_t sampler_add(struct sampler *sampler, const struct probe *probe);
void sampler_free(struct sampler *sampler);

/* Samples it if it never has been. */
void sampler_start(struct sampler *sampler, size_t index, int64_t now_ns);

/* Takes the answers that have come, and the samples that are due. */
void sampler_step(struct sampler *sampler, int64_t now_ns);

/* When the next step is due, unless a job ends before; INT64_MAX for never. */
int64_t sampler_due_ns(const struct sampler *sampler);

/* True while a probe has yet to get its first answers. */
bool sampler_is_starting(const struct sampler *sampler);

/* True while an answer or a rate's second reading is awaited. */
bool sampler_is_busy(const struct sampler *sampler);

#endif
