#include "clients/stats/list_values.h"

#include "clients/engine/values/format.h"
#include "common/text.h"

static void print_value(const struct value *value, FILE *out)
{
	static const char *const units[] = { [UNIT_NONE] = "",
					     [UNIT_PERCENT] = " %",
					     [UNIT_CELSIUS] = " °C",
					     [UNIT_BYTES] = " B",
					     [UNIT_BYTES_A_SECOND] = " B/s",
					     [UNIT_SECONDS] = " s",
					     [UNIT_RPM] = " rpm",
					     [UNIT_WATTS] = " W",
					     [UNIT_VOLTS] = " V" };
	char line[2048];

	snprintf(line, sizeof(line), "%s %s%s", value->name,
		 value->stale  ? "stale"
		 : value->text ? value->text
			       : format_number(value->number, value->unit).text,
		 value->text ? "" : units[value->unit]);
	text_strip_controls(line);
	fprintf(out, "%s\n", line);
}

void list_values(const struct value_lookup *lookup, size_t own_count, FILE *out)
{
	for (const struct value_set *set = lookup->sets; set < lookup->sets + lookup->count;
	     set++) {
		if (set < lookup->sets + own_count && set->count == 0)
			fprintf(out, "%s %s\n", set->names[0],
				set->is_empty_list ? "(no items)" : "n/a");
		for (size_t i = 0; i < set->count; i++) {
			const struct value_set *owner = lookup_set(lookup, set->list[i].name);

			/* A list that has failed is stale under a name that no set declares. */
			if (owner == set || (!owner && set < lookup->sets + own_count))
				print_value(&set->list[i], out);
		}
	}
}
