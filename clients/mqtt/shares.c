#include "clients/mqtt/shares.h"

#include <math.h>
#include <stdlib.h>

#include "clients/connection/shared_values.h"
#include "common/alloc.h"
#include "common/array.h"
#include "common/duration.h"
#include "common/text.h"
#include "common/value_name.h"

#define ROUND_GAP_NS (50 * MILLISECOND)
#define UNANSWERED_MAX 64

struct slot {
	char name[VALUE_NAME_BYTES], topic[TOPIC_BYTES];
	struct share share;
	bool changed;	 /* since it was last sent */
	bool removed;	 /* The slot stays until the daemon has been told. */
	bool sent;	 /* A daemon may have the value. */
	bool complained; /* The daemon's last answer was a refusal. */
};

struct shares {
	struct daemon_connection *connection;
	mqtt_complaint *complain;
	void *context;
	ARRAY_OF(struct slot *); /* in the order of their names */
	size_t next;		 /* where the round of sending goes on */
	bool again;		 /* Something has changed since the round began. */
	bool told_too_old;
	int unanswered;
	int64_t round_ns; /* when the latest round began */
	struct timer timer;
};

struct request {
	struct shares *shares;
	char name[VALUE_NAME_BYTES];
};

bool readings_equal(const struct reading *a, const struct reading *b)
{
	return a->stale == b->stale && strcmp(a->text, b->text) == 0 &&
	       (a->number == b->number || (isnan(a->number) && isnan(b->number)));
}

/* Returns the name's slot or NULL, and in either case sets *place to where it belongs. */
static struct slot *find(const struct shares *shares, const char *name, size_t *place)
{
	*place = 0;
	for (size_t end = shares->count; *place < end;) {
		size_t middle = (*place + end) / 2;

		if (value_name_compare(shares->list[middle]->name, name) < 0)
			*place = middle + 1;
		else
			end = middle;
	}
	return *place < shares->count && strcmp(shares->list[*place]->name, name) == 0
		       ? shares->list[*place]
		       : NULL;
}

static void forget(struct shares *shares, size_t place)
{
	free(shares->list[place]);
	memmove((void *)(shares->list + place), (void *)(shares->list + place + 1),
		(--shares->count - place) * sizeof(struct slot *));
	shares->next -= place < shares->next;
}

static void schedule(struct shares *shares)
{
	if (shares->unanswered == 0 && (shares->next > 0 || shares->again))
		timer_hasten(&shares->timer,
			     shares->next > 0 ? 0 : shares->round_ns + ROUND_GAP_NS);
}

static void note_change(struct shares *shares)
{
	shares->again = true;
	schedule(shares);
}

static void on_answer(void *context, int err, const char *error)
{
	struct request *request = context;
	struct shares *shares = request->shares;
	bool refused = err < 0 && err != -ENOTCONN && err != -ENOENT;
	char line[VALUE_NAME_BYTES + 512];
	size_t place;
	struct slot *slot = find(shares, request->name, &place);

	if (slot && refused && !slot->complained) {
		snprintf(line, sizeof(line), "cannot share %s: %s", slot->name, error);
		shares->complain(shares->context, slot->topic, line);
	}
	if (slot)
		slot->complained = refused;
	free(request);
	shares->unanswered--;
	schedule(shares);
}

static void send_slot(struct shares *shares, struct slot *slot)
{
	const struct share *share = &slot->share;
	int64_t age_ns = share->taken_ns ? clock_now_ns() - share->taken_ns : 0;
	bool stale = share->lost || share->reading.stale;
	struct request *request = NEW(struct request, .shares = shares);

	if (slot->removed)
		daemon_remove_value(shares->connection, slot->name);
	else
		daemon_set_value(shares->connection,
				 &(struct shared_value){
					 slot->name, share->reading.text,
					 .number = share->reading.number, .ttl_ns = share->ttl_ns,
					 .age_ns = min64(age_ns, DURATION_MAX_DAYS * DAY),
					 .stale = stale });
	text_copy(request->name, sizeof(request->name), slot->name);
	daemon_commit(shares->connection, on_answer, request);
	shares->unanswered++;
	slot->sent = true;
	slot->changed = false;
}

