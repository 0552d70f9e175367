#include "clients/engine/sampling/source.h"

#include <math.h>

#define OUTPUT_BYTES_MAX (2 << 20)

struct state {
	bool had_value, failed;
};

void own_value_make_list(struct own_value *value, bool keeps_own_name)
{
	value->is_list = true;
	for (size_t i = 0; i < ARRAY_SIZE(value->list_names); i++) {
		snprintf(value->list_names[i], sizeof(value->list_names[i]),
			 i ? "%.32s.*.name" : "%.32s.*", value->name);
		value->names[keeps_own_name + i] = value->list_names[i];
	}
}

static void poll_source(struct sample *sample)
{
	const struct own_value *value = sample->config;
	struct state *state = sample->state;
	struct fetch fetch = { value, state->failed || !state->had_value };
	struct query_result result =
		sample_query(sample, "",
			     (struct task){ value->source->fetch, &fetch, value->timeout_ns,
					    .output_bytes = OUTPUT_BYTES_MAX,
					    .runs_command = value->source->runs_command });

	if (result.state == QUERY_PENDING)
		return;
	state->failed = sample->set->failed = !value->source->publish(sample, value, result);
	sample->set->is_empty_list = !state->failed && value->is_list && sample->set->count == 0;
	state->had_value = state->had_value || !state->failed;
	if (!state->failed)
		return;
	if (result.status != 0)
		sample_warn(sample, "%s: %s%s%s", value->name,
			    result.state == QUERY_TIMED_OUT ? "no answer within the timeout"
			    : result.output[0]		    ? result.output
					       : "the process that reads this value failed",
			    result.error_line[0] ? ": " : "", result.error_line);
	if (state->had_value)
		value_set_add(sample->set, value->name, NULL, NAN)->stale = true;
}

struct probe own_value_probe(const struct own_value *value)
{
	return (struct probe){
		value->names,	      value->source->fetch ? poll_source : value->source->take,
		value->interval_ns,   value->interval_ns,
		sizeof(struct state), .config = value,
		.steady = true
	};
}
