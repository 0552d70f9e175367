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
#define MDI_PREFIX "mdi:"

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

/* The Material Design names that Home Assistant uses, by the icon that looks like them. */
static const struct {
	uint32_t character;
	const char *names;
} mdi_names[] = {
	{ U'⌗', "cpu-64-bit cpu-32-bit chip" },
	{ U'▥', "memory" },
	{ U'⛁', "harddisk database nas" },
	{ U'⫰', "thermometer thermometer-high thermometer-low thermometer-lines thermometer-alert "
		"home-thermometer temperature-celsius temperature-fahrenheit" },
	{ U'✣', "fan" },
	{ U'↑', "arrow-up chevron-up upload trending-up" },
	{ U'↓', "arrow-down chevron-down download trending-down" },
	{ U'⑃',
	  "network lan ethernet wifi web router router-wireless router-network server-network" },
	{ U'↯', "flash lightning-bolt power" },
	{ U'⑂', "power-plug power-socket" },
	{ U'▮', "battery battery-high battery-medium battery-charging battery-30 battery-40 "
		"battery-50 battery-60 battery-70 battery-80 battery-90" },
	{ U'▯', "battery-low battery-alert battery-outline battery-10 battery-20" },
	{ U'❒', "docker package package-variant-closed cube" },
	{ U'◷', "clock timer timer-sand alarm" },
	{ U'✓', "check check-all checkbox-marked thumb-up" },
	{ U'✗', "close close-octagon cancel thumb-down" },
	{ U'⚠', "alert alert-octagon exclamation alarm-light" },
	{ U'ⓘ', "information" },
	{ U'♨', "fire fire-alert" },
	{ U'⍾', "bell bell-ring bell-alert doorbell" },
	{ U'⌂', "home home-assistant" },
	{ U'⚿', "lock key shield shield-lock" },
	{ U'✉', "email mail mailbox mailbox-up" },
	{ U'⤓', "backup-restore content-save" },
	{ U'☼', "weather-sunny white-balance-sunny" },
	{ U'☾', "weather-night moon-waning-crescent" },
	{ U'☁', "cloud weather-cloudy weather-partly-cloudy" },
	{ U'⬮', "water water-percent water-alert weather-rainy weather-pouring" },
	{ U'♥', "heart heart-pulse" },
	{ U'★', "star" },
	{ U'●', "circle record" },
	{ U'○', "circle-outline" },
};

static bool list_has(const char *list, const char *word, size_t length)
{
	while (*list) {
		size_t listed = strcspn(list, " ");

		if (listed == length && strncasecmp(list, word, length) == 0)
			return true;
		list += listed + (list[listed] == ' ');
	}
	return false;
}

/* Only an ending that changes the style is dropped. One such as -off or -open reverses the meaning.
 */
static const struct named_icon *icon_by_mdi_name(const char *name)
{
	for (size_t length = strlen(name);;) {
		for (size_t i = 0; i < ARRAY_SIZE(mdi_names); i++) {
			if (list_has(mdi_names[i].names, name, length))
				return icon_by_character(mdi_names[i].character);
		}

		const char *dash = memrchr(name, '-', length);
		if (!dash || !list_has("outline variant circle box bold thick", dash + 1,
				       length - (size_t)(dash + 1 - name)))
			return NULL;
		length = (size_t)(dash - name);
	}
}

const struct named_icon *icon_by_name(const char *name)
{
	if (strncasecmp(name, MDI_PREFIX, strlen(MDI_PREFIX)) == 0)
		return icon_by_mdi_name(name + strlen(MDI_PREFIX));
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
