/* sample.h: what a probe is, and how it publishes what it finds. */
#ifndef CLIENTS_ENGINE_SAMPLE_H
#define CLIENTS_ENGINE_SAMPLE_H

#include "clients/engine/async_query.h"
#include "clients/engine/open_files.h"
#include "clients/engine/values/values.h"
#include "clients/stats/machine.h"

#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

struct sample;

struct probe {
	const char *const *names; /* patterns for all that it may publish */
	/* Publishes all of them afresh. It never blocks: what could, it asks in a job. */
	void (*take)(struct sample *sample);
	/* The gaps between samples for a page that is shown, and for an alert. With equal ones it
	 * keeps no step with the turns. */
	int64_t shown_ns, watched_ns;
	size_t state_bytes;
	void (*free_state)(void *state); /* may be NULL */
	const void *config;
	bool steady; /* it is sampled for a hidden page too, which so never has an old figure */
};

struct sample {
	const struct machine *machine;
	const char *root;
	const void *config;
	void *state; /* zeroed at first, and kept */
	int64_t now_ns;
	bool absent; /* set it where the machine has nothing of the kind, and it is seldom run */
	bool again_soon;     /* set it after a first reading, since a rate needs two */
	bool same_warnings;  /* set it in place of repeating them */
	int64_t good_for_ns; /* set it if nothing will change for so long */

	struct open_files *files;
	struct value_set *set;
	char item[VALUE_NAME_BYTES]; /* the open one */

	/* The rest is for the functions below. */
	struct async_queries *queries;
	bool periodic; /* and not for an answer that has come */
	char *warnings;
	bool *aliases_used;
};

/* A name that is empty or starts with a dot is of the open item. NAN publishes nothing. Each
 * returns the value until the next is published, or NULL. */
struct value *publish_number(struct sample *sample, const char *name, enum unit unit,
			     double number);
struct value *publish_text(struct sample *sample, const char *name, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Opens an item of the kind, and publishes its name: the first alias, or what the user calls it.
 * Returns false, and does neither, if the user ignores any of its aliases. */
bool open_item(struct sample *sample, const char *kind, const char *const *aliases);

/* True if one of the aliases, or of their forms in a value's name, is in the list. */
bool is_among_patterns(const char *list, const char *const *aliases);

/* The latest answer. When another comes, the probe is sampled again. */
struct query_result sample_query(struct sample *sample, const char *key, struct task task);

/* It is logged once, for as long as each sample repeats it. */
void sample_warn(struct sample *sample, const char *format, ...) PRINTF_LIKE(2, 3);

/* For the warning that what the user chose is not there. Start from a zeroed one. */
struct choices {
	char text[600];
};

void choices_add(struct choices *choices, const char *name);
void warn_not_there(struct sample *sample, const char *key, const char *chosen,
		    const struct choices *choices);

#endif
