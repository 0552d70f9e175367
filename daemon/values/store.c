#include "daemon/values/store.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/value_name.h"
#include "protocol/token.h"

#define FORGET_NS DAY
/* A search for values whose time has come goes through all values, so searches are spaced out. */
#define EXPIRY_GAP_NS (50 * MILLISECOND)
#define POINTER_BYTES sizeof(struct stored_value *)

struct value_store *value_store_create(struct budget *budget, struct value_store_hooks hooks)
{
	struct value_store *store = calloc(1, sizeof(*store));

	if (!store)
		return NULL;
	store->hooks = hooks;
	store->quota = quota_make(budget, SHARE_ANY, 0);
	return store;
}

struct stored_value *value_store_find(const struct value_store *store, const char *name)
{
	return id_index_find(&store->by_name, name, NULL);
}

size_t value_store_place_after(const struct value_store *store, const char *name)
{
	size_t low = 0, high = store->count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (value_name_compare(store->sorted[middle]->name, name) <= 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/* Makes the setter, or with NULL the store, the one that holds the value and pays for it. */
static void hand_over(struct value_store *store, struct stored_value *value,
		      struct value_setter *setter, size_t bytes)
{
	quota_force(value->setter ? value->setter->quota : &store->quota, value->bytes, 0);
	if (value->setter)
		LIST_REMOVE(value, in_setter);
	value->setter = setter;
	value->bytes = bytes;
	if (setter)
		LIST_INSERT_HEAD(&setter->own, value, in_setter);
	quota_force(setter ? setter->quota : &store->quota, 0, bytes);
}

/* A daemon that never gets a value spends no memory on the tables. */
static bool make_tables(struct value_store *store)
{
	if (!store->sorted)
		store->sorted = (struct stored_value **)malloc(STORED_VALUES_MAX * POINTER_BYTES);
	if (!store->slots)
		store->slots = (struct stored_value **)calloc(STORED_VALUES_MAX, POINTER_BYTES);
	return store->sorted && store->slots;
}

static struct stored_value *add(struct value_store *store, const char *name)
{
	struct stored_value *value =
		make_tables(store) ? calloc(1, sizeof(*value) + strlen(name) + 1) : NULL;
	size_t place = value_store_place_after(store, name);

	if (!value)
		return NULL;
	memcpy(value->name, name, strlen(name) + 1);
	if (!id_index_add(&store->by_name, &store->quota, &value->by_name, value->name, value)) {
		free(value);
		return NULL;
	}
	memmove(store->sorted + place + 1, store->sorted + place,
		(store->count++ - place) * POINTER_BYTES);
	store->sorted[place] = value;
	while (store->slots[store->first_free_slot])
		store->first_free_slot++;
	value->slot = store->first_free_slot;
	store->slots[value->slot] = value;
	return value;
}

/* Frees the value, but leaves "sorted" and "count" to the caller. */
static void discard(struct value_store *store, struct stored_value *value)
{
	store->slots[value->slot] = NULL;
	if (value->slot < store->first_free_slot)
		store->first_free_slot = value->slot;
	store->kept_count -= value->keeping != KEEP_NO;
	id_index_remove(&store->by_name, &store->quota, &value->by_name);
	hand_over(store, value, NULL, 0);
	free(value->text);
	free(value);
}

void value_store_destroy(struct value_store *store)
{
	if (!store)
		return;
	for (size_t i = 0; i < store->count; i++)
		discard(store, store->sorted[i]);
	free((void *)store->sorted);
	free((void *)store->slots);
	free(store);
}

static void announce(const struct value_store *store, const struct stored_value *value,
		     enum value_event event, int64_t now_ns)
{
	store->hooks.event(store->hooks.context, value, event, now_ns);
	if (value->keeping != KEEP_NO)
		store->hooks.kept_changed(store->hooks.context);
}

static const char *check_limits(const struct value_store *store, const struct stored_value *old,
				enum keeping keeping)
{
	if (!old && store->count == STORED_VALUES_MAX)
		return "More values than the limit of " STRING_OF(STORED_VALUES_MAX);
	if (keeping != KEEP_NO && (!old || old->keeping == KEEP_NO) &&
	    store->kept_count == KEPT_VALUES_MAX)
		return "More kept values than the limit of " STRING_OF(KEPT_VALUES_MAX);
	return NULL;
}

/* A set that needs no more memory than the value has is never refused. */
static const char *check_memory(const struct value_store *store, struct value_setter *setter,
				const struct stored_value *old, enum keeping keeping, size_t bytes)
{
	size_t held = old ? old->bytes : 0;

	if (!setter || bytes <= held)
		return NULL;
	if (keeping == KEEP_NO)
		return quota_admits(setter->quota, bytes - held) ? NULL : setter->quota->error;
	return budget_has_room(store->quota.budget, bytes - held,
			       setter->quota->share < SHARE_SMALL ? SHARE_SMALL
								  : setter->quota->share)
		       ? NULL
		       : store->quota.budget->error;
}

/* Copies the five texts into the block, and frees the block that the value had. */
static void take_texts(struct stored_value *value, char *block, const char *const *texts)
{
	const char **places[] = { &value->number, &value->unit, &value->owner, &value->from };
	char *end = stpcpy(block, texts[0]);

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		*places[i] = end + 1;
		end = stpcpy(end + 1, texts[i + 1]);
	}
	free(value->text);
	value->text = block;
}

static void ask_for_expiry(const struct value_store *store, int64_t at_ns)
{
	store->hooks.due(store->hooks.context, max64(at_ns, store->next_expiry_ns));
}

static void set_times(const struct value_store *store, struct stored_value *value,
		      const struct value_change *change, int64_t now_ns)
{
	int64_t stale_ns = change->spec.ttl_ns ? change->set_ns + change->spec.ttl_ns : NEVER;

	value->stale = change->spec.stale || stale_ns <= now_ns;
	value->stale_ns = value->stale ? NEVER : stale_ns;
	value->forget_ns = NEVER;
	ask_for_expiry(store, value->stale_ns);
}

const char *value_store_set(struct value_store *store, struct value_setter *setter,
			    const struct value_change *change, int64_t now_ns)
{
	const struct value_spec *spec = &change->spec;
	struct stored_value *old = value_store_find(store, change->name);
	bool keeps_reading = old && setter && spec->stale;
	bool was_kept = old && old->keeping != KEEP_NO;
	const char *const texts[] = { keeps_reading ? old->text : spec->text,
				      keeps_reading ? old->number : spec->number,
				      keeps_reading ? old->unit : spec->unit, spec->owner,
				      change->from };
	size_t size = 0;

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		size += strlen(texts[i]) + 1;

	size_t bytes = heap_bytes(sizeof(*old) + strlen(change->name) + 1) + heap_bytes(size) +
		       2 * POINTER_BYTES;
	const char *error = check_limits(store, old, spec->keeping);

	if (!error)
		error = check_memory(store, setter, old, spec->keeping, bytes);
	if (error)
		return error;

	char *block = malloc(size);
	struct stored_value *value = old || !block ? old : add(store, change->name);

	if (!block || !value) {
		free(block);
		return "Out of memory";
	}
	take_texts(value, block, texts);
	hand_over(store, value, spec->keeping == KEEP_NO ? setter : NULL, bytes);
	store->kept_count += (size_t)(spec->keeping != KEEP_NO) - was_kept;
	value->keeping = spec->keeping;
	if (!keeps_reading)
		value->set_ns = change->set_ns;
	set_times(store, value, change, now_ns);
	if (setter)
		setter->last_set_ns = now_ns;
	announce(store, value, old ? VALUE_CHANGED : VALUE_ADDED, now_ns);
	if (was_kept && spec->keeping == KEEP_NO)
		store->hooks.kept_changed(store->hooks.context);
	return NULL;
}

void value_store_remove(struct value_store *store, struct stored_value *value, int64_t now_ns)
{
	size_t after = value_store_place_after(store, value->name);

	announce(store, value, VALUE_REMOVED, now_ns);
	memmove(store->sorted + after - 1, store->sorted + after,
		(store->count-- - after) * POINTER_BYTES);
	discard(store, value);
}

static void turn_stale(const struct value_store *store, struct stored_value *value, int64_t now_ns)
{
	if (value->stale)
		return;
	value->stale = true;
	value->stale_ns = NEVER;
	announce(store, value, VALUE_CHANGED, now_ns);
}

void value_store_leave(struct value_store *store, struct value_setter *setter, int64_t now_ns)
{
	for (struct stored_value *value; (value = LIST_FIRST(&setter->own));) {
		hand_over(store, value, NULL, value->bytes);
		value->forget_ns = now_ns + FORGET_NS;
		ask_for_expiry(store, value->forget_ns);
		turn_stale(store, value, now_ns);
	}
}

void value_store_expire(struct value_store *store, int64_t now_ns)
{
	int64_t due_ns = NEVER;
	size_t left = 0;

	for (size_t i = 0; i < store->count; i++) {
		struct stored_value *value = store->sorted[i];

		if (value->forget_ns <= now_ns) {
			announce(store, value, VALUE_REMOVED, now_ns);
			discard(store, value);
			continue;
		}
		if (value->stale_ns <= now_ns)
			turn_stale(store, value, now_ns);
		due_ns = min64(due_ns, min64(value->stale_ns, value->forget_ns));
		store->sorted[left++] = value;
	}
	store->count = left;
	store->next_expiry_ns = now_ns + EXPIRY_GAP_NS;
	ask_for_expiry(store, due_ns);
}

static char *put_pair(char *out, const char *key, const char *text)
{
	return token_put_quoted(stpcpy(out, key), text);
}

char *stored_value_format(char line[STORED_LINE_BYTES], const char *prefix,
			  const struct stored_value *value, int64_t now_ns)
{
	static const char *const keepings[] = {
		[KEEP_NO] = " kept no", [KEEP_YES] = " kept yes", [KEEP_PERSIST] = " kept persist"
	};
	char middle[64];
	char *out = stpcpy(stpcpy(stpcpy(line, prefix), "value name "), value->name);

	out = put_pair(out, " text ", value->text);
	if (value->number[0])
		out = stpcpy(stpcpy(out, " number "), value->number);
	out = put_pair(out, " unit ", value->unit);
	snprintf(middle, sizeof(middle), " age_ms %" PRId64 " stale %s owner ",
		 (now_ns - value->set_ns) / MILLISECOND, value->stale ? "yes" : "no");
	out = put_pair(out, middle, value->owner);
	stpcpy(put_pair(out, " from ", value->from), keepings[value->keeping]);
	return line;
}
