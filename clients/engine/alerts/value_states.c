#include "clients/engine/alerts/value_states.h"

#include <math.h>

#include "common/text.h"

/* A term that is no threshold, such as door == open, is near only while it holds. */
static bool is_near(const struct term *term, const struct value *value, int margin)
{
	if (term_judge(term, value) == LEVEL_HOLDS)
		return true;
	if (!term_is_threshold(term) || !value || value->stale)
		return false;
	return fabs(value->number - term->number) < term_margin(term, value, margin);
}

static bool is_branch_near(const struct condition *when, int branch,
			   const struct render_context *context, int margin)
{
	char name[2 * VALUE_NAME_BYTES];

	for (const struct term *term = when->terms; term < when->terms + when->count; term++) {
		if (term->branch == branch &&
		    !is_near(term,
			     lookup_value(context->lookup,
					  template_expand_name(context, term->name, name)),
			     margin))
			return false;
	}
	return true;
}

/* A value that is no item of the condition's list is near if the branch is for any item. */
static bool is_any_near(const struct condition *when, int branch, struct render_context context,
			int margin)
{
	const char *list = context.item ? NULL : condition_list(when);
	char key[VALUE_NAME_BYTES];
	bool near = is_branch_near(when, branch, &context, margin);

	for (struct value_item item = { 0 };
	     !near && list && lookup_next_item(context.lookup, list, &item);) {
		context.item = item_key(&item, list, key);
		near = is_branch_near(when, branch, &context, margin);
	}
	return near;
}

static bool stands_for(const struct alert *alert, int branch)
{
	return alert && alert->raised_ns && (alert->held & 1U << branch);
}

/* Without an item, the alert of any of the section's items counts. */
static bool has_alert(const struct value_states *states, size_t section, const char *item,
		      int branch)
{
	const struct alerts *alerts = states->alerts;
	char key[ALERT_KEY_BYTES];

	if (item) {
		snprintf(key, sizeof(key), "%s:%s", states->review->rules->list[section].name,
			 item);
		return stands_for(alerts_find(alerts, key), branch);
	}
	for (size_t i = 0; i < alerts->count; i++) {
		if (alerts->list[i].section == (int)section + 1 &&
		    stands_for(&alerts->list[i], branch))
			return true;
	}
	return false;
}

static enum tone judge_by_term(const struct value_states *states, size_t section,
			       const struct term *term, const char *name, int margin)
{
	const char *star = strchr(term->name, '*');
	struct render_context context = { .lookup = states->review->lookup };
	char item[VALUE_NAME_BYTES];

	if (star ? !value_names_match(term->name, name) : strcmp(term->name, name) != 0)
		return NO_TONE;
	if (star) {
		const char *start = name + (star - term->name);

		snprintf(item, sizeof(item), "%.*s", (int)strcspn(start, "."), start);
		context.item = item;
	}
	if (has_alert(states, section, context.item, term->branch))
		return TONE_CRITICAL;
	return is_any_near(&states->review->rules->list[section].when, term->branch, context,
			   margin)
		       ? TONE_WARNING
		       : TONE_OK;
}

/* An item's trouble concerns all its values. The trouble's key is the item's name. */
static bool is_of_troubled_item(const struct alerts *alerts, const char *name)
{
	const char *dot = strchr(name, '.'), *end = dot ? strchr(dot + 1, '.') : NULL;
	char item[ALERT_KEY_BYTES];

	snprintf(item, sizeof(item), "%.*s", end ? (int)(end - name) : 0, name);
	return end && alerts_find(alerts, item);
}

static enum tone judge_by_rules(const struct value_states *states, const char *name, int margin)
{
	const struct alert_rules *rules = states->review->rules;
	enum tone state =
		rules->judge ? rules->judge(states->alerts, states->review, name, margin) : NO_TONE;

	for (size_t i = 0; i < rules->count; i++) {
		const struct condition *when = &rules->list[i].when;

		for (const struct term *term = when->terms; term < when->terms + when->count;
		     term++)
			state = worse_state(state, judge_by_term(states, i, term, name, margin));
	}
	return is_of_troubled_item(states->alerts, name) ? TONE_CRITICAL : state;
}

static enum tone state_of(void *context, const char *name)
{
	struct value_states *states = context;
	uint64_t hash = text_hash(name);
	int place = 0;

	while (place < states->warned_count && states->warned[place] != hash)
		place++;

	bool warned = place < states->warned_count;
	enum tone state = judge_by_rules(states, name, warned ? WARNING_END_MARGIN : HYSTERESIS);
	if (warned && !tone_is_trouble(state))
		states->warned[place] = states->warned[--states->warned_count];
	else if (!warned && tone_is_trouble(state) && place < WARNED_VALUES_MAX)
		states->warned[states->warned_count++] = hash;
	return state;
}

struct judge value_states_judge(struct value_states *states)
{
	return (struct judge){ state_of, states };
}
