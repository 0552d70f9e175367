/* notice_body.h: the picture and the texts of a message or an alert, as large as they can be. */
#ifndef LAYOUT_COLOUR_NOTICE_BODY_H
#define LAYOUT_COLOUR_NOTICE_BODY_H

#include "layout/colour/style.h"

struct notice {
	const struct card_row *row; /* Its image, if it has one, takes the place of the icon. */
	struct text main, detail;
	bool big; /* The main text is the row's big figure. */
	bool flush_left;
	uint32_t icon;
	enum tone accent, ink, dim;
};

/* Fills the area. Texts that do not fit in the smallest type are shown in pages. */
void notice_put_body(struct layout_context *layout, const struct style *style,
		     const struct notice *notice, struct box area);

#endif
