#include "clients/engine/sharing/host_list.h"

#include <math.h>
#include <stdlib.h>

#include "clients/engine/sharing/shared_names.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/text.h"

#define OVERDUE_NS MINUTE
/* A daemon that has stood still finds every heartbeat old. The hosts get this long to answer. */
#define ANSWER_NS (OVERDUE_NS - HEARTBEAT_TTL_NS)

static const struct table_entry *field_of(const struct mirror *mirror, const char *item,
					  const char *field)
{
	char name[2 * VALUE_NAME_BYTES];

	snprintf(name, sizeof(name), "%s%s", item, field);
	return value_table_find(&mirror->values, name);
}

static void judge(struct known_host *host, const struct mirror *mirror, int64_t now_ns)
{
	const struct table_entry *beat = field_of(mirror, host->item, ".heartbeat");

	if (beat && !beat->value.stale) {
		host->state = HOST_UP;
		host->overdue = false;
		return;
	}
	if (!beat && mirror_is_settling(mirror))
		return;
	/* The silence began when the host left, or else with the first beat that it missed. Without
	 * a heartbeat, the host has been silent while the mirror settled. */
	if (host->state != HOST_SILENT) {
		host->silent_ns = beat ? min64(now_ns, beat->read_ns + HEARTBEAT_NS)
				       : now_ns - MIRROR_SETTLE_NS;
		host->noticed_ns = now_ns;
	}
	host->state = HOST_SILENT;
}

/* Nobody could hear a host while there was no connection, so each connection has a new minute. */
static void time_silence(struct host_list *hosts, struct known_host *host,
			 const struct mirror *mirror, int64_t now_ns)
{
	int64_t overdue_ns = max64(max64(host->silent_ns, mirror->since_ns) + OVERDUE_NS,
				   host->noticed_ns + ANSWER_NS);

	if (host->state != HOST_SILENT || !mirror->since_ns)
		return;
	hosts->any_silent = true;
	host->overdue = host->overdue || now_ns >= overdue_ns;
	if (!host->overdue)
		hosts->overdue_ns = min64(hosts->overdue_ns, overdue_ns);
}

/* A machine that does not share makes no offer, so the daemon cannot tell it of a namesake. */
static void log_twin(struct host_list *hosts, const struct host_input *from,
		     const struct table_entry *name)
{
	const struct daemon_connection *connection = from->mirror->connection;

	if (hosts->twin_logged || from->settings->offers || !name->remote || !connection ||
	    daemon_server_info(connection)->is_remote)
		return;
	log_warning(
		"another host shares as %s, which is this machine's name, and is left out; give "
		"one of the two another label",
		from->own_item);
	hosts->twin_logged = true;
}

bool host_list_update(struct host_list *hosts, const struct host_input *from, int64_t now_ns)
{
	const struct value_table *values = &from->mirror->values;
	struct host_list before = *hosts;
	size_t next = 0;
	bool any_new = false;

	*hosts = (struct host_list){ .overdue_ns = NEVER, .twin_logged = before.twin_logged };
	for (const struct table_entry *entry = values->list; entry < ARRAY_END(values); entry++) {
		const char *name = entry->value.name;
		struct known_host found = { .state = HOST_UNKNOWN };

		if (!starts_with(name, HOSTS_PREFIX) || strcmp(name_on_host(name), "name") != 0)
			continue;
		snprintf(found.item, sizeof(found.item), "%.*s",
			 (int)(strlen(name) - strlen(".name")), name);
		if (strcmp(found.item, from->own_item) == 0) {
			log_twin(hosts, from, entry);
			continue;
		}
		while (next < before.count &&
		       value_name_compare(before.list[next].item, found.item) < 0)
			next++;

		bool known = next < before.count && strcmp(before.list[next].item, found.item) == 0;
		struct known_host *host = or_exit(ARRAY_ADD(hosts));
		*host = known ? before.list[next] : found;
		any_new = any_new || !known;
		/* A new host's heartbeat comes just after its name. */
		if (known || field_of(from->mirror, host->item, ".heartbeat"))
			judge(host, from->mirror, now_ns);
		time_silence(hosts, host, from->mirror, now_ns);
	}
	host_list_free(&before);
	return any_new;
}

static void publish_own(const struct host_input *from, struct value_set *set)
{
	char prefix[VALUE_NAME_BYTES + 1];

	snprintf(prefix, sizeof(prefix), "%s.", from->own_item);
	value_set_add_field(set, prefix, "name", from->settings->host, NAN);
	value_set_add_field(set, prefix, "state", "up", NAN);
	for (struct local_cursor at = { 0 }; local_values_next(from->own, &at);)
		mirror_publish(set, prefix, at.value, false)->serial =
			at.value->serial ? at.value->serial
					 : from->own->lookup->sets[at.set].version;
}

static bool is_ignored(const struct host_input *from, const char *item, const char *name)
{
	return from->settings->ignores &&
	       from->settings->ignores(from->probe_context,
				       WORDS(name, item, item + strlen(HOSTS_PREFIX)));
}

/* True for a stale value from before the host's restart, which the host no longer has. */
static bool is_left_over(const struct table_entry *entry, const struct table_entry *beat)
{
	double offered_ns = beat ? beat->value.number * SECOND : NAN;

	return beat && entry->value.stale && offered_ns >= HEARTBEAT_NS &&
	       (double)(beat->read_ns - entry->read_ns) > offered_ns + 2 * SECOND;
}

static void publish_host(const struct known_host *host, const struct host_input *from,
			 struct value_set *set, int64_t now_ns)
{
	const struct value_table *values = &from->mirror->values;
	const struct table_entry *entry = field_of(from->mirror, host->item, ".name"),
				 *beat = field_of(from->mirror, host->item, ".heartbeat");
	const char *name = text_of(&entry->value);
	size_t length = strlen(host->item);
	bool silent = host->state == HOST_SILENT;

	value_set_add_field(set, host->item, ".name", name, NAN);
	if (host->state != HOST_UNKNOWN)
		value_set_add_field(set, host->item, ".state", silent ? "silent" : "up", NAN);
	if (silent)
		value_set_add_field(set, host->item, ".silence", NULL,
				    (double)(int64_t)((now_ns - host->silent_ns) / SECOND))
			->unit = UNIT_SECONDS;
	if (host->overdue && from->raises_trouble && !is_ignored(from, host->item, name))
		value_set_add_field(set, host->item, ".trouble", "silent", NAN);

	while (entry > values->list && value_is_of_item(entry[-1].value.name, host->item, length))
		entry--;
	for (; entry < ARRAY_END(values) && value_is_of_item(entry->value.name, host->item, length);
	     entry++) {
		if (is_host_field(name_on_host(entry->value.name)) || is_left_over(entry, beat))
			continue;
		/* A host sends only changes, so its heartbeat moves the graph of a steady value. */
		mirror_publish(set, "", &entry->value, silent)->serial +=
			beat ? beat->value.serial : 0;
	}
}

void host_list_publish(const struct host_list *hosts, const struct host_input *from,
		       struct value_set *set, int64_t now_ns)
{
	if (from->lists_own)
		publish_own(from, set);
	for (size_t i = 0; i < hosts->count; i++)
		publish_host(&hosts->list[i], from, set, now_ns);
}

void host_list_free(struct host_list *hosts)
{
	free(hosts->list);
	*hosts = (struct host_list){ 0 };
}
