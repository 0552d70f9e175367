#include "layout/fit.h"

#include "layout/values.h"
#include "layout/wrap.h"

/* From this face on, a message is bold. */
#define BOLD_FACE 3
#define DETAIL_FACE_MAX 3
/* Each holds a character at least, of the card or of what joins its texts. */
#define PAGES_MAX (CARD_CHARS_MAX + 8)

struct block {
	int lines, width, height;
	enum split broken;
};

static int text_pitch(const struct setter *setter, struct type type)
{
	const struct face *face = face_of(setter, type);

	return face->cap + face->descent + face->leading;
}

/* It stops counting once it has passed the height. */
static struct block measure(const struct setter *setter, struct type type, struct text rest,
			    struct box box)
{
	struct block block = { 0 };
	struct text line;

	while (block.height <= box.height &&
	       wrap_line(setter, type, box.width, &rest, &line, &block.broken)) {
		block.height = block.lines++ * text_pitch(setter, type) +
			       face_of(setter, type)->cap + face_of(setter, type)->descent;
		block.width = max_int(block.width, text_width(setter, type, line));
	}
	return block;
}

/* As narrow as it can be in the same number of lines, which makes them about equally long. */
static struct block balance(const struct setter *setter, struct type type, struct text text,
			    struct box *box)
{
	struct block block = measure(setter, type, text, *box);

	for (struct box trial = *box; block.lines > 1 && setter->medium->dots;) {
		trial.width = block.width - 1;

		struct block narrower = measure(setter, type, text, trial);
		if (narrower.lines > block.lines || narrower.broken > block.broken ||
		    narrower.width >= block.width)
			break;
		block = narrower;
	}
	box->width = block.width;
	return block;
}

static void put_block(struct setter *setter, struct type type, struct text rest, struct box box,
		      int left, int width, bool flush_left)
{
	struct text line;
	enum split broken = SPLIT_NONE;

	for (int y = box.y; y + face_of(setter, type)->cap <= box.y + box.height &&
			    wrap_line(setter, type, box.width, &rest, &line, &broken);
	     y += text_pitch(setter, type))
		put_text(setter, type,
			 left + (flush_left ? 0 : (width - text_width(setter, type, line)) / 2), y,
			 line);
}

static struct block measure_main(const struct setter *setter, const struct message *message,
				 struct type type, struct box *box)
{
	if (!message->big)
		return balance(setter, type, message->main, box);

	/* It keeps the room that it has had, unless it is in brief. */
	int width = message->main.chars == message->row->texts[CARD_BIG].chars
			    ? figure_room(setter, type.face, message->row)
			    : figure_width(setter, type.face, message->main);
	return (struct block){ 1, width, face_of(setter, type)->cap,
			       width == 0 || width > box->width ? SPLIT_FIGURE : SPLIT_NONE };
}

static int figure_indent(const struct message *message, int room, int width, bool before_detail)
{
	if (before_detail)
		return room - width;
	return message->flush_left ? 0 : (room - width) / 2;
}

/* Between the main text and the detail. */
static int gap_before(const struct setter *setter, const struct message *message, struct type small,
		      bool beside)
{
	if (beside)
		return 2 * gap_width(setter, small) - !setter->medium->dots;
	return setter->medium->dots ? face_of(setter, small)->leading + (message->big ? 4 : 1) : 0;
}

/* The main text above the detail, or a figure before it. */
static bool try_faces(struct setter *setter, const struct message *message, struct type type,
		      struct type small, struct text detail, bool beside)
{
	struct box area = message->area, first = area, second = area;
	struct block main = measure_main(setter, message, type, &first);
	int gap = detail.length > 0 ? gap_before(setter, message, small, beside) : 0;

	second.width -= beside ? main.width + gap : 0;
	/* A headline in two lines is no better for being large. */
	if (main.broken > message->split || (main.broken && type.face > BOLD_FACE) ||
	    (main.lines > 1 && detail.length > 0 && type.face > BOLD_FACE) ||
	    main.height > area.height || (detail.length > 0 && second.width <= 0))
		return false;

