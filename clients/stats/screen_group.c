#include "clients/stats/screen_group.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define TICK_MS 125

#define SCREEN "%d.%d"
#define WIDGET SCREEN " %d"

static int add_screen(struct screen_group *group, const struct row_list *row_list)
{
	struct remote *remote = group->remote;
	int number = group->number, page = group->page_count;
	char *name = token_quote(row_list->title);

	group->sent[page] = calloc(1, sizeof(struct page));
	group->page_count += group->sent[page] != NULL;

	int err = name && group->sent[page]
			  ? remote_command(remote, "screen_add " SCREEN, number, page)
			  : -ENOMEM;
	if (err == 0)
		err = remote_command(remote, "screen_set " SCREEN " -name %s", number, page, name);
	/* LCDd's heart would cover a figure. */
	if (err == 0)
		err = remote_command(remote, "screen_set " SCREEN " -heartbeat off", number, page);
	if (err == 0 && group->duration_ms)
		err = remote_command(remote, "screen_set " SCREEN " -duration %d", number, page,
				     (int)(group->duration_ms / TICK_MS));
	free(name);
	return err;
}

static int update_page(struct screen_group *group, int page, const struct page *wanted)
{
	struct remote *remote = group->remote;
	struct page *sent = group->sent[page];
	int number = group->number, err = 0;

	for (int i = 0; i < max64(wanted->count, sent->count) && err == 0; i++) {
		const struct widget_plan *want = i < wanted->count ? &wanted->widgets[i] : NULL;
		const struct widget_plan *have = i < sent->count ? &sent->widgets[i] : NULL;

		if (have && (!want || strcmp(have->type, want->type) != 0)) {
			err = remote_command(remote, "widget_del " WIDGET, number, page, i);
			have = NULL;
		}
		if (err == 0 && want && !have)
			err = remote_command(remote, "widget_add " WIDGET " %s", number, page, i,
					     want->type);
		if (err == 0 && want && (!have || strcmp(have->arguments, want->arguments) != 0))
			err = remote_command(remote, "widget_set " WIDGET " %s", number, page, i,
					     want->arguments);
	}
	*sent = *wanted;
	return err;
}

static void drop_last(struct screen_group *group)
{
	free(group->sent[--group->page_count]);
	if (group->shown > group->page_count)
		group->shown = 0;
}

/* A page that is not shown is sent when it is new, and then not until its turn. */
int screen_group_show(struct screen_group *group, const struct row_list *row_list)
{
	int count = page_count(row_list, group->shape), err = 0;
	struct page page;

	for (; group->page_count > count && err == 0; drop_last(group))
		err = remote_command(group->remote, "screen_del " SCREEN, group->number,
				     group->page_count - 1);
	for (int i = 0; i < count && err == 0; i++) {
		if (i == group->page_count)
			err = add_screen(group, row_list);
		else if (group->shown != i + 1)
			continue;
		page_lay_out(&page, row_list, i, group->shape);
		if (err == 0)
			err = update_page(group, i, &page);
	}
	return err;
}

int screen_group_push(struct screen_group *group, const struct facts *facts)
{
	int err = 0;

	for (int page = 0; page < group->page_count; page++) {
		for (int i = 0; i < group->sent[page]->count && err == 0; i++) {
			int64_t value = series_value(group->sent[page]->widgets[i].series, facts);

			if (value != UNKNOWN)
				err = remote_command(group->remote, "widget_push " WIDGET " %lld",
						     group->number, page, i, (long long)value);
		}
	}
	return err;
}

bool screen_group_has_graphs(const struct screen_group *group)
{
	for (int i = 0; group->page_count > 0 && i < group->sent[0]->count; i++) {
		if (group->sent[0]->widgets[i].series)
			return true;
	}
	return false;
}

int screen_group_set_priority(struct screen_group *group, const char *priority)
{
	if (group->page_count == 0)
		return 0;
	return remote_command(group->remote, "screen_set " SCREEN " -priority %s", group->number, 0,
			      priority);
}

void screen_group_forget(struct screen_group *group)
{
	while (group->page_count > 0)
		drop_last(group);
}
