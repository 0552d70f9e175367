#include "clients/engine/alerts/own_alerts.h"

#include <errno.h>
#include <math.h>
#include <strings.h>

#include "clients/engine/values/format.h"
#include "common/hash.h"
#include "common/ini/reader.h"
#include "common/text.h"

/* What the list that a condition names has to offer. */
enum list_state {
	LIST_HAS_ITEMS, /* also for a condition without a list */
	LIST_EMPTY,
	LIST_LOST, /* The list has no items, and counts as missing. */
};

/* The check of one section. */
struct check {
	struct alerts *alerts;
	const struct own_review *review;
	const struct own_alert *own;
	int section;
	enum list_state list;
};

/* Joins a section's name and a detail, as in low:root. Returns key. */
static const char *make_key(char key[ALERT_KEY_BYTES], const struct own_alert *own,
			    const char *separator, const char *detail)
{
	char *end = stpcpy(stpcpy(key, own->name), separator);

	text_copy(end, (size_t)ALERT_KEY_BYTES - (size_t)(end - key), detail);
	return key;
}

/* True if the condition has "missing" for this term's value, or with any_field for its list. */
static bool asks_for_missing(const struct condition *when, const struct term *of, bool any_field)
{
	for (const struct term *term = when->terms; term < when->terms + when->count; term++) {
		if (term->comparison == MISSING && (any_field ? strchr(term->name, '*') != NULL
							      : strcmp(term->name, of->name) == 0))
			return true;
	}
	return false;
}

/* True if the value is a text that the term's threshold cannot judge, and that no other term of the
 * condition expects. */
static bool is_unexpected_text(const struct condition *when, const struct term *of,
			       const struct value *value)
{
	if (!value || value->stale || !isnan(value->number) || !term_is_threshold(of))
		return false;
	for (const struct term *term = when->terms; term < when->terms + when->count; term++) {
		if (term->comparison != MISSING && strcmp(term->name, of->name) == 0 &&
		    strcasecmp(term->text, text_of(value)) == 0)
			return false;
	}
	return true;
}

/* Lists a value that an alert cannot watch. The entry is quiet, so it is on the health page and
 * does not take the display. state is for the log, such as "missing". */
static void note_missing(const struct check *check, const char *name, const char *state)
{
	const struct own_review *review = check->review;
	uint64_t serial = check->alerts->serial;
	char key[ALERT_KEY_BYTES];

	alerts_observe(check->alerts, make_key(key, check->own, "?", name), LEVEL_HOLDS,
		       OWN_MISSING_MINUTES * MINUTE, 0, review->now_ns);

	struct alert *entry = alerts_find(check->alerts, key);
	entry->quiet = true;
	entry->section = check->section;
	if (check->alerts->serial == serial)
		return;
	alert_set_text(entry, check->own->name, TEXT(STATE_NO_DATA " for %s", name),
		       check->own->name);
	if (review->messages)
		fprintf(review->messages,
			"%s: warning: [alert %s] cannot watch %s, which has been %s for %d "
			"minutes\n",
			program_invocation_short_name, check->own->name, name, state,
			OWN_MISSING_MINUTES);
}

static bool ends_in(const char *name, const char *field)
{
	const char *dot = strrchr(name, '.');

	return dot && strcmp(dot, field) == 0;
}

/* True if the user should hear that the term's value is missing. An item of a list need not have
 * each field, and values such as .trouble exist only while something is wrong. A silent host's
 * stale values do not count, because the silence is reported instead. */
static bool is_lacking(const struct term *term, const struct value *value,
		       const struct render_context *context)
{
	char name[2 * VALUE_NAME_BYTES];

	if (value)
		return value->stale &&
		       !(starts_with(term->name, "hosts.*.") &&
			 lookup_value(context->lookup,
				      template_expand_name(context, "hosts.*.silence", name)));
	return !strchr(term->name, '*') && !ends_in(term->name, ".trouble") &&
	       !ends_in(term->name, ".silence") && !starts_with(term->name, "problem.") &&
	       !value_names_match(term->name, "raid.*.progress");
}

/* standing says that the alert is in the list already. */
static enum level judge_term(const struct check *check, const struct term *term,
			     const struct render_context *context, bool standing)
{
	char expanded[2 * VALUE_NAME_BYTES];
	const char *name = template_expand_name(context, term->name, expanded);
	const struct value_set *set = lookup_set(context->lookup, name);
	const struct value *value = set ? value_set_find(set, name) : NULL;

	if (check->list == LIST_EMPTY && strchr(name, '*'))
		return LEVEL_CLEAR;
	if (term->of_whole_list && set && set->is_empty_list)
		return LEVEL_NEAR;
	/* A query with several series has no value under its own name, and yet is not missing. */
	if (!value && term->of_whole_list && term->comparison == MISSING && set && set->count > 0)
		value = set->list;
	if (is_lacking(term, value, context) && !asks_for_missing(&check->own->when, term, false))
		note_missing(check, name, "missing");
	else if (is_unexpected_text(&check->own->when, term, value))
		note_missing(check, name, "a text and not a number");
	/* Before its first answer, a value is not yet missing. */
	if (!set || !set->version ||
	    ((set->settling || (value && value->settling)) && term->comparison == MISSING &&
	     !standing))
		return LEVEL_NEAR;
	return term_judge(term, value);
}

