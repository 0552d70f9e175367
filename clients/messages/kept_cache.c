#include "clients/messages/kept_cache.h"

#include <stdlib.h>
#include <strings.h>

#include "common/alloc.h"
#include "common/log.h"
#include "common/text.h"
#include "protocol/kept_spec.h"

struct entry {
	char name[KEPT_NAME_MAX + 1];	   /* empty for a free entry */
	struct message *message;	   /* NULL for a screen that has yet to be removed */
	char shown_on[DISPLAY_NAME_BYTES]; /* the display on which the daemon has it, or empty */
	int64_t posted_ns;
	bool unsent; /* The daemon has not had this message yet. */
	bool lapsed; /* Before this message, the alert ended without the daemon hearing of it. */
	bool gone; /* Somebody has cleared it. The entry remains so that a replay is recognised. */
};

struct kept_request {
	TAILQ_ENTRY(kept_request) in_queue;
	struct entry fresh;	   /* what the entry is to become */
	daemon_callback *callback; /* NULL for a request of kept_cache_restore() */
	void *context;
	bool started, reviewed;
};

struct kept_cache {
	struct daemon_connection *connection;
	size_t most;
	bool evicts;
	struct entry entries[KEPT_CACHE_MAX];
	TAILQ_HEAD(, kept_request) queue; /* The first request is the one under way. */
	bool advancing;
	struct status status;
	struct display_info display;
	void (*refused)(void *context, const char *name, const char *error);
	void *refused_context;
};

static void forget(struct entry *entry)
{
	free(entry->message);
	*entry = (struct entry){ 0 };
}

static struct entry *find(struct kept_cache *cache, const char *name)
{
	for (size_t i = 0; i < cache->most; i++) {
		if (strcmp(cache->entries[i].name, name) == 0)
			return &cache->entries[i];
	}
	return NULL;
}

static int64_t end_ns(const struct entry *entry)
{
	return entry->message && entry->message->ttl_ns ? entry->posted_ns + entry->message->ttl_ns
							: NEVER;
}

static bool is_live(const struct entry *entry)
{
	return entry->message && !entry->gone && !clock_has_reached(end_ns(entry));
}

static bool is_alert(const struct entry *entry)
{
	return is_live(entry) && entry->message->priority &&
	       strcmp(entry->message->priority, "alert") == 0;
}

/* True if the daemon may still have an alert of this name that has ended since. */
static bool has_lapsed(const struct entry *entry)
{
	return entry->lapsed || (entry->unsent && !is_alert(entry));
}

/* A screen that expired before we could send it is not done: the daemon still has the old one. */
static bool is_done(const struct entry *entry)
{
	return entry->gone ||
	       (clock_has_reached(end_ns(entry)) && (!entry->unsent || !entry->shown_on[0]));
}

/* Returns the entry of this name, or else a free one, or NULL. */
static struct entry *find_room(struct kept_cache *cache, const char *name)
{
	struct entry *room = find(cache, name);

	if (room)
		return room;
	room = find(cache, "");
	for (size_t i = 0; i < cache->most && !room; i++) {
		if (is_done(&cache->entries[i]))
			forget(room = &cache->entries[i]);
	}
	return room;
}

void kept_cache_review(struct kept_cache *cache, const struct status *status)
{
	if (status_count_unlisted(status, "screen", "screen_count") > 0)
		return;
	for (struct entry *entry = cache->entries; entry < cache->entries + cache->most; entry++)
		entry->gone = entry->gone ||
			      (entry->shown_on[0] && !status_find_kept(status, entry->name));
}

static struct kept_request *current(struct kept_cache *cache)
{
	return TAILQ_FIRST(&cache->queue);
}

static void start(struct kept_cache *cache);

/* A loop keeps the stack flat while one request after another finishes at once. */
static void advance(struct kept_cache *cache)
{
	if (cache->advancing)
		return;
	cache->advancing = true;
	while (current(cache) && !current(cache)->started) {
		current(cache)->started = true;
		start(cache);
	}
	cache->advancing = false;
}

static void finish(struct kept_cache *cache, int err, const char *error)
{
	struct kept_request *request = current(cache);

	TAILQ_REMOVE(&cache->queue, request, in_queue);
	if (request->callback) {
		request->callback(request->context, err, error);
	} else if (err < 0 && err != -ENOENT && err != -ENOTCONN) {
		struct entry *entry = find(cache, request->fresh.name);

		if (entry)
			forget(entry);
		cache->refused(cache->refused_context, request->fresh.name, error);
	}
	free(request->fresh.message);
	free(request);
	advance(cache);
}

static void finish_at_limit(struct kept_cache *cache)
{
	char error[80];

	snprintf(error, sizeof(error), "more screens than the limit of %zu; remove one first",
		 cache->most);
	finish(cache, -ENOSPC, error);
}

