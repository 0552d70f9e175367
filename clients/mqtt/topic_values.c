#include "clients/mqtt/topic_values.h"

#include <math.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "common/hash.h"
#include "common/text.h"

/* Retained messages have come by then, so the daemon can be told which alerts stand. */
#define STARTING_NS (5 * SECOND)
/* A value without max_age is not missing until it has had this long for its first message. */
#define FIRST_MESSAGE_NS MINUTE
/* A list keeps this many keys, so those of removed items are not soon given to others. */
#define KEYS_MAX (4 * TOPIC_ITEMS_MAX)

struct topic_item {
	char level[TOPIC_BYTES];      /* what the + or # of the topic stands for */
	char member[LIST_NAME_BYTES]; /* what the star of the json path stands for */
	char name[VALUE_NAME_BYTES];
	struct share share;
	uint64_t serial;
	bool heard; /* on this connection to the broker */
};

struct item_key {
	uint64_t owner; /* the hash of the item's level and member */
	char name[VALUE_NAME_BYTES];
	bool in_use;
};

struct item_keys {
	ARRAY_OF(struct item_key); /* the oldest first */
};

struct topic_items {
	ARRAY_OF(struct topic_item); /* in the order of their levels */
	struct item_keys keys;
	int64_t since_ns; /* when the bridge began to listen for the value */
	bool is_empty_list;
	uint64_t complaint;	/* the hash of the last one, or 0 */
	unsigned stray_results; /* a bit for each payload_result that a stray topic has had */
};

struct topic_values {
	struct engine_settings *settings;
	struct shares *shares;
	mqtt_complaint *complain;
	void *context;
	uint64_t serial; /* of the latest reading */
	struct topic_items of[OWN_VALUES_MAX];
};

static const char *label_of(const struct topic_item *item, struct reading *label)
{
	char both[sizeof(item->level) + sizeof(item->member)];

	snprintf(both, sizeof(both), "%s%s%s", item->level,
		 item->level[0] && item->member[0] ? " " : "", item->member);
	*label = (struct reading){ .number = NAN };
	return text_copy(label->text, sizeof(label->text), both);
}

/* Returns true until the time has come, for which it asks for another sample. */
static bool is_before(struct sample *sample, int64_t at_ns)
{
	int64_t left_ns = at_ns - sample->now_ns;

	if (left_ns > 0 && (!sample->good_for_ns || left_ns < sample->good_for_ns))
		sample->good_for_ns = left_ns;
	return left_ns > 0;
}

static void publish(struct sample *sample)
{
	const struct own_value *value = sample->config;
	const struct topic_values *all = sample->context;
	const struct topic_items *items = &all->of[value->index];
	struct reading label;
	bool any_stale = false;

	for (const struct topic_item *item = items->list; item < ARRAY_END(items); item++) {
		const struct share *share = &item->share;
		const struct reading *reading = &share->reading;
		bool stale = share->lost || reading->stale ||
			     (share->ttl_ns && !is_before(sample, share->taken_ns + share->ttl_ns));
		struct value *published = value_set_add(
			sample->set, item->name,
			!stale && (reading->text[0] || isnan(reading->number)) ? reading->text
									       : NULL,
			stale ? NAN : reading->number);

		any_stale = any_stale || stale;
		published->stale = stale;
		published->serial = item->serial + stale;
		if (value->is_list)
			value_set_add_field(sample->set, item->name, ".name",
					    label_of(item, &label), NAN);
	}
	sample->set->is_empty_list = items->is_empty_list && items->count == 0;
	/* A stale item has been heard, so its alert need not wait. */
	sample->set->settling =
		(value->is_list || items->count == 0) && !any_stale &&
		is_before(sample, items->since_ns + (value->max_age_ns ? value->max_age_ns
								       : FIRST_MESSAGE_NS));
	/* The engine needs a step when its alerts become complete. */
	is_before(sample, all->settings->alerts_complete_ns);
}

