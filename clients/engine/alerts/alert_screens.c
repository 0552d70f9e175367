#include "clients/engine/alerts/alert_screens.h"

#include <stdlib.h>

#include "clients/engine/pages/screen.h"
#include "clients/engine/values/format.h"
#include "common/alloc.h"
#include "common/text.h"

#define NAME_BYTES 65
/* Programs that follow the shown screen know an alert by this name. */
#define SCREEN_NAME_OF_ALERTS "ALERT"
#define REST_NAME "alerts.more"

struct alert_screen {
	struct screen screen;
	char key[ALERT_KEY_BYTES];
	int64_t since_ns; /* It tells the alert from an earlier one with the same key. */
	bool lost;	  /* The screen went with an earlier connection. */
	/* These three are what the daemon has been told. */
	unsigned stage;
	int64_t front_ns, remind_ns;
};

static bool needs_screen(const struct alert *alert)
{
	return alert->raised_ns && !alert->quiet;
}

/* A key that has to be cut ends in a hash, which keeps apart two keys that start alike. */
static struct formatted name_of(const char *key)
{
	if (strlen(key) < NAME_BYTES)
		return format_text("%s", key);
	return format_text("%.*s-%06x", text_fit(key, NAME_BYTES - sizeof("-123456")), key,
			   (unsigned)(text_hash(key) & 0xffffff));
}

static void show(struct alert_screens *screens, int index, const struct alert *alert,
		 const struct alert_target *target)
{
	const struct alert_rules *rules = target->rules;
	struct alert_screen *slot = screens->slots[index];
	bool is_new = !slot || slot->lost;
	struct page page = { 0 };
	char state[16];

	if (!slot) {
		slot = screens->slots[index] =
			NEW(struct alert_screen, .since_ns = alert->since_ns);
		text_copy(slot->key, sizeof(slot->key), alert->key);
	}
	if (is_new)
		screen_attach(&slot->screen, target->connection, target->first_id + index, 0);
	slot->lost = false;
	target->fill(&page, target->input, alert);
	text_copy(page.name, sizeof(page.name), SCREEN_NAME_OF_ALERTS);
	/* The class stays as it is here, and daemon_set_alert() changes it. */
	screen_show(&slot->screen, &page, target->input->lookup, PRIORITY_INFO, 0);
	if (!is_new && slot->stage == alert->stage.number && slot->front_ns == rules->show_ns &&
	    slot->remind_ns == rules->remind_ns)
		return;
	slot->stage = alert->stage.number;
	slot->front_ns = rules->show_ns;
	slot->remind_ns = rules->remind_ns;
	snprintf(state, sizeof(state), "%x", slot->stage);
	daemon_set_alert(target->connection, slot->screen.id,
			 &(struct alert_options){ slot->front_ns, slot->remind_ns, .state = state,
						  .name = name_of(alert->key).text });
}

static void forget(struct alert_screens *screens, int index)
{
	if (screens->slots[index])
		screen_free(&screens->slots[index]->screen);
	free(screens->slots[index]);
	screens->slots[index] = NULL;
}

static void withdraw(struct alert_screens *screens, int index)
{
	if (screens->slots[index] && !screens->slots[index]->lost)
		screen_remove(&screens->slots[index]->screen);
	forget(screens, index);
}

/* Returns the alert's slot, or with a NULL alert a free slot; or else -1. */
static int find_slot(const struct alert_screens *screens, const struct alert *alert)
{
	for (int i = 0; i < ALERT_SCREENS_MAX; i++) {
		const struct alert_screen *slot = screens->slots[i];

		if (alert ? slot && slot->since_ns == alert->since_ns &&
				    strcmp(slot->key, alert->key) == 0
			  : !slot)
			return i;
	}
	return -1;
}

/* Returns true if an alert has ended while there was no connection. */
static bool withdraw_ended(struct alert_screens *screens, const struct alerts *alerts)
{
	bool stands[ALERT_SCREENS_MAX] = { false }, unheard = false;

	for (const struct alert *alert = alerts->list; alert < ARRAY_END(alerts); alert++) {
		int index = needs_screen(alert) ? find_slot(screens, alert) : -1;

		if (index >= 0)
			stands[index] = true;
	}
	for (int i = 0; i < ALERT_SCREENS_MAX; i++) {
		if (stands[i])
			continue;
		unheard = unheard || (screens->slots[i] && screens->slots[i]->lost);
		withdraw(screens, i);
	}
	return unheard;
}

/* The daemon still has the acknowledgement of an alert that ended unheard, and would give it to
 * that alert if it has come back. So the alerts that went on claim theirs, and the rest are swept
 * before any other alert is sent. */
static void sweep_ended(struct alert_screens *screens, const struct alerts *alerts,
			const struct alert_target *target)
{
	for (size_t i = alerts->count; i-- > 0;) {
		int index = find_slot(screens, &alerts->list[i]);

		if (index >= 0)
			show(screens, index, &alerts->list[i], target);
	}
	daemon_sweep_alerts(target->connection);
	screens->swept = true;
}

/* The alert that counts the rest gets worse whenever their number grows. */
static void show_rest(struct alert_screens *screens, int count, const struct alert_target *target)
{
	struct alert rest = { .key = REST_NAME };

	alert_stage_update(&screens->rest, "", count);
	rest.stage = screens->rest;
	snprintf(rest.title, sizeof(rest.title), "%d more alert%s", count, count == 1 ? "" : "s");
	if (count > 0)
		show(screens, ALERT_SCREENS_MAX, &rest, target);
	else
		withdraw(screens, ALERT_SCREENS_MAX);
}

void alert_screens_update(struct alert_screens *screens, const struct alerts *alerts,
			  const struct alert_target *target)
{
	int left_out = 0;

	if (withdraw_ended(screens, alerts))
		sweep_ended(screens, alerts, target);
	/* The oldest go first, so that the daemon takes the newest for the newest. */
	for (size_t i = alerts->count; i-- > 0;) {
		const struct alert *alert = &alerts->list[i];

		if (!needs_screen(alert))
			continue;

		int index = find_slot(screens, alert);
		if (index < 0)
			index = find_slot(screens, NULL);
		if (index < 0)
			left_out++;
		else
			show(screens, index, alert, target);
	}
	show_rest(screens, left_out, target);
}

void alert_screens_disconnect(struct alert_screens *screens)
{
	for (int i = 0; i <= ALERT_SCREENS_MAX; i++) {
		if (screens->slots[i])
			screens->slots[i]->lost = true;
	}
	screens->swept = false;
}

void alert_screens_forget(struct alert_screens *screens)
{
	for (int i = 0; i <= ALERT_SCREENS_MAX; i++)
		forget(screens, i);
	*screens = (struct alert_screens){ 0 };
}
