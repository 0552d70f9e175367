#include "common/icon_names.h"

#include <strings.h>
#include <uchar.h>
#include <utf8proc.h>
#include <wchar.h>

#include "common/util.h"

#define FIRST_SYMBOL 0x2100
#define LAST_SYMBOL 0x2bff
#define JOINER 0x200d
#define KEYCAP 0x20e3

const struct named_icon named_icons[] = {
	{ "processor", U'⌗', 'C' },   { "memory", U'▥', 'M' },	{ "disk", U'⛁', 'D' },
	{ "temperature", U'⫰', 'T' }, { "fan", U'✣', 'F' },	{ "up", U'↑', '^' },
	{ "down", U'↓', 'v' },	      { "network", U'⑃', 'N' }, { "power", U'↯', 'P' },
	{ "plug", U'⑂', 'P' },	      { "battery", U'▮', 'B' }, { "battery-low", U'▯', 'b' },
	{ "container", U'❒', '#' },   { "clock", U'◷', '@' },	{ "tick", U'✓', 'v' },
	{ "cross", U'✗', 'x' },	      { "warning", U'⚠', '!' }, { "info", U'ⓘ', 'i' },
	{ "fire", U'♨', '!' },	      { "bell", U'⍾', '!' },	{ "home", U'⌂', 'H' },
	{ "lock", U'⚿', 'L' },	      { "mail", U'✉', '@' },	{ "backup", U'⤓', 'B' },
	{ "sun", U'☼', '*' },	      { "moon", U'☾', '(' },	{ "cloud", U'☁', '=' },
	{ "drop", U'⬮', 'o' },	      { "heart", U'♥', '#' },	{ "star", U'★', '*' },
	{ "dot", U'●', 'O' },	      { "ring", U'○', 'o' },
};

const size_t named_icon_count = ARRAY_SIZE(named_icons);

const struct named_icon *icon_by_name(const char *name)
{
	for (size_t i = 0; i < named_icon_count; i++) {
		if (strcasecmp(name, named_icons[i].name) == 0)
			return &named_icons[i];
	}
	return NULL;
}

const struct named_icon *icon_by_character(uint32_t character)
{
	if (character < FIRST_SYMBOL || character > LAST_SYMBOL)
		return NULL;
	for (size_t i = 0; i < named_icon_count; i++) {
		if (named_icons[i].character == character)
			return &named_icons[i];
	}
	return NULL;
}

/* In each row the first character stands for the others. Green, yellow and red lamps become
 * a tick, a warning and a cross, since a display has one colour. */
static const char32_t emoji_by_icon[] = U"✓✅✔🗸🟢🟩💚🆗👍👌\n"
					U"✗❌❎✖✘✕🗙🔴🟥🛑⛔🚫👎\n"
					U"⚠❗❕🚨🚧🆘🟡🟨🟠🟧🔶🔸\n"
					U"ⓘℹ🛈💡\n"
					U"⌗💻🖥\n"
					U"▥🧠\n"
					U"⛁💽💿📀🖴🗄\n"
					U"⫰🌡\n"
					U"✣🌀💨🌬\n"
					U"↑⬆🔼🔺📈⤴🆙📤\n"
					U"↓⬇🔽🔻📉⤵\n"
					U"⑃🌐📶📡🛜🖧\n"
					U"↯⚡🗲\n"
					U"⑂🔌\n"
					U"▮🔋\n"
					U"▯🪫\n"
					U"❒📦🐳🐋\n"
					U"◷⏰⏱⏲⌚⌛⏳🕰\n"
					U"♨🔥\n"
					U"⍾🔔🛎📢📣\n"
					U"⌂🏠🏡\n"
					U"⚿🔒🔐🔏🔑🗝🛡\n"
					U"✉📧📨📩📪📫📬📭💌\n"
					U"⤓💾📥\n"
					U"☼☀🌞🌤🔆🔅\n"
					U"☾🌙🌛🌜\n"
					U"☁⛅🌥\n"
					U"⬮💧💦🌧🌦☔\n"
					U"♥❤❣💓💕💖💗💙💛💜🧡🖤🤍🤎\n"
					U"★⭐🌟\n"
					U"●⚫🔵🟣🟤🔘⏺\n"
					U"○⚪⭕\n"
					U"■⬛◾⏹🟦🟪🟫\n"
					U"☐⬜◽\n"
					U"←⬅\n"
					U"→➡\n"
					U"?❓❔\n"
					U"+➕\n"
					U"-➖\n"
					U"÷➗\n";

