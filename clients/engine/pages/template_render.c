#include "clients/engine/pages/template_render.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <utf8proc.h>

#include "clients/engine/values/format.h"
#include "common/icon_names.h"
#include "common/text.h"

/* No screen has room for the tiles of more rows, so later rows are sent only once. */
#define TWOFOLD_ROWS_MAX 24

const char *template_expand_name(const struct render_context *context, const char *name,
				 char out[2 * VALUE_NAME_BYTES])
{
	const char *star = context->item ? strchr(name, '*') : NULL;

	if (star)
		snprintf(out, 2 * (size_t)VALUE_NAME_BYTES, "%.*s%s%s", (int)(star - name), name,
			 context->item, star + 1);
	else
		snprintf(out, 2 * (size_t)VALUE_NAME_BYTES, "%s", name);
	return out;
}

static void append(char out[RENDERED_BYTES], const char *text)
{
	text_copy(out + strlen(out), RENDERED_BYTES - strlen(out), text);
}

/* When a list's source fails, one stale value stands for all of its items. */
static const struct value *find_value(const struct value_lookup *lookup, const char *name)
{
	const struct value_set *set = lookup_set(lookup, name);

	if (!set)
		return NULL;
	return set->failed && set->count > 0 ? set->list : value_set_find(set, name);
}

static const struct value *value_for(const struct part *part, const struct render_context *context)
{
	char name[2 * VALUE_NAME_BYTES];

	return find_value(context->lookup, template_expand_name(context, part->text, name));
}

static const char *word_for_missing(const struct value *value)
{
	return value && value->stale ? "stale" : "n/a";
}

/* True for text such as the W of "{power}W", which needs a blank after "n/a" or "stale". */
static bool is_unit(const struct template *template, const struct part *part)
{
	return part < ARRAY_END(template) && part->kind == PART_TEXT &&
	       (isalpha((unsigned char)part->text[0]) || part->text[0] == '%' ||
		(unsigned char)part->text[0] > INT8_MAX);
}

static void append_reading(char out[RENDERED_BYTES], const struct part *part,
			   const struct value *value, const struct render_context *context)
{
	double number = number_of(value) * part->factor;

	if (isnan(number) || (isinf(value->number) && value->text) ||
	    (value->text && part->format == FORMAT_PLAIN && part->factor == 1))
		append(out, text_of(value));
	else if (part->format == FORMAT_DECIMALS)
		append(out, format_decimals(number, part->decimals).text);
	else if (part->format == FORMAT_BYTES)
		append(out, format_size(number).text);
	else if (part->format == FORMAT_DURATION)
		append(out, format_duration(number, false).text);
	else if (part->format == FORMAT_DEGREES)
		append(out, format_degrees(number, context->fahrenheit).text);
	else
		append(out,
		       format_number(number, part->factor == 1 ? value->unit : UNIT_NONE).text);
}

/* A map's key may match the value's number, or the text that would be shown without the map. The
 * fallback never hides that a value is missing. */
static void append_value(char out[RENDERED_BYTES], const struct template *template,
			 const struct part *part, const struct render_context *context)
{
	const struct value *value = value_for(part, context);
	char shown[RENDERED_BYTES];
	const char *word;

	if (!value || value->stale) {
		word = value ? word_map_find_stale(&part->map)
			     : word_map_find(&part->map, word_for_missing(value), NAN);
		append(out, word ? word
				 : TEXT("%s%s", word_for_missing(value),
					is_unit(template, part + 1) ? " " : ""));
		return;
	}
	shown[0] = '\0';
	append_reading(shown, part, value, context);
	word = word_map_find(&part->map, shown, number_of(value) * part->factor);
	if (!word)
		word = word_map_fallback(&part->map);
	append(out, word ? word : shown);
}

static void append_part(char out[RENDERED_BYTES], const struct template *template,
			const struct part *part, const struct render_context *context)
{
	uint8_t icon[5] = { 0 };

	if (part->kind == PART_ICON)
		utf8proc_encode_char((int32_t)icon_by_name(part->text)->character, icon);
	if (part->kind == PART_VALUE)
		append_value(out, template, part, context);
	else
		append(out, part->kind == PART_ICON    ? (char *)icon
			    : part->kind == PART_RIGHT ? " "
						       : part->text);
}

