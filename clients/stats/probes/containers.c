/* Docker's or Podman's containers. The job prints a line for each: its state and its name. */
#include <stdlib.h>

#include "clients/engine/values/json_document.h"
#include "clients/stats/items.h"
#include "clients/stats/net/http.h"
#include "common/text.h"

#define REPLY_BYTES_MAX (8 << 20)
#define TIMEOUT_NS (10 * SECOND)

/* Fetches a list of containers, which is freed when the job ends. The path has no API version,
 * since each engine refuses some versions. */
static json_t *fetch_list(const char *engine, const char *query)
{
	bool local = engine[0] == '/';
	struct http_reply reply;
	char url[512];

	snprintf(url, sizeof(url), "%s/containers/json?all=1%s",
		 local ? "http://localhost" : engine, query);

	bool whole = http_fetch(&(struct http_request){ url, NULL, local ? engine : NULL,
							.bytes_max = REPLY_BYTES_MAX },
				&reply);
	json_t *containers =
		whole && reply.status == 200
			? json_loadb(reply.body, reply.size, JSON_DECODE_INT_AS_REAL, NULL)
			: NULL;
	free(reply.body);
	if (!whole)
		job_fail("%s%s", reply.error,
			 local ? "; check that this user is allowed to open the socket" : "");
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

/* Only newer engines give the health in the list, so a second query asks which are unhealthy. */
static int print_containers(const void *engine)
{
	json_t *all = fetch_list(engine, ""),
	       *unhealthy = all ? fetch_list(engine,
					     "&filters=%7B%22health%22%3A%5B%22unhealthy%22%5D%7D")
				: NULL;

	for (size_t i = 0; unhealthy && i < json_array_size(all); i++) {
		const json_t *container = json_array_get(all, i);
		const char *name = json_string_value(
				   json_array_get(json_object_get(container, "Names"), 0)),
			   *state = json_member_text(container, "State");
		char line[192];

		state = state[0] ? state : "unknown";
		if (strcmp(state, "running") == 0 && is_listed(unhealthy, container))
			state = "unhealthy";
		snprintf(line, sizeof(line), "%.*s %.128s",
			 (int)min64((int64_t)strcspn(state, " "), 32), state,
			 name ? name + (name[0] == '/') : "?");
		text_strip_controls(line);
		dprintf(JOB_OUTPUT_FD, "%s\n", line);
	}
	return unhealthy ? 0 : EXIT_FAILURE;
}

static void publish_containers(struct sample *sample, const char *lines)
{
	int total = 0, running = 0, unhealthy = 0;
	char state[40], name[160];

	for (const char *end; (end = strchr(lines, '\n')); lines = end + 1) {
		if (sscanf(lines, "%39s %159[^\n]", state, name) != 2 ||
		    !open_item(sample, "container", WORDS(name)))
			continue;
		publish_text(sample, ".state", "%s", state);
		total++;
		running += patterns_find("running, unhealthy", state) >= 0;
		/* A container that has exited raises no alert, since many are meant to exit. */
		if (patterns_find("unhealthy, restarting, dead", state) >= 0) {
			publish_text(sample, ".trouble", "%s", state);
			unhealthy++;
		}
	}
	publish_number(sample, "containers.total", UNIT_NONE, total);
	publish_number(sample, "containers.running", UNIT_NONE, running);
	publish_number(sample, "containers.unhealthy", UNIT_NONE, unhealthy);
}

static void take(struct sample *sample)
{
	const char *engine = machine_of(sample)->containers;

	sample->absent = !engine[0];
	if (sample->absent)
		return;

	struct query_result result = sample_query(
		sample, "",
		(struct task){ print_containers, engine, TIMEOUT_NS, .output_bytes = 1 << 20 });
	if (result.state == QUERY_PENDING)
		return;
	if (result.status == 0) {
		publish_containers(sample, result.output);
		return;
	}
	sample_warn(sample, "containers: %s", result.output[0] ? result.output : "no answer");
	if (open_item(sample, "engine", WORDS("Containers")))
		publish_text(sample, ".trouble", "no answer");
}

const struct probe containers_probe = {
	WORDS("containers.total", "containers.running", "containers.unhealthy", "container.*.name",
	      "container.*.state", "container.*.trouble", "engine.*.name", "engine.*.trouble"),
	take, .shown_ns = 10 * SECOND, .watched_ns = 30 * SECOND
};
