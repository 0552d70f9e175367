#include "backends/controllers/character/cgram.h"

#include <stdlib.h>

#include "backends/controllers/character/rom.h"
#include "backends/font/fallback.h"
#include "common/util.h"

/* How much worse the picture gets when a shape goes without a slot. */
enum {
	HARM_PER_BAR_DOT = 10,
	HARM_ACCENT = 15,
	HARM_SYMBOL = 25,
	HARM_NO_FALLBACK = 50,
	HARM_STRUCTURE = 100, /* big digits and solid blocks */
};

/* One distinct shape that the ROM lacks. */
struct need {
	struct cell cell;
	struct glyph glyph;
	int harm; /* for a bar, see harm_now() */
	int uses;
	bool chosen;
	int slot; /* -1 until the shape has a slot */
};

struct needs {
	struct need list[CELLS_MAX];
	int count;
	enum rom rom;
	int escape;
};

static int bar_size(struct cell cell)
{
	if (cell.kind == CELL_HBAR)
		return CELL_WIDTH;
	return cell.kind == CELL_VBAR ? CELL_HEIGHT : 0;
}

static uint8_t fallback_text(enum rom rom, uint32_t character, int *harm)
{
	uint32_t base = fallback_unaccented(character);
	int code = rom_find(rom, base);

	*harm = HARM_ACCENT;
	if (code >= 0)
		return (uint8_t)code;

	code = rom_find(rom, fallback_ascii(base));
	if (character == FULL_BLOCK)
		*harm = HARM_STRUCTURE;
	else
		*harm = code >= 0 && character >= U'←' ? HARM_SYMBOL : HARM_NO_FALLBACK;
	return code >= 0 ? (uint8_t)code : '?';
}

static uint8_t fallback_block(enum rom rom)
{
	int code = rom_find(rom, FULL_BLOCK);

	return code >= 0 ? (uint8_t)code : '#';
}

/* Returns a ROM character that is about as dark as a client's glyph. */
static uint8_t fallback_shade(enum rom rom, struct cell cell)
{
	int dots = __builtin_popcountll(cell.value);

	return dots > 30 ? fallback_block(rom) : (uint8_t) ".+*#"[dots / 8];
}

static uint8_t fallback_code(enum rom rom, struct cell cell, int *harm)
{
	static const uint8_t fallback_segments[] = {
		[SEGMENT_TOP] = '-',  [SEGMENT_BOTTOM] = '_', [SEGMENT_TOP_AND_BOTTOM] = '=',
		[SEGMENT_LEFT] = '|', [SEGMENT_RIGHT] = '|',  [SEGMENT_DOT] = '.',
	};

	if (cell.kind == CELL_TEXT)
		return fallback_text(rom, cell_character(cell), harm);
	if (cell.kind == CELL_GLYPH) {
		*harm = HARM_NO_FALLBACK;
		return fallback_shade(rom, cell);
	}
	*harm = HARM_STRUCTURE;
	if (cell.kind == CELL_SEGMENT)
		return fallback_segments[cell.value];
	return 2 * (int)cell.value > bar_size(cell) ? fallback_block(rom) : ' ';
}

/* Sets the cell's ROM code or fallback. Returns the shape that it needs a slot for, or NULL. */
static struct need *note_cell(struct needs *needs, struct cell cell, uint8_t *fallback)
{
	struct need fresh = { .uses = 1, .slot = -1 };
	int code = -1;

	if (bar_size(cell) && (int)cell.value == bar_size(cell))
		cell = (struct cell){ CELL_TEXT, FULL_BLOCK };
	else if (cell.kind == CELL_GLYPH && (cell.value == 0 || cell.value == GLYPH_SOLID))
		cell = (struct cell){ CELL_TEXT, cell.value ? FULL_BLOCK : ' ' };
	else if (cell.kind == CELL_TEXT && (cell.value & TEXT_SECOND_HALF))
		cell.value = ' ';
	if (cell.kind == CELL_ROM)
		code = (int)cell.value < 2 * GLYPH_SLOTS ? ' ' : (int)cell.value;
	else if (cell.kind == CELL_TEXT)
		code = rom_find(needs->rom, cell_character(cell));
	if (code == needs->escape && cell.kind == CELL_ROM)
		code = ' ';
	if (code >= 0 && code != needs->escape) {
		*fallback = (uint8_t)code;
		return NULL;
	}

	fresh.cell = cell;
	*fallback = fallback_code(needs->rom, cell, &fresh.harm);
	if (*fallback == needs->escape)
		*fallback = '?';
	if (!glyph_draw(&fresh.glyph, cell))
		return NULL;
	for (int i = 0; i < needs->count; i++) {
		struct need *need = &needs->list[i];

		if (!glyph_equal(&need->glyph, &fresh.glyph))
			continue;
		/* If a bar and another shape have the same dots, the other's harm counts. */
		if (bar_size(need->cell) && !bar_size(cell)) {
			fresh.uses += need->uses;
			*need = fresh;
		} else {
			need->uses++;
		}
		return need;
	}
	needs->list[needs->count] = fresh;
	return &needs->list[needs->count++];
}

