/* feed.h: tells each client of the values that it watches, and of the patterns that others want
 * from it. A line that a client has no room for waits here, and a later line on the same subject
 * replaces it. A feed is given the time, and does no I/O of its own. */
#ifndef DAEMON_VALUES_FEED_H
#define DAEMON_VALUES_FEED_H

#include "daemon/values/store.h"

#define WATCHES_PER_CLIENT_MAX 1024

/* Sends a line, or returns false if the client has no room for it. After that, the client's owner
 * calls value_feed_catch_up() once there is room again. */
typedef bool value_feed_send_fn(void *context, const char *line);

/* The feeds of all clients. Zero all but the store. */
struct value_feeds {
	const struct value_store *store;
	LIST_HEAD(, value_feed) watching, offering;
	LIST_HEAD(, watched_pattern) patterns; /* each distinct pattern of all the watches */
	struct id_index patterns_by_text;
	struct quota index_quota; /* has no budget, since each watch pays for its share */
};

/* One client's feed. Only feed.c uses the members. */
struct value_feed {
	struct value_feeds *all;
	const struct value_setter *setter;
	value_feed_send_fn *send;
	void *context;
	LIST_ENTRY(value_feed) in_watching, in_offering;
	LIST_HEAD(, value_watch) watches;
	struct id_index watches_by_pattern;
	struct value_mark *marks; /* one for each slot of the store; NULL without watches */
	size_t behind_count, next_slot;
	char *offer; /* the pattern PREFIX.**, or NULL */
	TAILQ_HEAD(, waiting_line) waiting;
	struct id_index waiting_by_line;
	bool overrun;
};

/* The setter's quota pays for the feed. A feed must not move. */
void value_feed_init(struct value_feed *feed, struct value_feeds *all,
		     const struct value_setter *setter, value_feed_send_fn *send, void *context);
/* Drops the watches, the offer and the waiting lines. */
void value_feed_close(struct value_feed *feed);

/* Passes one of the store's events on to the feeds that watch the value. */
void value_feeds_tell(struct value_feeds *all, const struct stored_value *value,
		      enum value_event event, int64_t now_ns);

/* Adds a checked pattern, unless the feed has it. Returns NULL, or the error to reply with. The
 * next call of value_feed_catch_up() starts to send the matches. */
const char *value_feed_watch(struct value_feed *feed, const char *pattern);
/* Does nothing if the feed lacks the pattern. */
void value_feed_unwatch(struct value_feed *feed, const char *pattern);

/* Replaces the offer with a checked prefix, or withdraws it for "". Returns NULL, or the error to
 * reply with. The next call of value_feed_catch_up() starts to send the wanted patterns. */
const char *value_feed_offer(struct value_feed *feed, const char *prefix, int64_t now_ns);

/* Sends what is waiting, as far as the client has room. Returns false if a line has been lost
 * because there was no memory for it to wait. The feed is then of no more use. */
bool value_feed_catch_up(struct value_feed *feed, int64_t now_ns);

static inline bool value_feed_is_watching(const struct value_feed *feed)
{
	return feed->marks;
}

#endif
