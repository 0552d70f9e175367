/* The speeds of fans. An empty header reads 0, and so may a fan that is not needed, so a fan is
 * listed only once it has been seen to turn. */
#include <stdlib.h>

#include "clients/stats/items.h"
#include "clients/stats/probes/hwmon.h"
#include "common/alloc.h"
#include "common/files.h"
#include "common/text.h"

#define KEY_BYTES 400

struct fan {
	char key[KEY_BYTES];
};

struct turned {
	ARRAY_OF(struct fan);
};

static bool has_turned(struct turned *turned, const char *key, bool turns)
{
	for (size_t i = 0; i < turned->count; i++) {
		if (strcmp(turned->list[i].key, key) == 0)
			return true;
	}

	struct fan *fan = turns ? ARRAY_ADD(turned) : NULL;
	if (fan)
		text_copy(fan->key, sizeof(fan->key), key);
	return turns;
}

struct input {
	const struct hwmon_chip *chip;
	char fan[16]; /* the start of its files' names, such as fan1 */
	char label[32];
	bool labelled; /* The driver has given the label. */
};

struct inputs {
	ARRAY_OF(struct input);
};

static void add_inputs(struct inputs *inputs, const struct hwmon_chip *chip)
{
	char file[32];
	glob_t paths;

	find_paths(&paths, chip->folder, "fan[0-9]*_input");
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct input *input = or_exit(ARRAY_ADD(inputs));
		const char *name = last_part(paths.gl_pathv[i]);

		input->chip = chip;
		snprintf(input->fan, sizeof(input->fan), "%.*s", (int)strcspn(name, "_"), name);
		snprintf(file, sizeof(file), "%s_label", input->fan);
		input->labelled = read_text(input->label, sizeof(input->label), chip->folder, file);
		if (!input->labelled)
			snprintf(input->label, sizeof(input->label), "Fan %s",
				 input->fan + strlen("fan"));
		/* applesmc pads its labels with blanks. */
		for (size_t end = strlen(input->label);
		     chip->in_device && end > 1 && input->label[end - 1] == ' ';)
			input->label[--end] = '\0';
	}
	globfree(&paths);
}

/* Puts the chip's name before a label that would not tell the fan from another chip's, as in
 * "amdgpu Fan 1". Any other fan gets an empty name. */
static void name_with_chip(char shown[80], const struct inputs *inputs, const struct input *own)
{
	bool ambiguous = false;
	int number = 1;

	for (const struct input *at = inputs->list; at < ARRAY_END(inputs); at++) {
		if (at->chip == own->chip)
			continue;
		ambiguous = ambiguous || strcmp(at->label, own->label) == 0 ||
			    (!at->labelled && !own->labelled);
		number += at < own && at[1].chip != at->chip &&
			  strcmp(at->chip->name, own->chip->name) == 0;
	}
	if (!ambiguous)
		shown[0] = '\0';
	else if (number > 1)
		snprintf(shown, 80, "%s %d %s", own->chip->name, number, own->label);
	else
		snprintf(shown, 80, "%s %s", own->chip->name, own->label);
}

static int64_t read_attribute(const struct input *input, const char *attribute)
{
	char file[48];

	snprintf(file, sizeof(file), "%s_%s", input->fan, attribute);
	return read_number(input->chip->folder, file, 0);
}

static void publish_fan(struct sample *sample, const struct inputs *inputs,
			const struct input *input)
{
	char both[64], shown[80], key[KEY_BYTES];
	const char *const *names = WORDS(input->label, both);

	snprintf(both, sizeof(both), "%s/%s", input->chip->name, input->fan);
	snprintf(key, sizeof(key), "%s %s", input->chip->folder, both);
	name_with_chip(shown, inputs, input);
	/* Even a device that is awake is not asked in vain, since that keeps it from sleeping. */
	if (item_is_ignored(sample, "fan", names, shown))
		return;

	/* A suspended card's fan rests. It stays listed, so that other fans keep their numbers. */
	bool suspended = hwmon_is_suspended(input->chip->folder);
	int64_t rpm = suspended ? 0 : read_attribute(input, "input");
	/* Some chips give all ones for a fan that is not there. */
	if (rpm < 0 || rpm >= UINT16_MAX || !has_turned(sample->state, key, rpm > 0) ||
	    !open_item_as(sample, "fan", names, shown))
		return;
	publish_number(sample, ".rpm", UNIT_RPM, (double)rpm);
	if (suspended)
		return;
	if (read_attribute(input, "fault") != 0)
		publish_text(sample, ".trouble", "faulty");
	else if (rpm < read_attribute(input, "min") && read_attribute(input, "alarm") != 0)
		publish_text(sample, ".trouble", rpm ? "slow" : "stopped");
}

static void take(struct sample *sample)
{
	struct hwmon_chips chips = hwmon_find(root_of(sample));
	struct inputs inputs = { 0 };

	for (size_t i = 0; i < chips.count; i++)
		add_inputs(&inputs, &chips.list[i]);
	for (size_t i = 0; i < inputs.count; i++)
		publish_fan(sample, &inputs, &inputs.list[i]);
	sample->absent = inputs.count == 0;
	free(inputs.list);
	free(chips.list);
}

static void free_turned(void *turned)
{
	free(((struct turned *)turned)->list);
}

const struct probe fans_probe = { WORDS("fan.*.name", "fan.*.rpm", "fan.*.trouble"),
				  take,
				  .shown_ns = 4 * SECOND,
				  .watched_ns = MINUTE,
				  .state_bytes = sizeof(struct turned),
				  .free_state = free_turned };
