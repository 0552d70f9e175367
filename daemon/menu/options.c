#include "daemon/menu/options.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/number.h"
#include "common/text.h"
#include "common/util.h"
#include "protocol/token.h"

#define FOR(type) (1U << ITEM_##type)
#define FOR_ALL (~0U)
#define FIELD(name) offsetof(struct item, name)
#define IPV4_LENGTH 15
#define IPV6_LENGTH 39

enum kind {
	STRING, /* place is an enum item_string */
	FLAG,	/* place is an offset, here and for NUMBER */
	NUMBER,
	TARGET,
	RESULT,
	CHECK,
	PASSWORD,
	LENGTH,
};

static const struct option {
	const char *name;
	unsigned types;
	enum kind kind;
	size_t place;
} options[] = {
	{ "-text", FOR_ALL, STRING, ITEM_TEXT },
	{ "-is_hidden", FOR_ALL, FLAG, FIELD(hidden) },
	{ "-prev", FOR_ALL, TARGET, ITEM_PREV },
	{ "-next", FOR_ALL, TARGET, ITEM_NEXT },
	{ "-menu_result", FOR(ACTION), RESULT, ITEM_NEXT },
	{ "-value", FOR(CHECKBOX), CHECK, 0 },
	{ "-allow_gray", FOR(CHECKBOX), FLAG, FIELD(allow_gray) },
	{ "-value", FOR(RING) | FOR(SLIDER) | FOR(NUMERIC), NUMBER, FIELD(value) },
	{ "-strings", FOR(RING), STRING, ITEM_CHOICES },
	{ "-minvalue", FOR(SLIDER) | FOR(NUMERIC), NUMBER, FIELD(min) },
	{ "-maxvalue", FOR(SLIDER) | FOR(NUMERIC), NUMBER, FIELD(max) },
	{ "-stepsize", FOR(SLIDER), NUMBER, FIELD(step) },
	{ "-mintext", FOR(SLIDER), STRING, ITEM_MIN_TEXT },
	{ "-maxtext", FOR(SLIDER), STRING, ITEM_MAX_TEXT },
	{ "-value", FOR(ALPHA) | FOR(IP), STRING, ITEM_VALUE },
	{ "-minlength", FOR(ALPHA), NUMBER, FIELD(min) },
	{ "-maxlength", FOR(ALPHA), LENGTH, FIELD(max) },
	{ "-password_char", FOR(ALPHA), PASSWORD, 0 },
	{ "-allow_caps", FOR(ALPHA), FLAG, FIELD(allow_caps) },
	{ "-allow_noncaps", FOR(ALPHA), FLAG, FIELD(allow_noncaps) },
	{ "-allow_numbers", FOR(ALPHA), FLAG, FIELD(allow_numbers) },
	{ "-allowed_extra", FOR(ALPHA), STRING, ITEM_EXTRA },
	{ "-v6", FOR(IP), FLAG, FIELD(v6) },
};

PRINTF_LIKE(2, 3) static void set_error(char *error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!error[0])
		vsnprintf(error, OPTION_ERROR_MAX, format, args);
	va_end(args);
}

static void set_string(struct item *item, size_t which, const char *text, char *error)
{
	int err = item_set_string(item, (enum item_string)which, text);

	if (err < 0)
		set_error(error, "%s", err == -EDQUOT ? item->quota->error : "Out of memory");
}

static void set_target(struct item *item, struct item *scope, size_t which, const char *id,
		       char *error)
{
	static const char *const special[] = { GO_CLOSE, GO_QUIT, GO_NONE };

	if (token_find(id, special, ARRAY_SIZE(special)) < 0 && !item_find(scope, id))
		set_error(error, "Cannot find %s '%.40s' for item '%.40s'",
			  which == ITEM_NEXT ? "successor" : "predecessor", id, item->id);
	else if (which == ITEM_NEXT && item->type == ITEM_MENU)
		set_error(error, "Cannot set successor of '%.40s': wrong type 'menu'", item->id);
	else
		set_string(item, which, id, error);
}

