/* flow.h: place short rows side by side, on whatever lines have room for them. */
#ifndef LAYOUT_FLOW_H
#define LAYOUT_FLOW_H

#include "layout/context.h"

#define FLOW_LINES_MAX 10
#define FLOW_ROWS_MAX 16

struct flow {
	struct font font;
	struct flow_line {
		struct box box;
		int used; /* the width that its rows take */
		int count;
	} lines[FLOW_LINES_MAX];
	int line_count;
	bool packed_right;
	struct flow_item {
		const struct card_row *row;
		enum card_text value; /* which of the row's texts is shown */
		int line, width;
	} items[FLOW_ROWS_MAX];
	int count;
};

/* Returns a flow with no lines. With packed_right, a line's spare room goes before its rows. */
static inline struct flow flow_make(struct font font, bool packed_right)
{
	return (struct flow){ .font = font, .packed_right = packed_right };
}

void flow_add_line(struct flow *flow, struct box box);

/* Reserves room for the row, with its brief value if need be. Returns false if there is none. */
bool flow_add(const struct layout_context *layout, struct flow *flow, const struct card_row *row);

/* Returns the greatest width that is used on any line from first_line on. */
int flow_widest(const struct flow *flow, int first_line);

/* Adds the rows that have found room to the draw list. */
void flow_put(struct layout_context *layout, const struct flow *flow);

/* A row's prefix is what stands before its value or gauge: its icon and label, or its symbol. */
int prefix_width(const struct layout_context *layout, struct font font, const struct card_row *row);
/* Places the prefix, shortened to fit the line. Returns the width that it took. */
int put_prefix(struct layout_context *layout, struct font font, struct box line,
	       const struct card_row *row);

/* Returns CARD_VALUE, or CARD_BIG for a row that has a big number and no value. */
enum card_text value_of(const struct card_row *row);

#endif
