#include "clients/engine/command_output.h"

static void take(struct sample *sample)
{
	const struct own_screen *screen = sample->config;
	const char *name = screen->output_names[0];
	struct answer answer =
		sample_ask(sample, "",
			   (struct task){ job_run_shell, screen->command, screen->timeout_ms,
					  .output_bytes = COMMAND_OUTPUT_BYTES });

	if (answer.state == ANSWER_LATE) {
		publish_text(sample, name, "%s: timed out", screen->name);
	} else if (answer.status != 0 && !answer.output[0]) {
		publish_text(sample, name, "%s: failed (%d)", screen->name, answer.status);
	} else {
		/* With its lines, which a published text would lose. */
		struct value *value = value_set_add(sample->set, name);

		if (value)
			value->text = strdup(answer.output);
	}
}

struct probe output_probe(const struct own_screen *screen)
{
	return (struct probe){ screen->output_names, take, screen->interval_ms, screen->interval_ms,
			       .config = screen };
}
