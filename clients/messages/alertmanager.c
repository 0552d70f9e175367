#include "clients/messages/alertmanager.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <time.h>

#include "clients/common/ansi_filter.h"
#include "clients/engine/values/format.h"
#include "common/alloc.h"
#include "common/clock.h"
#include "common/ini/reader.h"
#include "common/log.h"
#include "common/number.h"
#include "common/text.h"

/* Nobody resolves an alert that was sent as a test. */
#define TEST_ALERT "TestAlert"
#define TEST_TTL_NS MINUTE
/* Any startsAt, in seconds, fits into this many bits. */
#define START_BITS 39

static const char *first_member(const json_t *object, const char *const *keys)
{
	while (keys[1] && !json_member_text(object, *keys)[0])
		keys++;
	return json_member_text(object, *keys);
}

static uint64_t identity_of(const json_t *alert)
{
	char *labels = json_member_text(alert, "fingerprint")[0]
			       ? NULL
			       : json_dumps(json_object_get(alert, "labels"), JSON_SORT_KEYS);
	uint64_t hash = text_hash(labels ? labels : json_member_text(alert, "fingerprint"));

	free(labels);
	return hash;
}

static int severity_of(const char *word)
{
	static const char *const words[] = { "none", "info", "warning", "error", "critical" };
	int found = name_find(word, words, ARRAY_SIZE(words));

	return found < 0 ? name_find("warning", words, ARRAY_SIZE(words)) : found;
}

/* Copies the text as one clean line, which ends in an ellipsis if it had to be cut. */
static void copy_line(char *out, size_t size, const char *text)
{
	char line[2 * sizeof((struct webhook_alert){ 0 }.summary)];
	bool cut = strlen(ansi_filter_line(line, sizeof(line), text)) >= size;

	snprintf(out, size, "%.*s%s", text_fit(line, size - (cut ? sizeof("…") : 1)), line,
		 cut ? "…" : "");
}

/* Says where the alert is. The instance nas:9100 and the mount point /tank give "nas /tank". */
static void describe_place(struct webhook_alert *alert, const json_t *labels)
{
	static const char *const hosts[] = { "instance", "host", "hostname", "node", "job", NULL };
	static const char *const parts[] = { "mountpoint", "mount",    "device", "container",
					     "name",	   "rulename", NULL };
	const char *host = first_member(labels, hosts), *part = first_member(labels, parts),
		   *colon = strrchr(host, ':');
	size_t length = colon && number_is_digits(colon + 1) &&
					(colon == strchr(host, ':') || colon[-1] == ']')
				? (size_t)(colon - host)
				: strlen(host);

	copy_line(alert->place, sizeof(alert->place),
		  TEXT("%.*s%s%s", (int)length, host, length && part[0] ? " " : "", part));
}

static const char *summary_of(const json_t *json)
{
	static const char *const summaries[] = { "summary", "description", "message", NULL };

	return first_member(json_object_get(json, "annotations"), summaries);
}

static uint64_t hash_words(const char *bytes)
{
	struct text text;

	if (text_decode(&text, bytes, (struct decoding){ .encoding = TEXT_AUTO }) < 0)
		return 0;

	uint64_t hash = text_hash_words(1, &text);
	text_free(&text);
	return hash;
}

/* Reads startsAt, such as 2026-12-21T03:55:42.632+01:00, to the second. Returns 0 for none. */
static int64_t start_of(const json_t *json)
{
	struct tm date = { 0 }, zone = { 0 };
	const char *rest = strptime(json_member_text(json, "startsAt"), "%Y-%m-%dT%H:%M:%S", &date);

	if (!rest || !strptime(rest + strspn(rest, ".0123456789"), "%z", &zone))
		return 0;
	return max64(timegm(&date) - zone.tm_gmtoff, 0);
}

static void describe(struct webhook_alert *alert, const json_t *json)
{
	const json_t *labels = json_object_get(json, "labels");

	copy_line(alert->name, sizeof(alert->name),
		  json_member_text(labels, "alertname")[0] ? json_member_text(labels, "alertname")
							   : "Alert");
	copy_line(alert->summary, sizeof(alert->summary), summary_of(json));
	describe_place(alert, labels);
	alert->severity = severity_of(json_member_text(labels, "severity"));
}

