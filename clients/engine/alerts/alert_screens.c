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
	struct page page = { .in_colour = server_shows_colour(target->input->server) };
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

/* Notes in slot_of the slot of each alert that has one, counted from 1, and withdraws the other
 * screens. Returns true if an alert has ended while there was no connection. */
static bool match_slots(struct alert_screens *screens, const struct alerts *alerts, int *slot_of)
{
	bool unheard = false;

	for (int i = 0; i < ALERT_SCREENS_MAX; i++) {
		const struct alert_screen *slot = screens->slots[i];
		const struct alert *alert = slot ? alerts_find(alerts, slot->key) : NULL;

		if (alert && needs_screen(alert) && alert->since_ns == slot->since_ns) {
			slot_of[alert - alerts->list] = i + 1;
		} else if (slot) {
			unheard = unheard || slot->lost;
			withdraw(screens, i);
		}
	}
	return unheard;
}

/* The daemon still has the acknowledgement of an alert that ended unheard, and would give it to
 * that alert if it has come back. So the alerts that went on claim theirs, and the rest are swept
 * before any other alert is sent. */
static void sweep_ended(struct alert_screens *screens, const struct alerts *alerts,
			const int *slot_of, const struct alert_target *target)
{
	for (size_t i = alerts->count; i-- > 0;) {
		if (slot_of[i])
			show(screens, slot_of[i] - 1, &alerts->list[i], target);
	}
	daemon_sweep_alerts(target->connection);
	screens->swept = true;
}

/* The alert that counts the rest gets worse whenever their number grows. */
static void show_rest(struct alert_screens *screens, int count, const struct alert_target *target)
{
	char key[] = REST_NAME, state[] = "", title[32];
	struct alert rest = { key, .name = title, .state = state, .title = title };

	alert_stage_update(&screens->rest, "", count);
	rest.stage = screens->rest;
	snprintf(title, sizeof(title), "%d more alert%s", count, count == 1 ? "" : "s");
	if (count > 0)
		show(screens, ALERT_SCREENS_MAX, &rest, target);
	else
		withdraw(screens, ALERT_SCREENS_MAX);
}

void alert_screens_update(struct alert_screens *screens, const struct alerts *alerts,
			  const struct alert_target *target)
{
	int *slot_of = or_exit(calloc(alerts->count + 1, sizeof(*slot_of)));
	int left_out = 0, vacant = 0;

	if (match_slots(screens, alerts, slot_of))
		sweep_ended(screens, alerts, slot_of, target);
	/* The oldest go first, so that the daemon takes the newest for the newest. */
	for (size_t i = alerts->count; i-- > 0;) {
		const struct alert *alert = &alerts->list[i];

		if (!needs_screen(alert))
			continue;
		while (vacant < ALERT_SCREENS_MAX && screens->slots[vacant])
			vacant++;
		if (slot_of[i] || vacant < ALERT_SCREENS_MAX)
			show(screens, slot_of[i] ? slot_of[i] - 1 : vacant, alert, target);
		else
			left_out++;
	}
	free(slot_of);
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
