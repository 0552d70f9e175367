#include "clients/connection/shared_values.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "clients/connection/batch.h"
#include "clients/connection/options.h"
#include "common/alloc.h"
#include "protocol/token.h"

/* Adds the command with one quoted word, and then the rest as it is. */
static void add_command(struct daemon_connection *connection, struct expected_reply reply,
			const char *command, const char *word, const char *rest)
{
	struct batch_queue *batches = daemon_batches(connection);
	char *quoted = word ? or_exit(token_quote(word)) : NULL;

	if (daemon_is_connected(connection) && !daemon_server_info(connection)->display.values)
		batch_fail(&batches->open, -ENOSYS,
			   "the server has no shared values; they need a newer lcdmuxd");
	batch_add(batches, reply.kind, reply.out, "%s%s%s%s%s", command, quoted ? " " : "",
		  quoted ? quoted : "", rest[0] ? " " : "", rest);
	free(quoted);
}

static const struct expected_reply success = { REPLY_SUCCESS, NULL };

void daemon_set_value(struct daemon_connection *connection, const struct shared_value *value)
{
	char number[32], ttl[OPTION_TIME_BYTES], age[OPTION_TIME_BYTES];

	snprintf(number, sizeof(number), "%.17g", value->number);

	const char *const pairs[][2] = {
		{ "-number", isnan(value->number) ? NULL : number },
		{ "-unit", value->unit },
		{ "-ttl", value->ttl_ns ? option_time_encode(ttl, value->ttl_ns) : NULL },
		{ "-age", value->age_ns ? option_time_encode(age, value->age_ns) : NULL },
		{ "-stale", value->stale ? "yes" : NULL },
		{ "-keep", value->keep ? "yes" : NULL },
		{ "-persist", value->persist ? "yes" : NULL },
		{ "-owner", value->owner },
	};
	char *text = or_exit(token_quote(value->text ? value->text : ""));
	char *options = or_exit(tokens_join_options(pairs, ARRAY_SIZE(pairs)));
	char rest[LINE_BYTES_MAX + 1]; /* If this is cut, the command is too long to go out. */

	snprintf(rest, sizeof(rest), "%s%s%s", text, options[0] ? " " : "", options);
	add_command(connection, success, "value_set", value->name, rest);
	free(text);
	free(options);
}

void daemon_remove_value(struct daemon_connection *connection, const char *name)
{
	add_command(connection, success, "value_del", name, "");
}

void daemon_watch_values(struct daemon_connection *connection, const char *pattern)
{
	add_command(connection, success, "value_watch", pattern, "");
}

void daemon_unwatch_values(struct daemon_connection *connection, const char *pattern)
{
	add_command(connection, success, "value_unwatch", pattern, "");
}

void daemon_offer_values(struct daemon_connection *connection, const char *prefix)
{
	add_command(connection, success, "value_offer", prefix, "");
}

void daemon_list_values(struct daemon_connection *connection, struct value_list *values)
{
	values->count_before_part = values->count;
	add_command(connection, (struct expected_reply){ REPLY_VALUES, values }, "value_list",
		    values->count > 0 ? values->list[values->count - 1].value.name : NULL, "");
}

int daemon_wait_for_values(struct daemon_connection *connection, struct value_list *values)
{
	int err = 0;

	while (err == 0 && !values->complete) {
		daemon_list_values(connection, values);
		err = daemon_wait(connection);
	}
	return err;
}