/* Gives a name that needs no quotes in a shell, such as DiskFull-nas-tank-5c0ffee5. */
static void name_screen(struct webhook_alert *alert)
{
	char words[sizeof(alert->name) + sizeof(alert->place)], *out = alert->screen;
	size_t length = 0;

	snprintf(words, sizeof(words), "%s %s", alert->name, alert->place);
	for (const char *at = words; *at && length < KEPT_NAME_MAX - strlen("-12345678"); at++) {
		if (isalnum((unsigned char)*at) || strchr("._", *at))
			out[length++] = *at;
		else if (length > 0 && out[length - 1] != '-')
			out[length++] = '-';
	}
	if (length > 0 && out[length - 1] != '-')
		out[length++] = '-';
	snprintf(out + length, sizeof(alert->screen) - length, "%08" PRIx32,
		 (uint32_t)(alert->identity ^ alert->identity >> 32));
}

bool alertmanager_has_ended(const struct alertmanager *all, const char *screen, const char *display)
{
	for (size_t i = 0; i < all->ended.count; i++) {
		if (strcmp(all->ended.list[i].screen, screen) == 0 &&
		    strcmp(all->ended.list[i].display, display) == 0)
			return true;
	}
	return false;
}

void alertmanager_note_ended(struct alertmanager *all, const char *screen, const char *display)
{
	bool full = all->ended.count >= WEBHOOK_ENDED_MAX;

	if (alertmanager_has_ended(all, screen, display))
		return;
	if (full && !all->warned_full)
		log_warning("more ended alerts than the limit of %d are waiting to be removed from "
			    "the daemon; the rest stay on the display until their ttl is over",
			    WEBHOOK_ENDED_MAX);
	all->warned_full = full;
	if (full)
		return;

	struct ended_alert *ended = or_exit(ARRAY_ADD(&all->ended));
	text_copy(ended->screen, sizeof(ended->screen), screen);
	text_copy(ended->display, sizeof(ended->display), display);
	ended->searched = false;
}

static void remove_alert(struct alertmanager *all, struct webhook_alert *alert)
{
	alertmanager_note_ended(all, alert->screen, "");
	*alert = all->list[--all->count];
}

struct webhook_alert *alertmanager_find(const struct alertmanager *all, uint64_t identity)
{
	for (struct webhook_alert *alert = all->list; alert < ARRAY_END(all); alert++) {
		if (alert->identity == identity)
			return alert;
	}
	return NULL;
}

static bool is_resolved(const json_t *alert)
{
	return strcmp(json_member_text(alert, "status"), "resolved") == 0;
}

static struct webhook_alert *find_milder(const struct alertmanager *all, const json_t *json)
{
	int severity = severity_of(json_member_text(json_object_get(json, "labels"), "severity"));
	struct webhook_alert *milder = NULL;

	for (struct webhook_alert *alert = all->list; alert < ARRAY_END(all); alert++) {
		if (alert->severity < (milder ? milder->severity : severity))
			milder = alert;
	}
	return milder;
}

/* A repeat has the startsAt of its incident, so a later one means that the resolution was missed.
 * An earlier one comes when Alertmanager merges two reports of one incident. */
static void follow_incident(struct webhook_alert *alert, const json_t *json, int64_t now_ns)
{
	int64_t started_s = start_of(json);
	uint64_t words = hash_words(summary_of(json));
	bool restarted = started_s > alert->started_s;

	if (restarted || words != alert->words || alert->severity > alert->worst_severity)
		alert->front_ns = NEVER;
	if (restarted || alert->severity > alert->worst_severity)
		alert->worst_severity = alert->severity;
	if (restarted) {
		alert->started_s = started_s;
		alert->raised_ns = now_ns;
	}
	alert->words = words;
}

/* Adds or renews an alert. If the list is full, the new alert replaces a milder alert or is
 * dropped, and the result is false. */
static bool raise_alert(struct alertmanager *all, const json_t *json, int64_t now_ns,
			int64_t ttl_ns)
{
	uint64_t identity = identity_of(json);
	struct webhook_alert *alert = alertmanager_find(all, identity);

	bool fits = alert || all->count < WEBHOOK_ALERTS_MAX;

	if (!alert) {
		alert = fits ? ARRAY_ADD(all) : find_milder(all, json);
		if (!alert)
			return false;
		if (!fits)
			alertmanager_note_ended(all, alert->screen, "");
		*alert = (struct webhook_alert){ identity, .raised_ns = now_ns, .front_ns = NEVER };
	}
	describe(alert, json);
	if (!alert->screen[0])
		name_screen(alert);
	follow_incident(alert, json, now_ns);
	alert->unsent = true;
	alert->expiry_ns =
		now_ns +
		(strcmp(alert->name, TEST_ALERT) == 0 ? min64(ttl_ns, TEST_TTL_NS) : ttl_ns);
	return fits;
}

