#include "daemon/values/feed.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/value_name.h"

#define OFFER_HELD_SECONDS 30
#define MARKS_BYTES (STORED_VALUES_MAX * sizeof(struct value_mark))
#define NOTICE_BYTES (VALUE_NAME_BYTES + 32)
#define REMOVED "removed value name "
#define WANTED "wanted "
#define UNWANTED "unwanted "

/* What a feed knows of the value in one slot. Names are matched only when a value or a pattern
 * comes or goes, so a set costs a feed no more than a look at this mark. */
struct value_mark {
	uint16_t matches : 14; /* how many of the feed's patterns match the value */
	uint16_t told : 1;     /* The client has heard of the value. */
	uint16_t behind : 1;   /* The client lacks the newest state. */
};

struct watched_pattern {
	struct id_node by_text;
	LIST_ENTRY(watched_pattern) entry;
	size_t watchers;
	char text[];
};

struct value_watch {
	struct id_node by_pattern;
	LIST_ENTRY(value_watch) entry;
	struct watched_pattern *pattern;
};

/* These lines go out before any change, so a removal cannot undo a later set of the same name. */
struct waiting_line {
	struct id_node by_line;
	TAILQ_ENTRY(waiting_line) entry;
	char line[];
};

void value_feed_init(struct value_feed *feed, struct value_feeds *all,
		     const struct value_setter *setter, value_feed_send_fn *send, void *context)
{
	*feed = (struct value_feed){ all, setter, send, .context = context };
	TAILQ_INIT(&feed->waiting);
}

static void add_waiting(struct value_feed *feed, const char *start, const char *name)
{
	struct quota *quota = feed->setter->quota;
	size_t bytes = sizeof(struct waiting_line) + strlen(start) + strlen(name) + 1;
	struct waiting_line *waiting = feed->overrun ? NULL : quota_allocate(quota, bytes);

	if (waiting) {
		stpcpy(stpcpy(waiting->line, start), name);
		if (id_index_add(&feed->waiting_by_line, quota, &waiting->by_line, waiting->line,
				 waiting)) {
			TAILQ_INSERT_TAIL(&feed->waiting, waiting, entry);
			return;
		}
		quota_release(quota, bytes, waiting);
	}
	feed->overrun = true;
}

/* Sends the line at once if the client keeps up, and otherwise lets it wait. */
static void tell(struct value_feed *feed, const char *start, const char *name)
{
	char line[NOTICE_BYTES];

	snprintf(line, sizeof(line), "%s%s", start, name);
	if (feed->overrun || !TAILQ_EMPTY(&feed->waiting) || !feed->send(feed->context, line))
		add_waiting(feed, start, name);
}

static void drop_waiting(struct value_feed *feed, struct waiting_line *waiting)
{
	TAILQ_REMOVE(&feed->waiting, waiting, entry);
	id_index_remove(&feed->waiting_by_line, feed->setter->quota, &waiting->by_line);
	quota_release(feed->setter->quota, sizeof(*waiting) + strlen(waiting->line) + 1, waiting);
}

/* Returns true if no line is left waiting. */
static bool send_waiting(struct value_feed *feed)
{
	for (struct waiting_line *first = TAILQ_FIRST(&feed->waiting), *next; first; first = next) {
		next = TAILQ_NEXT(first, entry);
		if (!feed->send(feed->context, first->line))
			return false;
		drop_waiting(feed, first);
	}
	return true;
}

static void set_behind(struct value_feed *feed, struct value_mark *mark, bool behind)
{
	feed->behind_count += (size_t)behind - mark->behind;
	mark->behind = behind;
}

static void clear_mark(struct value_feed *feed, struct value_mark *mark)
{
	set_behind(feed, mark, false);
	*mark = (struct value_mark){ 0 };
}

static bool send_change(struct value_feed *feed, struct value_mark *mark, const char *line)
{
	if (!feed->send(feed->context, line))
		return false;
	set_behind(feed, mark, false);
	mark->told = true;
	return true;
}

/* The search goes on from where it stopped, so values that change often cannot starve others. */
bool value_feed_catch_up(struct value_feed *feed, int64_t now_ns)
{
	char line[STORED_LINE_BYTES];

	if (feed->overrun)
		return false;
	if (!send_waiting(feed))
		return true;
	for (; feed->behind_count; feed->next_slot = (feed->next_slot + 1) % STORED_VALUES_MAX) {
		struct value_mark *mark = &feed->marks[feed->next_slot];
		const struct stored_value *value = feed->all->store->slots[feed->next_slot];

		if (mark->behind &&
		    !send_change(feed, mark, stored_value_format(line, "changed ", value, now_ns)))
			return true;
	}
	feed->next_slot = 0;
	return true;
}

