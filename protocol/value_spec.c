#include "protocol/value_spec.h"

#include <stdlib.h>
#include <string.h>

#include "common/duration.h"
#include "common/text.h"
#include "common/util.h"
#include "protocol/token.h"

/* Returns false if the text is too long, as it came or as UTF-8. */
static bool copy_clean(char *out, size_t most, const char *bytes)
{
	char clean[2 * SHARED_TEXT_MAX];

	if (strlen(bytes) > most || strlen(text_to_utf8(clean, sizeof(clean), bytes)) > most)
		return false;
	text_copy(out, most + 1, clean);
	return true;
}

static bool is_number(const char *word)
{
	char *end;

	if (strcmp(word + (word[0] == '-' || word[0] == '+'), "inf") == 0)
		return true;
	(void)strtod(word, &end);
	return end != word && !*end && !word[strspn(word, "0123456789+-.eE")];
}

static const char *parse_option(struct value_spec *spec, const char *name, const char *word,
				bool *keep, bool *persist)
{
	if (strcmp(name, "number") == 0)
		return is_number(word) && copy_clean(spec->number, SHARED_NUMBER_MAX, word)
			       ? NULL
			       : "Invalid number: use up to " STRING_OF(
					 SHARED_NUMBER_MAX) " characters such as -1.5 or inf";
	if (strcmp(name, "unit") == 0)
		return copy_clean(spec->unit, SHARED_UNIT_MAX, word)
			       ? NULL
			       : "Unit longer than the limit of " STRING_OF(
					 SHARED_UNIT_MAX) " bytes";
	if (strcmp(name, "ttl") == 0)
		return duration_parse(word, &spec->ttl_ns) ? NULL
							   : "Invalid ttl: use a time such as 10m";
	if (strcmp(name, "age") == 0)
		return duration_parse(word, &spec->age_ns) ? NULL
							   : "Invalid age: use a time such as 10m";
	if (strcmp(name, "stale") == 0)
		return token_yes_no(word, &spec->stale) ? NULL : "Invalid stale: use yes or no";
	if (strcmp(name, "keep") == 0)
		return token_yes_no(word, keep) ? NULL : "Invalid keep: use yes or no";
	if (strcmp(name, "persist") == 0)
		return token_yes_no(word, persist) ? NULL : "Invalid persist: use yes or no";
	if (strcmp(name, "owner") != 0)
		return "Unknown option: use -number, -unit, -ttl, -age, -stale, -keep, "
		       "-persist or -owner";
	text_to_utf8(spec->owner, sizeof(spec->owner), word);
	return NULL;
}

const char *value_spec_parse(struct value_spec *spec, int argc, char *const *argv)
{
	const char *error = NULL;
	bool keep = false, persist = false;

	*spec = (struct value_spec){ 0 };
	if (!copy_clean(spec->text, SHARED_TEXT_MAX, argv[0]))
		return "Text longer than the limit of " STRING_OF(SHARED_TEXT_MAX) " bytes";
	for (int i = 1; i < argc && !error; i += 2)
		error = i + 1 < argc ? parse_option(spec, token_option(argv[i]), argv[i + 1], &keep,
						    &persist)
				     : "An option lacks its value";
	if (keep || persist)
		spec->keeping = persist ? KEEP_PERSIST : KEEP_YES;
	return error;
}