/* The item is NULL for a condition without a list, and for a list without items. */
static void check_item(const struct check *check, const char *item)
{
	const struct own_alert *own = check->own;
	const struct own_review *review = check->review;
	struct render_context context = { review->lookup, review->fahrenheit, .item = item };
	enum level levels[CONDITION_TERMS_MAX];
	char key[ALERT_KEY_BYTES], text[RENDERED_BYTES];
	const struct alert *before =
		alerts_find(check->alerts, make_key(key, own, item ? ":" : "", item ? item : ""));
	unsigned held = before ? before->held : 0;
	bool standing = before;

	for (size_t i = 0; i < own->when.count; i++)
		levels[i] = judge_term(check, &own->when.terms[i], &context, standing);

	enum level level = condition_join(&own->when, levels, &held);
	if (!standing && level != LEVEL_HOLDS)
		return;

	bool raised = alerts_observe(check->alerts, key, level, own->for_ns, OWN_SETTLE_NS,
				     review->now_ns);
	struct alert *alert = alerts_find(check->alerts, key);
	alert->held = held;
	alert->section = check->section;
	if (raised && check->list == LIST_LOST && asks_for_missing(&own->when, NULL, true))
		alert_set_text(alert, own->name, STATE_NO_DATA, own->name);
	else if (raised)
		alert_set_text(alert, template_render(&own->text, &context, text), "", text);
}

/* A source that has failed says nothing about its items, so their alerts stay for a while. */
static void ease_items(const struct check *check)
{
	struct alerts *alerts = check->alerts;
	char start[ALERT_KEY_BYTES];

	make_key(start, check->own, ":", "");
	for (struct alert *alert = alerts->list; alert < ARRAY_END(alerts); alert++) {
		if (!starts_with(alert->key, start))
			continue;
		alerts_observe(alerts, alert->key, LEVEL_NEAR, check->own->for_ns, OWN_SETTLE_NS,
			       check->review->now_ns);
		alert->section = check->section;
	}
}

/* True for a list such as hosts.nas.disk.*, if no host has that name. */
static bool is_of_unknown_host(const struct value_lookup *lookup, const char *pattern)
{
	const char *host = after_prefix(pattern, "hosts.");

	return host && *host != '*' &&
	       !lookup_value(lookup, TEXT("hosts.%.*s.name", (int)strcspn(host, "."), host));
}

static void check_without_items(struct check *check, const char *pattern)
{
	const struct value_set *set = lookup_set(check->review->lookup, pattern);
	char list[VALUE_NAME_BYTES];

	if (!set || !set->version)
		return;
	snprintf(list, sizeof(list), "%.*s", (int)strcspn(pattern, "*") - 1, pattern);

	/* A pooled set has no one source that could fail, so any list without items is lost. */
	bool lost = set->pooled || (!set->is_empty_list && (set->count == 0 || set->list->stale));
	check->list = lost ? LIST_LOST : LIST_EMPTY;
	if (lost && !asks_for_missing(&check->own->when, NULL, true)) {
		if (check->own->of_own_list)
			ease_items(check);
		if (check->own->of_own_list || starts_with(pattern, "shared.") ||
		    is_of_unknown_host(check->review->lookup, pattern))
			note_missing(check, list, "missing");
	}
	check_item(check, NULL);
}

static void check_section(struct check *check)
{
	const char *pattern = condition_list(&check->own->when);
	char key[VALUE_NAME_BYTES];
	size_t count = 0;

	if (!pattern) {
		check_item(check, NULL);
		return;
	}
	for (struct value_item item = { 0 };
	     lookup_next_item(check->review->lookup, pattern, &item); count++)
		check_item(check, item_key(&item, pattern, key));
	if (count == 0)
		check_without_items(check, pattern);
}

void own_alert_mark_needs(const struct own_alert *own, const struct value_lookup *lookup,
			  bool needs[VALUE_SETS_MAX])
{
	for (size_t i = 0; i < own->when.count; i++)
		lookup_mark_sets(lookup, own->when.terms[i].name, needs);
	template_mark_needs(&own->text, lookup, 0, needs);
}

/* digests holds those of the sets that earlier sections have read, and 0 for the others. */
static uint64_t digest_of(const struct own_alert *own, const struct value_lookup *lookup,
			  uint64_t digests[VALUE_SETS_MAX])
{
	bool needs[VALUE_SETS_MAX] = { false };
	uint64_t digest = HASH_START;

	own_alert_mark_needs(own, lookup, needs);
	for (size_t i = 0; i < lookup->count; i++) {
		if (needs[i] && !digests[i])
			digests[i] = value_set_digest(&lookup->sets[i]);
		if (needs[i])
			digest = hash_fold(digest, digests[i]);
	}
	return digest;
}

void own_alerts_check(struct alerts *alerts, const struct own_alert *list, size_t count,
		      const struct own_review *review)
{
	uint64_t digests[VALUE_SETS_MAX] = { 0 };
	int64_t due_ns = alerts->due_ns;

	for (size_t i = 0; i < count; i++) {
		struct section_check *last = &alerts->checks[i];
		uint64_t digest = digest_of(&list[i], review->lookup, digests);

		last->skipped = digest == last->digest && review->now_ns < last->due_ns;
		if (!last->skipped) {
			alerts->due_ns = NEVER;
			check_section(
				&(struct check){ alerts, review, &list[i], .section = (int)i + 1 });
			*last = (struct section_check){ digest, .due_ns = alerts->due_ns };
		}
		due_ns = min64(due_ns, last->due_ns);
	}
	alerts->due_ns = due_ns;
}
