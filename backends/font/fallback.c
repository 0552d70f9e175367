#include "backends/font/fallback.h"

#include <utf8proc.h>

#include "common/icon_names.h"
#include "common/util.h"

#define FULL_WIDTH_OFFSET 0xfee0

static const char32_t lookalikes[] =
	U"АAВBЕEКKМMНHОOРPСCТTХXаaеeоoрpсcуyхxІIіiЈJјjЅSѕs"
	U"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoνvμµ"
	U"‐-‑-‒-–-—-―-−-─-‘'’'‚,′'“\"”\"„\"″\"│|∣|⁄/∕/∗*∶:∙·⋅·˚°∑Σ►▶◄◀";

/* Letters that Unicode does not take apart. */
static const char32_t unaccented[] = U"ŁLłlØOøoĐDđdÐDðdĦHħhıiŦTŧtÆAæaŒOœoßsÞPþp℃C℉F⁻-⁺+";

static const char32_t ascii_forms[] =
	U"АAБBВVГGДDЕEЖZЗZИIКKЛLМMНNОOПPРRСSТTУUФFХHЦCЧC"
	U"ШSЩSЪ'ЫYЬ'ЭEЮUЯAЄEҐG"
	U"ΑAΒBΓGΔDΕEΖZΗIΘTΙIΚKΛLΜMΝNΞXΟOΠPΡRΣSΤTΥYΦFΧXΨPΩO"
	U"\\/~-€E£L¥Y¢c₽R₹R§S©c®R¡!¿?«<»>‹<›>×x÷/±+¬-¦|"
	U"•*≤<≥>≈=≠#✔v✘x☆*←<→>▲^▼v▶>◀<"
	U"█#▓#▒#░:■#♡-☐N☑Y▣o⏸="
	U"┌+┐+└+┘+├+┤+┬+┴+┼+═=║|";

uint32_t fallback_lookup(const char32_t *pairs, uint32_t character)
{
	for (; *pairs; pairs += 2) {
		if (pairs[0] == character)
			return pairs[1];
	}
	return character;
}

uint32_t fallback_lookalike(uint32_t character)
{
	if (utf8proc_category((int32_t)character) == UTF8PROC_CATEGORY_ZS)
		return ' ';
	if (character > FULL_WIDTH_OFFSET + ' ' && character <= FULL_WIDTH_OFFSET + '~')
		return character - FULL_WIDTH_OFFSET;
	return fallback_lookup(lookalikes, character);
}

uint32_t fallback_unaccented(uint32_t character)
{
	uint32_t listed = fallback_lookup(unaccented, character);
	int32_t parts[4];
	int boundary = 0;

	/* The stroke through ≠ is a mark too, but no mere accent. */
	if (listed != character || utf8proc_category((int32_t)character) == UTF8PROC_CATEGORY_SM)
		return listed;

	utf8proc_ssize_t count = utf8proc_decompose_char(
		(int32_t)character, parts, ARRAY_SIZE(parts),
		UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK, &boundary);
	/* The first part of ½ or ™ alone would say something else. */
	if (count == 1 || character == U'…')
		return (uint32_t)parts[0];
	return character;
}

uint32_t fallback_ascii(uint32_t character)
{
	const struct named_icon *named = icon_by_character(character);

	if (named)
		return (uint32_t)named->fallback;

	uint32_t upper = (uint32_t)utf8proc_toupper((int32_t)character);
	uint32_t ascii = fallback_lookup(ascii_forms, upper);

	if (ascii == upper)
		return character;
	return upper == character ? ascii : (uint32_t)utf8proc_tolower((int32_t)ascii);
}
