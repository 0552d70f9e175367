#include "clients/engine/sharing/offer.h"

#include <math.h>

#include "clients/connection/shared_values.h"
#include "clients/engine/sharing/shared_names.h"
#include "common/log.h"
#include "common/text.h"

#define WANTED_MAX 16384
#define TEXT_BYTES_MAX 256
/* A reply wakes no engine, so the engine looks for it this often. */
#define REPLY_POLL_NS (100 * MILLISECOND)
/* This brings back a running host that the user has unset. */
#define NAME_AGAIN_NS (10 * MINUTE)

static void start_over(struct offer *offer)
{
	if (offer->connection)
		daemon_cancel(offer->connection, offer);
	value_table_free(&offer->wanted);
	value_table_free(&offer->sent);
	offer->state = OFFER_NONE;
	offer->wants_changed = true;
	offer->due_ns = offer->name_due_ns = 0;
}

void offer_attach(struct offer *offer, struct daemon_connection *connection)
{
	start_over(offer);
	offer->connection = connection;
}

void offer_free(struct offer *offer)
{
	value_table_free(&offer->wanted);
	value_table_free(&offer->sent);
	local_values_free(&offer->values);
}

static void remove_value(const struct offer *offer, const char *name)
{
	char whole[2 * VALUE_NAME_BYTES];

	snprintf(whole, sizeof(whole), "%s.%s", offer->item, name);
	if (!shared_name_check(whole, false))
		daemon_remove_value(offer->connection, whole);
}

static void withdraw(struct offer *offer)
{
	daemon_commit(offer->connection, NULL, NULL);
	if (offer->state == OFFER_RUNNING) {
		remove_value(offer, "name");
		remove_value(offer, "heartbeat");
	}
	for (size_t i = 0; i < offer->sent.count; i++)
		remove_value(offer, offer->sent.list[i].value.name);
	daemon_offer_values(offer->connection, "");
	daemon_commit(offer->connection, daemon_ignore_result, NULL);
}

void offer_choose(struct offer *offer, const char *item, const char *name)
{
	if (strcmp(item, offer->item) != 0) {
		if (offer->state != OFFER_NONE)
			withdraw(offer);
		start_over(offer);
	}
	text_copy(offer->item, sizeof(offer->item), item);
	text_copy(offer->name, sizeof(offer->name), name);
	offer->wants_changed = true;
	offer->name_due_ns = 0;
}

void offer_take_event(struct offer *offer, const struct daemon_event *event)
{
	if (event->kind == DAEMON_VALUE_UNWANTED)
		value_table_remove(&offer->wanted, event->text);
	else if (offer->state != OFFER_NONE && offer->wanted.count < WANTED_MAX)
		value_table_put(&offer->wanted, event->text);
	offer->wants_changed = true;
}

bool offer_mark_needs(struct offer *offer, const struct value_lookup *lookup)
{
	if (!offer->wants_changed)
		return false;
	local_values_choose(&offer->values, lookup, offer->item, &offer->wanted);
	offer->wants_changed = false;
	offer->unsent = true;
	return true;
}

/* Returns true, and remembers the error, unless it is the one that was logged last. */
static bool is_news(char logged[DAEMON_ERROR_BYTES], const char *error)
{
	bool news = strcmp(logged, error) != 0;

	text_copy(logged, DAEMON_ERROR_BYTES, error);
	return news;
}

static void on_offered(void *context, int err, const char *error)
{
	struct offer *offer = context;
	bool was_refused = offer->logged[0][0];

	offer->state = err == 0 ? OFFER_ACCEPTED : OFFER_NONE;
	if (err == -ENOSYS)
		offer->due_ns = NEVER;
	if (err == -ENOTCONN || !is_news(offer->logged[0], error))
		return;
	if (err == -EPROTO)
		log_warning("cannot share as %s yet: %s; if two hosts have this name, give one of "
			    "them another label",
			    offer->item, error);
	else if (err < 0)
		log_warning("cannot share as %s: %s", offer->item, error);
	else if (was_refused)
		log_info("sharing as %s", offer->item);
}

static void on_sent(void *context, int err, const char *error)
{
	struct offer *offer = context;

	if (err == 0 || err == -ENOTCONN)
		return;
	offer->failed = true;
	if (is_news(offer->logged[1], error))
		log_warning("cannot share a value: %s", error);
}

/* The value's name is the one that it has on this machine. */
static void set_value(struct offer *offer, struct shared_value value)
{
	char name[2 * VALUE_NAME_BYTES], text[TEXT_BYTES_MAX + 1];

	snprintf(name, sizeof(name), "%s.%s", offer->item, value.name);
	value.name = name;
	value.text = text_copy(text, sizeof(text), value.text);

	const char *mistake = shared_name_check(name, false);
	if (!mistake)
		daemon_set_value(offer->connection, &value);
	else if (is_news(offer->logged[1], mistake))
		log_warning("cannot share %s: %s", name, mistake);
}

