#include "clients/engine/alerts/alert_list.h"

#include <stdlib.h>

#include "common/alloc.h"
#include "common/text.h"

#define TEXT_BYTES_MAX 1023
#define STATE_BYTES_MAX 95

struct alert *alerts_find(const struct alerts *alerts, const char *key)
{
	for (struct name_search search = { .hash = name_hash(key, strlen(key)) };
	     name_index_next(&alerts->keys, &search);) {
		if (strcmp(alerts->list[search.place].key, key) == 0)
			return &alerts->list[search.place];
	}
	return NULL;
}

static struct alert *add_alert(struct alerts *alerts, const char *key, int64_t now_ns)
{
	struct alert *alert = or_exit(ARRAY_ADD(alerts));

	*alert = (struct alert){ or_exit(strdup(key)), name_hash(key, strlen(key)),
				 .since_ns = now_ns };
	name_index_add(&alerts->keys, alert->key_hash, alerts->count - 1);
	return alert;
}

struct alert *alerts_observe(struct alerts *alerts, const char *key, enum level level,
			     int64_t begin_ns, int64_t end_ns, int64_t now_ns)
{
	struct alert *alert = alerts_find(alerts, key);

	if (level == LEVEL_CLEAR ||
	    (level == LEVEL_NEAR && (!alert || !alert->raised_ns ||
				     (alert->eased_ns && now_ns - alert->eased_ns >= end_ns)))) {
		if (alert)
			alert->ended = true;
		return NULL;
	}
	if (!alert)
		alert = add_alert(alerts, key, now_ns);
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

static void replace_text(char **kept, const char *text, size_t most)
{
	if (*kept && strcmp(*kept, text) == 0)
		return;
	free(*kept);
	*kept = or_exit(strndup(text, (size_t)text_fit(text, most)));
}

void alert_set_text(struct alert *alert, const char *name, const char *state, const char *title)
{
	replace_text(&alert->name, name, TEXT_BYTES_MAX);
	replace_text(&alert->state, state, STATE_BYTES_MAX);
	replace_text(&alert->title, title, TEXT_BYTES_MAX);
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
	bool other = kind != stage->kind;
	bool milder = gravity > 0 && gravity < stage->gravity;
	bool worse = gravity > stage->gravity || (other && !milder);

	if (worse)
		stage->number = number + (number == stage->number);
	stage->kind = kind;
	stage->gravity = gravity;
	return other || worse;
}

/* Only a list's first page gets the display, so the newest alert has to come first. */
static int compare_alerts(const void *left, const void *right)
{
	const struct alert *a = left, *b = right;

	if (a->raised_ns != b->raised_ns)
		return a->raised_ns > b->raised_ns ? -1 : 1;
	return (a->serial > b->serial) - (a->serial < b->serial);
}

static void free_texts(struct alert *alert)
{
	free(alert->key);
	free(alert->name);
	free(alert->state);
	free(alert->title);
}

void alerts_tidy(struct alerts *alerts, bool sort)
{
	size_t kept = 0;

	for (size_t i = 0; i < alerts->count; i++) {
		if (alerts->list[i].ended)
			free_texts(&alerts->list[i]);
		else if (kept++ != i)
			alerts->list[kept - 1] = alerts->list[i];
	}
	if (kept == alerts->count && !sort)
		return;
	alerts->count = kept;
	if (sort && kept > 1)
		qsort(alerts->list, kept, sizeof(*alerts->list), compare_alerts);
	name_index_clear(&alerts->keys);
	for (size_t i = 0; i < kept; i++)
		name_index_add(&alerts->keys, alerts->list[i].key_hash, i);
}

void alerts_free(struct alerts *alerts)
{
	for (size_t i = 0; i < alerts->count; i++)
		free_texts(&alerts->list[i]);
	free(alerts->list);
	name_index_free(&alerts->keys);
	*alerts = (struct alerts){ 0 };
}
