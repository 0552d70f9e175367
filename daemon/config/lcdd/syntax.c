#include "daemon/config/lcdd/syntax.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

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

struct section *lcdd_find_section(const struct config_file *file, const char *name)
{
	for (size_t i = 0; i < file->count; i++) {
		if (strcasecmp(file->sections[i].name, name) == 0)
			return &file->sections[i];
	}
	return NULL;
}

/* Returns the section that later lines belong to. */
static struct section *read_line(struct config_file *file, struct section *section, char *line,
				 int number)
{
	char *name = line + (line[0] == '['), *end;

	name += strspn(name, BLANKS);
	end = name + strcspn(name, BLANKS "=]");

	char *mark = end + strspn(end, BLANKS), *rest = mark + (*mark != '\0');
	rest += strspn(rest, BLANKS);
	if (end == name || *mark != (line[0] == '[' ? ']' : '=') ||
	    (line[0] == '[' && !at_end(rest))) {
		config_file_error(file, number, NULL,
				  "cannot read \"%.60s\"; write Key=value, [section] or # comment",
				  line);
		return section;
	}
	*end = '\0';
	if (line[0] == '[') {
		section = lcdd_find_section(file, name);
		return section ? section : config_file_add_section(file, name, number);
	}

	const char *problem = section ? read_value(rest)
				      : "this key is in no section; put a [section] line above it";
	if (problem)
		config_file_error(file, number, name, "%s", problem);
	else
		config_file_add_entry(file, section, name, rest, number);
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

	for (const char *line = text; *line; line += strcspn(line, "\n")) {
		line += strspn(line, BLANKS "\n");
		if (line[0] == '[' && strncasecmp(line + 1 + strspn(line + 1, BLANKS), "display",
						  strlen("display")) == 0)
			return false;
		for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
			likely = likely || starts_with_word(line, keys[i], "=");
	}
	return likely;
}