/* The daemon may hold an alert that we do not know, from an earlier run of this program. */
static void resolve_alert(struct alertmanager *all, const json_t *json)
{
	struct webhook_alert unknown = { .identity = identity_of(json) },
			     *alert = alertmanager_find(all, unknown.identity);

	all->resolutions++;
	if (alert) {
		remove_alert(all, alert);
		return;
	}
	describe(&unknown, json);
	name_screen(&unknown);
	alertmanager_note_ended(all, unknown.screen, "");
}

static bool is_valid(struct json_elements alerts, char error[MESSAGE_ERROR_BYTES])
{
	bool valid = alerts.end > 0;

	if (!valid)
		snprintf(error, MESSAGE_ERROR_BYTES,
			 "the JSON has no array \"alerts\", as the webhooks of Alertmanager and "
			 "Grafana send");
	for (size_t i = 0; valid && json_elements_remain(&alerts); i++) {
		json_t *alert = json_elements_next(&alerts, error);

		valid = (is_resolved(alert) ||
			 strcmp(json_member_text(alert, "status"), "firing") == 0) &&
			json_is_object(json_object_get(alert, "labels"));
		if (alert && !valid)
			snprintf(error, MESSAGE_ERROR_BYTES,
				 "alerts[%zu] needs labels, and the status \"firing\" or "
				 "\"resolved\"",
				 i);
		json_decref(alert);
	}
	return valid;
}

static bool is_from_test_button(const json_t *alert)
{
	const json_t *labels = json_object_get(alert, "labels");

	return strcmp(json_member_text(labels, "alertname"), TEST_ALERT) == 0 &&
	       strcmp(json_member_text(labels, "instance"), "Grafana") == 0;
}

/* True if the batch goes on to resolve the incident of the alert at this index. For each identity,
 * resolved has the index and the start of its last resolution, in one number. */
static bool is_resolved_later(const json_t *alert, int64_t index, const json_t *resolved)
{
	int64_t last =
		json_integer_value(json_object_get(resolved, TEXT("%" PRIx64, identity_of(alert))));
	int64_t ended_start_s = last & ((INT64_C(1) << START_BITS) - 1);

	return last >> START_BITS > index && (!ended_start_s || start_of(alert) <= ended_start_s);
}

/* A batch is parsed an alert at a time, since the whole would take twenty times its size. */
int alertmanager_read(struct alertmanager *all, const char *bytes, size_t size, int64_t now_ns,
		      int64_t ttl_ns, char error[MESSAGE_ERROR_BYTES])
{
	struct json_elements alerts;

	if (!json_elements_open(&alerts, bytes, size, "alerts", error) || !is_valid(alerts, error))
		return -EINVAL;

	struct json_elements again = alerts;
	json_t *resolved = or_exit(json_object());
	size_t left_out = 0;

	/* Resolved alerts are removed first, which makes room for the new alerts. */
	for (int64_t i = 0; json_elements_remain(&alerts); i++) {
		json_t *json = or_exit(json_elements_next(&alerts, error));

		if (is_resolved(json)) {
			resolve_alert(all, json);
			json_object_set_new(resolved, TEXT("%" PRIx64, identity_of(json)),
					    json_integer(i << START_BITS | start_of(json)));
		}
		json_decref(json);
	}
	for (int64_t i = 0; json_elements_remain(&again); i++) {
		json_t *json = or_exit(json_elements_next(&again, error));
		bool fires = !is_resolved(json) && !is_resolved_later(json, i, resolved);

		if (fires && is_from_test_button(json))
			describe(&all->test, json);
		else if (fires)
			left_out += !raise_alert(all, json, now_ns, ttl_ns);
		json_decref(json);
	}
	json_decref(resolved);
	if (left_out == 0)
		return 0;
	snprintf(error, MESSAGE_ERROR_BYTES,
		 "more alerts than the limit of %d; %zu of the mildest are left out",
		 WEBHOOK_ALERTS_MAX, left_out);
	return -ENOSPC;
}

int64_t alertmanager_expire(struct alertmanager *all, int64_t now_ns)
{
	int64_t next_ns = NEVER;

	for (size_t i = all->count; i-- > 0;) {
		if (all->list[i].expiry_ns <= now_ns)
			remove_alert(all, &all->list[i]);
		else
			next_ns = min64(next_ns, all->list[i].expiry_ns);
	}
	return next_ns;
}

void alertmanager_forget(struct alertmanager *all, const char *screen)
{
	for (size_t i = all->count; i-- > 0;) {
		if (strcmp(all->list[i].screen, screen) == 0)
			all->list[i] = all->list[--all->count];
	}
}

void alertmanager_clear(struct alertmanager *all)
{
	all->count = all->ended.count = 0;
	all->cleared = true;
	all->resolutions++;
}

void alertmanager_free(struct alertmanager *all)
{
	free(all->list);
	free(all->ended.list);
	*all = (struct alertmanager){ 0 };
}