const struct source topic_source = { "topic", topic_read_keys, .take = publish,
				     .target_bytes = TOPIC_BYTES };

static void share_items(const struct topic_values *all, const struct own_value *value, bool present)
{
	const struct topic_items *items = &all->of[value->index];
	char name[2 * VALUE_NAME_BYTES];
	struct share label = { .taken_ns = 0 };

	for (const struct topic_item *item = items->list; item < ARRAY_END(items); item++) {
		snprintf(name, sizeof(name), "%s.name", item->name);
		label_of(item, &label.reading);
		if (present)
			shares_set(all->shares, item->name, value->target, &item->share);
		else
			shares_remove(all->shares, item->name);
		if (value->is_list && present)
			shares_set(all->shares, name, value->target, &label);
		else if (value->is_list)
			shares_remove(all->shares, name);
	}
}

/* Returns the key that the item had before, or else makes one that is not among the taken ones. */
static struct item_key *key_of(struct topic_values *all, const struct own_value *value,
			       const struct topic_item *item, struct value_set *taken)
{
	struct item_keys *keys = &all->of[value->index].keys;
	uint64_t owner = hash_fold(text_hash(item->level), text_hash(item->member));
	struct reading label;
	char line[sizeof(label.text) + VALUE_NAME_BYTES + 128];
	bool is_twin = false;

	for (struct item_key *key = keys->list; key < ARRAY_END(keys); key++) {
		if (key->owner == owner && !key->in_use)
			return key;
		is_twin = is_twin || key->owner == owner;
	}

	struct item_key *key = or_exit(ARRAY_ADD(keys));
	key->owner = owner;
	if (value_set_name_item(taken, value->name, label_of(item, &label), key->name) > 1 &&
	    !is_twin) {
		snprintf(line, sizeof(line),
			 "\"%s\" is %s, since another item has had its key; rename one of them, or "
			 "a restart may swap their keys",
			 label.text, key->name);
		all->complain(all->context, value->target, line);
	}
	value_set_add(taken, key->name, NULL, NAN);
	return key;
}

static void name_items(struct topic_values *all, const struct own_value *value)
{
	struct topic_items *items = &all->of[value->index];
	struct item_keys *keys = &items->keys;
	struct value_set taken = value_set_make(value->names);
	size_t kept = 0;

	for (struct item_key *key = keys->list; key < ARRAY_END(keys); key++) {
		key->in_use = false;
		value_set_add(&taken, key->name, NULL, NAN);
	}
	for (struct topic_item *item = items->list; item < ARRAY_END(items); item++) {
		struct item_key *key = value->is_list ? key_of(all, value, item, &taken) : NULL;

		text_copy(item->name, sizeof(item->name), key ? key->name : value->name);
		if (key)
			key->in_use = true;
	}
	value_set_free(&taken);
	for (size_t i = 0; i < keys->count; i++) {
		if (keys->list[i].in_use || kept + keys->count - i <= (size_t)KEYS_MAX)
			keys->list[kept++] = keys->list[i];
	}
	keys->count = kept;
}

/* The items that come from one topic. */
struct span {
	size_t first, count;
};

static struct span find_level(const struct topic_items *items, const char *level)
{
	struct span span = { 0 };

	while (span.first < items->count && strverscmp(items->list[span.first].level, level) < 0)
		span.first++;
	while (span.first + span.count < items->count &&
	       strcmp(items->list[span.first + span.count].level, level) == 0)
		span.count++;
	return span;
}

static bool has_members(const struct topic_items *items, struct span span,
			const struct json_list *list)
{
	for (size_t i = 0; i < span.count && i < list->count; i++) {
		if (strcmp(items->list[span.first + i].member, list->list[i].name) != 0)
			return false;
	}
	return span.count == list->count;
}