/* The emoji among the older symbols that the fonts lack, or that are two columns wide. */
static const wchar_t older_emoji[] = L"⏏⏭⏮⏯Ⓜ☘♾⚒⚔⚕⚖⚗⚙⚛⚜⚧⚰⚱⛈⛏⛑⛓⛩⛰⛱⛴⛷⛸⛹✌✍✏✒✡"
				     L"⏩⏪☕♈♉♊♋♌♍♎♏♐♑♒♓♿⚓⚽⚾⛄⛎⛪⛲⛳⛵⛺⛽✊✋✨➰➿";

static bool between(uint32_t c, uint32_t first, uint32_t last)
{
	return c >= first && c <= last;
}

/* Selectors, skin tones, tags and the keycap change the character before them. */
static bool is_modifier(uint32_t c)
{
	return between(c, 0xfe0e, 0xfe0f) || between(c, 0x1f3fb, 0x1f3ff) ||
	       between(c, 0xe0020, 0xe007f) || c == KEYCAP;
}

static bool is_pictograph(uint32_t c)
{
	return utf8proc_get_property((int32_t)c)->boundclass ==
	       UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC;
}

/* Whole Unicode blocks count as emoji, to include those that are newer than utf8proc. */
static bool is_emoji(uint32_t c)
{
	if (c >= 0x1f000)
		return is_pictograph(c) || between(c, 0x1f1e6, 0x1f1ff) ||
		       between(c, 0x1f300, 0x1f64f) || between(c, 0x1f680, 0x1f6ff) ||
		       between(c, 0x1f7e0, 0x1f7ff) || between(c, 0x1f900, 0x1faff);
	return c && wcschr(older_emoji, (wchar_t)c);
}

/* Returns the character to show in place of c, or 0 if c is to be removed. */
static uint32_t translate(uint32_t c)
{
	if (c < FIRST_SYMBOL)
		return c;
	if (between(c, U'🕐', U'🕧'))
		return U'◷';
	for (const char32_t *row = emoji_by_icon, *at = emoji_by_icon; *at; at++) {
		if (*at == '\n')
			row = at + 1;
		else if (*at == c)
			return *row;
	}
	return is_emoji(c) ? 0 : c;
}

/* Returns where the character at start ends, with all that modifies it or is joined to it. */
static size_t sequence_end(const uint32_t *chars, size_t start, size_t length)
{
	bool joins = is_pictograph(chars[start]) || is_emoji(chars[start]);
	size_t end = start + 1;

	for (; end < length; end++) {
		uint32_t c = chars[end];
		bool joined = chars[end - 1] == JOINER && (is_pictograph(c) || is_emoji(c));

		if (!is_modifier(c) && !(joins && (c == JOINER || joined)))
			break;
	}
	return end;
}

static bool is_degrees(uint32_t c)
{
	return c == U'℃' || c == U'℉';
}

static size_t spell_degrees(uint32_t *chars, size_t length, size_t room)
{
	size_t grown = length;

	for (size_t i = 0; i < length; i++)
		grown += is_degrees(chars[i]) && grown < room;
	for (size_t from = length, to = grown; to > from;) {
		uint32_t c = chars[--from];

		if (is_degrees(c)) {
			chars[--to] = c == U'℃' ? 'C' : 'F';
			c = U'°';
		}
		chars[--to] = c;
	}
	return grown;
}

size_t icons_from_emoji(uint32_t *chars, size_t length, size_t room)
{
	size_t kept = 0;

	for (size_t next = 0; next < length;) {
		uint32_t c = chars[next], shown = is_modifier(c) ? 0 : translate(c);

		next = sequence_end(chars, next, length);
		if (shown || !c) {
			chars[kept++] = shown;
			continue;
		}
		if (kept == 0 || chars[kept - 1] == ' ' || chars[kept - 1] == '\n') {
			while (next < length && chars[next] == ' ')
				next++;
		}
		if (next == length || chars[next] == '\n') {
			while (kept > 0 && chars[kept - 1] == ' ')
				kept--;
		}
	}
	return spell_degrees(chars, kept, room);
}
