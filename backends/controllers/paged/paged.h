/* paged.h: the driver that controllers with page-addressed RAM share. Each chip
 * only says how it is started and set up. */
#ifndef BACKENDS_CONTROLLERS_PAGED_PAGED_H
#define BACKENDS_CONTROLLERS_PAGED_PAGED_H

#include "backends/controllers/graphic.h"
#include "backends/controllers/paged/model.h"

#define SCRIPT_STEPS_MAX 40

/* Instructions and waits, in the order that they are to go out. */
struct script {
	struct step {
		enum {
			STEP_INSTRUCTION,
			STEP_RESET_LOW,
			STEP_RESET_HIGH
		} kind;
		uint8_t bytes[2];
		size_t count;
		int64_t wait_ns; /* the wait after the step */
	} steps[SCRIPT_STEPS_MAX];
	size_t count, next;
};

void script_add(struct script *script, int opcode);
void script_add_pair(struct script *script, int opcode, int argument);
/* Puts a wait after the latest step. */
void script_wait(struct script *script, int64_t wait_ns);

struct paged_chip {
	enum paged_kind kind;
	int first_column;      /* the first column of RAM that is on the glass */
	int64_t reset_wait_ns; /* after power-on or the reset line */
	int64_t on_wait_ns;    /* between the two "display on" instructions */
	/* Adds the steps that take the chip from any state to display off. */
	void (*start)(struct script *script);
	/* Adds the steps for every setting. They must be safe to repeat while the display is on. */
	void (*set_up)(struct script *script, const struct module *module, int contrast);
	/* Returns the nearest contrast that is safe to send. */
	int (*limit_contrast)(int contrast);
	/* Returns false for an instruction that must never reach the chip. It may be NULL. */
	bool (*allows)(uint8_t opcode);
};

#define PAGED_SET_CONTRAST 0x81
#define PAGED_DISPLAY_OFF 0xae
#define PAGED_NOTHING 0xe3

struct panel *paged_create(const struct module *module, const struct wiring *wiring);
int paged_open(struct panel *panel, struct fault *fault);
void paged_close(struct panel *panel);
int paged_check(const struct panel *panel, struct fault *fault);
void paged_show(struct panel *panel, const struct frame *frame);
int paged_flush(struct panel *panel, int64_t *again_ns, struct fault *fault);
void paged_read_keys(struct reader *reader, struct module *module);

#define PAGED_OPERATIONS                                                                           \
	.graphic = true, .create = paged_create, .open = paged_open, .close = paged_close,         \
	.check = paged_check, .show = paged_show, .repair = panel_defer_repair,                    \
	.flush = paged_flush, .snapshot = graphic_snapshot

#endif
