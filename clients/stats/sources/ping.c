/* A host's round trip in milliseconds, or "down", which is slower than any threshold. */
#include <math.h>
#include <stdlib.h>

#include "clients/stats/net/icmp.h"
#include "clients/stats/sources/sources.h"

#define STATUS_DOWN 2

static void read_keys(struct reader *reader, struct own_value *value)
{
	const char *host = value->target, *colon = strchr(host, ':');

	if (strpbrk(host, "/[] \t") || (colon && colon == strrchr(host, ':')))
		reader_error(reader, "ping",
			     "write only a host's name or address; for a port or a URL, use check");
}

static int fetch(const void *argument)
{
	const struct own_value *value = ((const struct fetch *)argument)->value;
	const char *error;
	int64_t trip_ns;
	enum ping_result result =
		icmp_ping(value->target, value->timeout_ns / 10 * 9, &trip_ns, &error);

	if (result != PING_ANSWERED) {
		int status = job_fail("%s", error);

		return result == PING_DOWN ? STATUS_DOWN : status;
	}
	dprintf(JOB_OUTPUT_FD, "%.3f", (double)trip_ns / MILLISECOND);
	return 0;
}

static bool publish(struct sample *sample, const struct own_value *value,
		    struct query_result result)
{
	if (result.status == 0)
		return publish_number(sample, value->name, UNIT_NONE,
				      strtod(result.output, NULL) * value->rules.scale);
	/* A look-up of the name that hangs runs into the timeout, as when the line is dead. */
	if (result.status != STATUS_DOWN && result.state != QUERY_TIMED_OUT)
		return false;
	sample_warn(sample, "%s is down: %s", value->name,
		    result.state == QUERY_TIMED_OUT ? "no answer within the timeout"
						    : result.output);
	return value_set_add(sample->set, value->name, "down", INFINITY);
}

const struct source ping_source = {
	"ping", read_keys, fetch, publish, .words = WORDS("down"), .in_milliseconds = true
};
