#include "clients/messages/kept_cache.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "common/text.h"

static void forget(struct posting *posting)
{
	free(posting->options);
	*posting = (struct posting){ 0 };
}

static struct posting *find(struct postings *all, const char *name)
{
	for (size_t i = 0; i < all->most; i++) {
		if (strcmp(all->list[i].name, name) == 0)
			return &all->list[i];
	}
	return NULL;
}

static int64_t left_ns(const struct posting *posting)
{
	return posting->posted_ns + posting->ttl_ns - clock_now_ns();
}

static bool is_over(const struct posting *posting)
{
	return posting->gone || (posting->ttl_ns && left_ns(posting) <= 0);
}

/* One that has ended unsent has still to take away the one that it was to replace. */
static bool is_done(const struct posting *posting)
{
	return is_over(posting) && (posting->gone || !posting->unsent || !posting->shown_on[0]);
}

static struct posting *find_room(struct postings *all)
{
	struct posting *room = find(all, "");

	for (size_t i = 0; i < all->most && !room; i++) {
		if (is_done(&all->list[i]))
			room = &all->list[i];
	}
	if (room)
		forget(room);
	return room;
}

/* The status prints a name as the glass would. */
static bool is_kept_as(const struct status_record *record, const char *name)
{
	char printed[2 * KEPT_NAME_MAX + 1];

	return strcmp(FIELD("kind"), "kept") == 0 &&
	       strcmp(FIELD("name"), text_to_utf8(printed, sizeof(printed), name)) == 0;
}

static const struct status_record *find_kept(const struct status *status, const char *name)
{
	const struct status_record *record = status_next(status, "screen", NULL);

	while (record && !is_kept_as(record, name))
		record = status_next(status, "screen", record);
	return record;
}

void postings_review(struct postings *all, const struct status *status)
{
	if (status_count_unlisted(status, "screen", "screen_count") > 0)
		return;
	for (struct posting *posting = all->list; posting < all->list + all->most; posting++)
		posting->gone = posting->gone ||
				(posting->shown_on[0] && !find_kept(status, posting->name));
}

static int take_room(struct postings *all, const char *name, struct posting **posting)
{
	struct remote *remote = &all->uplink->remote;
	struct status status = { 0 };
	int err = 0;

	if (!name[0] || strlen(name) > KEPT_NAME_MAX)
		return remote_fail(remote, -EINVAL, "a screen's name has 1 to %d bytes",
				   KEPT_NAME_MAX);
	*posting = find(all, name);
	if (!*posting)
		*posting = find_room(all);
	if (!*posting && all->uplink->up &&
	    (err = uplink_done(all->uplink, report_fetch(&status, remote))) == 0) {
		postings_review(all, &status);
		*posting = find_room(all);
	}
	status_free(&status);
	if (*posting || err < 0)
		return err;
	return remote_fail(remote, -ENOSPC, "more screens than the limit of %zu; remove one first",
			   all->most);
}

/* One that an earlier run put up may be on any display. */
static int delete_anywhere(struct remote *remote, const char *name)
{
	struct status status = { 0 };
	int err = remote_delete_kept(remote, name, "");

	if (err == -ENOENT)
		err = report_fetch(&status, remote);

	const struct status_record *record = err == 0 ? find_kept(&status, name) : NULL;
	if (err == 0 && status.count > 0)
		err = record ? remote_delete_kept(remote, name, FIELD("display")) : -ENOENT;
	status_free(&status);
	return err;
}

/* Returns 1 if it was not there. */
static int take_down(struct remote *remote, const char *name, const char *display)
{
	int err = display[0] ? remote_delete_kept(remote, name, display)
			     : delete_anywhere(remote, name);

	return err == -ENOENT ? 1 : err;
}

static int put_up(const struct postings *all, struct posting *posting)
{
	struct remote *remote = &all->uplink->remote;
	const char *display = posting->display[0] ? posting->display : all->uplink->info.name;
	bool moves = posting->shown_on[0] && strcasecmp(posting->shown_on, display) != 0;
	int err = 0;

	/* A mirror and its source are one place, so the old goes first; but not for a wrong name.
	 */
	if (moves)
		err = remote_command(remote, "display_get %s", display);
	if (moves && err == 0)
		err = take_down(remote, posting->name, posting->shown_on);
	if (err >= 0 || err == -EPROTO)
		err = message_send(remote, posting->name, posting->display, posting->options,
				   posting->ttl_ns ? max64(left_ns(posting), 1) : 0);
	if (err < 0)
		return err;
	text_copy(posting->shown_on, sizeof(posting->shown_on), display);
	posting->unsent = false;
	return 0;
}