const char *template_render(const struct template *template, const struct render_context *context,
			    char out[RENDERED_BYTES])
{
	out[0] = '\0';
	for (size_t i = 0; i < template->count; i++)
		append_part(out, template, &template->list[i], context);
	return out;
}

/* Returns the least span for a graph: about a hundredth of the number. A steady value is then a
 * line in the middle, and does not look like 0. */
static double span_for(double number)
{
	double span = 1e-9;

	while (span * 1000 <= fabs(number) && span < 1e30)
		span *= 10;
	return span;
}

/* Adds the part's gauge or graph to the row. Without a number, a gauge would look like 0 and a
 * graph like its last reading. In that case, and for an endless number, the result is a word to
 * show beside them, and otherwise NULL. */
static const char *add_chart(struct rendered_row *out, const struct part *part,
			     const struct render_context *context)
{
	const struct value *value = value_for(part, context);
	double number = number_of(value) * part->factor;

	if ((part->roles & ROLE_GAUGE) && !isnan(number))
		out->row.gauge =
			text_copy(out->gauge, sizeof(out->gauge),
				  format_gauge(number, part->gauge.low, part->gauge.high).text);
	if (part->roles & ROLE_GRAPH) {
		out->row.graph = template_expand_name(context, part->text, out->graph);
		out->row.bounds = part->graph;
		out->row.span = span_for(number);
	}
	if ((!isnan(number) && !isinf(number_of(value))) || (part->roles & ROLE_BIG))
		return NULL;
	return text_of(value)[0] && !value->stale ? text_of(value) : word_for_missing(value);
}

static enum tone judge_by_limits(struct limits limits, double number)
{
	double sign = limits.critical > limits.warning ? 1 : -1;

	if (isnan(number))
		return NO_TONE;
	if (number * sign >= limits.critical * sign)
		return TONE_CRITICAL;
	return number * sign >= limits.warning * sign ? TONE_WARNING : TONE_OK;
}

/* Gives the worst state of the values from part up to end. An alert gives the state ok only to a
 * value with a gauge or a graph, since any other would turn green. */
static enum tone state_of(const struct part *part, const struct part *end,
			  const struct render_context *context)
{
	char name[2 * VALUE_NAME_BYTES];
	enum tone state = NO_TONE;

	for (; context->page && part < end; part++) {
		if (part->kind != PART_VALUE)
			continue;

		enum tone judged = judge_value(context->page->judge,
					       template_expand_name(context, part->text, name));
		state = worse_state(state, part->roles & ~ROLE_BIG ? judged : only_trouble(judged));
		if (part_has_limits(part))
			state = worse_state(
				state,
				judge_by_limits(part->limits, number_of(value_for(part, context)) *
								      part->factor));
	}
	return state;
}

static bool is_divided(const struct template *template)
{
	for (size_t i = 0; i < template->count; i++) {
		if (template->list[i].kind == PART_RIGHT || template->list[i].roles)
			return true;
	}
	return false;
}

/* Text goes into the row's label at first. After a big value it joins that value, and after {>}, a
 * gauge or a graph it goes to the right. If leading_icon is set, an icon at the start becomes the
 * row's icon. */
static void render_row(struct rendered_row *out, const struct template *template,
		       const struct render_context *context, bool leading_icon)
{
	char *target = out->left;
	const char *stand_in = NULL;

	out->row = (struct row){ 0 };
	out->left[0] = out->right[0] = out->big[0] = '\0';
	for (const struct part *part = template->list; part < ARRAY_END(template); part++) {
		const char *missing = part->roles & (ROLE_GAUGE | ROLE_GRAPH)
					      ? add_chart(out, part, context)
					      : NULL;

		stand_in = missing ? missing : stand_in;
		if (part->kind == PART_RIGHT || part->roles)
			target = part->roles & ROLE_BIG ? out->big : out->right;
		if (part == template->list && part->kind == PART_ICON && leading_icon)
			out->row.icon = part->text;
		else if (!part->roles || (part->roles & ROLE_BIG))
			append_part(target, template, part, context);
	}
	if (stand_in && !strstr(out->right, stand_in) && !strstr(out->big, stand_in)) {
		append(out->right, " ");
		append(out->right, stand_in);
	}
	out->row.label =
		target == out->left && !out->row.icon ? out->left : text_trim(out->left, " ");
	out->row.value = text_trim(out->right, " ");
	out->row.big = text_trim(out->big, " ");
	out->row.state = state_of(template->list, ARRAY_END(template), context);
}

