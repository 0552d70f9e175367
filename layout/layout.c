#include "layout/layout.h"

#include "layout/arrangements.h"

void card_lay_out(struct pieces *out, const struct card *card, const struct medium *medium,
		  bool alert, int page)
{
	static bool (*const arrangements[])(struct setter *) = { arrange_tail, arrange_message,
								 arrange_figure, arrange_summary,
								 arrange_list };
	struct setter setter = { card, medium, out, page, alert };

	for (size_t i = 0; i < ARRAY_SIZE(arrangements); i++) {
		setter_restart(&setter);
		if (arrangements[i](&setter))
			return;
	}
}