/* After a move that was refused, whose cause stays the error. */
static void put_back(const struct postings *all, struct posting *posting)
{
	struct remote *remote = &all->uplink->remote;
	char cause[sizeof(remote->error)];

	memcpy(cause, remote->error, sizeof(cause));
	uplink_done(all->uplink, put_up(all, posting));
	memcpy(remote->error, cause, sizeof(cause));
}

int postings_put(struct postings *all, const char *name, const struct message *message)
{
	struct posting fresh = { .ttl_ns = message->ttl_ns,
				 .posted_ns = clock_now_ns(),
				 .unsent = true },
		       *posting = NULL;
	int err = take_room(all, name, &posting);

	if (!posting)
		return err;
	fresh.options = message_encode(message);
	if (!fresh.options)
		return remote_fail(&all->uplink->remote, -ENOMEM, "out of memory");
	text_copy(fresh.name, sizeof(fresh.name), name);
	text_copy(fresh.display, sizeof(fresh.display), message->display);
	text_copy(fresh.shown_on, sizeof(fresh.shown_on),
		  is_done(posting) ? "" : posting->shown_on);
	if (all->uplink->up)
		err = uplink_done(all->uplink, put_up(all, &fresh));
	if (err < 0 && all->uplink->up) {
		if (posting->options && !is_over(posting) &&
		    strcasecmp(posting->display, fresh.display) != 0)
			put_back(all, posting);
		forget(&fresh);
		return err;
	}
	forget(posting);
	*posting = fresh;
	return err;
}

int postings_remove(struct postings *all, const char *name, const char *display)
{
	struct posting *posting = name[0] ? find(all, name) : NULL;
	int err = 0;

	if (posting && !display[0])
		display = posting->shown_on;
	if (all->uplink->up)
		err = uplink_done(all->uplink, take_down(&all->uplink->remote, name, display));
	if (all->uplink->up) {
		if (posting && err >= 0 && strcasecmp(display, posting->shown_on) == 0)
			forget(posting);
		return err;
	}

	int lack = take_room(all, name, &posting);
	if (!posting)
		return lack;
	text_copy(posting->name, sizeof(posting->name), name);
	free(posting->options);
	posting->options = NULL;
	posting->ttl_ns = 0;
	posting->gone = false;
	return err;
}

static int64_t end_ns(const struct posting *posting)
{
	return posting->ttl_ns ? posting->posted_ns + posting->ttl_ns : NEVER;
}

const char *postings_ending_first(const struct postings *all, int64_t ttl_ns)
{
	const struct posting *first = all->list;

	for (size_t i = 1; i < all->most; i++) {
		if (end_ns(&all->list[i]) < end_ns(first))
			first = &all->list[i];
	}
	return !ttl_ns || end_ns(first) <= clock_now_ns() + ttl_ns ? first->name : NULL;
}

bool postings_have(struct postings *all, const char *name, const struct message *message)
{
	const struct posting *posting = name[0] ? find(all, name) : NULL;
	char *options = posting && posting->options ? message_encode(message) : NULL;
	bool same = options && strcmp(options, posting->options) == 0 &&
		    posting->ttl_ns == message->ttl_ns &&
		    strcmp(posting->display, message->display) == 0;

	free(options);
	return same;
}

int postings_restore(struct postings *all,
		     void (*refused)(void *context, const char *name, const char *error),
		     void *context)
{
	struct remote *remote = &all->uplink->remote;

	for (struct posting *posting = all->list; posting < all->list + all->most; posting++) {
		if (!posting->name[0] || is_done(posting))
			continue;

		int err = posting->options && !is_over(posting)
				  ? put_up(all, posting)
				  : take_down(remote, posting->name, posting->shown_on);
		if (err == -EPROTO)
			refused(context, posting->name, remote->error);
		else if (err < 0)
			return err;
		posting->unsent = false;
		if (err < 0 || !posting->options)
			forget(posting);
	}
	return 0;
}

void postings_free(struct postings *all)
{
	for (size_t i = 0; i < all->most; i++)
		forget(&all->list[i]);
}

char *message_encode(const struct message *message)
{
	const struct kept_options options = message_options(message);

	return kept_options_encode(&options);
}

int message_send(struct remote *remote, const char *name, const char *display, const char *options,
		 int64_t ttl_ns)
{
	char *quoted = token_quote(name), ttl[32];
	int err = quoted ? remote_command(
				   remote, "note_set %s %s%s %s -ttl %s", quoted,
				   display[0] ? "-display " : "", display, options,
				   duration_format(ttl, sizeof(ttl),
						   divide_up(ttl_ns, MILLISECOND) * MILLISECOND))
			 : -ENOMEM;

	free(quoted);
	return err;
}
