#include "layout/layout.h"

#include "layout/arrangements.h"

void card_lay_out(struct draw_list *out, const struct card *card,
		  const struct layout_target *target, bool alert, int page)
{
	static bool (*const arrangements[])(struct layout_context *) = {
		arrange_columns,   arrange_tail,    arrange_message, arrange_figure,
		arrange_captioned, arrange_summary, arrange_list
	};
	struct layout_context layout = { card, target, out, page, alert };

	for (size_t i = 0; i < ARRAY_SIZE(arrangements); i++) {
		layout_restart(&layout);
		if (arrangements[i](&layout))
			return;
	}
}
