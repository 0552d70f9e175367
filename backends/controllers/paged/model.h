/* model.h: a UC1604C, an SSD1306 or an SH1106 as seen from its bus. Their RAM is
 * pages of bytes, each eight vertical dots with bit 0 on top. It holds no pointers. */
#ifndef BACKENDS_CONTROLLERS_PAGED_MODEL_H
#define BACKENDS_CONTROLLERS_PAGED_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#define PAGED_PAGES_MAX 9
#define PAGED_COLUMNS_MAX 192
/* The UC1604C's 65th row, which is bit 0 of page 8. */
#define PAGED_ICON_ROW 64

enum paged_kind {
	PAGED_UC1604C,
	PAGED_SSD1306,
	PAGED_SH1106,
};

struct paged_model {
	enum paged_kind kind;
	int64_t busy_until_ns;
	int64_t trim_until_ns; /* a UC1604C ignores "display on" until then */
	uint8_t ram[PAGED_PAGES_MAX][PAGED_COLUMNS_MAX];
	int page, column;
	uint8_t opcode; /* the instruction whose argument comes next, or 0 */
	int contrast, start_line, offset, rows, row_wiring;
	bool on, pump, inverse, all_on, mirror_x, mirror_y;
};

/* Puts the model in the chip's state after power-on, with noise in the RAM. */
void paged_model_power_on(struct paged_model *model, enum paged_kind kind);

/* Resets the registers, as a rise of the reset line does. The RAM is kept. */
void paged_model_reset(struct paged_model *model, int64_t now_ns);

/* Feeds the model a byte of data or of an instruction. A busy chip ignores it. */
void paged_model_take(struct paged_model *model, bool data, uint8_t byte, int64_t now_ns);

int paged_model_columns(enum paged_kind kind);

/* Returns the dot at a column driver and a row driver, on a glass with this many rows. */
bool paged_model_dot(const struct paged_model *model, int segment, int common, int rows);

#endif