	struct block rest = balance(setter, small, detail, &second);
	int height = beside ? max_int(main.height, rest.height) : main.height + gap + rest.height;
	int width = beside ? main.width + gap + rest.width : max_int(main.width, rest.width);
	if (rest.broken > message->split || height > area.height || width > area.width)
		return false;

	/* Descenders are few, so the capitals are what has to look centred. */
	int descent = message->big && (beside || !rest.lines)
			      ? 0
			      : face_of(setter, rest.lines ? small : type)->descent;
	int left = area.x + (area.width - width) / 2,
	    top = area.y + min_int((area.height - height + descent) / 2, area.height - height);

	first.y = beside ? top + (height - main.height) / 2 : top;
	second.y = beside ? top + (height - rest.height + 1) / 2 : top + main.height + gap;
	if (message->detail_above && !beside) {
		second.y = top;
		first.y = top + rest.height + gap;
	}
	if (message->big)
		put_figure(setter, type.face,
			   left + figure_indent(message, beside ? main.width : width,
						figure_width(setter, type.face, message->main),
						beside),
			   first.y, message->main);
	else
		put_block(setter, type, message->main, first, left, width, message->flush_left);
	put_block(setter, small, detail, second, beside ? left + main.width + gap : left, width,
		  beside || message->flush_left);
	return true;
}

static bool try_face(struct setter *setter, const struct message *message, int face, int least)
{
	struct type type = { face, .bold = face >= BOLD_FACE || message->detail.length > 0 };
	int largest = min_int(min_int(max_int(face - 2, least), DETAIL_FACE_MAX),
			      setter->medium->text_faces - 1);

	for (int small = largest; small >= least; small--) {
		for (int beside = 0; beside <= message->big; beside++) {
			if (try_faces(setter, message, type, (struct type){ small, .bold = false },
				      message->detail, beside))
				return true;
		}
	}
	for (int beside = 0; beside <= message->big && message->optional; beside++) {
		if (try_faces(setter, message, type, (struct type){ least, .bold = false },
			      message->least_detail, beside))
			return true;
	}
	return false;
}

bool fit_largest(struct setter *setter, const struct message *message, int least)
{
	const struct medium *medium = setter->medium;

	for (int face = (message->big ? medium->face_count : medium->text_faces) - 1; face >= least;
	     face--) {
		if (try_face(setter, message, face, min_int(least, medium->usual_face)))
			return true;
	}
	return false;
}

/* A page that is not the last ends in an ellipsis. Returns false at the end. */
static bool next_line(struct setter *setter, struct type type, int width, bool ends_page,
		      struct text *rest, struct text *line, bool *more)
{
	struct text before = *rest;
	enum split worst = SPLIT_NONE;

	if (!wrap_line(setter, type, width, rest, line, &worst))
		return false;
	width -= setter->medium->advance(setter->medium, type, U'…');
	*more = ends_page && rest->length > 0 && width > 0;
	if (*more) {
		*rest = before;
		wrap_line(setter, type, width, rest, line, &worst);
	}
	return true;
}

void fit_pages(struct setter *setter, struct box area, struct text text)
{
	struct type type = { setter->medium->usual_face, .bold = false };
	int per_page = max_int(count_lines(setter, type, area.height), 1), pages = 0;
	uint16_t starts[PAGES_MAX];
	struct text rest = text, line;
	bool more;

	do {
		starts[pages++] = (uint16_t)(text.length - rest.length);
		for (int i = 0; i < per_page; i++)
			next_line(setter, type, area.width, i == per_page - 1, &rest, &line, &more);
	} while (rest.length > 0 && pages < PAGES_MAX);
	setter->out->pages = pages;
	rest = text.length ? text_part(text, starts[setter->page % pages], text.length) : text;
	for (int i = 0; i < per_page &&
			next_line(setter, type, area.width, i == per_page - 1, &rest, &line, &more);
	     i++)
		put_text(setter, type, area.x, spread_line(setter, type, area, i, per_page).y,
			 more ? text_join(setter, line, "", text_of_character(setter, U'…'))
			      : line);
}
