#include "clients/engine/sharing/sharing.h"

#include <math.h>
#include <stdlib.h>

#include "clients/engine/sharing/host_list.h"
#include "clients/engine/sharing/offer.h"
#include "clients/engine/sharing/shared_names.h"
#include "common/alloc.h"

/* A host's .silence is counted up this often, while it is shown and while it is not. */
#define SILENCE_SHOWN_NS SECOND
#define SILENCE_HIDDEN_NS (10 * SECOND)

struct filled_set {
	struct value_set *set; /* NULL if the engine does not read it */
	struct probe_state *probe;
	bool outdated;
};

struct sharing {
	struct sharing_setup setup;
	struct sampler *sampler;
	const struct value_lookup *lookup;
	struct mirror mirror;
	struct offer offer;
	struct host_list hosts;
	char own_item[VALUE_NAME_BYTES];
	struct local_values own; /* those that this engine reads as hosts.OWN.NAME */
	struct filled_set shared, of_hosts;
	struct value_table shared_patterns; /* as the daemon knows them */
	bool patterns_outdated;
	int64_t published_ns;
};

struct sharing *sharing_create(void)
{
	return or_exit(calloc(1, sizeof(struct sharing)));
}

void sharing_destroy(struct sharing *sharing)
{
	mirror_free(&sharing->mirror);
	offer_free(&sharing->offer);
	host_list_free(&sharing->hosts);
	local_values_free(&sharing->own);
	value_table_free(&sharing->shared_patterns);
	free(sharing);
}

/* A list needs its items' names. If the file reads only those, the items' values stand in for them.
 */
static void add_pattern(struct value_table *patterns, const char *name)
{
	const char *star = strchr(name, '*');
	char other[VALUE_NAME_BYTES + sizeof(".name")];

	value_table_put(patterns, name);
	if (!star)
		return;
	snprintf(other, sizeof(other), "%.*s%s", (int)(star + 1 - name), name,
		 strcmp(star, "*.name") == 0 && !starts_with(name, HOSTS_PREFIX) ? "" : ".name");
	if (!shared_name_check(other, true))
		value_table_put(patterns, other);
}

static struct filled_set find_set(struct sampler *sampler, const struct probe *probe)
{
	for (size_t i = 0; i < sampler->count; i++) {
		if (sampler->sets[i].names == probe->names) {
			sampler->sets[i].pooled = true;
			return (struct filled_set){ &sampler->sets[i], &sampler->probes[i], true };
		}
	}
	return (struct filled_set){ 0 };
}

void sharing_set_up(struct sharing *sharing, struct sharing_setup setup, struct sampler *sampler,
		    const struct value_lookup *lookup)
{
	const struct sharing_settings *settings = setup.settings;

	sharing->setup = setup;
	sharing->sampler = sampler;
	sharing->lookup = lookup;
	sharing->shared = find_set(sampler, &shared_probe);
	sharing->of_hosts =
		setup.hosts_taken ? (struct filled_set){ 0 } : find_set(sampler, &hosts_probe);
	sharing->patterns_outdated = true;
	sharing->mirror.needed =
		settings->shared.count || settings->of_hosts.count || setup.host_page_listed;
	sharing->mirror.refused = sharing->mirror.refusal_logged = false;
	value_table_free(&sharing->shared_patterns);
	for (size_t i = 0; i < settings->shared.count; i++)
		add_pattern(&sharing->shared_patterns,
			    settings->shared.list[i].value.name + strlen(SHARED_PREFIX));
	value_set_name_item(&(struct value_set){ 0 }, "hosts", settings->host, sharing->own_item);
	offer_choose(&sharing->offer, settings->offers ? sharing->own_item : "", settings->host);
}

void sharing_attach(struct sharing *sharing, struct daemon_connection *connection)
{
	if (connection == sharing->mirror.connection)
		return;
	mirror_attach(&sharing->mirror, connection);
	offer_attach(&sharing->offer, connection);
	sharing->patterns_outdated = true;
}

void sharing_take_event(struct sharing *sharing, const struct daemon_event *event)
{
	if (event->kind == DAEMON_VALUE_WANTED || event->kind == DAEMON_VALUE_UNWANTED)
		offer_take_event(&sharing->offer, event);
	if (event->kind != DAEMON_VALUE_CHANGED && event->kind != DAEMON_VALUE_REMOVED)
		return;

	const char *name = mirror_take_event(&sharing->mirror, event);
	if (starts_with(name, HOSTS_PREFIX))
		sharing->of_hosts.outdated = true;
	if (!sharing->shared.outdated)
		sharing->shared.outdated = value_table_matches(&sharing->shared_patterns, name);
}

