#include "backends/controllers/character/rom.h"

#include <uchar.h>

#include "backends/font/fallback.h"

#define A00_KATAKANA_FIRST 0xa1
#define A00_KATAKANA_LAST 0xdf
#define A00_MINUS_ONE 0xe9 /* "⁻¹" in one cell, which no single character means */
#define HALF_WIDTH_FIRST 0xff61

/* The tall letters among these lose their tails in 5x8; a search meets the ASCII ones first. */
static const char32_t a00_from_e0[] = U"αäßεµσρg√⁻jˣ¢£ñö"
				      U"pqθ∞ΩüΣπxy千万円÷ █";
static const char32_t a02_from_10[] = U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼";
static const char32_t a02_from_7f[] = U"⌂"
				      U"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
				      U"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
				      U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
				      U"°±²³₧µ¶·ω¹º»¼½¾¿";

/* Each pair is a code that differs from ASCII, and its character. Other high codes are unknown. */
static const char32_t cfa_pairs[] = U"\x1d^$¤@¡[Ä\\Ö]Ñ^Ü_§`¿{ä|ö}ñ~"
				    U"ü\x7fà\x80°\x82²\x83³\x8c±\x8fµ\xa0@\xa1£\xa2$\xa3¥\xa4è\xa5é"
				    U"\xaeÅ\xafå\xbcÆ\xbdæ\xbeß\xbfÉ\xc4_\xc8ç\xce~"
				    U"\xd6█\xde↑\xdf→\xe0↓\xe1←\xfa[\xfb\\\xfc]\xfd{\xfe|\xff}";

/* Each pair is a character, and a character in the ROM whose dots can serve for it. */
static const char32_t a00_stand_ins[] = U"βßⱠ£ﾟ°゜°º°･·・·、､。｡「｢」｣ーｰ゛ﾞ";
static const char32_t a02_stand_ins[] = U"βßΦØФØφøфøГΓΠПЁËёëЇÏїï";

static uint32_t a00_character(uint8_t code)
{
	switch (code) {
	case 0x5c:
		return U'¥';
	case 0x7e:
		return U'→';
	case 0x7f:
		return U'←';
	case 0xa5:
		return U'·';
	case 0xdf:
		return U'°';
	default:
		break;
	}
	if (code >= 0xe0)
		return a00_from_e0[code - 0xe0];
	if (code >= A00_KATAKANA_FIRST)
		return HALF_WIDTH_FIRST + (uint32_t)code - A00_KATAKANA_FIRST;
	return code >= 0x20 && code < 0x80 ? code : ' ';
}

static uint32_t a02_character(uint8_t code)
{
	if (code >= 0x7f && code < 0xc0)
		return a02_from_7f[code - 0x7f];
	if (code < 0x20)
		return code >= 0x10 ? a02_from_10[code - 0x10] : ' ';
	return code;
}

static uint32_t cfa_character(uint8_t code)
{
	uint32_t character = fallback_lookup(cfa_pairs, code);

	return character != code || (code >= 0x20 && code < 0x80) ? character : ' ';
}

uint32_t rom_character(enum rom rom, uint8_t code)
{
	if (rom == ROM_CFA)
		return cfa_character(code);
	return rom == ROM_A00 ? a00_character(code) : a02_character(code);
}

static bool is_its_own_code(enum rom rom, uint32_t character)
{
	return character >= 0x20 && character < 0x100 &&
	       rom_character(rom, (uint8_t)character) == character;
}

static int search(enum rom rom, uint32_t character)
{
	if (is_its_own_code(rom, character))
		return (int)character;
	for (int code = 0x10; code < 0x100; code++) {
		if (rom_character(rom, (uint8_t)code) == character &&
		    !(rom == ROM_A00 && code == A00_MINUS_ONE))
			return code;
	}
	return -1;
}

static int search_katakana(uint32_t full_width)
{
	for (int code = A00_KATAKANA_FIRST; code <= A00_KATAKANA_LAST; code++) {
		if (fallback_unaccented(a00_character((uint8_t)code)) == full_width)
			return code;
	}
	return -1;
}

static int search_with_stand_ins(enum rom rom, uint32_t character)
{
	int code = search(rom, character);

	if (code >= 0)
		return code;
	if (character >= U'ぁ' && character <= U'ん')
		character += U'ァ' - U'ぁ';
	if (rom == ROM_A00 && character >= U'ァ' && character <= U'ン')
		return search_katakana(character);
	character = fallback_lookalike(character);
	return search(rom, rom == ROM_CFA
				   ? character
				   : fallback_lookup(rom == ROM_A00 ? a00_stand_ins : a02_stand_ins,
						     character));
}

/* Answers are cached: a missing character is slow to search for, and a gauge repeats it. */
int rom_find(enum rom rom, uint32_t character)
{
	static struct answer {
		bool known;
		enum rom rom;
		uint32_t character;
		int code;
	} answers[31];

	if (is_its_own_code(rom, character))
		return (int)character;

	struct answer *answer = &answers[character % ARRAY_SIZE(answers)];
	if (!answer->known || answer->rom != rom || answer->character != character)
		*answer = (struct answer){ true, rom, character,
					   search_with_stand_ins(rom, character) };
	return answer->code;
}

void rom_read(struct reader *reader, struct module *module)
{
	static const char *const roms[] = { [ROM_A00] = "A00", [ROM_A02] = "A02" };
	int rom;

	if (reader_choice(reader, "rom", roms, ARRAY_SIZE(roms), &rom))
		module->rom = (enum rom)rom;
}
