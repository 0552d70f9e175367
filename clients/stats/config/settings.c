#include "clients/stats/config/settings.h"

#include <stdlib.h>

void settings_destroy(struct settings *settings)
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
	free(settings->mentions.list);
	free(settings->machine.namings.list);
	free(settings);
}
