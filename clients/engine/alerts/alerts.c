#include "clients/engine/alerts/alerts.h"

#include <math.h>
#include <stdlib.h>

#include "clients/engine/values/format.h"
#include "common/text.h"

const char *const alert_value_names[] = { "problems",	     "problem.*.name",	"problem.*.state",
					  "problem.*.title", "problem.*.alert", NULL };

#define CPU_PATIENCE_NS MINUTE

/* How long a condition has to hold, and for how long LEVEL_NEAR keeps it up. */
struct patience {
	int64_t begin_ns, end_ns;
};

static struct alert *find_alert(const struct alerts *alerts, const char *key)
{
	for (size_t i = 0; i < alerts->count; i++) {
		if (strcmp(alerts->list[i].key, key) == 0)
			return &alerts->list[i];
	}
	return NULL;
}

/* Only the first page gets the display, so the newest has to be in front. */
static struct alert *move_to_front(struct alerts *alerts, struct alert *alert)
{
	struct alert moved = *alert;

	for (; alert > alerts->list && alert[-1].raised_ns != moved.raised_ns; alert--)
		*alert = alert[-1];
	*alert = moved;
	return alert;
}

/* Returns the alert if it is raised, for the caller to word. */
static struct alert *observe(struct alerts *alerts, const char *key, enum level level,
			     struct patience patience, int64_t now_ns)
{
	struct alert *alert = find_alert(alerts, key);

