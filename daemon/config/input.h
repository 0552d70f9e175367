/* input.h: an [input NAME] section. */
#ifndef DAEMON_CONFIG_INPUT_H
#define DAEMON_CONFIG_INPUT_H

#include "backends/input/input.h"
#include "daemon/config/display.h"

#define INPUTS_MAX NAMED_SECTIONS_MAX

struct repeat_config {
	char keys[256]; /* the names of the keys that repeat while they are held, as a list */
	int64_t delay_ns, interval_ns;
};

extern const struct repeat_config default_repeat;

struct input_config {
	char name[SECTION_NAME_MAX + 1];
	const struct section *section;
	size_t display; /* the index of the display that gets the keys */
	bool on_board;	/* These are a board's buttons, and the name and section are its display's.
			 */
	struct input_wiring wiring;
	struct repeat_config repeat;
};

/* Reads every setting except the name and "display". The caller then calls reader_finish(). */
void input_config_read(struct reader *reader, struct input_config *config);

/* Reads "buttons" from the section of a display that names a board. It sets all but "display". */
void input_config_read_board(struct reader *reader, const struct display_config *display,
			     struct input_config *config);

/* True if the input's section gives this key to a button, a key code or an encoder. */
bool input_names_key(const struct input_wiring *input, const char *key);

#endif
