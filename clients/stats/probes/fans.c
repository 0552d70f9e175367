/* The speeds of fans. An empty header reads 0, and so may a fan that is not needed, so a fan is
 * listed only once it has been seen to turn. */
#include <stdlib.h>

#include "clients/stats/items.h"
#include "common/files.h"
#include "common/text.h"

struct fan {
	char key[160];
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

static int64_t read_attribute(const char *folder, const char *fan, const char *attribute)
{
	char file[48];

	snprintf(file, sizeof(file), "%s_%s", fan, attribute);
	return read_number(folder, file, 0);
}

static void publish_fan(struct sample *sample, char *path)
{
	char fan[16], file[32], chip[32], label[32], both[64], key[160];

	snprintf(fan, sizeof(fan), "%.*s", (int)strcspn(last_part(path), "_"), last_part(path));
	*strrchr(path, '/') = '\0';
	read_text(chip, sizeof(chip), path, "name");
	snprintf(file, sizeof(file), "%s_label", fan);
	if (!read_text(label, sizeof(label), path, file))
		snprintf(label, sizeof(label), "Fan %s", fan + strlen("fan"));
	snprintf(both, sizeof(both), "%s/%s", chip, fan);
	snprintf(key, sizeof(key), "%.64s %s", last_part(path), both);

	int64_t rpm = read_attribute(path, fan, "input");
	/* Some chips give all ones for a fan that is not there. */
	if (rpm < 0 || rpm >= UINT16_MAX || !has_turned(sample->state, key, rpm > 0) ||
	    !open_item(sample, "fan", WORDS(label, both)))
		return;
	publish_number(sample, ".rpm", UNIT_RPM, (double)rpm);
	if (read_attribute(path, fan, "fault") != 0)
		publish_text(sample, ".trouble", "faulty");
	else if (rpm < read_attribute(path, fan, "min") && read_attribute(path, fan, "alarm") != 0)
		publish_text(sample, ".trouble", rpm ? "slow" : "stopped");
}

static void take(struct sample *sample)
{
	glob_t inputs;

	find_paths(&inputs, root_of(sample), "sys/class/hwmon/hwmon*/fan[0-9]*_input");
	for (size_t i = 0; i < inputs.gl_pathc; i++)
		publish_fan(sample, inputs.gl_pathv[i]);
	sample->absent = inputs.gl_pathc == 0;
	globfree(&inputs);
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
