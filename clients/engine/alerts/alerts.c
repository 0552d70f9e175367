#include "clients/engine/alerts/alerts.h"

#include <math.h>
#include <stdlib.h>

#include "common/text.h"

const char *const alert_value_names[] = { "problems",	     "problem.*.name",	"problem.*.state",
					  "problem.*.title", "problem.*.alert", NULL };

#define TROUBLES "*.*.trouble"

static struct alert *find_alert(const struct alerts *alerts, const char *key)
{
	for (size_t i = 0; i < alerts->count; i++) {
		if (strcmp(alerts->list[i].key, key) == 0)
			return &alerts->list[i];
	}
	return NULL;
}

struct alert *alerts_observe(struct alerts *alerts, const char *key, enum level level,
			     int64_t begin_ns, int64_t end_ns, int64_t now_ns)
{
	struct alert *alert = find_alert(alerts, key);

	if (level == LEVEL_CLEAR ||
	    (level == LEVEL_NEAR && (!alert || !alert->raised_ns ||
				     (alert->eased_ns && now_ns - alert->eased_ns >= end_ns)))) {
		if (alert)
			alert->ended = true;
		return NULL;
	}
	if (!alert) {
		if (!(alert = ARRAY_ADD(alerts)))
			return NULL;
		text_copy(alert->key, sizeof(alert->key), key);
		alert->since_ns = now_ns;
	}
	alert->seen = true;
	if (level == LEVEL_HOLDS || !alert->eased_ns)
		alert->eased_ns = level == LEVEL_HOLDS ? 0 : now_ns;
	if (alert->eased_ns && end_ns != NEVER)
		alerts->due_ns = min64(alerts->due_ns, alert->eased_ns + end_ns);
	if (alert->raised_ns)
		return alert;
	if (now_ns - alert->since_ns < begin_ns) {
		alerts->due_ns = min64(alerts->due_ns, alert->since_ns + begin_ns);
		return NULL;
	}
	alert->raised_ns = now_ns;
	alert->serial = ++alerts->serial;
	return alert;
}

void alert_set_text(struct alert *alert, const char *name, const char *state, const char *title)
{
	text_copy(alert->name, sizeof(alert->name), name);
	text_copy(alert->state, sizeof(alert->state), state);
	text_copy(alert->title, sizeof(alert->title), title);
}

/* Figures are left out of the first word, so "1 error" and "2 errors" are of one kind. */
static unsigned kind_of(const char *text)
{
	char word[32];
	size_t length = 0;

	for (; *text && *text != ' ' && length + 1 < sizeof(word); text++) {
		if (!strchr("0123456789.,", *text))
			word[length++] = *text;
	}
	word[length] = '\0';
	return (unsigned)text_hash(word);
}

/* As a rule the number follows from the text, so that it is the same after a restart. */
bool alert_stage_update(struct alert_stage *stage, const char *text, int gravity)
{
	unsigned kind = kind_of(text), number = kind + (unsigned)gravity;
	bool other = kind != stage->kind,
	     milder = gravity > 0 && gravity<stage->gravity, worse = gravity> stage->gravity ||
		      (other && !milder);

	if (worse)
		stage->number = number + (number == stage->number);
	stage->kind = kind;
	stage->gravity = gravity;
	return other || worse;
}