	if (level == LEVEL_CLEAR ||
	    (level == LEVEL_NEAR &&
	     (!alert || !alert->raised_ns ||
	      (alert->eased_ns && now_ns - alert->eased_ns >= patience.end_ns)))) {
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
	if (alert->eased_ns && patience.end_ns < INT64_MAX)
		alerts->due_ns = min64(alerts->due_ns, alert->eased_ns + patience.end_ns);
	if (alert->raised_ns)
		return alert;
	if (now_ns - alert->since_ns < patience.begin_ns) {
		alerts->due_ns = min64(alerts->due_ns, alert->since_ns + patience.begin_ns);
		return NULL;
	}
	alert->raised_ns = now_ns;
	return move_to_front(alerts, alert);
}

static void word(struct alert *alert, const char *name, const char *state, const char *title)
{
	text_copy(alert->name, sizeof(alert->name), name);
	text_copy(alert->state, sizeof(alert->state), state);
	text_copy(alert->title, sizeof(alert->title), title);
}

/* It goes by the figure as it is shown. */
static struct alert *check(struct alerts *alerts, const struct value *value, double threshold,
			   int64_t patience_ns, int64_t now_ns)
{
	double number = round_whole(number_of(value));
	enum level level = number >= round_whole(threshold)		   ? LEVEL_HOLDS
			   : number > threshold - HYSTERESIS && number > 0 ? LEVEL_NEAR
									   : LEVEL_CLEAR;

	return value ? observe(alerts, value->name, level,
			       (struct patience){ patience_ns, INT64_MAX }, now_ns)
		     : NULL;
}

static void check_share(struct alerts *alerts, const struct value *value, int threshold,
			const char *name, const char *unit, int64_t now_ns)
{
	struct alert *alert = check(alerts, value, threshold, 0, now_ns);

	if (alert)
		word(alert, name, TEXT("%s %s", format_percent(value->number).text, unit), name);
}

static void check_thresholds(struct alerts *alerts, const struct review *review)
{
	const struct alert_settings *settings = &review->settings->alerts;
	const struct value_lookup *lookup = review->lookup;
	const struct value *cpu = settings->cpu ? lookup_value(lookup, "cpu.percent") : NULL;
	/* A busy moment is what a processor is for. */
	struct alert *alert = check(alerts, cpu, settings->cpu, CPU_PATIENCE_NS, review->now_ns);

	if (alert)
		word(alert, "CPU busy", format_percent(cpu->number).text, "CPU busy");
	if (settings->memory)
		check_share(alerts, lookup_value(lookup, "memory.percent"), settings->memory,
			    "Memory", "full", review->now_ns);
	for (struct value_item disk = { 0 };
	     settings->disk && lookup_next_item(lookup, "disk.*.percent", &disk);) {
		struct formatted name = format_text("Disk %s", text_of(item_get(&disk, ".name")));

		check_share(alerts, item_get(&disk, ".percent"), settings->disk, name.text, "full",
			    review->now_ns);
		check_share(alerts, item_get(&disk, ".inodes"), settings->disk, name.text,
			    "of inodes", review->now_ns);
	}
	for (struct value_item sensor = { 0 };
	     settings->temperature && lookup_next_item(lookup, "sensor.*.temperature", &sensor);) {
		const struct value *degrees = item_get(&sensor, ".temperature");
		const char *name = text_of(item_get(&sensor, ".name"));

		alert = check(alerts, degrees,
			      settings->own_limits ? number_of(item_get(&sensor, ".limit"))
						   : settings->temperature,
			      0, review->now_ns);
		if (alert)
			word(alert, name,
			     format_degrees(degrees->number, review->settings->fahrenheit).text,
			     TEXT("%s is hot", name));
	}
}

/* The key has the trouble's first word, so that one that gets worse is news, but its progress is
 * not. */
static void check_troubles(struct alerts *alerts, const struct review *review)
{
	for (struct value_item item = { 0 };
	     lookup_next_item(review->lookup, "*.*.trouble", &item);) {
		const struct value *trouble = item_get(&item, ".trouble");
		const char *name = text_of(item_get(&item, ".name")), *state = text_of(trouble);
		char key[sizeof(alerts->list->key)];

		if (!trouble)
			continue;
		snprintf(key, sizeof(key), "%s %.*s", trouble->name, (int)strcspn(state, " "),
			 state);

		struct alert *alert =
			observe(alerts, key, LEVEL_HOLDS, (struct patience){ 0 }, review->now_ns);
		if (alert) {
			word(alert, name, state, name);
			alert->quiet = !review->settings->alerts.health;
		}
	}
}

/* A query with several series has no value under its own name, and yet is not missing. */
static const struct value *find_subject(const struct own_alert *own, const struct value_set *set,
					const char *name)
{
	const struct value *value = value_set_find(set, name);

	return !value && own->of_query && own->when.comparison == MISSING && set->count > 0
		       ? set->list
		       : value;
}

static void check_own_value(struct alerts *alerts, const struct own_alert *own, const char *item,
			    const struct review *review)
{
	struct render_context context = { review->lookup, review->settings->fahrenheit, item };
	char name[2 * VALUE_NAME_BYTES], key[sizeof(alerts->list->key)], text[RENDERED_BYTES];
	const struct value_set *set =
		lookup_set(review->lookup, template_expand_name(&context, own->when.name, name));

	/* Before its first answer, a value is not yet missing. */
	enum level level = set && set->version
				   ? condition_judge(&own->when, find_subject(own, set, name))
				   : LEVEL_NEAR;
	snprintf(key, sizeof(key), "[%s] %s", own->name, item ? item : "");

	struct alert *alert =
		observe(alerts, key, level, (struct patience){ own->for_ns, OWN_SETTLE_NS },
			review->now_ns);
	/* Filled in any case, so that its values are there when it begins. */
	template_render(&own->text, &context, text);
	if (alert)
		word(alert, text, "", text);
}

/* A list whose source has failed is missing as a whole, and says nothing about its items. */
static void check_lost_list(struct alerts *alerts, const struct own_alert *own,
			    const struct review *review)
{
	const struct value_set *set = lookup_set(review->lookup, own->when.name);
	struct patience patience = { own->for_ns, OWN_SETTLE_NS };
	char key[sizeof(alerts->list->key)];

	if (!set || !set->version || (set->count > 0 && !set->list->stale))
		return;
	snprintf(key, sizeof(key), "[%s] ", own->name);
	for (size_t i = 0; i < alerts->count && own->when.comparison != MISSING; i++) {
		if (set->count > 0 && starts_with(alerts->list[i].key, key))
			observe(alerts, alerts->list[i].key, LEVEL_NEAR, patience, review->now_ns);
	}

	struct alert *alert = own->when.comparison == MISSING
				      ? observe(alerts, key, LEVEL_HOLDS, patience, review->now_ns)
				      : NULL;
	if (alert)
		word(alert, own->name, "no data", own->name);
}

static void check_own(struct alerts *alerts, const struct own_alert *own,
		      const struct review *review)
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

void alerts_update(struct alerts *alerts, const struct review *review)
{
	const struct alert_settings *settings = &review->settings->alerts;
	size_t kept = 0;
	bool any = false;

	alerts->due_ns = INT64_MAX;
	for (size_t i = 0; i < alerts->count; i++)
		alerts->list[i].seen = false;
	check_thresholds(alerts, review);
	for (size_t i = 0; i < review->settings->own_alerts.count; i++)
		check_own(alerts, &review->settings->own_alerts.list[i], review);
	if (settings->health || review->with_troubles)
		check_troubles(alerts, review);
	for (const struct alert *alert = alerts->list; alert < ARRAY_END(alerts); alert++) {
		if (alert->ended || (!alert->seen && !review->patient))
			continue;
		if (alert->raised_ns && !alert->quiet) {
			alerts->raised_ns = max64(alerts->raised_ns, alert->raised_ns);
			any = true;
		}
		alerts->list[kept++] = *alert;
	}
	alerts->count = kept;
	if (!any || settings->remind_ns == 0)
		return;
	if (review->now_ns - alerts->raised_ns >= settings->remind_ns)
		alerts->raised_ns = review->now_ns;
	alerts->due_ns = min64(alerts->due_ns, alerts->raised_ns + settings->remind_ns);
}

void alerts_free(struct alerts *alerts)
{
	free(alerts->list);
	*alerts = (struct alerts){ 0 };
}

static void add_value(struct value_set *set, const char *item, const char *field, const char *text,
		      double number)
{
	char name[2 * VALUE_NAME_BYTES];

	snprintf(name, sizeof(name), "%s%s", item, field);

	struct value *value = value_set_add(set, name);
	if (value) {
		value->text = text ? strdup(text) : NULL;
		value->number = number;
	}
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

	*set = (struct value_set){ before.names, .version = before.version };
	for (const struct alert *alert = alerts->list; alert < ARRAY_END(alerts); alert++) {
		if (!alert->raised_ns)
			continue;
		snprintf(item, sizeof(item), "problem.%d", ++count);
		add_value(set, item, ".name", alert->name, NAN);
		add_value(set, item, ".state", alert->state, NAN);
		add_value(set, item, ".title", alert->title, NAN);
		add_value(set, item, ".alert", NULL, !alert->quiet);
	}
	add_value(set, "problems", "", NULL, count);

	bool changed = sets_differ(set, &before);
	value_set_free(&before);
	return changed;
}

int64_t alerts_urgent_until_ns(const struct alerts *alerts, const struct alert_settings *settings)
{
	for (size_t i = 0; i < alerts->count; i++) {
		if (alerts->list[i].raised_ns && !alerts->list[i].quiet)
			return alerts->raised_ns + settings->show_ns;
	}
	return 0;
}
