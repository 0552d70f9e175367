#include "daemon/menu/editor.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/text.h"

#define NUMBER_LENGTH_MAX 11
#define ALPHABET_MAX 256
#define VALUE_BYTES (4 * (ALPHA_LENGTH_MAX + 2))

/* An address is edited with every field padded to its full width. */
struct address_form {
	int fields, digits, base, most;
	char separator;
};

static const struct address_form *form_of(const struct item *item)
{
	static const struct address_form v4 = { 4, 3, 10, 255, '.' },
					 v6 = { 8, 4, 16, 0xffff, ':' };

	return item->v6 ? &v6 : &v4;
}

static void put_field(struct editor *editor, int field, long value)
{
	const struct address_form *form = form_of(editor->item);
	uint32_t *chars = &editor->chars[(size_t)field * (size_t)(form->digits + 1)];

	for (int i = form->digits - 1; i >= 0; i--, value /= form->base)
		chars[i] = (uint32_t) "0123456789abcdef"[value % form->base];
	chars[form->digits] = field + 1 < form->fields ? (uint32_t)form->separator : 0;
}

static long get_field(const struct editor *editor, int field)
{
	const struct address_form *form = form_of(editor->item);
	char digits[5] = "";

	for (int i = 0; i < form->digits; i++)
		digits[i] = (char)editor->chars[field * (form->digits + 1) + i];
	return strtol(digits, NULL, form->base);
}

static void load_address(struct editor *editor)
{
	const struct address_form *form = form_of(editor->item);
	const char *at = item_string(editor->item, ITEM_VALUE);
	uint8_t bytes[16];
	bool parsed = editor->item->v6 && inet_pton(AF_INET6, at, bytes) == 1;

	for (size_t field = 0; field < (size_t)form->fields; field++) {
		char *end;
		long value = strtol(at, &end, form->base);

		at = end + (*end == form->separator);
		put_field(editor, (int)field,
			  parsed ? bytes[2 * field] << 8 | bytes[2 * field + 1]
				 : (long)clamp64(value, 0, form->most));
	}
}

static bool has_sign(const struct item *item)
{
	return item->type == ITEM_NUMERIC && (item->min < 0 || item->value < 0);
}

void editor_start(struct editor *editor, struct item *item)
{
	char number[16];
	struct text text;

	*editor = (struct editor){ .item = item };
	if (item->type == ITEM_IP) {
		load_address(editor);
		return;
	}
	snprintf(number, sizeof(number), has_sign(item) ? "%+d" : "%d", item->value);
	text_decode(&text, item->type == ITEM_ALPHA ? item_string(item, ITEM_VALUE) : number,
		    (struct decoding){ 0 });
	for (size_t i = 0; i < text.length && i < ALPHA_LENGTH_MAX; i++)
		editor->chars[i] = text.chars[i];
	text_free(&text);
}

static int add_range(uint32_t *alphabet, int count, bool wanted, uint32_t first, uint32_t last)
{
	while (wanted && first <= last)
		alphabet[count++] = first++;
	return count;
}

static int find_in_alphabet(const uint32_t *alphabet, int count, uint32_t character)
{
	while (--count >= 0 && alphabet[count] != character)
		continue;
	return count;
}

/* Lists the characters that are allowed under the cursor, in order. Returns their number. */
static int list_alphabet(const struct editor *editor, uint32_t alphabet[ALPHABET_MAX])
{
	const struct item *item = editor->item;
	bool alpha = item->type == ITEM_ALPHA;
	struct text extra;
	int count = 0;

	if (has_sign(item) && editor->position == 0) {
		alphabet[count++] = '+';
		alphabet[count++] = '-';
		return count;
	}
	alphabet[count++] = 0;
	count = add_range(alphabet, count, alpha && item->allow_caps, 'A', 'Z');
	count = add_range(alphabet, count, alpha && item->allow_noncaps, 'a', 'z');
	count = add_range(alphabet, count, !alpha || item->allow_numbers, '0', '9');
	count = add_range(alphabet, count, item->v6, 'a', 'f');
	text_decode(&extra, item_string(item, ITEM_EXTRA), (struct decoding){ 0 });
	for (size_t i = 0; i < extra.length && count < ALPHABET_MAX; i++) {
		if (find_in_alphabet(alphabet, count, extra.chars[i]) < 0)
			alphabet[count++] = extra.chars[i];
	}
	text_free(&extra);
	return count;
}

