#include <stdlib.h>

#include "clients/status/formats.h"
#include "common/number.h"
#include "common/text.h"

static json_t *field_to_json(const char *kind, const char *name, const char *value)
{
	static const char *const numbers[] = { "uptime_seconds",
					       "client_count",
					       "screen_count",
					       "cols",
					       "rows",
					       "pixel_width",
					       "pixel_height",
					       "bytes",
					       "frames",
					       "errors",
					       "repairs",
					       "seconds_left",
					       "age_seconds",
					       "alert_count",
					       "unacknowledged_count",
					       "id" };
	char utf8[LINE_BYTES_MAX];

	if (token_find(name, numbers, ARRAY_SIZE(numbers)) >= 0 && number_is_digits(value))
		return json_integer(strtoll(value, NULL, 10));
	if (strcmp(name, strcmp(kind, "screen") == 0 ? "shown" : "simulated") == 0 ||
	    strcmp(name, "acknowledged") == 0 || strcmp(name, "dark") == 0 ||
	    strcmp(name, "held") == 0)
		return json_boolean(strcmp(value, "yes") == 0);
	return json_string(text_is_utf8(value, strlen(value))
				   ? value
				   : text_to_utf8(utf8, sizeof(utf8), value));
}

static json_t *record_to_json(const struct status_record *record)
{
	json_t *object = json_object();

	for (int i = 1; record && i + 1 < record->tokens.count; i += 2) {
		char *const *word = record->tokens.word;

		json_object_set_new(object, word[i], field_to_json(word[0], word[i], word[i + 1]));
	}
	return object;
}

static json_t *records_to_json(const struct status *status, const char *kind)
{
	json_t *list = json_array();

	for (const struct status_record *record = NULL;
	     (record = status_next(status, kind, record));)
		json_array_append_new(list, record_to_json(record));
	return list;
}

/* A display's line has no room for more fields, so those come in records of other kinds. */
static void add_records(json_t *display, const struct status *status, const char *kind)
{
	const char *name = json_string_value(json_object_get(display, "name"));

	for (const struct status_record *record = NULL;
	     name && (record = status_next(status, kind, record));) {
		if (strcmp(FIELD("display"), name) != 0)
			continue;

		json_t *fields = record_to_json(record);
		json_object_del(fields, "display");
		json_object_del(fields, "picture_version");
		json_object_update(display, fields);
		json_decref(fields);
	}
}

json_t *status_to_json(const struct status *status)
{
	static const char *const kinds[][2] = { { "display", "displays" },
						{ "client", "clients" },
						{ "screen", "screens" },
						{ "input", "inputs" } };
	json_t *root =
		json_pack("{so}", "server", record_to_json(status_next(status, "server", NULL)));

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		json_object_set_new(root, kinds[i][1], records_to_json(status, kinds[i][0]));
	for (size_t i = 0; i < json_array_size(json_object_get(root, "displays")); i++) {
		json_t *display = json_array_get(json_object_get(root, "displays"), i);

		add_records(display, status, "colour");
		add_records(display, status, "controls");
	}
	return root;
}

json_t *alerts_to_json(const struct status *alerts)
{
	return json_pack("{so}", "alerts", records_to_json(alerts, "alert"));
}

static void print_member(json_t *value, FILE *out)
{
	if (!json_is_array(value)) {
		json_dumpf(value, out, JSON_ENCODE_ANY);
		return;
	}
	fputc('[', out);
	for (size_t i = 0; i < json_array_size(value); i++) {
		fputs(i ? ",\n  " : "\n  ", out);
		json_dumpf(json_array_get(value, i), out, JSON_ENCODE_ANY);
	}
	fputc(']', out);
}

void status_print_json(json_t *object, FILE *out)
{
	fputc('{', out);
	for (void *at = json_object_iter(object); at;) {
		fprintf(out, "\"%s\": ", json_object_iter_key(at));
		print_member(json_object_iter_value(at), out);
		at = json_object_iter_next(object, at);
		fputs(at ? ",\n" : "", out);
	}
	fputs("}\n", out);
}
