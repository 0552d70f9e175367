#include "clients/messages/form.h"

#include <event2/http.h>
#include <stdlib.h>

#include "common/ini/reader.h"
#include "common/text.h"

#define FIELDS_MAX 32

/* A value that is not UTF-8 is taken as Latin-1, which may double in size when converted. */
static void add_field(json_t *fields, const char *name, const char *value)
{
	size_t size = 2 * strlen(value) + 1;
	char *utf8 = text_is_utf8(value, size / 2) ? NULL : malloc(size);

	if (json_object_size(fields) < FIELDS_MAX)
		json_object_set_new(fields, name,
				    json_string(utf8 ? text_to_utf8(utf8, size, value) : value));
	free(utf8);
}

static void read_encoded(json_t *fields, char *body)
{
	for (char *value; (value = strsep(&body, "&"));) {
		const char *name = strsep(&value, "=");
		char *decoded = value ? evhttp_uridecode(value, 1, NULL) : NULL;

		if (decoded)
			add_field(fields, name, decoded);
		free(decoded);
	}
}

static void read_part(json_t *fields, char *part)
{
	char *value = strstr(part, "\r\n\r\n"), *name = strcasestr(part, "; name=");

	if (!value || !name || name > value)
		return;
	name += strlen("; name=");
	name += *name == '"';
	name[strcspn(name, "\";\r")] = '\0';
	add_field(fields, name, value + strlen("\r\n\r\n"));
}

static void read_multipart(json_t *fields, char *body, const char *boundary)
{
	char mark[128];

	boundary += *boundary == '"';
	snprintf(mark, sizeof(mark), "\r\n--%.*s", (int)strcspn(boundary, "\";"), boundary);
	for (char *end; (end = strstr(body, mark)); body = end + strlen(mark)) {
		*end = '\0';
		read_part(fields, body);
	}
}

json_t *form_read(const char *type, const char *bytes, size_t size)
{
	const char *boundary = type && after_prefix(type, "multipart/form-data")
				       ? strcasestr(type, "boundary=")
				       : NULL;
	json_t *fields = json_object();
	char *body = strndup(bytes, size);

	if (body && boundary)
		read_multipart(fields, body, boundary + strlen("boundary="));
	else if (body)
		read_encoded(fields, body);
	free(body);
	return fields;
}
