#include "daemon/kept/saver.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/hash.h"
#include "common/log.h"
#include "daemon/kept/image_files.h"
#include "daemon/kept/writer.h"
#include "protocol/kept_spec.h"

#define STATE_GAP_NS (250 * MILLISECOND)
#define PERSISTENT_GAP_NS (10 * SECOND)
#define CLOCK_CHECK_NS MINUTE
#define CLOCK_STEP_NS (5 * SECOND)
/* The files round their times, so an age that has been loaded is not exact. */
#define AGE_SLACK_NS (10 * MILLISECOND)

struct saver {
	struct saver_notes notes;
	struct saver_acks acks;
	struct value_store *values;
	struct writer state, persistent;
	int64_t revision;
	uint64_t digest;	/* of the persistent part at that revision */
	int64_t wall_offset_ns; /* from the monotonic clock, at that revision */
	int64_t reviewed_ns;
	int64_t persisted_ns; /* when the persistent file was last saved */
	struct timer review;
	struct state_ack *listed; /* has room for STATE_ACKS_MAX */
	size_t listed_count;
};

struct loading {
	struct saver *saver;
	bool skip_persistent;
	bool has_expired; /* The ttl of a persistent note or value is over. */
};

/* These hashes are added up, so the order of the acknowledgements does not matter. */
static uint64_t hash_ack(const struct state_ack *ack)
{
	uint64_t sum = hash_bytes(HASH_START, ack->words, sizeof(ack->words));

	return hash_mix(sum, sum >> 32);
}

/* What the persistent notes and values come to. */
struct summary {
	uint64_t digest; /* 0 if there are none */
	bool timed;	 /* One of them has a time to live. */
	bool has_values;
	bool has_new_age; /* A value was set well after the last save of the persistent file. */
};

static void add_to_summary(struct summary *summary, const char *const *texts, size_t count,
			   int64_t expiry_ns, bool flag)
{
	for (size_t i = 0; i < count; i++)
		summary->digest = hash_bytes(summary->digest, texts[i], strlen(texts[i]) + 1);
	summary->digest =
		hash_mix(hash_bytes(summary->digest, &expiry_ns, sizeof(expiry_ns)), flag);
	summary->timed = summary->timed || expiry_ns != NEVER;
}

static struct summary summarize(const struct saver *saver)
{
	struct state_record record;
	struct summary summary = { 0 };

	for (const void *at = NULL; (at = saver->notes.next(saver->notes.context, at, &record));) {
		const char *texts[] = { record.display, record.name, record.author, record.mirror,
					record.options };

		if (record.persistent)
			add_to_summary(&summary, texts, ARRAY_SIZE(texts), record.expiry_ns,
				       record.implicit);
		if (record.persistent && record.image)
			summary.digest = hash_mix(summary.digest, record.image->hash);
	}
	for (size_t i = 0; saver->values && i < saver->values->count; i++) {
		const struct stored_value *value = saver->values->sorted[i];
		const char *texts[] = { value->name, value->text,  value->number,
					value->unit, value->owner, value->from };

		if (value->keeping != KEEP_PERSIST)
			continue;
		add_to_summary(&summary, texts, ARRAY_SIZE(texts), value->stale_ns, value->stale);
		summary.has_values = true;
		if (value->set_ns > saver->persisted_ns + AGE_SLACK_NS)
			summary.has_new_age = true;
	}
	return summary;
}

static void revise(struct saver *saver)
{
	saver->revision++;
	writer_request(&saver->persistent);
	writer_request(&saver->state);
}

/* Asks for the acknowledgements, and starts a new revision if the persistent part has changed. */
static void review(void *context)
{
	struct saver *saver = context;

	saver->listed_count =
		saver->acks.list ? saver->acks.list(saver->acks.context, saver->listed) : 0;
	if (!saver_can_persist(saver))
		return;

	struct summary summary = summarize(saver);
	uint64_t digest = summary.digest;
	for (size_t i = 0; i < saver->listed_count; i++)
		digest += saver->listed[i].persistent ? hash_ack(&saver->listed[i]) : 0;
	saver->reviewed_ns = clock_now_ns();

	/* After a reboot only the wall clock tells ttls and ages, so its steps are changes too. */
	int64_t offset_ns = clock_wall_ns() - saver->reviewed_ns;
	if (digest != saver->digest || ((summary.timed || summary.has_values) &&
					llabs(offset_ns - saver->wall_offset_ns) > CLOCK_STEP_NS)) {
		saver->digest = digest;
		saver->wall_offset_ns = offset_ns;
		revise(saver);
	}
	timer_set(&saver->review, summary.timed ? saver->reviewed_ns + CLOCK_CHECK_NS : NEVER);
}

