#include "clients/mqtt/topics.h"

#include <ctype.h>

struct topic topic_of_bridge(const struct link_settings *settings, const char *leaf)
{
	struct topic topic;

	snprintf(topic.name, sizeof(topic.name), "%s/%s", settings->prefix, leaf);
	return topic;
}

struct topic topic_of_display(const struct link_settings *settings, const char *display,
			      const char *leaf)
{
	struct topic topic;

	snprintf(topic.name, sizeof(topic.name), "%s/display/%s/%s", settings->prefix, display,
		 leaf);
	return topic;
}

struct topic topic_of_discovery(const struct link_settings *settings, const char *display)
{
	struct topic topic;

	snprintf(topic.name, sizeof(topic.name), "%s/device/%.700s/config", settings->discovery,
		 topic_identifier(settings, display).name);
	return topic;
}

struct topic topic_identifier(const struct link_settings *settings, const char *name)
{
	const struct topic whole = topic_of_bridge(settings, name);
	struct topic id = { "" };
	size_t used = 0;

	for (const unsigned char *at = (const unsigned char *)whole.name;
	     *at && used + 4 < sizeof(id.name); at++) {
		if (isalnum(*at) || strchr("/_-", *at))
			id.name[used++] = (char)(*at == '/' ? '_' : *at);
		else
			used += (size_t)snprintf(id.name + used, 4, "-%02x", *at);
	}
	return id;
}