void template_render_heading(const struct template *template, const struct render_context *context,
			     struct rendered_row *out)
{
	render_row(out, template, context, true);
	out->row = (struct row){ .title = out->row.label,
				 .value = out->row.value,
				 .icon = out->row.icon,
				 .state = out->row.state };
}

/* Renders the parts from *at up to the next {|}, and moves *at there. A narrow display leaves the
 * gauges out, so a cell that has only a gauge also shows its value. */
static void render_cell(char out[RENDERED_BYTES], struct formatted *gauge,
			const struct template *template, const struct part **at,
			const struct render_context *context)
{
	const struct part *gauged = NULL;

	out[0] = gauge->text[0] = '\0';
	for (; *at < ARRAY_END(template) && (*at)->kind != PART_CELL; ++*at) {
		if ((*at)->roles)
			gauged = *at;
		else
			append_part(out, template, *at, context);
	}
	if (!gauged)
		return;

	double number = number_of(value_for(gauged, context)) * gauged->factor;
	if (!isnan(number))
		*gauge = format_gauge(number, gauged->gauge.low, gauged->gauge.high);
	if (!text_trim(out, " ")[0])
		append_value(out, template, gauged, context);
}

static void add_table_row(struct page *page, const struct template *template,
			  const struct render_context *context)
{
	char label[RENDERED_BYTES], text[RENDERED_BYTES],
		cells[CARD_CELLS_MAX][RENDERED_CELL_BYTES];
	struct formatted gauges[CARD_CELLS_MAX];
	const struct part *part = template->list;
	struct row row = { .colour = template->colour };

	if (part->kind == PART_ICON)
		row.icon = part++->text;
	render_cell(label, gauges, template, &part, context);
	row.label = text_trim(label, " ");
	row.state = state_of(template->list, part, context);
	for (int i = 0; i < template->cell_count; i++) {
		const struct part *first = ++part;

		render_cell(text, &gauges[i], template, &part, context);
		row.states[i] = state_of(first, part, context);
		row.cells[i] = text_copy(cells[i], sizeof(cells[i]), text_trim(text, " "));
		row.gauges[i] = gauges[i].text;
	}
	page_add(page, row);
}

/* Returns the big value, or else the first with a gauge or a graph; or NULL. */
static const struct part *find_figure(const struct template *template)
{
	const struct part *figure = NULL;

	for (const struct part *part = template->list; part < ARRAY_END(template); part++) {
		if (part->roles && (!figure || (part->roles & ROLE_BIG)))
			figure = part;
	}
	return figure;
}

/* A value without a format or a map gets the unit that its source gave it. */
static const char *render_figure(char out[RENDERED_BYTES], const struct template *template,
				 const struct part *part, const struct render_context *context)
{
	static const char *const units[] = { [UNIT_PERCENT] = "%",
					     [UNIT_BYTES_A_SECOND] = "/s",
					     [UNIT_RPM] = " rpm",
					     [UNIT_WATTS] = " W",
					     [UNIT_VOLTS] = " V" };
	const struct value *value = value_for(part, context);
	enum unit unit = isfinite(number_of(value)) && part->factor == 1 && part->map.count == 0
				 ? value->unit
				 : UNIT_NONE;
	struct part shown = *part;

	if (shown.format == FORMAT_PLAIN)
		shown.format = unit == UNIT_CELSIUS				   ? FORMAT_DEGREES
			       : unit == UNIT_SECONDS				   ? FORMAT_DURATION
			       : unit == UNIT_BYTES || unit == UNIT_BYTES_A_SECOND ? FORMAT_BYTES
										   : FORMAT_PLAIN;
	out[0] = '\0';
	if (unit == UNIT_NONE) {
		append_value(out, template, part, context);
		return text_trim(out, " ");
	}
	append_reading(out, &shown, value, context);
	if (unit == UNIT_CELSIUS && shown.format == FORMAT_DECIMALS)
		append(out, "°C");
	else if (units[unit])
		append(out, units[unit]);
	return out;
}

/* A tile needs a label, a figure and its unit, which a row for a small display often goes without.
 * If a mirror has no room for tiles, it gets the row as it was written. */