static void fill_state(void *context, struct state_content *content)
{
	struct saver *saver = context;

	review(saver);
	/* A run without the persistent file knows nothing of it, and must not overrule it later. */
	*content = (struct state_content){ stamp_now(),
					   saver_can_persist(saver) ? saver->revision : 0,
					   .acks = saver->listed,
					   .ack_count = saver->listed_count,
					   .next = saver->notes.next,
					   .context = saver->notes.context,
					   .values = saver->values };
}

static void fill_persistent(void *context, struct state_content *content)
{
	fill_state(context, content);
	content->only_persistent = true;
	((struct saver *)context)->persisted_ns = content->stamp.uptime_ns;
}

static void take_ack(void *context, const struct state_ack *ack)
{
	const struct saver *saver = context;

	if (saver->acks.take)
		saver->acks.take(saver->acks.context, ack);
}

static void add_to_digest(void *context, const struct state_ack *ack)
{
	((struct saver *)context)->digest += hash_ack(ack);
}

/* Either file's copy of an image will do. Without one, the screen still has its bitmap. */
static bool take_with_image(const struct saver *saver, struct state_record record, int argc,
			    char *const *argv)
{
	char name[4 * KEPT_NAME_MAX + 1];

	if (record.image_hash)
		record.image = image_file_load(&saver->state.file, record.image_hash);
	if (record.image_hash && !record.image)
		record.image = image_file_load(&saver->persistent.file, record.image_hash);
	if (record.image_hash && !record.image)
		log_warning("the kept screen \"%s\" has lost its colours, because its image's file "
			    "is missing or damaged",
			    text_to_utf8(name, sizeof(name), record.name));

	bool taken = saver->notes.take(saver->notes.context, &record, argc, argv);
	colour_image_release(record.image);
	return taken;
}

static bool take_note(void *context, const struct state_record *record, int argc, char *const *argv)
{
	struct loading *loading = context;
	struct kept_spec spec;
	bool persistent = !kept_spec_parse(&spec, argc, argv) && spec.persist;

	if (persistent && loading->skip_persistent)
		return true;
	if (!clock_has_reached(record->expiry_ns))
		return take_with_image(loading->saver, *record, argc, argv);
	loading->has_expired = loading->has_expired || persistent;
	return true;
}

static bool take_value(void *context, const struct value_change *change)
{
	struct loading *loading = context;
	struct saver *saver = loading->saver;
	const struct value_spec *spec = &change->spec;

	if (!saver->values || (spec->keeping == KEEP_PERSIST && loading->skip_persistent))
		return true;
	if (spec->keeping == KEEP_PERSIST && spec->ttl_ns &&
	    clock_has_reached(change->set_ns + spec->ttl_ns))
		loading->has_expired = true;
	saver_changed(saver);
	return !value_store_set(saver->values, NULL, change, clock_now_ns());
}

/* Returns false if the file is damaged. A file that cannot be read is never saved over, since it
 * may hold screens that we lack. */
static bool read_file(struct writer *writer, struct state_reader reader)
{
	struct fault fault;
	int err = writer->file.path[0] ? state_file_read(&writer->file, &reader, &fault) : 0;

	if (err < 0 && err != -EILSEQ)
		writer_give_up(writer, &fault);
	return err != -EILSEQ;
}

static void set_aside(struct writer *writer)
{
	struct fault fault;

	if (writer->file.path[0] && state_file_set_aside(&writer->file, &fault) < 0)
		writer_give_up(writer, &fault);
}

