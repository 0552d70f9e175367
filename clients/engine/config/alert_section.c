/* Reads [alert NAME]. */
#include <math.h>

#include "clients/engine/config/futile_terms.h"
#include "clients/engine/config/keys.h"
#include "clients/engine/config/references.h"
#include "clients/engine/sharing/shared_names.h"
#include "clients/engine/values/format.h"

static bool is_named_earlier(const struct condition *when, const struct term *term)
{
	for (const struct term *earlier = when->terms; earlier < term; earlier++) {
		if (strcmp(earlier->name, term->name) == 0)
			return true;
	}
	return false;
}

/* True if the text of a comparison looks like the name of another value. */
static bool names_a_value(const struct term *term, const struct engine_settings *settings)
{
	if (term->quoted || !isnan(term->number))
		return false;
	for (size_t i = 0; i < settings->value_count; i++) {
		if (strcmp(settings->values[i]->name, term->text) == 0 &&
		    strcmp(term->name, term->text) != 0)
			return true;
	}
	return term->text[0] == '{' || starts_with(term->text, SHARED_PREFIX) ||
	       starts_with(term->text, HOSTS_PREFIX);
}

static void check_term(struct reader *reader, struct own_alert *alert, struct term *term,
		       struct engine_settings *settings)
{
	const struct own_value *own = NULL;
	int errors = reader->file->errors;

	check_value_name(settings, reader, "when", term->name, term_is_threshold(term));
	for (size_t i = 0; i < settings->value_count; i++) {
		for (const char *const *name = settings->values[i]->names; *name; name++) {
			if (strcmp(*name, term->name) == 0)
				own = settings->values[i];
		}
	}
	if (own && strchr(term->name, '*'))
		alert->of_own_list = true;
	term->of_whole_list = own && own->is_list && strcmp(own->name, term->name) == 0;
	if (own && own->source && own->source->in_milliseconds && term->unit == UNIT_SECONDS) {
		term->number = round_whole(term->number * 1e9) / 1e6 * own->rules.scale;
		term->unit = UNIT_NONE;
	}
	if (reader->file->errors != errors)
		return;
	if (names_a_value(term, settings))
		reader_warning(reader, "when",
			       "%s is compared with the text \"%s\", since a condition cannot "
			       "compare two values; put quotes around the text if you mean that",
			       term->name, term->text);
	else
		warn_if_futile(reader, term, own, settings->program->value_kinds);
}

/* Returns false if the condition cannot be read. */
static bool read_condition(struct reader *reader, struct own_alert *alert,
			   struct engine_settings *settings)
{
	struct condition *when = &alert->when;
	const char *text = reader_value(reader, "when"),
		   *mistake = text ? condition_parse(when, text) : NULL;

	if (mistake)
		return reader_error(reader, "when", "%s", mistake);
	if (!reader_has(reader, "when"))
		reader_error(reader, "when", "missing; add a condition, such as shed > 30");
	for (size_t i = 0; i < when->count; i++)
		check_term(reader, alert, &when->terms[i], settings);
	warn_if_contradictory(reader, when);
	return true;
}

/* The text has the alert's name, any item's name, and the values that fit. Among several values,
 * each has its name or its field before it. */
static void make_default_text(struct own_alert *alert)
{
	const struct condition *when = &alert->when;
	const char *list = condition_list(when), *separator = "";
	char text[TEMPLATE_BYTES_MAX + 1], part[3 * VALUE_NAME_BYTES], error[TEMPLATE_ERROR_BYTES];
	size_t values = 0;

	for (size_t i = 0; i < when->count; i++)
		values += !is_named_earlier(when, &when->terms[i]);
	if (list)
		snprintf(text, sizeof(text), "%s: {%.*s.name}", alert->name,
			 (int)strcspn(list, "*") + 1, list);
	else
		snprintf(text, sizeof(text), "%s:", alert->name);
	for (const struct term *term = when->terms; term < when->terms + when->count; term++) {
		const char *star = strchr(term->name, '*'),
			   *label = values == 1 ? ""
				    : star	? star + 1 + (star[1] == '.')
						: term->name;

		snprintf(part, sizeof(part), "%s %s%s{%s}", separator, label, label[0] ? " " : "",
			 term->name);
		if (!is_named_earlier(when, term) && strlen(text) + strlen(part) < sizeof(text))
			text_copy(text + strlen(text), sizeof(text) - strlen(text), part);
		separator = ",";
	}
	template_parse(&alert->text, text, false, error);
}

void read_alert_section(struct reader *reader, const char *name, struct engine_settings *settings)
{
	if (!name[0]) {
		reader_error(reader, NULL, "unknown section [%s]; did you mean \"alerts\"?",
			     reader->section->name);
		return;
	}

	struct own_alert *alert = check_own_name(reader, settings->alerts.count, OWN_ALERTS_MAX)
					  ? ARRAY_ADD(&settings->alerts)
					  : NULL;
	if (!alert)
		return;
	snprintf(alert->name, sizeof(alert->name), "%s", name);

	bool readable = read_condition(reader, alert, settings);
	reader_time(reader, "for", 0, &alert->for_ns);
	if (!read_template(settings, reader, "text", false,
			   !readable || condition_list(&alert->when), &alert->text))
		make_default_text(alert);
}
