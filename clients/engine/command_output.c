#include "clients/engine/command_output.h"

static void take(struct sample *sample)
{
	const struct own_screen *screen = sample->config;
	const char *name = screen->output_names[0];
	struct query_result result =
		sample_query(sample, "",
			     (struct task){ job_run_shell, screen->command, screen->timeout_ns,
					    .output_bytes = COMMAND_OUTPUT_BYTES });

	if (result.state == QUERY_TIMED_OUT) {
		publish_text(sample, name, "%s: timed out", screen->name);
	} else if (result.status != 0 && !result.output[0]) {
		publish_text(sample, name, "%s: failed (%d)", screen->name, result.status);
	} else {
		/* With its lines, which a published text would lose. */
		struct value *value = value_set_add(sample->set, name);

		if (value)
			value->text = strdup(result.output);
	}
}

struct probe output_probe(const struct own_screen *screen)
{
	return (struct probe){ screen->output_names, take, screen->interval_ns, screen->interval_ns,
			       .config = screen };
}