/* A daemon that will not store the name for good may still keep it while it runs. */
static void on_named(void *context, int err, const char *error)
{
	struct offer *offer = context;

	if (err == 0 || err == -ENOTCONN)
		return;
	if (!offer->persist_logged)
		log_warning("this host will not be missed after the display's machine reboots: %s",
			    error);
	offer->persist_logged = true;
	set_value(offer, (struct shared_value){ "name", offer->name, .number = NAN, .keep = true });
	daemon_commit(offer->connection, on_sent, offer);
}

static void send_heartbeat(struct offer *offer, int64_t now_ns)
{
	int64_t seconds = (now_ns - offer->since_ns) / SECOND;

	set_value(offer,
		  (struct shared_value){ "heartbeat", "", unit_to_word(UNIT_SECONDS),
					 .number = (double)seconds, .ttl_ns = HEARTBEAT_TTL_NS });
	daemon_commit(offer->connection, on_sent, offer);
	offer->due_ns = now_ns + HEARTBEAT_NS;
}

static void send_name(struct offer *offer, int64_t now_ns)
{
	set_value(offer, (struct shared_value){ "name", offer->name, .number = NAN, .keep = true,
						.persist = true });
	daemon_commit(offer->connection, on_named, offer);
	offer->name_due_ns = now_ns + NAME_AGAIN_NS;
}

static void send_values(struct offer *offer, const struct sampler *sampler, bool all)
{
	bool any = false;

	value_table_doom_all(&offer->sent);
	for (struct local_cursor at = { 0 }; local_values_next(&offer->values, &at);) {
		const struct value *value = at.value;

		if (!table_entry_update(value_table_put(&offer->sent, value->name), value) && !all)
			continue;
		set_value(offer, (struct shared_value){
					 value->name, text_of(value), unit_to_word(value->unit),
					 .number = value->number, .stale = value->stale });
		any = true;
	}
	if (any)
		daemon_commit(offer->connection, on_sent, offer);

	/* A value has not vanished if its first sample, as after a reload, is still to come. */
	any = offer->unsent = false;
	for (struct table_entry *entry = offer->sent.list; entry < ARRAY_END(&offer->sent);
	     entry++) {
		const struct value_set *set =
			entry->doomed ? lookup_set(offer->values.lookup, entry->value.name) : NULL;
		size_t index = set ? (size_t)(set - sampler->sets) : 0;

		if (set && offer->values.needs[index] &&
		    (!set->version || sampler->probes[index].again_soon))
			entry->doomed = false;
		if (entry->doomed)
			remove_value(offer, entry->value.name);
		any = any || entry->doomed;
	}
	if (any)
		daemon_commit(offer->connection, daemon_ignore_result, NULL);
	value_table_sweep(&offer->sent);
}

int64_t offer_step(struct offer *offer, const struct sampler *sampler, int64_t now_ns)
{
	bool again = false;

	if (!offer->connection || !offer->item[0])
		return NEVER;
	daemon_commit(offer->connection, NULL, NULL);
	/* While this program was frozen, a namesake may have taken the offer. */
	if (offer->state == OFFER_RUNNING &&
	    now_ns - offer->due_ns >= HEARTBEAT_TTL_NS - HEARTBEAT_NS)
		start_over(offer);
	if (offer->state == OFFER_NONE && now_ns >= offer->due_ns) {
		daemon_offer_values(offer->connection, offer->item);
		daemon_commit(offer->connection, on_offered, offer);
		offer->state = OFFER_ASKED;
		offer->due_ns = now_ns + HEARTBEAT_NS;
	}
	if (offer->state == OFFER_NONE)
		return offer->due_ns;
	if (offer->state == OFFER_ASKED)
		return now_ns + REPLY_POLL_NS;
	if (offer->state == OFFER_ACCEPTED)
		offer->since_ns = offer->due_ns = now_ns;
	offer->state = OFFER_RUNNING;

	if (now_ns >= offer->due_ns) {
		again = offer->failed;
		offer->failed = false;
		send_heartbeat(offer, now_ns);
	}
	if (again || now_ns >= offer->name_due_ns)
		send_name(offer, now_ns);
	offer->unsent = offer->unsent || local_values_changed(&offer->values, sampler);
	if (again || (offer->unsent && !daemon_is_backlogged(offer->connection)))
		send_values(offer, sampler, again);
	return offer->due_ns;
}
