#include "clients/common/facts.h"

#include "common/number.h"
#include "common/text.h"

int remote_ask_display(struct remote *remote, const char *display, struct display_facts *facts)
{
	struct tokens tokens;
	int err = remote_command(remote, "display_get %s", display);

	*facts = (struct display_facts){ 0 };
	if (err < 0)
		return err;
	if (tokens_split(&tokens, remote->reply) == 0 &&
	    strchr(tokens_field(&tokens, "cell"), 'x')) {
		const char *light = tokens_field(&tokens, "light");

		text_copy(facts->name, sizeof(facts->name), tokens_field(&tokens, "name"));
		facts->dimmed = strcmp(light, "dimmed") == 0;
		facts->switched = facts->dimmed || strcmp(light, "switched") == 0;
		facts->lit = strcmp(tokens_field(&tokens, "lit"), "yes") == 0;
		facts->brightness = number_loose(tokens_field(&tokens, "brightness"));
		facts->graphic = strcmp(tokens_field(&tokens, "kind"), "graphic") == 0;
		facts->cards = strcmp(tokens_field(&tokens, "cards"), "yes") == 0;
		facts->settled = strcmp(tokens_field(&tokens, "settled"), "yes") == 0;
		facts->light_dots = strcmp(tokens_field(&tokens, "dots"), "light") == 0;
		facts->cell_width = number_loose(tokens_field(&tokens, "cell"));
		facts->cell_height = number_loose(strchr(tokens_field(&tokens, "cell"), 'x') + 1);
	}
	if (facts->cell_width < 1 || facts->cell_height < 1)
		return remote_fail(remote, -EPROTO, "cannot read what %s says of its display",
				   remote->name);
	return 0;
}