bool sharing_minds_hosts(const struct sharing *sharing)
{
	const struct sharing_setup *setup = &sharing->setup;
	const struct daemon_connection *connection = sharing->mirror.connection;

	if (!sharing->of_hosts.set || !setup->settings->offers)
		return sharing->of_hosts.set;
	return setup->has_pages && (setup->host_page_listed || !connection ||
				    !daemon_server_info(connection)->is_remote);
}

static bool lists_own_host(const struct sharing *sharing)
{
	return sharing->hosts.count || sharing->setup.settings->of_hosts.count ||
	       sharing->setup.host_page_listed;
}

/* Returns the patterns below hosts that the file and the page of hosts read. */
static struct value_table read_of_hosts(const struct sharing *sharing)
{
	const struct value_table *named = &sharing->setup.settings->of_hosts;
	struct value_table patterns = { 0 };

	for (size_t i = 0; i < named->count; i++)
		add_pattern(&patterns, named->list[i].value.name);
	for (const char *const *name = sharing->setup.host_page_needs;
	     name && *name && sharing_minds_hosts(sharing) &&
	     (sharing->hosts.count || sharing->setup.host_page_listed);
	     name++) {
		if (starts_with(*name, HOSTS_PREFIX))
			add_pattern(&patterns, *name);
	}
	return patterns;
}

/* Until another host appears, only the hosts' names are watched. */
static void choose_patterns(struct sharing *sharing, int64_t now_ns)
{
	struct value_table read = read_of_hosts(sharing), watched = { 0 };

	local_values_choose(&sharing->own, sharing->lookup, sharing->own_item, &read);
	if (sharing_minds_hosts(sharing) || read.count) {
		value_table_put(&watched, HOSTS_PREFIX "*.name");
		if (sharing->hosts.count)
			value_table_put(&watched, HOSTS_PREFIX "*.heartbeat");
	}
	for (size_t i = 0; i < read.count && sharing->hosts.count; i++) {
		if (!is_host_field(name_on_host(read.list[i].value.name)))
			value_table_put(&watched, read.list[i].value.name);
	}
	for (size_t i = 0; i < sharing->shared_patterns.count; i++)
		value_table_put(&watched, sharing->shared_patterns.list[i].value.name);
	value_table_free(&read);
	mirror_watch(&sharing->mirror, watched, now_ns);
	sharing->shared.outdated = sharing->of_hosts.outdated = true;
}

static struct host_input host_input_of(const struct sharing *sharing)
{
	return (struct host_input){ sharing->setup.settings,
				    sharing->sampler->context,
				    &sharing->mirror,
				    sharing->own_item,
				    &sharing->own,
				    lists_own_host(sharing),
				    sharing_minds_hosts(sharing) };
}

static int64_t silence_due_ns(const struct sharing *sharing)
{
	if (!sharing->of_hosts.set || !sharing->hosts.any_silent)
		return NEVER;
	return min64(sharing->hosts.overdue_ns,
		     sharing->published_ns + (sharing->of_hosts.probe->demand == DEMAND_SHOWN
						      ? SILENCE_SHOWN_NS
						      : SILENCE_HIDDEN_NS));
}

bool sharing_begin_step(struct sharing *sharing, int64_t now_ns)
{
	struct host_input input = host_input_of(sharing);
	bool had_hosts = sharing->hosts.count > 0;

	if (mirror_step(&sharing->mirror, now_ns))
		sharing->shared.outdated = sharing->of_hosts.outdated = true;
	if (!sharing->of_hosts.set)
		host_list_free(&sharing->hosts);
	else if (sharing->of_hosts.outdated || now_ns >= silence_due_ns(sharing)) {
		sharing->of_hosts.outdated = true;
		if (host_list_update(&sharing->hosts, &input, now_ns))
			mirror_start_settling(&sharing->mirror, now_ns);
	}

	bool outdated = sharing->patterns_outdated || had_hosts != (sharing->hosts.count > 0);
	if (outdated)
		choose_patterns(sharing, now_ns);
	/* A reload may have dropped the watch for hosts, and the hosts with it. */
	if (outdated && sharing->of_hosts.set)
		host_list_update(&sharing->hosts, &input, now_ns);
	sharing->patterns_outdated = false;
	return offer_mark_needs(&sharing->offer, sharing->lookup) || outdated;
}