/* Finds the chosen level closest to a bar's. Returns the distance in dots, and
 * sets *nearest to NULL where an empty or a full cell is as close. */
static int nearest_level(const struct needs *needs, struct cell bar, const struct need **nearest)
{
	int distance = (int)min64((int)bar.value, bar_size(bar) - (int)bar.value);

	*nearest = NULL;
	for (int i = 0; i < needs->count; i++) {
		const struct need *other = &needs->list[i];

		/* Only a bar's value is a level. That of a glyph has 40 bits. */
		if (!other->chosen || other->cell.kind != bar.kind)
			continue;

		int apart = abs((int)other->cell.value - (int)bar.value);
		if (apart < distance) {
			distance = apart;
			*nearest = other;
		}
	}
	return distance;
}

static int harm_now(const struct needs *needs, const struct need *need)
{
	const struct need *nearest;

	if (!bar_size(need->cell))
		return need->harm;
	return HARM_PER_BAR_DOT * nearest_level(needs, need->cell, &nearest);
}

static int find_loaded(const struct ram *shown, const struct glyph *glyph)
{
	for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
		if (shown->slots[slot].loaded && glyph_equal(&shown->slots[slot].glyph, glyph))
			return slot;
	}
	return -1;
}

/* Chooses the shapes that get slots: by harm, then those already loaded, then the most used. */
static void choose(struct needs *needs, const struct ram *shown)
{
	for (int round = 0; round < GLYPH_SLOTS; round++) {
		struct need *best = NULL;
		int best_score = -1;

		for (int i = 0; i < needs->count; i++) {
			struct need *need = &needs->list[i];
			bool loaded = find_loaded(shown, &need->glyph) >= 0;
			int score =
				(harm_now(needs, need) * 2 + loaded) * (CELLS_MAX + 1) + need->uses;

			if (!need->chosen && score > best_score) {
				best = need;
				best_score = score;
			}
		}
		if (!best)
			return;
		best->chosen = true;
		best->slot = find_loaded(shown, &best->glyph);
	}
}

/* Prefers a slot that no cell shows, since it can be loaded unseen, and among
 * those the one that has lain unused longest. */
static int pick_victim(const struct ram *shown, unsigned visible, unsigned taken)
{
	unsigned candidates = ~taken & 0xff;
	int victim = -1;

	if (candidates & ~visible)
		candidates &= ~visible;
	for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
		if ((candidates >> slot & 1) &&
		    (victim < 0 || shown->slots[slot].last_used < shown->slots[victim].last_used))
			victim = slot;
	}
	return victim;
}

static void assign_slots(struct ram *ram, struct needs *needs, const struct ram *shown, int cells)
{
	unsigned visible = 0, taken = 0;
	uint64_t latest = 0;

	for (int i = 0; i < cells; i++) {
		if (shown->codes[i] < GLYPH_SLOTS)
			visible |= 1U << shown->codes[i];
	}
	for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
		ram->slots[slot] = shown->slots[slot];
		if (shown->slots[slot].last_used > latest)
			latest = shown->slots[slot].last_used;
	}
	for (int i = 0; i < needs->count; i++) {
		if (needs->list[i].slot >= 0)
			taken |= 1U << needs->list[i].slot;
	}
	for (int i = 0; i < needs->count; i++) {
		struct need *need = &needs->list[i];

		if (!need->chosen)
			continue;
		if (need->slot < 0)
			need->slot = pick_victim(shown, visible, taken);
		taken |= 1U << need->slot;
		ram->slots[need->slot] = (struct slot){ .loaded = true,
							.glyph = need->glyph,
							.label = cell_label(need->cell),
							.last_used = latest + 1 };
	}
}

void cgram_plan(struct plan *plan, const struct frame *frame, const struct module *module,
		const struct ram *shown)
{
	const struct need *cell_needs[CELLS_MAX];
	int cells = frame->cols * frame->rows;
	struct needs needs;

	needs.count = 0;
	needs.rom = module->rom;
	needs.escape = module->escape;
	for (int i = 0; i < cells; i++)
		cell_needs[i] = note_cell(&needs, frame->cells[i / frame->cols][i % frame->cols],
					  &plan->fallback[i]);
	if (!module->no_glyphs)
		choose(&needs, shown);
	assign_slots(&plan->ram, &needs, shown, cells);

	for (int i = 0; i < cells; i++) {
		const struct need *need = cell_needs[i];

		if (need && !need->chosen && bar_size(need->cell))
			nearest_level(&needs, need->cell, &need);
		plan->ram.codes[i] = need && need->chosen ? (uint8_t)need->slot : plan->fallback[i];
	}
}
