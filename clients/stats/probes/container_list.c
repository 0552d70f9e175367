#include "clients/stats/probes/container_list.h"

#include <stdlib.h>
#include <time.h>

#include "clients/engine/sampling/job.h"
#include "clients/engine/values/json_document.h"
#include "clients/stats/net/http.h"
#include "common/number.h"
#include "common/patterns.h"
#include "common/text.h"

#define REPLY_BYTES_MAX (8 << 20)
#define INSPECTIONS_MAX 16
/* The engine is asked how often it has restarted a container that is younger than this. */
#define YOUNG_S 60
#define UNKNOWN_AGE_S 1000000000

/* Returns the reply's JSON, which is freed when the job ends, or NULL. The path has no API version,
 * since each engine refuses some versions. */
static json_t *fetch(const char *engine, const char *path, struct http_reply *reply, bool *whole)
{
	bool local = engine[0] == '/';
	char url[512];

	snprintf(url, sizeof(url), "%s/containers/%s", local ? "http://localhost" : engine, path);
	*whole = http_fetch(&(struct http_request){ url, NULL, local ? engine : NULL,
						    .bytes_max = REPLY_BYTES_MAX },
			    reply);

	json_t *json = *whole && reply->status == 200
			       ? json_loadb(reply->body, reply->size, JSON_DECODE_INT_AS_REAL, NULL)
			       : NULL;
	free(reply->body);
	return json;
}

static json_t *fetch_list(const char *engine, const char *path)
{
	struct http_reply reply;
	bool whole;
	json_t *containers = fetch(engine, path, &reply, &whole);

	if (!whole)
		job_fail("%s%s", reply.error,
			 engine[0] == '/' ? "; check that the engine runs, and that this user may "
					    "open its socket"
					  : "");
	else if (!json_is_array(containers))
		job_fail("the server's reply, with status %ld, is not a list of containers",
			 reply.status);
	return json_is_array(containers) ? containers : NULL;
}

static bool is_listed(const json_t *containers, const json_t *wanted)
{
	for (size_t i = 0; i < json_array_size(containers); i++) {
		if (json_equal(json_object_get(json_array_get(containers, i), "Id"),
			       json_object_get(wanted, "Id")))
			return true;
	}
	return false;
}

/* The list has times only in prose, such as "Up About a minute" or "Exited (3) 2 hours ago". */
static void read_age(struct container_report *report, const char *status)
{
	static const struct {
		const char *word;
		int seconds, rounded_up_by;
	} units[] = { { " second", 1, 0 },	     { " minute", 60, 0 },
		      { " hour", 3600, 1800 },	     { " day", 86400, 1800 },
		      { " week", 7 * 86400, 1800 },  { " month", 30 * 86400, 1800 },
		      { " year", 365 * 86400, 1800 } };

	report->least_age_s = 0;
	report->most_age_s = UNKNOWN_AGE_S;
	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		const char *number = strstr(status, units[i].word);

		if (!number)
			continue;
		while (number > status && number[-1] != ' ')
			number--;

		int64_t count = strstr(status, "Less than") ? 0 : max64(number_loose(number), 1),
			seconds = count * units[i].seconds;
		report->least_age_s = (int)min64(seconds - units[i].rounded_up_by, UNKNOWN_AGE_S);
		report->most_age_s = (int)min64(seconds + units[i].seconds, UNKNOWN_AGE_S);
	}
}

/* Returns NULL if a proxy refuses the question. */
static const json_t *inspect(const char *engine, const char *id)
{
	struct http_reply reply;
	char path[128];
	bool whole;

	snprintf(path, sizeof(path), "%.*s/json", (int)strspn(id, "0123456789abcdef"), id);
	return fetch(engine, path, &reply, &whole);
}

/* Returns a count or a time in seconds, or the fallback if the member is no such number. */
static int64_t whole_member(const json_t *object, const char *key, int64_t fallback)
{
	const json_t *member = json_object_get(object, key);
	double number = json_is_number(member) ? json_number_value(member) : -1;

	return number >= 0 && number < 1e15 ? (int64_t)number : fallback;
}

/* Tells why a container has exited. The guess stands if there are no details. */
static enum ending find_ending(const json_t *details, enum ending guess)
{
	const json_t *state = json_object_get(details, "State"),
		     *policy = json_object_get(json_object_get(details, "HostConfig"),
					       "RestartPolicy");
	const char *restarts = json_member_text(policy, "Name");
	double tries = json_number_value(json_object_get(policy, "MaximumRetryCount"));

