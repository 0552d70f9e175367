/* protocol.h: the protocol of one family of serial panels.
 *
 * Only the commands below can be sent to a panel. None acts on the host, and none writes EEPROM,
 * except for the stored levels once at opening. So no setting and no client can cause either. */
#ifndef BACKENDS_CONTROLLERS_SERIAL_PROTOCOL_H
#define BACKENDS_CONTROLLERS_SERIAL_PROTOCOL_H

#include "backends/controllers/serial/noise.h"
#include "backends/panel.h"

#define COMMAND_CELLS_MAX 40
#define SEQUENCE_BYTES_MAX 64

enum command_kind {
	COMMAND_START, /* one step of the set-up after the port is opened */
	COMMAND_MODES, /* one step of setting modes, after the set-up and in each repair */
	COMMAND_CLEAR,
	COMMAND_TEXT,
	COMMAND_GLYPH,
	COMMAND_LIGHT, /* the level is in percent */
	COMMAND_CONTRAST,
	COMMAND_OUTPUT,
	COMMAND_POLL,
};

struct serial_command {
	enum command_kind kind;
	uint8_t index; /* the step, the slot or the output */
	uint8_t level;
	uint8_t col, row, count;
	bool block;			 /* the glyph is a piece of a bar or a big digit */
	uint8_t data[COMMAND_CELLS_MAX]; /* codes, or a glyph's rows */
};

struct byte_sequence {
	uint8_t bytes[SEQUENCE_BYTES_MAX];
	size_t count;	      /* 0 for a command that this module has no use for */
	uint64_t pause_after; /* a bit for each byte that the pause follows */
	int64_t pause_ns;
};

enum reply {
	REPLY_NONE_DUE,
	REPLY_AWAITED,
	REPLY_DONE,
	REPLY_REFUSED,
};

/* What is known of the panel since its port was opened. port_open() resets it. */
struct protocol_state {
	const struct module *module;
	struct keypad *keypad;
	enum reply reply;
	uint8_t awaited; /* the opcode that the reply is for */
	bool whole_rows;
	int level;		 /* the brightness that was last sent; 0 if unknown */
	const char *other_model; /* the model that the panel reports, if it is a wrong one */
	uint32_t pressed;	 /* the buttons that the panel says are down */
	uint32_t reported;	 /* the buttons whose press is to give no further key */
	int unread; /* how many more bytes may belong to a message that we do not read */
	struct noise noise;
	int64_t wake_ns; /* when wake() is due, or 0 */
	uint8_t received[2 * SEQUENCE_BYTES_MAX];
	size_t received_count;
	int64_t received_ns;
};

struct serial_protocol {
	int start_steps, mode_steps; /* how many of COMMAND_START and of COMMAND_MODES */
	int gap_max;		     /* see struct cell_writer */
	bool whole_rows;
	int64_t poll_ns;      /* between polls of the buttons, or 0 for none */
	bool reports_buttons; /* the panel sends key events; polls catch lost releases */
	int bauds[2];	      /* the speeds to try in turn while the panel does not answer */

	/* Fills the empty sequence. For a command that is answered, it sets reply and awaited. */
	void (*encode)(struct protocol_state *state, const struct serial_command *command,
		       struct byte_sequence *sequence);
	/* Handles the first message in the bytes. Returns its length, or 0 to wait for more. */
	size_t (*parse)(struct protocol_state *state, const uint8_t *bytes, size_t count);
	/* Handles a timeout that parse() asked for by setting wake_ns. */
	void (*wake)(struct protocol_state *state);
};

#define APPEND_BYTES(sequence, ...)                                                                \
	sequence_append(sequence, (const uint8_t[]){ __VA_ARGS__ },                                \
			sizeof((const uint8_t[]){ __VA_ARGS__ }))
void sequence_append(struct byte_sequence *sequence, const uint8_t *bytes, size_t count);

/* Adds a pause after the last byte so far. All pauses in a sequence have the same length. */
void sequence_pause(struct byte_sequence *sequence, int64_t pause_ns);

/* Buffers bytes from the panel, which may be noise, and passes them to the protocol's parse(). */
void protocol_receive(struct protocol_state *state, const struct serial_protocol *protocol,
		      const uint8_t *bytes, size_t count);

#endif
