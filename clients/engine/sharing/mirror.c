#include "clients/engine/sharing/mirror.h"

#include <math.h>

#include "clients/connection/shared_values.h"
#include "clients/engine/sharing/shared_names.h"
#include "common/log.h"
#include "common/text.h"

/* This is twice what the daemon's table holds, since a restart may replace all of it. */
#define MIRRORED_MAX 32768

void mirror_attach(struct mirror *mirror, struct daemon_connection *connection)
{
	if (mirror->connection)
		daemon_cancel(mirror->connection, mirror);
	mirror->connection = connection;
	mirror->refused = false;
	mirror->unanswered = 0;
	mirror->since_ns = 0;
	value_table_free(&mirror->patterns);
	value_table_doom_all(&mirror->values);
}

void mirror_free(struct mirror *mirror)
{
	value_table_free(&mirror->values);
	value_table_free(&mirror->patterns);
}

static bool is_remote(const char *address)
{
	return strpbrk(address, ".:") && strcmp(address, "127.0.0.1") != 0 &&
	       strcmp(address, "::1") != 0;
}

const char *mirror_take_event(struct mirror *mirror, const struct daemon_event *event)
{
	const struct shared_value *got = event->value;

	if (event->kind == DAEMON_VALUE_REMOVED) {
		value_table_remove(&mirror->values, event->text);
		return event->text;
	}
	/* A change can still be on its way when its pattern is dropped. */
	if (!value_table_find(&mirror->values, got->name) &&
	    (mirror->values.count == MIRRORED_MAX ||
	     !value_table_matches(&mirror->patterns, got->name)))
		return got->name;

	struct table_entry *entry = value_table_put(&mirror->values, got->name);
	char text[1024];
	struct value value = { .text = got->text[0] || isnan(got->number)
					       ? text_to_utf8(text, sizeof(text), got->text)
					       : NULL,
			       .number = isnan(got->number) ? value_number_in(got->text)
							    : got->number,
			       .unit = unit_from_word(got->unit),
			       .stale = got->stale };

	/* A value that is not kept turns stale when its setter leaves, which may be for a restart.
	 */
	if (!got->stale || !entry->value.stale) {
		entry->value.settling = got->stale && !got->keep && entry->value.serial;
		entry->settled_ns = 0;
	}
	/* An old value that a new watch repeats is no new reading for a graph. */
	if (table_entry_update(entry, &value) || !entry->value.serial || got->age_ns < SECOND)
		entry->value.serial = ++mirror->serial;
	entry->age_ns = got->age_ns;
	entry->has_age = true;
	entry->remote = is_remote(got->from);
	return got->name;
}

static void on_watched(void *context, int err, const char *error)
{
	struct mirror *mirror = context;

	mirror->unanswered--;
	if (err == -ENOTCONN)
		return;
	mirror->refused = err == -EPERM || err == -ENOSYS;
	if (err < 0 && !mirror->refusal_logged && (mirror->needed || !mirror->refused))
		log_warning("cannot read shared values: %s", error);
	mirror->refusal_logged = err < 0;
}

/* Sends the call for each pattern that the other table lacks. Returns true if there was any. */
static bool send_missing(const struct mirror *mirror, const struct value_table *patterns,
			 const struct value_table *other,
			 void (*call)(struct daemon_connection *connection, const char *pattern))
{
	bool any = false;

	for (const struct table_entry *at = patterns->list; at < ARRAY_END(patterns); at++) {
		if (!value_table_find(other, at->value.name)) {
			call(mirror->connection, at->value.name);
			any = true;
		}
	}
	return any;
}

void mirror_watch(struct mirror *mirror, struct value_table patterns, int64_t now_ns)
{
	struct value_table *values = &mirror->values;

	if (!mirror->connection || mirror->refused) {
		value_table_free(&patterns);
		return;
	}
	/* The watches get batches of their own, so that a refusal concerns nothing else. */
	daemon_commit(mirror->connection, NULL, NULL);
	if (send_missing(mirror, &mirror->patterns, &patterns, daemon_unwatch_values))
		daemon_commit(mirror->connection, daemon_ignore_result, NULL);
	if (send_missing(mirror, &patterns, &mirror->patterns, daemon_watch_values)) {
		mirror->unanswered++;
		daemon_commit(mirror->connection, on_watched, mirror);
		mirror_start_settling(mirror, now_ns);
	}
	for (size_t i = values->count; i-- > 0;) {
		if (!value_table_matches(&patterns, values->list[i].value.name))
			value_table_remove(values, values->list[i].value.name);
	}
	value_table_free(&mirror->patterns);
	mirror->patterns = patterns;
}

void mirror_start_settling(struct mirror *mirror, int64_t now_ns)
{
	mirror->settled_ns = now_ns + MIRROR_SETTLE_NS;
}

/* Returns true if the value has just settled. */
static bool settle_value(struct mirror *mirror, struct table_entry *entry, int64_t now_ns)
{
	if (!entry->value.settling)
		return false;
	if (!entry->settled_ns)
		entry->settled_ns = now_ns + MIRROR_SETTLE_NS;
	entry->value.settling = now_ns < entry->settled_ns;
	if (entry->value.settling &&
	    (!mirror->value_settled_ns || entry->settled_ns < mirror->value_settled_ns))
		mirror->value_settled_ns = entry->settled_ns;
	return !entry->value.settling;
}

bool mirror_step(struct mirror *mirror, int64_t now_ns)
{
	bool any_settled = false;

	mirror->value_settled_ns = 0;
	for (struct table_entry *entry = mirror->values.list; entry < ARRAY_END(&mirror->values);
	     entry++) {
		if (entry->has_age)
			entry->read_ns = now_ns - entry->age_ns;
		entry->has_age = false;
		any_settled |= settle_value(mirror, entry, now_ns);
	}
	if (!mirror->connection)
		return any_settled;
	if (!mirror->since_ns) {
		mirror->since_ns = now_ns;
		mirror_start_settling(mirror, now_ns);
	}
	if (!mirror->settled_ns || now_ns < mirror->settled_ns)
		return any_settled;
	mirror->settled_ns = 0;
	value_table_sweep(&mirror->values);
	return true;
}

bool mirror_is_settling(const struct mirror *mirror)
{
	return !mirror->since_ns || mirror->settled_ns;
}

struct value *mirror_publish(struct value_set *set, const char *prefix, const struct value *value,
			     bool stale)
{
	const char *field = strrchr(value->name, '.');

	stale = (stale || value->stale) &&
		!(field && strcmp(field, ".name") == 0 && text_of(value)[0]);

	struct value *added = value_set_add_field(
		set, prefix, value->name, stale ? NULL : value->text, stale ? NAN : value->number);
	added->unit = value->unit;
	added->stale = stale;
	added->settling = value->settling;
	added->serial = value->serial;
	return added;
}
