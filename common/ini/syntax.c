/* The native syntax, read with inih and written back. */
#include <ini.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/ini/file.h"
#include "common/text.h"

#define BLANKS " \t\f\v"
#define COLOUR_DIGITS 6

/* inih joins indented lines, cuts long ones, knows no quotes and is silent
 * about empty sections. So it gets lines that are already tidy, a made-up entry
 * after each heading, and awkward values are held back and handed over here. */
struct lines {
	struct config_file *file;
	char *rest;
	int line;
	const char *unparsed; /* the current line, until inih reports an entry for it */
	const char *held_value;
	bool quoted, cut;
	char comment;
	bool in_heading;
	bool heading_sent;
};

/* True if the text is a key's whole value, and is a colour such as #00ff00. */
static bool is_colour(const char *line, const char *text)
{
	const char *equals = strchr(line, '=');

	return equals && equals + 1 + strspn(equals + 1, BLANKS) == text && text[0] == '#' &&
	       strspn(text + 1, "0123456789abcdefABCDEF") == COLOUR_DIGITS &&
	       strchr(BLANKS, text[1 + COLOUR_DIGITS]);
}

static char *strip_comment(char *line, struct lines *lines)
{
	bool quoted = false;

	for (char *at = line; *at; at++) {
		if (quoted && *at == '\\' && at[1]) {
			at++;
		} else if (*at == '"') {
			quoted = !quoted;
		} else if (!quoted && (*at == ';' || *at == '#') &&
			   (at == line || strchr(BLANKS, at[-1])) && !is_colour(line, at)) {
			lines->comment = *at;
			lines->cut = *at == '#' && !strchr(BLANKS "#", at[1]);
			*at = '\0';
			break;
		}
	}
	return text_trim(line, BLANKS);
}

/* Within quotes, \n is a line feed and a backslash protects any other character. */
static char *unquote(char *value)
{
	char *in = value + 1, *out = value;

	while (value[0] == '"' && *in && *in != '"')
		in += 1 + (in[0] == '\\' && in[1]);
	if (value[0] != '"' || *in != '"' || in[1])
		return value;
	*in = '\0';
	for (in = value + 1; *in; in++) {
		bool escaped = *in == '\\';

		in += escaped;
		*out++ = (char)(escaped && *in == 'n' ? '\n' : *in);
	}
	*out = '\0';
	return value;
}

static void report_unparsed(struct lines *lines)
{
	if (lines->unparsed)
		config_file_error(
			lines->file, lines->line, NULL,
			"cannot read \"%.60s\"; write key = value, [section] or # comment",
			lines->unparsed);
	lines->unparsed = NULL;
}

static bool is_verbatim(const struct config_file *file, const char *line)
{
	size_t length = file->verbatim_key ? strlen(file->verbatim_key) : 0;

	return length && strncasecmp(line, file->verbatim_key, length) == 0 &&
	       line[length + strspn(line + length, BLANKS)] == '=';
}

static char *next_line(char *out, int size, void *context)
{
	struct lines *lines = context;

	if (lines->in_heading && !lines->heading_sent) {
		lines->heading_sent = true;
		snprintf(out, (size_t)size, "heading=\n");
		return out;
	}
	report_unparsed(lines);
	if (!lines->rest)
		return NULL;

	char *line = text_trim(strsep(&lines->rest, "\n"), BLANKS);
	bool verbatim = is_verbatim(lines->file, line);

	lines->cut = false;
	lines->comment = '\0';
	if (!verbatim)
		line = strip_comment(line, lines);

	char *equals = strchr(line, '=');
	size_t length = strlen(line), room = (size_t)size - sizeof("\r\n");

	lines->line++;
	lines->unparsed = length ? line : NULL;
	lines->held_value = NULL;
	lines->quoted = false;
	lines->in_heading =
		line[0] == '[' && strchr(line, ']') == line + length - 1 && length <= room;
	lines->heading_sent = false;
	if (line[0] == '[' && !lines->in_heading) {
		length = 0;
	} else if (equals && !lines->in_heading &&
		   (verbatim || length > room || strchr(equals, '"'))) {
		length = (size_t)(equals + 1 - line);
		char *value = text_trim(equals + 1, BLANKS);
		size_t whole = strlen(value);

		lines->held_value = verbatim ? value : unquote(value);
		lines->quoted = strlen(value) < whole;
	}
	snprintf(out, (size_t)size, "%.*s\n", length > room ? 0 : (int)length, line);
	return out;
}

static void add_entry(const struct lines *lines, const char *key, const char *value)
{
	struct section *section = &lines->file->sections[lines->file->count - 1];
	size_t count = section->count;

	config_file_add_entry(lines->file, section, key, value, lines->line);
	if (section->count > count) {
		section->entries[count].quoted = lines->quoted;
		section->entries[count].cut = lines->cut;
		section->entries[count].comment = lines->comment;
	}
}

static int take_entry(void *context, const char *section, const char *key, const char *value)
{
	struct lines *lines = context;
	struct config_file *file = lines->file;
	char name[64];

	if (!key || !value || !key[0])
		return 1;
	lines->unparsed = NULL;
	snprintf(name, sizeof(name), "%s", section);
	if (lines->in_heading)
		config_file_add_section(file, text_trim(name, BLANKS), lines->line);
	else if (file->count == 0)
		config_file_error(file, lines->line, key,
				  "this key is in no section; put a [section] line above it");
	else
		add_entry(lines, key, lines->held_value ? lines->held_value : value);

	return 1;
}

void config_file_parse(struct config_file *file, const char *text)
{
	char *copy = strdup(text);
	struct lines lines = { .file = file, .rest = copy };

	if (!copy || ini_parse_stream(next_line, &lines, take_entry, &lines) < 0)
		config_file_error(file, 0, NULL, "out of memory");
	free(copy);
}

static void print_value(const char *value, FILE *out)
{
	if (value[0] && value[0] != ' ' && value[strlen(value) - 1] != ' ' &&
	    !strpbrk(value, "\"#;\n\r\t")) {
		fputs(value, out);
		return;
	}
	fputc('"', out);
	for (; *value; value++) {
		if (strchr("\"\\\n", *value))
			fputc('\\', out);
		if (*value == '\n')
			fputc('n', out);
		else
			fputc((unsigned char)*value < ' ' ? ' ' : *value, out);
	}
	fputc('"', out);
}

void config_file_print(const struct config_file *file, FILE *out)
{
	for (size_t i = 0; i < file->count; i++) {
		const struct section *section = &file->sections[i];

		fprintf(out, "%s[%s]\n", i ? "\n" : "", section->name);
		for (size_t n = 0; n < section->count; n++) {
			fprintf(out, "%s%s = ", section->entries[n].is_default ? "# " : "",
				section->entries[n].key);
			print_value(section->entries[n].value, out);
			fputc('\n', out);
		}
	}
}
