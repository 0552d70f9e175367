#include "clients/stats/config/settings.h"

#include <stdlib.h>

void settings_drop_own_alerts(struct settings *settings)
{
	while (settings->own_alerts.count > 0)
		template_free(&settings->own_alerts.list[--settings->own_alerts.count].text);
}

void settings_destroy(struct settings *settings)
{
	if (!settings)
		return;
	for (struct own_screen *own = settings->own; own < settings->own + settings->own_count;
	     own++)
		screen_templates_free(&own->templates);
	for (size_t i = 0; i < settings->own_value_count; i++)
		free(settings->own_values[i]);
	settings_drop_own_alerts(settings);
	free(settings->own_alerts.list);
	free(settings->own_actions.list);
	free(settings->mentions.list);
	free(settings->machine.namings.list);
	free(settings);
}
