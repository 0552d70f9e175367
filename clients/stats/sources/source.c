#include "clients/stats/sources/source.h"

#include <math.h>

#include "clients/engine/config/keys.h"

#define OUTPUT_BYTES_MAX (2 << 20)

/* Each NAME is a file here that defines NAME_source. */
#define SOURCES(X) X(file) X(command) X(url) X(prometheus) X(check)

#define DECLARE(name) extern const struct source name##_source;
#define LIST(name) &name##_source,

SOURCES(DECLARE)

static const struct source *const sources[] = { SOURCES(LIST) };

struct state {
	bool had_value, failed;
};

void source_read_http_keys(struct reader *reader, struct own_value *value)
{
	struct http_access *access = &value->access;
	const char *key = value->source->key, *error = http_load();

	if (!http_is_url(value->target))
		reader_error(reader, key, "write a URL that starts with http:// or https://");
	else if (error)
		reader_error(reader, key, "this needs libcurl: %s", error);
	reader_string(reader, "ca_file", access->ca_file, sizeof(access->ca_file));
	reader_string(reader, "token_file", access->token_file, sizeof(access->token_file));
	if (strstr(value->target, TOKEN_MARK) && !access->token_file[0])
		reader_error(reader, key, TOKEN_MARK " needs a token_file");
	reader_refuse_unless(reader, access->token_file[0] && !strstr(value->target, TOKEN_MARK),
			     "this needs a token_file, and a URL without " TOKEN_MARK);
	reader_string(reader, "user", access->user, sizeof(access->user));
	if (access->user[0])
		reader_refuse_unless(reader, false, "with user, the token is the password");
	if (reader_string(reader, "token_header", access->token_header,
			  sizeof(access->token_header)) &&
	    strpbrk(access->token_header, "\r\n"))
		reader_error(reader, "token_header", "write it on one line");
	reader_refuse_unless(reader, true, NULL);
}

static void choose_source(struct reader *reader, struct own_value *value)
{
	for (size_t i = 0; i < ARRAY_SIZE(sources); i++) {
		bool given = reader_has(reader, sources[i]->key);

		if (given && value->source) {
			reader_error(reader, sources[i]->key,
				     "a value has one source, and this one has %s too",
				     value->source->key);
			reader_value(reader, sources[i]->key);
		} else if (reader_string(reader, sources[i]->key, value->target,
					 sizeof(value->target)) ||
			   given) {
			value->source = sources[i];
		}
	}
	if (!value->source)
		reader_error(reader, NULL,
			     "[value %s] needs one of: file, command, url, prometheus, check",
			     value->name);
}

void own_value_read(struct reader *reader, const char *name, struct own_value *value)
{
	*value = (struct own_value){ .scale = 1, .names = { value->name } };
	snprintf(value->name, sizeof(value->name), "%s", name);
	choose_source(reader, value);
	read_pace(reader, &value->interval_ns, &value->timeout_ns);

	read_scale(reader, &value->scale);
	value->numeric = value->scale != 1;
	value->line = reader->section->line;
	if (!value->source)
		return;
	value->source->read_keys(reader, value);
	for (int i = 0; i < 2 && value->source->has_lists; i++) {
		snprintf(value->list_names[i], sizeof(value->list_names[i]),
			 i ? "%s.*.name" : "%s.*", name);
		value->names[1 + i] = value->list_names[i];
	}
}

static void take(struct sample *sample)
{
	const struct own_value *value = sample->config;
	struct state *state = sample->state;
	struct fetch fetch = { value, state->failed || !state->had_value };
	struct query_result result =
		sample_query(sample, "",
			     (struct task){ value->source->fetch, &fetch, value->timeout_ns,
					    .output_bytes = OUTPUT_BYTES_MAX });

	if (result.state == QUERY_PENDING)
		return;
	state->failed = !value->source->publish(sample, value, result);
	state->had_value = state->had_value || !state->failed;
	if (!state->failed)
		return;
	if (result.status != 0)
		sample_warn(sample, "%s: %s", value->name,
			    result.state == QUERY_TIMED_OUT ? "no answer within the timeout"
			    : result.output[0]		    ? result.output
							    : "its job failed");

	struct value *stale = state->had_value ? value_set_add(sample->set, value->name) : NULL;
	if (stale)
		stale->stale = true;
}

struct probe own_value_probe(const struct own_value *value)
{
	return (struct probe){ value->names,	     take,
			       value->interval_ns,   value->interval_ns,
			       sizeof(struct state), .config = value,
			       .steady = true };
}