static void count_matches(const struct value_feed *feed, const struct stored_value *value)
{
	const struct value_watch *watch;

	LIST_FOREACH (watch, &feed->watches, entry) {
		if (value_names_match(watch->pattern->text, value->name))
			feed->marks[value->slot].matches++;
	}
}

void value_feeds_tell(struct value_feeds *all, const struct stored_value *value,
		      enum value_event event, int64_t now_ns)
{
	char line[STORED_LINE_BYTES];
	struct value_feed *feed;

	line[0] = '\0';
	LIST_FOREACH (feed, &all->watching, in_watching) {
		struct value_mark *mark = &feed->marks[value->slot];
		bool keeps_up =
			!feed->overrun && !feed->behind_count && TAILQ_EMPTY(&feed->waiting);

		if (event == VALUE_ADDED)
			count_matches(feed, value);
		if (!mark->matches)
			continue;
		if (event == VALUE_REMOVED) {
			if (mark->told)
				tell(feed, REMOVED, value->name);
			clear_mark(feed, mark);
			continue;
		}
		set_behind(feed, mark, true);
		if (keeps_up)
			send_change(feed, mark,
				    line[0] ? line
					    : stored_value_format(line, "changed ", value, now_ns));
	}
}

/* Counts the other clients that watch the pattern. */
static size_t count_wanting(const struct value_feed *feed, const struct watched_pattern *pattern)
{
	return pattern->watchers -
	       (id_index_find(&feed->watches_by_pattern, pattern->text, NULL) != NULL);
}

/* Tells the offering clients that the watcher has just added or dropped the pattern. */
static void tell_offers(const struct value_feed *watcher, const struct watched_pattern *pattern,
			bool added)
{
	char opposite[NOTICE_BYTES];
	struct value_feed *feed;

	snprintf(opposite, sizeof(opposite), "%s%s", added ? UNWANTED : WANTED, pattern->text);
	LIST_FOREACH (feed, &watcher->all->offering, in_offering) {
		if (feed == watcher || !value_names_match(pattern->text, feed->offer) ||
		    count_wanting(feed, pattern) != (added ? 1 : 0))
			continue;

		struct waiting_line *unsent = id_index_find(&feed->waiting_by_line, opposite, NULL);
		if (unsent)
			drop_waiting(feed, unsent);
		else
			tell(feed, added ? WANTED : UNWANTED, pattern->text);
	}
}

/* Each watch pays for its pattern in full, although watches share their patterns. */
static size_t watch_bytes(const char *pattern)
{
	return heap_bytes(sizeof(struct value_watch)) +
	       heap_bytes(sizeof(struct watched_pattern) + strlen(pattern) + 1) +
	       2 * sizeof(void *);
}

static struct watched_pattern *find_or_add_pattern(struct value_feeds *all, const char *text)
{
	struct watched_pattern *pattern = id_index_find(&all->patterns_by_text, text, NULL);

	if (pattern)
		return pattern;
	pattern = calloc(1, sizeof(*pattern) + strlen(text) + 1);
	if (!pattern)
		return NULL;
	memcpy(pattern->text, text, strlen(text) + 1);
	if (!id_index_add(&all->patterns_by_text, &all->index_quota, &pattern->by_text,
			  pattern->text, pattern)) {
		free(pattern);
		return NULL;
	}
	LIST_INSERT_HEAD(&all->patterns, pattern, entry);
	return pattern;
}

/* Frees the pattern, which may be NULL, and the feed's marks, if no watch needs them. */
static void free_unused(struct value_feed *feed, struct watched_pattern *pattern)
{
	if (pattern && !pattern->watchers) {
		LIST_REMOVE(pattern, entry);
		id_index_remove(&feed->all->patterns_by_text, &feed->all->index_quota,
				&pattern->by_text);
		free(pattern);
	}
	if (feed->marks && LIST_EMPTY(&feed->watches)) {
		LIST_REMOVE(feed, in_watching);
		quota_release(feed->setter->quota, MARKS_BYTES, feed->marks);
		feed->marks = NULL;
		feed->behind_count = 0;
	}
}