bool alerts_are_waiting(const struct alerts *alerts)
{
	for (size_t i = 0; i < alerts->count; i++) {
		if (!alerts->list[i].raised_ns)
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

/* A query with several series has no value under its own name, and yet is not missing. */
static const struct value *find_subject(const struct own_alert *own, const struct value_set *set,
					const char *name)
{
	static const struct value whole_list = { .number = NAN };
	const struct value *value = value_set_find(set, name);

	if (own->of_whole_list && set->is_empty_list && own->when.comparison == MISSING)
		return &whole_list;
	return !value && own->of_whole_list && own->when.comparison == MISSING && set->count > 0
		       ? set->list
		       : value;
}

static void check_own_value(struct alerts *alerts, const struct own_alert *own, const char *item,
			    const struct alert_review *review)
{
	struct render_context context = { review->lookup, review->fahrenheit, item };
	char name[2 * VALUE_NAME_BYTES], key[ALERT_KEY_BYTES], text[RENDERED_BYTES];
	const struct value_set *set =
		lookup_set(review->lookup, template_expand_name(&context, own->when.name, name));

	/* Before its first answer, a value is not yet missing. */
	enum level level = set && set->version
				   ? condition_judge(&own->when, find_subject(own, set, name))
				   : LEVEL_NEAR;
	snprintf(key, sizeof(key), "%s%s%s", own->name, item ? ":" : "", item ? item : "");
	if (set && set->settling && own->when.comparison == MISSING && !find_alert(alerts, key))
		return;

	struct alert *alert =
		alerts_observe(alerts, key, level, own->for_ns, OWN_SETTLE_NS, review->now_ns);
	if (alert)
		alert_set_text(alert, template_render(&own->text, &context, text), "", text);
}

/* A pooled set has no one source that could fail, so a list in it is lost if it has no items. */
static bool is_lost(const struct alerts *alerts, const struct own_alert *own,
		    const struct value_set *set, const struct value_lookup *lookup)
{
	if (!set->pooled)
		return !set->is_empty_list && (set->count == 0 || set->list->stale);
	return own->when.comparison == MISSING &&
	       (!set->settling || find_alert(alerts, own->name)) &&
	       !lookup_next_item(lookup, own->when.name, &(struct value_item){ 0 });
}

/* A list whose source has failed is missing as a whole, and says nothing about its items. */
static void check_lost_list(struct alerts *alerts, const struct own_alert *own,
			    const struct alert_review *review)
{
	const struct value_set *set = lookup_set(review->lookup, own->when.name);
	char key[ALERT_KEY_BYTES];

	if (!set || !set->version || !is_lost(alerts, own, set, review->lookup))
		return;
	snprintf(key, sizeof(key), "%s:", own->name);
	for (size_t i = 0; i < alerts->count && own->when.comparison != MISSING; i++) {
		if (set->count > 0 && starts_with(alerts->list[i].key, key))
			alerts_observe(alerts, alerts->list[i].key, LEVEL_NEAR, own->for_ns,
				       OWN_SETTLE_NS, review->now_ns);
	}

	struct alert *alert = own->when.comparison == MISSING
				      ? alerts_observe(alerts, own->name, LEVEL_HOLDS, own->for_ns,
						       OWN_SETTLE_NS, review->now_ns)
				      : NULL;
	if (alert)
		alert_set_text(alert, own->name, "no data", own->name);
}

static void check_own(struct alerts *alerts, const struct own_alert *own,
		      const struct alert_review *review)
{
	char item_name[VALUE_NAME_BYTES];

	if (!strchr(own->when.name, '*')) {
		check_own_value(alerts, own, NULL, review);
		return;
	}
	for (struct value_item item = { 0 };
	     lookup_next_item(review->lookup, own->when.name, &item);)
		check_own_value(alerts, own, item_key(&item, own->when.name, item_name), review);
	check_lost_list(alerts, own, review);
}

void alerts_mark_needs(const struct alert_review *review, bool needs[VALUE_SETS_MAX])
{
	const struct alert_rules *rules = review->rules;

	for (const char *const *name = rules->check_needs; *name; name++)
		lookup_mark_sets(review->lookup, *name, needs);
	for (const struct own_alert *own = rules->list; own < ARRAY_END(rules); own++) {
		lookup_mark_sets(review->lookup, own->when.name, needs);
		template_mark_needs(&own->text, review->lookup, 0, needs);
	}
	if (rules->health || review->lists_troubles)
		lookup_mark_sets(review->lookup, TROUBLES, needs);
}

/* Only a list's first page gets the display, so the newest alert has to come first. */
static int compare_alerts(const void *left, const void *right)
{
	const struct alert *a = left, *b = right;

	if (a->raised_ns != b->raised_ns)
		return a->raised_ns > b->raised_ns ? -1 : 1;
	return (a->serial > b->serial) - (a->serial < b->serial);
}

static void remove_ended(struct alerts *alerts, const struct alert_review *review)
{
	size_t kept = 0;

	alerts->standing = false;
	for (const struct alert *alert = alerts->list; alert < ARRAY_END(alerts); alert++) {
		if (alert->ended || (!alert->seen && !review->values_pending))
			continue;
		if (alert->raised_ns && !alert->quiet) {
			alerts->unseen = alerts->unseen || alert->raised_ns > alerts->raised_ns;
			alerts->raised_ns = max64(alerts->raised_ns, alert->raised_ns);
			alerts->standing = true;
		}
		alerts->list[kept++] = *alert;
	}
	alerts->count = kept;
}

void alerts_update(struct alerts *alerts, const struct alert_review *review)
{
	const struct alert_rules *rules = review->rules;
	uint64_t serial = alerts->serial;

	alerts->due_ns = NEVER;
	for (size_t i = 0; i < alerts->count; i++)
		alerts->list[i].seen = false;
	if (rules->check)
		rules->check(alerts, review);
	for (size_t i = 0; i < rules->count; i++)
		check_own(alerts, &rules->list[i], review);
	if (rules->health || review->lists_troubles)
		check_troubles(alerts, review);
	if (alerts->serial != serial)
		qsort(alerts->list, alerts->count, sizeof(*alerts->list), compare_alerts);
	remove_ended(alerts, review);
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

void alerts_free(struct alerts *alerts)
{
	free(alerts->list);
	*alerts = (struct alerts){ 0 };
}

static bool sets_differ(const struct value_set *a, const struct value_set *b)
{
	for (size_t i = 0; i < a->count && a->count == b->count; i++) {
		if (strcmp(a->list[i].name, b->list[i].name) != 0 ||
		    strcmp(text_of(&a->list[i]), text_of(&b->list[i])) != 0 ||
		    islessgreater(a->list[i].number, b->list[i].number))
			return true;
	}
	return a->count != b->count;
}

bool alerts_publish(const struct alerts *alerts, struct value_set *set)
{
	struct value_set before = *set;
	char item[VALUE_NAME_BYTES];
	int count = 0;

	*set = (struct value_set){ before.names, .version = before.version + 1 };
	for (const struct alert *alert = alerts->list; alert < ARRAY_END(alerts); alert++) {
		if (!alert->raised_ns)
			continue;
		snprintf(item, sizeof(item), "problem.%d", ++count);
		value_set_add_field(set, item, ".name", alert->name, NAN);
		value_set_add_field(set, item, ".state", alert->state, NAN);
		value_set_add_field(set, item, ".title", alert->title, NAN);
		value_set_add_field(set, item, ".alert", NULL, !alert->quiet);
	}
	value_set_add_field(set, "problems", "", NULL, count);

	bool changed = sets_differ(set, &before);
	value_set_free(&before);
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