/* Goes on from the revision in the files. "outdated" says that the persistent file needs a save. */
static void resume(struct saver *saver, bool outdated)
{
	const struct state_file *file = &saver->persistent.file;
	struct stamp stamp = stamp_is_of_this_boot(&file->stamp) ? file->stamp : stamp_now();

	saver->revision = max64(saver->state.file.revision, file->revision);
	saver->wall_offset_ns = stamp.wall_ns - stamp.uptime_ns;
	saver->persisted_ns = clock_now_ns() - stamp_age_ns(&file->stamp);
	/* Without a revision there is no persistent file yet, so each persistent note is news. */
	if (saver->revision)
		saver->digest += summarize(saver).digest;
	if (outdated || saver->revision > file->revision || (file->own.st_size && !file->revision))
		revise(saver);
	timer_hasten(&saver->review, 0);
}

/* A screen may have expired while the daemon was stopped. The next save removes its image. */
static void save_if_images_stray(const struct saver *saver, struct writer *writer)
{
	const struct state_content content = { .only_persistent = writer == &saver->persistent,
					       .next = saver->notes.next,
					       .context = saver->notes.context };

	if (writer->file.path[0] && image_files_have_strays(&writer->file, &content))
		writer_request(writer);
}

void saver_load(struct saver *saver)
{
	struct writer *state = &saver->state, *persistent = &saver->persistent;
	struct loading loading = { .saver = saver };
	const struct state_reader acks = { .take_ack = take_ack, .context = saver },
				  notes = { take_note, NULL, &loading, take_value };
	bool state_whole = read_file(state, acks);
	bool persistent_whole = read_file(
		persistent, (struct state_reader){ .take_ack = add_to_digest, .context = saver });
	bool state_lags = state->file.revision < persistent->file.revision;
	bool needs_both = state_lags || !state->file.revision || !state_whole;

	if (needs_both)
		read_file(persistent, acks);
	loading.skip_persistent = state_lags && persistent_whole;
	state_whole = read_file(state, notes) && state_whole;
	loading.skip_persistent = false;
	if (needs_both || !state_whole)
		persistent_whole = read_file(persistent, notes) && persistent_whole;
	if (!state_whole)
		set_aside(state);
	if (!persistent_whole)
		set_aside(persistent);
	if (saver_can_persist(saver))
		resume(saver, !persistent_whole || loading.has_expired);
	save_if_images_stray(saver, state);
	save_if_images_stray(saver, persistent);
}

struct saver *saver_create(struct event_base *base, const struct saver_setup *setup,
			   struct saver_notes notes)
{
	struct saver *saver = calloc(1, sizeof(*saver));
	/* This is not zeroed, so that the part that is never used takes no memory. */
	struct state_ack *listed = malloc(STATE_ACKS_MAX * sizeof(*listed));

	if (!saver || !listed) {
		free(saver);
		free(listed);
		return NULL;
	}
	saver->notes = notes;
	saver->acks = setup->acks;
	saver->values = setup->values;
	saver->listed = listed;
	writer_init(&saver->state, base, setup->state,
		    &(struct writer_setup){ "kept screens will not outlast a restart", STATE_GAP_NS,
					    fill_state, saver, setup->health });
	writer_init(&saver->persistent, base, setup->persistent_state,
		    &(struct writer_setup){ "kept screens will not outlast a reboot",
					    PERSISTENT_GAP_NS, fill_persistent, saver,
					    setup->health });
	timer_init(&saver->review, base, review, saver);
	return saver;
}

void saver_destroy(struct saver *saver)
{
	if (!saver)
		return;
	review(saver);
	if (saver_can_persist(saver) && summarize(saver).has_new_age)
		revise(saver);
	writer_close(&saver->state);
	/* Another review must not wake the writer that is closed. */
	saver->state.file.path[0] = '\0';
	writer_close(&saver->persistent);
	timer_close(&saver->review);
	free(saver->listed);
	free(saver);
}

void saver_changed(struct saver *saver)
{
	if (!saver)
		return;
	writer_request(&saver->state);
	if (saver_can_persist(saver))
		timer_hasten(&saver->review, saver->reviewed_ns + STATE_GAP_NS);
}

bool saver_can_persist(const struct saver *saver)
{
	return saver->persistent.file.path[0];
}

const struct fault *saver_fault(const struct saver *saver)
{
	return saver->state.fault.err ? &saver->state.fault : &saver->persistent.fault;
}