/* Gives each item of a list that has no .name its key for a name. */
static void name_items(const struct sharing *sharing, const char *name, struct value_table *names)
{
	const struct value_table *patterns = &sharing->shared_patterns;
	char field[VALUE_NAME_BYTES + sizeof(".name")], key[VALUE_NAME_BYTES];

	for (const struct table_entry *at = patterns->list; at < ARRAY_END(patterns); at++) {
		const char *pattern = at->value.name, *star = strchr(pattern, '*');

		if (!star || !value_names_match(pattern, name))
			continue;

		int start = (int)(star - pattern), length = (int)strcspn(name + start, ".");
		snprintf(field, sizeof(field), "%.*s.name", start + length, name);
		snprintf(key, sizeof(key), "%.*s", length, name + start);
		if (!value_table_find(&sharing->mirror.values, field))
			table_entry_update(value_table_put(names, field),
					   &(struct value){ .text = key, .number = NAN });
	}
}

static void publish_shared(const struct sharing *sharing, struct value_set *set)
{
	const struct value_table *values = &sharing->mirror.values;
	struct value_table names = { 0 };
	size_t next = 0;

	for (size_t i = 0; i < values->count; i++)
		name_items(sharing, values->list[i].value.name, &names);
	for (size_t i = 0; i <= values->count; i++) {
		const struct value *value = i < values->count ? &values->list[i].value : NULL;

		while (next < names.count &&
		       (!value || value_name_compare(names.list[next].value.name, value->name) < 0))
			mirror_publish(set, SHARED_PREFIX, &names.list[next++].value, false);
		if (value && value_table_matches(&sharing->shared_patterns, value->name))
			mirror_publish(set, SHARED_PREFIX, value, false);
	}
	value_table_free(&names);
}

/* Returns true, with the set emptied, if the caller is to fill it. */
static bool refill(const struct sharing *sharing, struct filled_set *filled)
{
	if (!filled->set || !filled->outdated)
		return false;
	/* A lone machine's empty list of hosts wakes no page and no alert. */
	filled->probe->changed |=
		filled == &sharing->shared || filled->set->count > 0 || lists_own_host(sharing);
	filled->outdated = false;
	value_set_clear(filled->set);
	filled->set->settling = mirror_is_settling(&sharing->mirror);
	filled->set->version++;
	return true;
}

static void publish_hosts(struct sharing *sharing, int64_t now_ns)
{
	struct host_input input = host_input_of(sharing);

	if (!refill(sharing, &sharing->of_hosts))
		return;
	host_list_publish(&sharing->hosts, &input, sharing->of_hosts.set, now_ns);
	sharing->published_ns = now_ns;
}

void sharing_publish(struct sharing *sharing, int64_t now_ns)
{
	if (refill(sharing, &sharing->shared))
		publish_shared(sharing, sharing->shared.set);
	sharing->of_hosts.outdated |= local_values_changed(&sharing->own, sharing->sampler);
	publish_hosts(sharing, now_ns);
}

static bool reads_anything(const struct sharing *sharing)
{
	return sharing->mirror.needed || sharing->mirror.values.count > 0;
}

int64_t sharing_end_step(struct sharing *sharing, int64_t now_ns)
{
	const struct value_set *problems = lookup_set(sharing->lookup, "problems");
	size_t index = problems ? (size_t)(problems - sharing->lookup->sets) : 0;

	/* This machine's problems are known only after the review of the alerts. */
	if (problems && sharing->own.needs[index] && sharing->sampler->probes[index].changed) {
		sharing->of_hosts.outdated = true;
		publish_hosts(sharing, now_ns);
	}

	int64_t next_ns = min64(offer_step(&sharing->offer, sharing->sampler, now_ns),
				silence_due_ns(sharing));
	if (sharing->mirror.value_settled_ns)
		next_ns = min64(next_ns, sharing->mirror.value_settled_ns);
	return sharing->mirror.since_ns && sharing->mirror.settled_ns && reads_anything(sharing)
		       ? min64(next_ns, sharing->mirror.settled_ns)
		       : next_ns;
}

bool sharing_needs(const struct sharing *sharing, size_t set)
{
	return sharing->own.needs[set] || sharing->offer.values.needs[set];
}

void sharing_raise_demands(const struct sharing *sharing)
{
	struct sampler *sampler = sharing->sampler;

	for (size_t i = 0; i < sampler->count; i++) {
		enum demand *demand = &sampler->probes[i].demand;

		if (sharing->offer.values.needs[i])
			*demand = DEMAND_SHOWN;
		else if (sharing->own.needs[i] && sharing->of_hosts.set)
			*demand = (enum demand)max64(*demand, sharing->of_hosts.probe->demand);
	}
}

bool sharing_is_starting(const struct sharing *sharing)
{
	return sharing->mirror.unanswered > 0 ||
	       (sharing->hosts.any_silent && sharing->hosts.overdue_ns != NEVER) ||
	       (mirror_is_settling(&sharing->mirror) &&
		(sharing->mirror.needed || sharing->hosts.count));
}
