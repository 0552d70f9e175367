#include "clients/engine/sharing/shared_names.h"

const struct probe shared_probe = { WORDS(SHARED_PREFIX "**"), .steady = true };
const struct probe hosts_probe = { .names = WORDS(HOSTS_PREFIX "**") };

const char *const host_fields[] = { "name", "state", "silence", "trouble", "heartbeat", NULL };

static const char *const unit_words[] = {
	[UNIT_NONE] = "",
	[UNIT_PERCENT] = "percent",
	[UNIT_CELSIUS] = "celsius",
	[UNIT_BYTES] = "bytes",
	[UNIT_BYTES_A_SECOND] = "bytes/s",
	[UNIT_SECONDS] = "seconds",
	[UNIT_RPM] = "rpm",
	[UNIT_WATTS] = "watts",
	[UNIT_VOLTS] = "volts",
};

bool is_host_field(const char *name)
{
	const char *const *field = host_fields;

	while (*field && strcmp(*field, name) != 0)
		field++;
	return *field;
}

const char *name_on_host(const char *name)
{
	for (int part = 0; part < 2 && strcmp(name, "**") != 0; part++) {
		name += strcspn(name, ".");
		name += *name == '.';
	}
	return name;
}

const char *unit_to_word(enum unit unit)
{
	return unit < ARRAY_SIZE(unit_words) ? unit_words[unit] : "";
}

enum unit unit_from_word(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(unit_words); i++) {
		if (strcmp(unit_words[i], word) == 0)
			return (enum unit)i;
	}
	return UNIT_NONE;
}