static const char *add_watch(struct value_feed *feed, const char *text)
{
	struct quota *quota = feed->setter->quota;

	if (feed->watches_by_pattern.count == WATCHES_PER_CLIENT_MAX)
		return "More watched patterns than the limit of " STRING_OF(WATCHES_PER_CLIENT_MAX);
	if (!quota_admits(quota, watch_bytes(text) + (feed->marks ? 0 : heap_bytes(MARKS_BYTES))))
		return quota->error;
	if (!feed->marks) {
		feed->marks = quota_allocate(quota, MARKS_BYTES);
		if (!feed->marks)
			return quota->error;
		LIST_INSERT_HEAD(&feed->all->watching, feed, in_watching);
	}

	struct watched_pattern *pattern = find_or_add_pattern(feed->all, text);
	struct value_watch *watch = calloc(1, sizeof(*watch));

	if (!pattern || !watch ||
	    !id_index_add(&feed->watches_by_pattern, quota, &watch->by_pattern, pattern->text,
			  watch)) {
		free(watch);
		free_unused(feed, pattern);
		return "Out of memory";
	}
	quota_force(quota, 0, watch_bytes(text));
	watch->pattern = pattern;
	LIST_INSERT_HEAD(&feed->watches, watch, entry);
	pattern->watchers++;
	tell_offers(feed, pattern, true);
	return NULL;
}

static void remove_watch(struct value_feed *feed, struct value_watch *watch)
{
	struct watched_pattern *pattern = watch->pattern;

	LIST_REMOVE(watch, entry);
	id_index_remove(&feed->watches_by_pattern, feed->setter->quota, &watch->by_pattern);
	quota_force(feed->setter->quota, watch_bytes(pattern->text), 0);
	free(watch);
	pattern->watchers--;
	tell_offers(feed, pattern, false);
	free_unused(feed, pattern);
}

const char *value_feed_watch(struct value_feed *feed, const char *pattern)
{
	const struct value_store *store = feed->all->store;
	bool fresh = !id_index_find(&feed->watches_by_pattern, pattern, NULL);
	const char *error = fresh ? add_watch(feed, pattern) : NULL;

	for (size_t i = 0; i < store->count && !error; i++) {
		struct value_mark *mark = &feed->marks[store->sorted[i]->slot];

		if (!value_names_match(pattern, store->sorted[i]->name))
			continue;
		if (fresh)
			mark->matches++;
		set_behind(feed, mark, true);
	}
	return error;
}

void value_feed_unwatch(struct value_feed *feed, const char *pattern)
{
	const struct value_store *store = feed->all->store;
	struct value_watch *watch = id_index_find(&feed->watches_by_pattern, pattern, NULL);

	if (!watch)
		return;
	for (size_t i = 0; i < store->count; i++) {
		struct value_mark *mark = &feed->marks[store->sorted[i]->slot];

		if (mark->matches && value_names_match(pattern, store->sorted[i]->name) &&
		    --mark->matches == 0)
			clear_mark(feed, mark);
	}
	remove_watch(feed, watch);
}

static bool is_held_by_another(const struct value_feed *feed, const char *offer, int64_t now_ns)
{
	const struct value_feed *other;

	LIST_FOREACH (other, &feed->all->offering, in_offering) {
		int64_t set_ns = other->setter->last_set_ns;

		if (other != feed && strcmp(other->offer, offer) == 0 && set_ns != NEVER &&
		    now_ns - set_ns < OFFER_HELD_SECONDS * SECOND)
			return true;
	}
	return false;
}

const char *value_feed_offer(struct value_feed *feed, const char *prefix, int64_t now_ns)
{
	char offer[NOTICE_BYTES];
	bool had_offer = feed->offer;
	const struct watched_pattern *pattern;

	snprintf(offer, sizeof(offer), "%s.**", prefix);
	if (is_held_by_another(feed, offer, now_ns))
		return "Another client offers this prefix, and has set a value within " STRING_OF(
			OFFER_HELD_SECONDS) " s";

	int err = quota_set_string(feed->setter->quota, &feed->offer, prefix[0] ? offer : NULL);
	if (err < 0)
		return err == -EDQUOT ? feed->setter->quota->error : "Out of memory";
	if (had_offer)
		LIST_REMOVE(feed, in_offering);
	for (struct waiting_line *line = TAILQ_FIRST(&feed->waiting), *next; line; line = next) {
		next = TAILQ_NEXT(line, entry);
		if (!starts_with(line->line, REMOVED))
			drop_waiting(feed, line);
	}
	if (!feed->offer)
		return NULL;
	LIST_INSERT_HEAD(&feed->all->offering, feed, in_offering);
	LIST_FOREACH (pattern, &feed->all->patterns, entry) {
		if (value_names_match(pattern->text, offer) && count_wanting(feed, pattern))
			add_waiting(feed, WANTED, pattern->text);
	}
	return NULL;
}

void value_feed_close(struct value_feed *feed)
{
	value_feed_offer(feed, "", 0);
	for (struct value_watch *watch = LIST_FIRST(&feed->watches), *next; watch; watch = next) {
		next = LIST_NEXT(watch, entry);
		remove_watch(feed, watch);
	}
	for (struct waiting_line *line = TAILQ_FIRST(&feed->waiting), *next; line; line = next) {
		next = TAILQ_NEXT(line, entry);
		drop_waiting(feed, line);
	}
}
