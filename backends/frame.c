#include "backends/frame.h"

#include <string.h>

#include "backends/controllers/character/rom.h"

void frame_clear(struct frame *frame, int cols, int rows)
{
	frame->cols = cols;
	frame->rows = rows;
	frame->brightness = 100;
	frame->contrast = 0;
	frame->outputs = 0;
	frame->alert = frame->farewell = frame->last = false;
	memset(frame->big_digits, 0, sizeof(frame->big_digits));
	memset(&frame->dots, 0, sizeof(frame->dots));
	for (int row = 0; row < rows; row++) {
		for (int col = 0; col < cols; col++)
			frame->cells[row][col] = (struct cell){ CELL_TEXT, ' ' };
	}
}

uint32_t cell_label(struct cell cell)
{
	switch (cell.kind) {
	case CELL_HBAR:
		return U" ▎▍▋▊█"[cell.value];
	case CELL_VBAR:
		return U" ▁▂▃▄▅▆▇█"[cell.value];
	case CELL_SEGMENT:
		return U"▔▂═▐▍•"[cell.value];
	case CELL_GLYPH:
		return U" ░▒▓█"[(__builtin_popcountll(cell.value) + 12) / 13];
	case CELL_ROM:
		return rom_character(ROM_A00, (uint8_t)cell.value);
	case CELL_TEXT:
	case CELL_INVERSE:
		break;
	}
	return cell.value & TEXT_SECOND_HALF ? SNAPSHOT_SECOND_HALF : cell_character(cell);
}