/* Moves the request into its entry. If the daemon has not had it, it will at the next restore. */
static void store(struct kept_cache *cache, bool sent)
{
	struct entry *fresh = &current(cache)->fresh, *entry = find_room(cache, fresh->name);

	if (!entry) {
		finish_at_limit(cache);
		return;
	}
	fresh->unsent = !sent;
	fresh->lapsed = !sent && has_lapsed(entry);
	if (!sent)
		text_copy(fresh->shown_on, sizeof(fresh->shown_on),
			  is_done(entry) ? "" : entry->shown_on);
	forget(entry);
	*entry = *fresh;
	fresh->message = NULL;
	finish(cache, sent ? 0 : -ENOTCONN, sent ? "" : daemon_error(cache->connection));
}

static void send_entry(const struct kept_cache *cache, const struct entry *entry)
{
	const struct kept_options options = message_options(entry->message);

	daemon_set_kept(cache->connection, entry->name, entry->message->display, &options,
			entry->message->ttl_ns ? max64(end_ns(entry) - clock_now_ns(), 1) : 0);
}

static void on_put(void *context, int err, const char *error)
{
	struct kept_cache *cache = context;
	const struct entry *fresh = &current(cache)->fresh, *old = find(cache, fresh->name);

	if (err == 0 || !daemon_is_connected(cache->connection)) {
		store(cache, err == 0);
		return;
	}
	/* A move that was refused has taken the old screen down, so that goes up again. */
	if (old && is_live(old) &&
	    strcasecmp(old->message->display, fresh->message->display) != 0) {
		send_entry(cache, old);
		daemon_commit(cache->connection, daemon_ignore_result, NULL);
	}
	finish(cache, err, error);
}

/* A mirror and its source are one place, so the old screen goes first, once the display is known to
 * exist. */
static void on_new_display_checked(void *context, int err, const char *error)
{
	struct kept_cache *cache = context;
	const struct entry *fresh = &current(cache)->fresh;

	(void)error;
	if (err == 0) {
		daemon_remove_kept(cache->connection, fresh->name,
				   find(cache, fresh->name)->shown_on);
		daemon_commit(cache->connection, daemon_ignore_result, NULL);
	}
	send_entry(cache, fresh);
	daemon_commit(cache->connection, on_put, cache);
}

static void put(struct kept_cache *cache, const struct entry *entry)
{
	struct entry *fresh = &current(cache)->fresh;
	const char *display = fresh->message->display;

	text_copy(fresh->shown_on, sizeof(fresh->shown_on),
		  display[0] ? display : daemon_server_info(cache->connection)->display.name);
	if (!is_done(entry) && entry->shown_on[0] &&
	    strcasecmp(entry->shown_on, fresh->shown_on) != 0) {
		daemon_get_display(cache->connection, fresh->shown_on, &cache->display);
		daemon_commit(cache->connection, on_new_display_checked, cache);
		return;
	}
	/* The old alert takes its acknowledgement along, so the one that has come back is new. */
	if (has_lapsed(entry) && is_alert(fresh)) {
		daemon_remove_kept(cache->connection, fresh->name, fresh->shown_on);
		daemon_commit(cache->connection, daemon_ignore_result, NULL);
	}
	send_entry(cache, fresh);
	daemon_commit(cache->connection, on_put, cache);
}

static void on_status(void *context, int err, const char *error);

static void ask_status(struct kept_cache *cache)
{
	current(cache)->reviewed = true;
	daemon_get_status(cache->connection, &cache->status);
	daemon_commit(cache->connection, on_status, cache);
}

static void on_removed(void *context, int err, const char *error)
{
	struct kept_cache *cache = context;
	const struct kept_request *request = current(cache);
	struct entry *entry = find(cache, request->fresh.name);

	if (!daemon_is_connected(cache->connection)) {
		store(cache, false);
	} else if (err == -ENOENT && !request->fresh.shown_on[0] && !request->reviewed) {
		/* An earlier run of the bridge may have put the screen on any display. */
		ask_status(cache);
	} else {
		if (entry && (err == 0 || err == -ENOENT) &&
		    strcasecmp(request->fresh.shown_on, entry->shown_on) == 0)
			forget(entry);
		finish(cache, err, error);
	}
}

static void on_status(void *context, int err, const char *error)
{
	struct kept_cache *cache = context;
	const struct entry *fresh = &current(cache)->fresh;
	const struct status_record *record = status_find_kept(&cache->status, fresh->name);
	bool removes = !fresh->message;

	if (err == 0 && !removes)
		kept_cache_review(cache, &cache->status);
	if (removes && record)
		daemon_remove_kept(cache->connection, fresh->name, FIELD("display"));
	status_free(&cache->status);
	if (!removes)
		start(cache);
	else if (record)
		daemon_commit(cache->connection, on_removed, cache);
	else
		on_removed(cache, err < 0 ? err : -ENOENT, error);
}

