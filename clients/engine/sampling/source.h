/* source.h: where a [value NAME] gets its readings. Each program gives the engine its own sources.
 */
#ifndef CLIENTS_ENGINE_SAMPLING_SOURCE_H
#define CLIENTS_ENGINE_SAMPLING_SOURCE_H

#include "clients/engine/sampling/sample.h"
#include "clients/engine/values/payload.h"
#include "common/ini/reader.h"

#define OWN_NAME_BYTES 33

/* A [value NAME] section. It points into itself, so it must not be copied. */
struct own_value {
	char name[OWN_NAME_BYTES];
	size_t index; /* of its probe in the engine */
	struct own_value *const
		*earlier; /* the file's values; the first index of them come before this one */
	int line;
	const struct source *source;
	char target[2048]; /* what follows the source's key */
	void *details;	   /* the source's further settings */
	struct payload_rules rules;
	char label[128]; /* what names each item of a list, or empty */
	int64_t interval_ns, timeout_ns, max_age_ns;
	bool accepts_status[256]; /* the exit statuses with which a command's output counts */
	bool numeric;		  /* Something in the file needs the value to be a number. */
	bool is_list;
	char list_names[2][OWN_NAME_BYTES + 8];
	const char *names[4];
};

/* The argument of a polled source's job. */
struct fetch {
	const struct own_value *value;
	bool afresh; /* The last fetch failed, or this one is the first. */
};

/* A source is either polled, with fetch and publish, or pushes, with take. */
struct source {
	const char *key;
	/* Checks the target, and reads further keys. A polled source has had interval, timeout and
	 * scale read. */
	void (*read_keys)(struct reader *reader, struct own_value *value);
	/* Runs in a job, where it may block. It prints the value, or fails with job_fail(). */
	int (*fetch)(const void *fetch);
	/* Publishes what the job printed. Returns false if that counts as a failure. */
	bool (*publish)(struct sample *sample, const struct own_value *value,
			struct query_result result);
	/* Publishes what the program has received, as a probe's take does. */
	void (*take)(struct sample *sample);
	size_t target_bytes;  /* 0 for all of own_value's target */
	size_t details_bytes; /* The details are zeroed before read_keys. */
	/* The only texts that the source can give, ending with NULL; or NULL if it can give any. */
	const char *const *words;
	enum unit unit;	   /* of its numbers */
	bool runs_command; /* as in struct task */
	/* Releases what read_keys and the jobs have acquired, once no job runs. It may be NULL. */
	void (*close)(struct own_value *value);
	bool in_milliseconds; /* For this source, a condition reads 1.5s as 1500. */
};

/* Declares the values NAME.* and NAME.*.name, either beside NAME itself or in its place. */
void own_value_make_list(struct own_value *value, bool keeps_own_name);

/* The value must outlive the probe. */
struct probe own_value_probe(const struct own_value *value);

#endif
