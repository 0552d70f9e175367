#include "clients/common/facts.h"

#include "common/number.h"
#include "common/text.h"

int remote_ask_display(struct remote *remote, const char *display, struct display_info *info)
{
	struct tokens tokens;
	int err = remote_command(remote, "display_get %s", display);

	*info = (struct display_info){ 0 };
	if (err < 0)
		return err;
	if (tokens_split(&tokens, remote->reply) == 0 &&
	    strchr(tokens_field(&tokens, "cell"), 'x')) {
		const char *light = tokens_field(&tokens, "light");

		text_copy(info->name, sizeof(info->name), tokens_field(&tokens, "name"));
		info->dimmed = strcmp(light, "dimmed") == 0;
		info->switched = info->dimmed || strcmp(light, "switched") == 0;
		info->lit = strcmp(tokens_field(&tokens, "lit"), "yes") == 0;
		info->brightness = number_loose(tokens_field(&tokens, "brightness"));
		info->graphic = strcmp(tokens_field(&tokens, "kind"), "graphic") == 0;
		info->cards = strcmp(tokens_field(&tokens, "cards"), "yes") == 0;
		info->settled = strcmp(tokens_field(&tokens, "settled"), "yes") == 0;
		info->light_dots = strcmp(tokens_field(&tokens, "dots"), "light") == 0;
		info->cell_width = number_loose(tokens_field(&tokens, "cell"));
		info->cell_height = number_loose(strchr(tokens_field(&tokens, "cell"), 'x') + 1);
	}
	if (info->cell_width < 1 || info->cell_height < 1)
		return remote_fail(remote, -EPROTO, "cannot read what %s says of its display",
				   remote->name);
	return 0;
}

int report_fetch(struct status *status, struct remote *remote)
{
	int err = remote_command(remote, "server_status");

	*status = (struct status){ 0 };
	while (err == 0 && strcmp(remote->reply, "success") != 0) {
		err = status_add_line(status, remote->reply);
		if (err == 0)
			err = remote_read_reply(remote);
	}
	return err;
}
