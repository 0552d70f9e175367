/* sample.h: what a probe is, and the calls with which it publishes what it finds. */
#ifndef CLIENTS_ENGINE_SAMPLING_SAMPLE_H
#define CLIENTS_ENGINE_SAMPLING_SAMPLE_H

#include "clients/engine/sampling/async_query.h"
#include "clients/engine/sampling/open_files.h"
#include "clients/engine/values/values.h"

struct sample;

/* A probe fills one set of values, and the sampler polls it. A probe whose intervals are 0 is not
 * polled but pushes: its program calls engine_loop_push() whenever the probe has something new. */
struct probe {
	const char *const *names; /* patterns for every value that it may publish */
	/* Publishes all of its values afresh. It never blocks, and uses sample_query() instead. */
	void (*take)(struct sample *sample);
	/* The intervals between samples for a page that is shown, and for an alert. If they differ,
	 * the samples keep in step with the pages' turns. */
	int64_t shown_ns, watched_ns;
	size_t state_bytes;
	void (*free_state)(void *state); /* may be NULL */
	/* Says from the two programs' contexts whether the state outlasts a reload. It may be NULL.
	 */
	bool (*keeps_state)(const void *context, const void *old_context);
	const void *config;
	bool steady; /* The probe runs for hidden pages too, so that those never hold old values. */
};

/* One run of a probe. The sampler fills it in. */
struct sample {
	void *context;	    /* the program's context, which all of its probes share */
	const void *config; /* copied from the struct probe */
	void *state;	    /* It is zeroed before the first sample, and kept between samples. */
	int64_t now_ns;
	struct open_files *files;
	struct value_set *set;
	char item[VALUE_NAME_BYTES]; /* the item that a name such as ".free" belongs to */
	bool periodic; /* The interval has caused this sample, and not the result of a query. */

	/* The probe may set these four. */
	bool absent;	    /* The machine has nothing of the kind, so samples can be rare. */
	bool again_soon;    /* A rate has had its first reading, and needs a second. */
	bool same_warnings; /* The last sample's warnings still hold. */
	/* No value will change for this long. A pushing probe is then run again. */
	int64_t good_for_ns;

	/* Only the functions below use these. */
	struct async_queries *queries;
	char *warnings;
};

/* These two add a value. A name that is empty or starts with a dot is appended to sample->item. The
 * result is valid until the next value is published. For a number that is not finite, nothing is
 * published and the result is NULL. */
struct value *publish_number(struct sample *sample, const char *name, enum unit unit,
			     double number);
struct value *publish_text(struct sample *sample, const char *name, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Runs the task in a job, and returns the latest result under this key. When the job ends, the
 * probe is sampled again. */
struct query_result sample_query(struct sample *sample, const char *key, struct task task);

/* Logs a warning once, however many samples in a row repeat it. */
void sample_warn(struct sample *sample, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