static void cycle_address(struct editor *editor, int by)
{
	const struct address_form *form = form_of(editor->item);
	int field = editor->position / (form->digits + 1);
	long weight = 1;

	for (int place = editor->position % (form->digits + 1); place < form->digits - 1; place++)
		weight *= form->base;

	long value = get_field(editor, field) + by * weight;
	if (value < 0 || value > form->most)
		value = value < 0 ? form->most : 0;
	put_field(editor, field, value);
}

void editor_cycle(struct editor *editor, int by)
{
	uint32_t alphabet[ALPHABET_MAX], *character = &editor->chars[editor->position];

	editor->error = NULL;
	if (editor->item->type == ITEM_IP) {
		cycle_address(editor, by);
		return;
	}

	int count = list_alphabet(editor, alphabet);
	*character =
		alphabet[(max64(find_in_alphabet(alphabet, count, *character), 0) + by + count) %
			 count];
}

bool editor_at_end(const struct editor *editor)
{
	const struct item *item = editor->item;

	if (item->type == ITEM_IP)
		return !editor->chars[editor->position + 1];
	return !editor->chars[editor->position] ||
	       editor->position >= (item->type == ITEM_ALPHA ? item->max : NUMBER_LENGTH_MAX);
}

void editor_move(struct editor *editor, int by)
{
	const struct item *item = editor->item;

	editor->error = NULL;
	if (by < 0 ? editor->position == 0 : editor_at_end(editor))
		return;
	editor->position += by;
	if (item->type == ITEM_IP &&
	    editor->chars[editor->position] == (uint32_t)form_of(item)->separator)
		editor->position += by;
}

void editor_type(struct editor *editor, uint32_t character)
{
	uint32_t alphabet[ALPHABET_MAX];

	if (find_in_alphabet(alphabet, list_alphabet(editor, alphabet), character) < 0)
		return;
	editor->chars[editor->position] = character;
	editor_move(editor, 1);
}

static const char *store_address(struct editor *editor)
{
	const struct address_form *form = form_of(editor->item);
	char text[48] = "";

	for (int field = 0; field < form->fields; field++) {
		long value = get_field(editor, field);
		size_t used = strlen(text);

		if (value > form->most)
			return "Invalid Address";
		snprintf(text + used, sizeof(text) - used, editor->item->v6 ? "%lx:" : "%ld.",
			 value);
	}
	text[strlen(text) - 1] = '\0';
	return item_set_string(editor->item, ITEM_VALUE, text) < 0 ? "No memory" : NULL;
}

/* A value that came as Latin-1 goes back as Latin-1. */
static const char *store_text(struct editor *editor)
{
	struct item *item = editor->item;
	const char *old = item_string(item, ITEM_VALUE);
	bool utf8 = text_reads_as_utf8(old);
	uint8_t bytes[VALUE_BYTES], *at = bytes;
	int length = 0;

	for (const uint32_t *character = editor->chars; *character; character++)
		utf8 = utf8 || *character > 0xff;
	for (; editor->chars[length]; length++) {
		if (utf8)
			at += utf8proc_encode_char((int32_t)editor->chars[length], at);
		else
			*at++ = (uint8_t)editor->chars[length];
	}
	*at = '\0';

	if (item->type == ITEM_NUMERIC) {
		long long value = strtoll((char *)bytes, NULL, 10);

		if (value < item->min || value > item->max)
			return "Out of range";
		item->value = (int32_t)value;
		return NULL;
	}
	if (length < item->min || length > item->max)
		return length < item->min ? "Too short" : "Too long";
	return item_set_string(item, ITEM_VALUE, (char *)bytes) < 0 ? "No memory" : NULL;
}

bool editor_confirm(struct editor *editor)
{
	editor->error = editor->item->type == ITEM_IP ? store_address(editor) : store_text(editor);
	return !editor->error;
}