/* A [value] section has its own screens to serve, so only value/NAME needs a newer daemon. */
static void tell_too_old(struct shares *shares)
{
	for (size_t i = 0; i < shares->count && !shares->told_too_old; i++) {
		shares->told_too_old = shares->list[i]->share.by_topic;
		if (shares->told_too_old)
			shares->complain(shares->context, shares->list[i]->topic,
					 "the daemon has no shared values; upgrade lcdmuxd");
	}
}

/* A round goes once through the list. It waits for the daemon's answers after each part. */
static void on_timer(void *context)
{
	struct shares *shares = context;

	if (shares->next == 0) {
		shares->round_ns = clock_now_ns();
		shares->again = false;
	}
	if (!daemon_is_connected(shares->connection)) {
		shares->next = 0;
		return;
	}

	bool takes_values = daemon_server_info(shares->connection)->display.values;
	if (!takes_values)
		tell_too_old(shares);
	while (shares->next < shares->count) {
		struct slot *slot = shares->list[shares->next];

		if (shares->unanswered == UNANSWERED_MAX) {
			/* After nothing but removals, the round is still at the list's start. */
			shares->again = shares->again || shares->next == 0;
			return;
		}
		if (takes_values && (slot->changed || slot->removed))
			send_slot(shares, slot);
		if (slot->removed)
			forget(shares, shares->next);
		else
			shares->next++;
	}
	shares->next = 0;
	schedule(shares);
}

void shares_set(struct shares *shares, const char *name, const char *topic,
		const struct share *share)
{
	size_t place;
	struct slot *slot = find(shares, name, &place);

	if (!slot) {
		or_exit(array_add((void *)&shares->list, &shares->count, &shares->room,
				  sizeof(struct slot *)));
		memmove((void *)(shares->list + place + 1), (void *)(shares->list + place),
			(shares->count - 1 - place) * sizeof(struct slot *));
		shares->next += place < shares->next;
		slot = shares->list[place] = NEW(struct slot, .changed = true);
		text_copy(slot->name, sizeof(slot->name), name);
	}
	slot->changed = slot->changed || slot->share.taken_ns != share->taken_ns ||
			slot->share.ttl_ns != share->ttl_ns || slot->share.lost != share->lost ||
			!readings_equal(&slot->share.reading, &share->reading);
	slot->share = *share;
	slot->removed = false;
	text_copy(slot->topic, sizeof(slot->topic), topic);
	if (slot->changed)
		note_change(shares);
}

static void remove_at(struct shares *shares, size_t place)
{
	if (!shares->list[place]->sent) {
		forget(shares, place);
		return;
	}
	shares->list[place]->removed = true;
	note_change(shares);
}

void shares_remove(struct shares *shares, const char *name)
{
	size_t place;

	if (find(shares, name, &place))
		remove_at(shares, place);
}

void shares_remove_by_topic(struct shares *shares)
{
	for (size_t i = shares->count; i-- > 0;) {
		if (shares->list[i]->share.by_topic)
			remove_at(shares, i);
	}
}

const struct share *shares_find(const struct shares *shares, const char *name)
{
	size_t place;
	const struct slot *slot = find(shares, name, &place);

	return slot && !slot->removed ? &slot->share : NULL;
}

size_t shares_count_by_topic(const struct shares *shares)
{
	size_t count = 0;

	for (size_t i = 0; i < shares->count; i++)
		count += shares->list[i]->share.by_topic && !shares->list[i]->removed;
	return count;
}

void shares_lose(struct shares *shares)
{
	for (size_t i = 0; i < shares->count; i++) {
		struct slot *slot = shares->list[i];

		if (slot->share.taken_ns && !slot->share.lost)
			slot->share.lost = slot->changed = true;
	}
	note_change(shares);
}

void shares_restore(struct shares *shares)
{
	for (size_t i = 0; i < shares->count; i++)
		shares->list[i]->changed = true;
	note_change(shares);
}

struct shares *shares_create(struct event_base *base, struct daemon_connection *connection,
			     mqtt_complaint *complain, void *context)
{
	struct shares *shares = NEW(struct shares, connection, complain, .context = context);

	timer_init(&shares->timer, base, on_timer, shares);
	return shares;
}

void shares_destroy(struct shares *shares)
{
	timer_close(&shares->timer);
	while (shares->count > 0)
		free(shares->list[--shares->count]);
	free((void *)shares->list);
	free(shares);
}
