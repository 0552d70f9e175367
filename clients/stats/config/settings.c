#include "clients/stats/config/settings.h"

#include <stdlib.h>

void stats_settings_destroy(struct stats_settings *settings)
{
	if (!settings)
		return;
	for (struct own_screen *own = settings->own; own < settings->own + settings->own_count;
	     own++)
		screen_templates_free(&own->templates);
	for (size_t i = 0; i < settings->own_value_count; i++)
		free(settings->own_values[i]);
	for (size_t i = 0; i < settings->own_alerts.count; i++)
		template_free(&settings->own_alerts.list[i].text);
	free(settings->own_alerts.list);
	free(settings->own_actions.list);
	free(settings->references.list);
	free(settings->machine.aliases.list);
	free(settings);
}
