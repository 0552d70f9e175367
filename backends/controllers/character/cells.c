#include "backends/controllers/character/cells.h"

#include "common/util.h"

void cells_init(struct cells *cells, const struct module *module, struct cell_writer writer)
{
	cells->module = module;
	cells->writer = writer;
	cells->count = module->cols * module->rows;
	cells_forget(cells);
	cells->plan.ram = cells->shown;
}

void cells_forget(struct cells *cells)
{
	memset(&cells->shown, 0, sizeof(cells->shown));
	memset(cells->shown.codes, ' ', sizeof(cells->shown.codes));
	memset(cells->stale, 0, sizeof(cells->stale));
	cells->scan = 0;
}

/* True if the code would show what the plan means by it. */
static bool is_ready(const struct cells *cells, uint8_t code)
{
	return code >= GLYPH_SLOTS ||
	       (cells->shown.slots[code].loaded &&
		glyph_equal(&cells->shown.slots[code].glyph, &cells->plan.ram.slots[code].glyph));
}

void cells_show(struct cells *cells, const struct frame *frame)
{
	cgram_plan(&cells->plan, frame, cells->module, &cells->shown);
	/* Slots that stay as they are still take on the plan's label and age. */
	for (uint8_t slot = 0; slot < GLYPH_SLOTS; slot++) {
		if (is_ready(cells, slot))
			cells->shown.slots[slot] = cells->plan.ram.slots[slot];
	}
}

void cells_repair(struct cells *cells)
{
	for (uint8_t slot = 0; slot < GLYPH_SLOTS; slot++) {
		cells->shown.slots[slot].loaded =
			is_ready(cells, slot) &&
			memchr(cells->shown.codes, slot, (size_t)cells->count) &&
			memchr(cells->plan.ram.codes, slot, (size_t)cells->count);
		if (cells->shown.slots[slot].loaded)
			cells->writer.glyph(cells->writer.context, slot);
	}
	for (int cell = 0; cell < cells->count; cell++)
		cells->stale[cell] = true;
}

/* A cell whose glyph is not there yet gets a stand-in from the ROM. */
static void write_run(struct cells *cells, int first, int end)
{
	for (int cell = first; cell < end; cell++) {
		uint8_t code = cells->plan.ram.codes[cell];

		cells->shown.codes[cell] =
			is_ready(cells, code) ? code : cells->plan.fallback[cell];
		cells->stale[cell] = false;
	}
	cells->writer.text(cells->writer.context, first, end - first);
}

/* Returns the cell before which a run that starts at first has to end. */
static int limit_of(const struct cells *cells, int first)
{
	int cols = cells->module->cols;

	return (int)min64(first + cells->writer.run_max, first - first % cols + cols);
}

/* A slot is only ever loaded while no cell shows it. */
static void reload(struct cells *cells, uint8_t slot)
{
	for (int first = 0, end; first < cells->count; first = (int)max64(end, first + 1)) {
		end = first;
		while (end < limit_of(cells, first) && cells->shown.codes[end] == slot)
			end++;
		if (end > first)
			write_run(cells, first, end);
	}
	cells->shown.slots[slot] = cells->plan.ram.slots[slot];
	cells->writer.glyph(cells->writer.context, slot);
}

static bool differs(const struct cells *cells, int cell)
{
	uint8_t code = cells->plan.ram.codes[cell];

	return cells->stale[cell] || cells->shown.codes[cell] != code || !is_ready(cells, code);
}

static int find_end(const struct cells *cells, int first)
{
	int end = first + 1, limit = limit_of(cells, first);

	for (int cell = end; cell < limit && cell - end <= cells->writer.gap_max; cell++)
		end = differs(cells, cell) ? cell + 1 : end;
	return cells->writer.whole_rows ? limit : end;
}

/* The scan carries on across frames, so that no part of the glass is starved. */
bool cells_write_next(struct cells *cells)
{
	for (int looked = 0; looked < cells->count; looked++) {
		int cell = cells->scan + looked -
			   (cells->scan + looked < cells->count ? 0 : cells->count);

		if (!differs(cells, cell))
			continue;

		int first = cells->writer.whole_rows ? cell - cell % cells->module->cols : cell;
		int end = find_end(cells, first);
		for (cell = first; cell < end; cell++) {
			if (!is_ready(cells, cells->plan.ram.codes[cell]))
				reload(cells, cells->plan.ram.codes[cell]);
		}
		write_run(cells, first, end);
		cells->scan = end % cells->count;
		return true;
	}
	cells->scan = 0;
	return false;
}
