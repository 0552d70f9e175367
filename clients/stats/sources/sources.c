#include "clients/stats/sources/sources.h"

/* Each source is defined in the file of its name. */
extern const struct source file_source, command_source, url_source, prometheus_source, check_source,
	age_source, ping_source, pihole_source;

const struct source *const sources[] = { &file_source,	     &command_source, &url_source,
					 &prometheus_source, &check_source,   &age_source,
					 &ping_source,	     &pihole_source,  NULL };

void source_read_url_keys(struct reader *reader, struct own_value *value)
{
	struct http_access *access = value->details;
	const char *key = value->source->key, *error = http_load();

	if (!http_is_url(value->target))
		reader_error(reader, key, "write a URL that starts with http:// or https://");
	else if (error)
		reader_error(reader, key, "this needs libcurl: %s", error);
	reader_string(reader, "ca_file", access->ca_file, sizeof(access->ca_file));
	reader_string(reader, "token_file", access->token_file, sizeof(access->token_file));
}

void source_read_http_keys(struct reader *reader, struct own_value *value)
{
	struct http_access *access = value->details;

	source_read_url_keys(reader, value);
	if (strstr(value->target, TOKEN_MARK) && !access->token_file[0])
		reader_error(reader, value->source->key, TOKEN_MARK " needs a token_file");
	reader_refuse_unless(reader, access->token_file[0] && !strstr(value->target, TOKEN_MARK),
			     "this needs a token_file, and a URL without " TOKEN_MARK);
	reader_string(reader, "user", access->user, sizeof(access->user));
	if (access->user[0])
		reader_refuse_unless(reader, false,
				     "when user is set, the token is sent as the password and not "
				     "in a header of its own");
	if (reader_string(reader, "token_header", access->token_header,
			  sizeof(access->token_header)) &&
	    strpbrk(access->token_header, "\r\n"))
		reader_error(reader, "token_header", "write the header on one line");
	reader_refuse_unless(reader, true, NULL);
}