static void add_tile(struct page *page, const struct template *template, struct row row,
		     const struct render_context *context, bool alone)
{
	const struct server_info *server = context->page->server;
	const struct part *part = find_figure(template);
	char figure[RENDERED_BYTES], bare[RENDERED_BYTES] = "", name[2 * VALUE_NAME_BYTES];
	struct row tile = row;

	append_value(bare, template, part, context);
	if (!row.big[0] && !row.value[0])
		tile.value = render_figure(figure, template, part, context);
	else if (strcmp(row.big, bare) == 0)
		tile.big = render_figure(figure, template, part, context);
	if (!row.label[0] && !row.icon && !(alone && context->titled))
		tile.label = context->item ? context->item
					   : template_expand_name(context, part->text, name);
	if (server_dashboards(server) != DASHBOARDS_SOME) {
		page_add(page, server->display.pixel_width > 0 ? tile : row);
		return;
	}
	if (page->count < TWOFOLD_ROWS_MAX) {
		tile.dashboard = DASHBOARD_ONLY;
		row.dashboard = DASHBOARD_NEVER;
		page_add(page, tile);
	}
	page_add(page, row);
}

/* Plain text that has the page to itself, or that has several lines, is laid out as a message. */
static void add_row(struct page *page, const struct template *template,
		    const struct render_context *context, bool alone)
{
	bool divided = is_divided(template);
	struct rendered_row rendered;

	if (template->cell_count > 0) {
		add_table_row(page, template, context);
		return;
	}
	render_row(&rendered, template, context, divided || alone);
	if (!divided && (alone || strchr(rendered.left, '\n')))
		rendered.row = (struct row){ .text = rendered.row.label,
					     .icon = rendered.row.icon,
					     .state = rendered.row.state };
	else
		rendered.row.group = template->group;
	rendered.row.colour = template->colour;
	if (divided && context->page && find_figure(template))
		add_tile(page, template, rendered.row, context, alone);
	else
		page_add(page, rendered.row);
}

static const char *list_of(const struct template *template)
{
	for (size_t i = 0; i < template->count; i++) {
		if (template->list[i].kind == PART_VALUE && strchr(template->list[i].text, '*'))
			return template->list[i].text;
	}
	return NULL;
}

/* If a list's source has failed, one row says so. A list that is merely empty gets no rows. */
static void add_failure(struct page *page, const char *pattern, const struct value_lookup *lookup)
{
	const struct value_set *set = lookup_set(lookup, pattern);
	char name[VALUE_NAME_BYTES];

	snprintf(name, sizeof(name), "%.*s", (int)(strchr(pattern, '*') - pattern - 1), pattern);
	if (!set || set->is_empty_list || (!set->failed && !lookup_set(lookup, name)))
		return;

	const struct value *whole = find_value(lookup, set->failed ? pattern : name);
	page_add(page, (struct row){ .label = name, .value = word_for_missing(whole) });
}

static void add_list(struct page *page, const struct template *template,
		     const struct render_context *context)
{
	const char *pattern = list_of(template);
	char key[VALUE_NAME_BYTES];
	struct render_context of_item = *context;
	int count = 0, left_out = 0;

	of_item.item = key;
	for (struct value_item item = { 0 }; lookup_next_item(context->lookup, pattern, &item);
	     count++) {
		int before = page->count;

		item_key(&item, pattern, key);
		if (page->count < CARD_ROWS_MAX - 1 &&
		    page->bytes + RENDERED_BYTES < CARD_CHARS_MAX)
			add_row(page, template, &of_item, false);
		left_out += page->count == before;
	}
	if (count == 0)
		add_failure(page, pattern, context->lookup);
	if (left_out > 0)
		page_add(page, (struct row){ .label = TEXT("%d more", left_out) });
}

void template_render_rows(struct page *page, const struct template *rows, size_t count,
			  const struct render_context *context)
{
	for (const struct template *row = rows; row < rows + count; row++) {
		if (list_of(row))
			add_list(page, row, context);
		else
			add_row(page, row, context, count == 1);
	}
}

void template_mark_needs(const struct template *template, const struct value_lookup *lookup,
			 int role, bool flags[VALUE_SETS_MAX])
{
	for (const struct part *part = template->list; part < ARRAY_END(template); part++) {
		if (part->kind == PART_VALUE && (part->roles & role) == role)
			lookup_mark_sets(lookup, part->text, flags);
	}
}