/* Puts items without readings in place of the span, one for each member of the list. */
static void replace_items(struct topic_items *items, struct span span, const char *level,
			  const struct json_list *list)
{
	size_t after = items->count - span.first - span.count,
	       count = span.first + list->count + after;

	while (items->count < count)
		or_exit(ARRAY_ADD(items));
	if (after > 0)
		memmove(items->list + span.first + list->count,
			items->list + span.first + span.count, after * sizeof(*items->list));
	items->count = count;
	for (size_t i = 0; i < list->count; i++) {
		struct topic_item *item = &items->list[span.first + i];

		*item = (struct topic_item){ .serial = 0 };
		text_copy(item->level, sizeof(item->level), level);
		text_copy(item->member, sizeof(item->member), list->list[i].name);
	}
}

/* The broker repeats a retained message at each connection, which makes its reading no fresher.
 * Returns true if the item has changed. */
static bool set_reading(struct topic_values *all, const struct own_value *value,
			struct topic_item *item, const struct reading *reading, bool replayed,
			int64_t now_ns)
{
	bool is_repeat = replayed && item->serial && readings_equal(&item->share.reading, reading);

	item->heard = true;
	if (is_repeat && !item->share.lost)
		return false;
	item->share = (struct share){ *reading, is_repeat ? item->share.taken_ns : now_ns,
				      .ttl_ns = value->max_age_ns };
	/* The number between two readings stands for the turn to stale. */
	item->serial = all->serial += 2;
	return true;
}

static bool take_list(struct topic_values *all, const struct own_value *value, const char *level,
		      const struct json_list *list, bool replayed, int64_t now_ns)
{
	struct topic_items *items = &all->of[value->index];
	struct span span = find_level(items, level);
	bool rearranged = !has_members(items, span, list), changed = rearranged;

	if (rearranged) {
		share_items(all, value, false);
		replace_items(items, span, level, list);
		name_items(all, value);
	}
	for (size_t i = 0; i < list->count; i++)
		changed |= set_reading(all, value, &items->list[span.first + i],
				       &list->list[i].reading, replayed, now_ns);
	if (changed)
		share_items(all, value, true);
	return changed;
}

/* A message without the value's field changes nothing, since many devices send only what is new.
 * Any other message that cannot be read makes the old figures stale. */
static bool take_failure(struct topic_values *all, const struct own_value *value, struct span span,
			 enum payload_result result, int64_t now_ns)
{
	if (result == PAYLOAD_NO_PLACE || span.count == 0)
		return false;
	for (size_t i = span.first; i < span.first + span.count; i++)
		set_reading(all, value, &all->of[value->index].list[i],
			    &(struct reading){ .number = NAN, .stale = true }, false, now_ns);
	share_items(all, value, true);
	return true;
}

/* A # matches many topics that are not meant, so each kind of their faults is told only once. */
static bool is_known_stray(struct topic_items *items, const struct own_value *value,
			   enum payload_result result)
{
	bool known = strchr(value->target, '#') && items->stray_results & 1U << result;

	items->stray_results |= 1U << result;
	return known;
}

