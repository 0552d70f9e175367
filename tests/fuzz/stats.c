/* Any bytes as a stats.conf. Its templates and conditions are then given values of every kind, and
 * what they make must be rows that a daemon takes. No source is run. */
#include <math.h>
#include <stdlib.h>

#include "clients/engine/pages/template_render.h"
#include "clients/stats/pages/pages.h"
#include "clients/stats/settings.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pages.h"

static void add_value(struct value_set *set, const char *name, const uint8_t *data, size_t size)
{
	static const double numbers[] = { 0, -1.5, 37, 1e-30, 1e300, -9.3e18, NAN };
	size_t kind = (set->count + size) % (ARRAY_SIZE(numbers) + 2);
	struct value *value =
		value_set_find(set, name) ? NULL : value_set_add(set, name, NULL, NAN);

	if (!value)
		return;
	value->number = kind < ARRAY_SIZE(numbers) ? numbers[kind] : NAN;
	value->stale = kind == ARRAY_SIZE(numbers);
	if (isnan(value->number) && !value->stale)
		value->text = strndup((const char *)data + size / 2, size - size / 2);
}

static void check_page(fill_page *fill, const struct page_input *from)
{
	struct page page = { 0 };

	fill(&page, from);
	fuzz_check_page(&page);
	page_free(&page);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const any[] = { "*", "*.*", "*.*.*", NULL };
	struct stats_settings *settings = stats_settings_load(fuzz_file(data, size), fuzz_sink());
	struct value_set sets[] = { { .names = alert_value_names },
				    { .names = any, .version = 1 } };
	const struct value_lookup lookup = { sets, .count = ARRAY_SIZE(sets) };
	struct alerts alerts = { 0 };
	char name[2 * VALUE_NAME_BYTES];

	if (!settings)
		return 0;
	for (size_t i = 0; i < 2 * settings->engine.references.count; i++)
		add_value(
			&sets[1],
			template_expand_name(&(struct render_context){ .item = i % 2 ? "a" : "b" },
					     settings->engine.references.list[i / 2].name, name),
			data, size);
	alerts_update(&alerts, &(struct alert_review){ &settings->engine.alerts, &lookup, SECOND,
						       .lists_troubles = true });
	alerts_publish(&alerts, sets);
	check_page(fill_alerts, &(struct page_input){ .lookup = &lookup });
	for (const struct own_screen *own = settings->engine.screens;
	     own < settings->engine.screens + settings->engine.screen_count; own++)
		check_page(own_page_type.fill,
			   &(struct page_input){ &lookup, size % 2 ? "nas" : NULL, .own = own });
	alerts_free(&alerts);
	value_set_free(&sets[0]);
	value_set_free(&sets[1]);
	stats_settings_destroy(settings);
	return 0;
}