/* Returns false if the value is not one of the option's keywords. */
static bool set_keyword(struct item *item, const struct option *option, const char *value,
			char *error)
{
	static const char *const flags[] = { "false", "true" };
	static const char *const results[] = { "none", "close", "quit" };
	static const char *const targets[] = { GO_NONE, GO_CLOSE, GO_QUIT };
	int index;

	if (option->kind == FLAG)
		index = token_find(value, flags, ARRAY_SIZE(flags));
	else
		index = token_find(value, option->kind == CHECK ? checkbox_names : results, 3);
	if (index >= 0 && option->kind == FLAG)
		*((bool *)item + option->place) = index;
	else if (index >= 0 && option->kind == CHECK)
		item->value = index;
	else if (index >= 0)
		set_string(item, ITEM_NEXT, targets[index], error);
	return index >= 0;
}

static bool set_number(struct item *item, const struct option *option, const char *value,
		       char *error)
{
	int64_t number;

	if (number_strict(value, &number) < 0)
		return false;

	int32_t narrow = (int32_t)clamp64(number, INT32_MIN, INT32_MAX);
	if (option->kind == LENGTH && number > ALPHA_LENGTH_MAX)
		set_error(error, "Value out of range at option: \"%s\"; the limit is %d",
			  option->name, ALPHA_LENGTH_MAX);
	else if (option->kind == LENGTH && number < 0)
		set_error(error, "Value out of range at option: \"%s\"", option->name);
	else
		memcpy((char *)item + option->place, &narrow, sizeof(narrow));
	return true;
}

static void set_option(struct item *item, struct item *scope, const struct option *option,
		       const char *value, char *error)
{
	bool understood = true;

	if (option->kind == STRING)
		set_string(item, option->place, value, error);
	else if (option->kind == TARGET)
		set_target(item, scope, option->place, value, error);
	else if (option->kind == PASSWORD)
		item->password =
			(char)(!value[0] || (value[0] >= ' ' && value[0] <= '~') ? value[0] : '*');
	else if (option->kind == NUMBER || option->kind == LENGTH)
		understood = set_number(item, option, value, error);
	else
		understood = set_keyword(item, option, value, error);
	if (!understood)
		set_error(error, "Could not interpret value at option: \"%s\"", option->name);
}

/* Cuts the item's value to a length in characters, not bytes. */
static void cut_value(struct item *item, int length)
{
	const char *value = item_string(item, ITEM_VALUE);
	bool utf8 = text_reads_as_utf8(value);
	char kept[LINE_BYTES_MAX + 1];
	size_t end = 0;

	for (; value[end] && (length > 0 || (utf8 && (value[end] & 0xc0) == 0x80)); end++)
		length -= !utf8 || (value[end] & 0xc0) != 0x80;
	if (value[end]) {
		snprintf(kept, sizeof(kept), "%.*s", (int)end, value);
		item_set_string(item, ITEM_VALUE, kept);
	}
}

/* This runs after every single option, so the order of the options matters. */
static void keep_in_range(struct item *item)
{
	if (item->type == ITEM_SLIDER && item->value < item->min)
		item->value = item->min;
	else if (item->type == ITEM_SLIDER && item->value > item->max)
		item->value = item->max;
	else if (item->type == ITEM_RING)
		item->value = (int32_t)(max64(item->value, 0) % item_count_choices(item));
	else if (item->type == ITEM_ALPHA)
		cut_value(item, item->max);
	else if (item->type == ITEM_IP)
		cut_value(item, item->v6 ? IPV6_LENGTH : IPV4_LENGTH);
}

static const struct option *find_option(const struct item *item, const char *word, char *error)
{
	bool known = false;

	for (const struct option *option = options; option < options + ARRAY_SIZE(options);
	     option++) {
		if (strcmp(option->name, word) != 0)
			continue;
		if (option->types >> item->type & 1)
			return option;
		known = true;
	}
	if (word[0] != '-')
		set_error(error, "Found non-option: \"%.40s\"", word);
	else
		set_error(error, "%s: \"%.40s\"",
			  known ? "Option not valid for menuitem type" : "Unknown option", word);
	return NULL;
}

void item_apply_options(struct item *item, struct item *scope, int argc, const char *const *argv,
			char error[OPTION_ERROR_MAX])
{
	for (int i = 0; i < argc; i++) {
		const struct option *option = find_option(item, argv[i], error);

		if (option && ++i == argc)
			set_error(error, "Missing value at option: \"%s\"", option->name);
		else if (option)
			set_option(item, scope, option, argv[i], error);
		keep_in_range(item);
	}
}
