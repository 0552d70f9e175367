#include "clients/mqtt/retained.h"

#include <string.h>

struct retained retained_make(struct broker *broker)
{
	return (struct retained){ broker, NULL };
}

void retained_set(struct retained *all, const char *topic, const void *payload, size_t size)
{
	json_t *value = json_stringn_nocheck(payload, size);

	if (!all->sent)
		all->sent = json_object();
	if (!json_equal(json_object_get(all->sent, topic), value))
		broker_publish(all->broker, topic, payload, size, true);
	json_object_set_new(all->sent, topic, value);
}

void retained_set_text(struct retained *all, const char *topic, const char *text)
{
	retained_set(all, topic, text, strlen(text));
}

void retained_forget(struct retained *all)
{
	json_decref(all->sent);
	all->sent = NULL;
}
