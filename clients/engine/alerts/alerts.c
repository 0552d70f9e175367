#include "clients/engine/alerts/alerts.h"

#include <math.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "common/text.h"

const char *const alert_value_names[] = { "problems",	     "problem.*.name",	"problem.*.state",
					  "problem.*.title", "problem.*.alert", NULL };

#define TROUBLES "*.*.trouble"

/* The values of each problem, in their order in the set. */
static const char *const fields[] = { ".name", ".state", ".title", ".alert" };

bool alerts_are_waiting(const struct alerts *alerts)
{
	for (size_t i = 0; i < alerts->count; i++) {
		if (!alerts->list[i].raised_ns && !alerts->list[i].quiet)
			return true;
	}
	return false;
}

/* A trouble that changes is raised again, and one that only makes progress is not. */
static void check_troubles(struct alerts *alerts, const struct alert_review *review)
{
	const struct alert_rules *rules = review->rules;

	for (struct value_item item = { 0 }; lookup_next_item(review->lookup, TROUBLES, &item);) {
		const struct value *trouble = item_get(&item, ".trouble");
		const char *name = text_of(item_get(&item, ".name")), *state = text_of(trouble);
		char key[ALERT_KEY_BYTES];

		if (!trouble)
			continue;
		snprintf(key, sizeof(key), "%.*s", (int)item.prefix, trouble->name);

		struct alert *alert =
			alerts_observe(alerts, key, LEVEL_HOLDS, 0, 0, review->now_ns);
		if (!alert)
			continue;
		if (alert_stage_update(&alert->stage, state,
				       rules->gravity_of ? rules->gravity_of(state) : 0)) {
			alert->raised_ns = review->now_ns;
			alert->serial = ++alerts->serial;
		}
		alert_set_text(alert, name, state, name);
		alert->quiet = !rules->health;
	}
}

void alerts_mark_needs(const struct alert_review *review, bool needs[VALUE_SETS_MAX])
{
	const struct alert_rules *rules = review->rules;

	for (const char *const *name = rules->check_needs; *name; name++)
		lookup_mark_sets(review->lookup, *name, needs);
	for (size_t i = 0; i < rules->count; i++)
		own_alert_mark_needs(&rules->list[i], review->lookup, needs);
	if (rules->health || review->lists_troubles)
		lookup_mark_sets(review->lookup, TROUBLES, needs);
}

static void end_unseen(struct alerts *alerts, const struct alert_review *review)
{
	alerts->standing = false;
	for (struct alert *alert = alerts->list; alert < ARRAY_END(alerts); alert++) {
		bool skipped = alert->section && alerts->checks[alert->section - 1].skipped;

		alert->ended =
			alert->ended || (!alert->seen && !skipped && !review->values_pending);
		alert->seen = false;
		if (!alert->ended && alert->raised_ns && !alert->quiet) {
			alerts->unseen = alerts->unseen || alert->raised_ns > alerts->raised_ns;
			alerts->raised_ns = max64(alerts->raised_ns, alert->raised_ns);
			alerts->standing = true;
		}
	}
}

void alerts_update(struct alerts *alerts, const struct alert_review *review)
{
	const struct alert_rules *rules = review->rules;
	uint64_t serial = alerts->serial;

	/* A reload may have changed the sections, so none is skipped until its values have come. */
	if (review->values_pending || alerts->values_were_pending)
		memset(alerts->checks, 0, sizeof(alerts->checks));
	alerts->values_were_pending = review->values_pending;
	alerts->due_ns = NEVER;
	if (rules->check)
		rules->check(alerts, review);
	own_alerts_check(alerts, rules->list, rules->count,
			 &(struct own_review){ review->lookup, review->now_ns, review->fahrenheit,
					       review->messages });
	if (rules->health || review->lists_troubles)
		check_troubles(alerts, review);
	end_unseen(alerts, review);
	alerts_tidy(alerts, alerts->serial != serial);
	if (!alerts->standing) {
		alerts->unseen = false;
		alerts->front_ns = 0;
	} else if (rules->remind_ns) {
		if (review->now_ns - alerts->raised_ns >= rules->remind_ns) {
			alerts->raised_ns = review->now_ns;
			alerts->unseen = true;
		}
		alerts->due_ns = min64(alerts->due_ns, alerts->raised_ns + rules->remind_ns);
	}
}

/* Makes the set hold the fields of count problems, followed by the value "problems". The fields
 * that the set has already stay in their places. Returns true if the count has changed. */
static bool resize(struct value_set *set, size_t count)
{
	size_t had = set->count / ARRAY_SIZE(fields);
	char item[VALUE_NAME_BYTES];

	if (set->count > 0 && had == count)
		return false;
	value_set_shorten(set, (had < count ? had : count) * ARRAY_SIZE(fields));
	while (had++ < count) {
		snprintf(item, sizeof(item), "problem.%zu", had);
		for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
			value_set_add_field(set, item, fields[i], NULL, NAN);
	}
	value_set_add(set, "problems", NULL, (double)count);
	return true;
}

/* These two return true if the value has changed. */
static bool change_text(struct value *value, const char *text)
{
	if (value->text && strcmp(value->text, text) == 0)
		return false;
	free(value->text);
	value->text = or_exit(strdup(text));
	return true;
}

static bool change_number(struct value *value, double number)
{
	bool changed = value->number != number;

	value->number = number;
	return changed;
}

bool alerts_publish(const struct alerts *alerts, struct value_set *set)
{
	size_t count = 0;

	for (size_t i = 0; i < alerts->count; i++)
		count += alerts->list[i].raised_ns != 0;

	bool changed = resize(set, count);
	struct value *value = set->list;
	for (const struct alert *alert = alerts->list; alert < ARRAY_END(alerts); alert++) {
		if (!alert->raised_ns)
			continue;
		changed |= change_text(value++, alert->name);
		changed |= change_text(value++, alert->state);
		changed |= change_text(value++, alert->title);
		changed |= change_number(value++, !alert->quiet);
	}
	set->version++;
	return changed;
}

bool alerts_in_front(struct alerts *alerts, const struct alert_rules *rules, int64_t now_ns,
		     int64_t *change_ns)
{
	int64_t rested_ns = alerts->front_ns && rules->rest_ns
				    ? alerts->front_ns + rules->show_ns + rules->rest_ns
				    : 0;

	if (alerts->unseen && now_ns >= rested_ns)
		alerts->raised_ns = alerts->front_ns = now_ns;

	bool in_front = alerts->front_ns && now_ns < alerts->front_ns + rules->show_ns;
	alerts->unseen = alerts->unseen && !in_front;
	*change_ns = in_front	      ? alerts->front_ns + rules->show_ns
		     : alerts->unseen ? rested_ns
				      : NEVER;
	return in_front;
}