bool topic_values_take(struct topic_values *all, const struct own_value *value,
		       const struct mqtt_message *message, int64_t now_ns)
{
	struct topic_items *items = &all->of[value->index];
	char level[TOPIC_BYTES], error[JSON_ERROR_BYTES] = "", line[JSON_ERROR_BYTES + 64];
	struct json_list list = { 0 };

	if (!topic_matches(value, message->topic, level))
		return false;

	/* Another value's new subscription can bring a retained message that is out of date. */
	struct span span = find_level(items, level);
	if (message->replayed && span.count > 0 && items->list[span.first].heard)
		return false;

	enum payload_result result = topic_read_message(value, message, &list, error);
	size_t room = TOPIC_ITEMS_MAX - (items->count - span.count);
	bool is_empty_list = result == PAYLOAD_READ && message->size > 0 && list.count == 0,
	     changed = items->is_empty_list != is_empty_list;
	if (result == PAYLOAD_READ && list.count > room) {
		snprintf(error, sizeof(error), "more %s than the limit of %d in a list",
			 list.list[0].name[0] ? "items" : "topics", TOPIC_ITEMS_MAX);
		list.count = room;
	}
	items->is_empty_list = is_empty_list;
	changed |= result == PAYLOAD_READ
			   ? take_list(all, value, level, &list, message->replayed, now_ns)
			   : take_failure(all, value, span, result, now_ns);
	free(list.list);
	if (result != PAYLOAD_READ && span.count == 0 && is_known_stray(items, value, result))
		return changed;
	if (error[0] && text_hash(error) != items->complaint) {
		items->complaint = text_hash(error);
		snprintf(line, sizeof(line), "[value %s]: %s", value->name, error);
		all->complain(all->context, message->topic, line);
	}
	return changed;
}

void topic_values_expect_replay(struct topic_values *all)
{
	for (struct topic_items *items = all->of; items < all->of + OWN_VALUES_MAX; items++) {
		for (size_t i = 0; i < items->count; i++)
			items->list[i].heard = false;
	}
}

void topic_values_lose(struct topic_values *all)
{
	for (struct topic_items *items = all->of; items < all->of + OWN_VALUES_MAX; items++) {
		items->is_empty_list = false;
		for (size_t i = 0; i < items->count; i++)
			items->list[i].share.lost = true;
	}
}

static bool reads_the_same(const struct own_value *a, const struct own_value *b)
{
	return strcmp(a->name, b->name) == 0 && strcmp(a->target, b->target) == 0 &&
	       strcmp(a->rules.json, b->rules.json) == 0 && strcmp(a->label, b->label) == 0 &&
	       a->rules.scale == b->rules.scale;
}

static void copy_items(struct topic_items *items, const struct topic_items *old, int64_t ttl_ns)
{
	items->since_ns = old->since_ns;
	items->is_empty_list = old->is_empty_list;
	for (size_t i = 0; i < old->count; i++) {
		struct topic_item *item = or_exit(ARRAY_ADD(items));

		*item = old->list[i];
		item->share.ttl_ns = ttl_ns;
	}
	for (size_t i = 0; i < old->keys.count; i++)
		*(struct item_key *)or_exit(ARRAY_ADD(&items->keys)) = old->keys.list[i];
}

void topic_values_inherit(struct topic_values *all, const struct topic_values *old,
			  bool kept[OWN_VALUES_MAX])
{
	all->settings->alerts_complete_ns = old->settings->alerts_complete_ns;
	all->serial = old->serial;
	for (size_t i = 0; i < old->settings->value_count; i++)
		share_items(old, old->settings->values[i], false);
	for (size_t i = 0; i < all->settings->value_count; i++) {
		const struct own_value *value = all->settings->values[i];
		size_t before = 0;

		while (before < old->settings->value_count &&
		       !reads_the_same(value, old->settings->values[before]))
			before++;
		kept[i] = before < old->settings->value_count;
		if (kept[i])
			copy_items(&all->of[i], &old->of[before], value->max_age_ns);
		share_items(all, value, true);
	}
}

struct topic_values *topic_values_create(struct engine_settings *settings, struct shares *shares,
					 mqtt_complaint *complain, void *context, int64_t now_ns)
{
	struct topic_values *all =
		NEW(struct topic_values, settings, shares, complain, .context = context);

	settings->alerts_complete_ns = now_ns + STARTING_NS;
	for (size_t i = 0; i < OWN_VALUES_MAX; i++)
		all->of[i].since_ns = now_ns;
	return settings->probe_context = all;
}

void topic_values_destroy(struct topic_values *all)
{
	for (size_t i = 0; i < OWN_VALUES_MAX; i++) {
		free(all->of[i].list);
		free(all->of[i].keys.list);
	}
	free(all);
}