	if (!state)
		return guess;
	/* A container that its engine would restart stays down only if somebody has stopped it. */
	if (json_is_true(json_object_get(state, "StoppedByUser")) ||
	    patterns_find("always, unless-stopped", restarts) >= 0 ||
	    (strcmp(restarts, "on-failure") == 0 &&
	     (tries == 0 || json_number_value(json_object_get(details, "RestartCount")) < tries)))
		return ENDING_MEANT;
	return guess == ENDING_FAILED || json_is_true(json_object_get(state, "OOMKilled"))
		       ? ENDING_CRASHED
		       : guess;
}

bool container_exit_is_usual(int code)
{
	return code == 0 || code == 130 || code == 137 || code == 143;
}

static void copy_word(char *word, size_t size, const char *text, const char *fallback)
{
	snprintf(word, size, "%.*s", (int)strcspn(text, " "), text);
	text_strip_controls(word);
	if (!word[0])
		text_copy(word, size, fallback);
}

/* Each kind of question has a limit of its own, so that many starts hide no crash. */
struct inspections {
	int of_exits, of_starts;
};

static void print_container(const struct container_question *question, const json_t *container,
			    bool unhealthy, struct inspections *inspections)
{
	const char *name = json_string_value(
			   json_array_get(json_object_get(container, "Names"), 0)),
		   *id = json_member_text(container, "Id"),
		   *status = json_member_text(container, "Status"), *code = strchr(status, '(');
	struct container_report report = {
		.exit_code = code && code[1] >= '0' && code[1] <= '9' ? number_loose(code + 1) : -1,
		.restarts = -1,
		.made_s = (int)clamp64(time(NULL) - whole_member(container, "Created", 0), 0,
				       UNKNOWN_AGE_S),
		.of_unit = json_object_get(json_object_get(container, "Labels"),
					   "PODMAN_SYSTEMD_UNIT"),
	};

	snprintf(report.name, sizeof(report.name), "%s", name ? name + (name[0] == '/') : "?");
	text_strip_controls(report.name);
	copy_word(report.id, sizeof(report.id), id, "?");
	copy_word(report.state, sizeof(report.state), json_member_text(container, "State"),
		  "unknown");
	if (unhealthy && strcmp(report.state, "running") == 0)
		text_copy(report.state, sizeof(report.state), "unhealthy");
	read_age(&report, status);
	if (report.exit_code > 0 && !container_exit_is_usual(report.exit_code))
		report.ending = ENDING_FAILED;
	if (report.exit_code > 0 && strcmp(report.state, "exited") == 0 &&
	    report.least_age_s < question->recent_s && inspections->of_exits++ < INSPECTIONS_MAX)
		report.ending = find_ending(inspect(question->engine, id), report.ending);
	if (strcmp(report.state, "exited") != 0 && report.most_age_s <= YOUNG_S &&
	    inspections->of_starts++ < INSPECTIONS_MAX)
		report.restarts = (int)min64(
			whole_member(inspect(question->engine, id), "RestartCount", -1), INT32_MAX);
	dprintf(JOB_OUTPUT_FD, "%d %d %d %d %d %d %d %s %s %s\n", report.least_age_s,
		report.most_age_s, report.exit_code, report.restarts, report.made_s,
		(int)report.ending, report.of_unit, report.id, report.state,
		report.name[strspn(report.name, " ")] ? report.name : "?");
}

/* Only newer engines give the health in the list, so a second query asks which are unhealthy. */
int container_list_print(const void *argument)
{
	const struct container_question *question = argument;
	const char *engine = question->engine;
	json_t *all = fetch_list(engine, "json?all=1"),
	       *unhealthy = all ? fetch_list(engine, "json?all=1&filters="
						     "%7B%22health%22%3A%5B%22unhealthy%22%5D%7D")
				: NULL;
	struct inspections inspections = { 0 };

	for (size_t i = 0; unhealthy && i < json_array_size(all); i++)
		print_container(question, json_array_get(all, i),
				is_listed(unhealthy, json_array_get(all, i)), &inspections);
	return unhealthy ? 0 : EXIT_FAILURE;
}

static int next_number(const char **at)
{
	char *end;
	long number = strtol(*at, &end, 10);

	*at = end;
	return (int)number;
}

bool container_list_next(const char **lines, struct container_report *report)
{
	const char *at = *lines, *end = strchr(at, '\n');

	if (!end)
		return false;
	*lines = end + 1;
	report->least_age_s = next_number(&at);
	report->most_age_s = next_number(&at);
	report->exit_code = next_number(&at);
	report->restarts = next_number(&at);
	report->made_s = next_number(&at);
	report->ending = (enum ending)next_number(&at);
	report->of_unit = next_number(&at);
	return sscanf(at, "%64s %32s %128[^\n]", report->id, report->state, report->name) == 3;
}
