#include "protocol/alert_spec.h"

#include <string.h>

#include "common/duration.h"
#include "common/text.h"

const char *alert_spec_apply(struct alert_spec *spec, const char *name, const char *value)
{
	if (strcmp(name, "front") == 0)
		return duration_parse(value, &spec->front_ns)
			       ? NULL
			       : "Invalid front: use a time such as 30s";
	if (strcmp(name, "remind") == 0)
		return duration_parse(value, &spec->remind_ns) &&
				       (spec->remind_ns == 0 || spec->remind_ns >= SECOND)
			       ? NULL
			       : "Invalid remind: use 0, or a time from 1s";
	if (strcmp(name, "stage") == 0)
		spec->state = text_hash(value);
	else if (strcmp(name, "name") == 0)
		text_to_utf8(spec->name, sizeof(spec->name), value);
	else if (strcmp(name, "owner") == 0)
		text_to_utf8(spec->owner, sizeof(spec->owner), value);
	else
		return "invalid parameter";
	return NULL;
}