/* Returns the entry that has been freed, or NULL if the new screen would end first itself. */
static struct entry *evict(struct kept_cache *cache, const struct entry *fresh)
{
	struct entry *first = cache->entries;

	for (size_t i = 1; i < cache->most; i++) {
		if (end_ns(&cache->entries[i]) < end_ns(first))
			first = &cache->entries[i];
	}
	if (end_ns(first) > end_ns(fresh))
		return NULL;
	log_info("\"%s\" is removed to make room, since the limit is %zu messages", first->name,
		 cache->most);
	daemon_remove_kept(cache->connection, first->name, first->shown_on);
	daemon_commit(cache->connection, daemon_ignore_result, NULL);
	forget(first);
	return first;
}

static void start(struct kept_cache *cache)
{
	struct kept_request *request = current(cache);
	struct entry *fresh = &request->fresh, *entry = find(cache, fresh->name);

	if (!daemon_is_connected(cache->connection)) {
		store(cache, false);
	} else if (!fresh->message) {
		if (entry && !fresh->shown_on[0])
			text_copy(fresh->shown_on, sizeof(fresh->shown_on), entry->shown_on);
		daemon_remove_kept(cache->connection, fresh->name, fresh->shown_on);
		daemon_commit(cache->connection, on_removed, cache);
	} else if ((entry = find_room(cache, fresh->name)) ||
		   (request->reviewed && cache->evicts && (entry = evict(cache, fresh)))) {
		put(cache, entry);
	} else if (!request->reviewed) {
		/* Somebody may have cleared a screen, and so made room. */
		ask_status(cache);
	} else {
		finish_at_limit(cache);
	}
}

/* A NULL message makes it a request to remove the screen from the display. */
static void enqueue(struct kept_cache *cache, const char *name, const struct message *message,
		    const char *display, int64_t posted_ns, daemon_callback *callback,
		    void *context)
{
	struct kept_request *request = NEW(struct kept_request, .fresh.posted_ns = posted_ns,
					   .callback = callback, .context = context);

	request->fresh.message = message ? duplicate(message, sizeof(*message)) : NULL;
	text_copy(request->fresh.name, sizeof(request->fresh.name), name);
	text_copy(request->fresh.shown_on, sizeof(request->fresh.shown_on), display);
	TAILQ_INSERT_TAIL(&cache->queue, request, in_queue);
	advance(cache);
}

void kept_cache_put(struct kept_cache *cache, const char *name, const struct message *message,
		    daemon_callback *callback, void *context)
{
	char error[MESSAGE_ERROR_BYTES];

	if (!message_check_name(name, error))
		callback(context, -EINVAL, error);
	else
		enqueue(cache, name, message, "", clock_now_ns(), callback, context);
}

void kept_cache_remove(struct kept_cache *cache, const char *name, const char *display,
		       daemon_callback *callback, void *context)
{
	char error[MESSAGE_ERROR_BYTES];

	/* No screen can have a bad name. */
	if (!message_check_name(name, error))
		callback(context, -ENOENT, error);
	else
		enqueue(cache, name, NULL, display, 0, callback, context);
}

bool kept_cache_has(struct kept_cache *cache, const char *name, const struct message *message)
{
	const struct entry *entry = name[0] ? find(cache, name) : NULL;

	return entry && entry->message && message_equals(entry->message, message);
}

void kept_cache_restore(struct kept_cache *cache,
			void (*refused)(void *context, const char *name, const char *error),
			void *context)
{
	cache->refused = refused;
	cache->refused_context = context;
	for (const struct entry *entry = cache->entries; entry < cache->entries + cache->most;
	     entry++) {
		if (entry->name[0] && !is_done(entry))
			enqueue(cache, entry->name, is_live(entry) ? entry->message : NULL, "",
				entry->posted_ns, NULL, NULL);
	}
}

bool kept_cache_is_restoring(const struct kept_cache *cache)
{
	return !TAILQ_EMPTY(&cache->queue) && !TAILQ_FIRST(&cache->queue)->callback;
}

struct kept_cache *kept_cache_create(struct daemon_connection *connection, size_t most, bool evicts)
{
	struct kept_cache *cache = NEW(struct kept_cache, connection, most, .evicts = evicts);

	TAILQ_INIT(&cache->queue);
	return cache;
}

void kept_cache_destroy(struct kept_cache *cache)
{
	for (size_t i = 0; i < cache->most; i++)
		forget(&cache->entries[i]);
	free(cache);
}
