/* LCDd's variant of INI, whose quoting inih cannot read. */

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/ini/reader.h"
#include "daemon/config/lcdd/lcdd.h"

#define BLANKS " \t\f\v"

static bool at_end(const char *at)
{
	return !*at || *at == '#' || *at == ';';
}

static char unescape(char c)
{
	static const char letters[] = "abfnrtv", codes[] = "\a\b\f\n\r\t\v";
	const char *found = strchr(letters, c);

	return (char)(found ? codes[found - letters] : c);
}

/* Joins the quoted and the bare parts in place. Returns NULL, or what is wrong. */
static const char *read_value(char *value)
{
	char *in = value, *out = value;
	bool quoted = false;

	for (; *in && (quoted || (!at_end(in) && !strchr(BLANKS, *in))); in++) {
		if (*in == '"')
			quoted = !quoted;
		else if (quoted && *in == '\\' && in[1])
			*out++ = unescape(*++in);
		else
			*out++ = *in;
	}

	bool more = !at_end(in + strspn(in, BLANKS));
	*out = '\0';
	if (quoted)
		return "the closing quote is missing";
	return more ? "a value with blanks needs double quotes around it" : NULL;
}

/* A section's name is whatever its brackets hold. Returns the section for the following lines. */
static struct section *read_heading(struct config_file *file, char *line, char *end, int number)
{
	char *name = line + 1 + strspn(line + 1, BLANKS);

	while (end > name && strchr(BLANKS, end[-1]))
		end--;
	*end = '\0';

	struct section *section = config_file_find(file, name);
	return section ? section : config_file_add_section(file, name, number);
}

/* Returns the section that later lines belong to. A key may start with any character. */
static struct section *read_line(struct config_file *file, struct section *section, char *line,
				 int number)
{
	bool heading = line[0] == '[';
	char *end = line + 1 + strcspn(line + 1, heading ? "]" : BLANKS "=");
	char *mark = end + strspn(end, BLANKS), *rest = mark + (*mark != '\0');

	rest += strspn(rest, BLANKS);
	if (heading ? *mark != ']' || !at_end(rest) : *mark != '=') {
		config_file_error(file, number, NULL,
				  "cannot read \"%.60s\"; write Key=value, [section] or # comment",
				  line);
		return section;
	}
	if (heading)
		return read_heading(file, line, end, number);
	*end = '\0';

	const char *error = section ? read_value(rest)
				    : "this key is in no section; put a [section] line above it";
	if (error)
		config_file_error(file, number, line, "%s", error);
	else
		config_file_add_entry(file, section, line, rest, number);
	return section;
}

void lcdd_parse(struct config_file *file, const char *text)
{
	char *copy = strdup(text), *rest = copy;
	struct section *section = NULL;

	if (!copy)
		config_file_error(file, 0, NULL, "out of memory");
	for (int number = 1; rest; number++) {
		char *line = strsep(&rest, "\n");

		line += strspn(line, BLANKS);
		if (!at_end(line))
			section = read_line(file, section, line, number);
	}
	free(copy);
}

static bool starts_with_word(const char *line, const char *word, const char *followers)
{
	size_t length = strlen(word);

	if (strncasecmp(line, word, length) != 0)
		return false;
	line += length;
	return line[strspn(line, BLANKS)] && strchr(followers, line[strspn(line, BLANKS)]);
}

bool lcdd_recognise(const char *text, bool likely)
{
	static const char *const keys[] = { "Driver",	   "DriverPath", "Bind",
					    "Port",	   "WaitTime",	 "ServerScreen",
					    "ReportLevel", "MenuKey",	 "ConnectionType" };
	bool has_driver = likely, like_display = false;

	for (const char *line = text; *line; line += strcspn(line, "\n")) {
		line += strspn(line, BLANKS "\n");

		const char *name =
			line[0] == '['
				? after_prefix(line + 1 + strspn(line + 1, BLANKS), "display")
				: NULL;
		if (name && strchr(BLANKS, name[-1]) && *name != ']')
			return false;
		like_display = like_display || name;
		has_driver = has_driver || starts_with_word(line, "Driver", "=");
		for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
			likely = likely || starts_with_word(line, keys[i], "=");
	}
	/* [display1] may be a driver's section, or a typo in a native file. */
	return like_display ? has_driver : likely;
}
