/* Commands for shared values. All are extensions. */
#include "common/value_name.h"
#include "daemon/client/commands/command.h"

#define LISTED_MAX 500

static bool may_change(const struct client *client, const struct stored_value *value)
{
	return !value || client->trusted || strcmp(value->from, client->host) == 0;
}

static const char *run_value_set(struct client *client, int argc, char **argv)
{
	struct clients *all = client->all;
	struct value_change change = { .name = argv[0], .from = client->host };
	int64_t now_ns = clock_now_ns();
	const char *error = shared_name_check(argv[0], false);

	if (!error)
		error = value_spec_parse(&change.spec, argc - 1, argv + 1);
	if (error)
		return error;
	if (!may_change(client, value_store_find(all->values, argv[0])))
		return UNTRUSTED("change another host's value");
	if (change.spec.keeping == KEEP_PERSIST && !saver_can_persist(all->kept->saver))
		return CANNOT_PERSIST;
	if (!change.spec.owner[0] && client->owner.name)
		text_to_utf8(change.spec.owner, sizeof(change.spec.owner), client->owner.name);
	change.set_ns = now_ns - change.spec.age_ns;
	return value_store_set(all->values, &client->setter, &change, now_ns);
}

static const char *run_value_del(struct client *client, int argc, char **argv)
{
	struct stored_value *value = value_store_find(client->all->values, argv[0]);

	(void)argc;
	if (!value)
		return "Unknown value";
	if (!may_change(client, value))
		return UNTRUSTED("remove another host's value");
	value_store_remove(client->all->values, value, clock_now_ns());
	return NULL;
}

static const char *run_value_list(struct client *client, int argc, char **argv)
{
	const struct value_store *store = client->all->values;
	size_t first = argc && argv[0][0] ? value_store_place_after(store, argv[0]) : 0;
	int64_t now_ns = clock_now_ns();
	char line[STORED_LINE_BYTES];

	if (!client->trusted)
		return CANNOT_SEE_VALUES;
	for (size_t i = first; i < store->count && i < first + LISTED_MAX; i++) {
		if (!connection_send(client->connection,
				     stored_value_format(line, "", store->sorted[i], now_ns)))
			return "The list is cut short, since there is no room for more unread "
			       "replies";
	}
	/* This line ends the list, so a quiet client needs it too. */
	connection_send(client->connection, "success");
	return REPLIED;
}

/* Replies, and then sends the lines that the command has brought about. */
static const char *reply_and_catch_up(struct client *client, const char *error)
{
	client_reply(client, error);
	client_catch_up_on_values(client);
	return REPLIED;
}

static const char *run_value_watch(struct client *client, int argc, char **argv)
{
	const char *error = client->trusted ? shared_name_check(argv[0], true) : CANNOT_SEE_VALUES;

	(void)argc;
	return error ? error : reply_and_catch_up(client, value_feed_watch(&client->feed, argv[0]));
}

static const char *run_value_unwatch(struct client *client, int argc, char **argv)
{
	const char *error = shared_name_check(argv[0], true);

	(void)argc;
	if (!error)
		value_feed_unwatch(&client->feed, argv[0]);
	return error;
}

static const char *run_value_offer(struct client *client, int argc, char **argv)
{
	const char *error = argv[0][0] ? shared_name_check(argv[0], false) : NULL;

	(void)argc;
	if (error)
		return error;
	return reply_and_catch_up(client, value_feed_offer(&client->feed, argv[0], clock_now_ns()));
}

const struct command value_commands[] = {
	{ "value_set", 2, ANY_NUMBER,
	  "value_set <name> <text> [-number <number>] [-unit <word>] [-ttl <time>] "
	  "[-age <time>] [-stale {yes|no}] [-keep {yes|no}] [-persist {yes|no}] [-owner <text>]",
	  .run = run_value_set },
	{ "value_del", 1, 1, "value_del <name>", .run = run_value_del },
	{ "value_list", 0, 1, "value_list [<after>]", .run = run_value_list },
	{ "value_watch", 1, 1, "value_watch <pattern>", .run = run_value_watch },
	{ "value_unwatch", 1, 1, "value_unwatch <pattern>", .run = run_value_unwatch },
	{ "value_offer", 1, 1, "value_offer <prefix>", .run = run_value_offer },
	{ 0 },
};
