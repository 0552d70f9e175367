/* protocol.h: the protocol of one family of serial panels.
 *
 * Commands are all that can be said to a panel. None touches the host, and none stores anything but
 * the stored levels, once at opening. So no setting and no client can cause such a command. */
#ifndef BACKENDS_CONTROLLERS_SERIAL_PROTOCOL_H
#define BACKENDS_CONTROLLERS_SERIAL_PROTOCOL_H

#include "backends/panel.h"

#define COMMAND_CELLS_MAX 40
#define SEQUENCE_BYTES_MAX 64

enum command_kind {
	COMMAND_START, /* a step of what is said once for each connection */
	COMMAND_MODES, /* a step of what follows that, and begins each repair */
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

/* What is known of one connection. It starts zeroed but for the first two and whole_rows. */
struct protocol_state {
	const struct module *module;
	struct keypad *keypad;
	enum reply reply;
	uint8_t awaited; /* the command that the reply is for */
	bool whole_rows;
	int level;		   /* of the light, as it was last sent; 0 if unknown */
	const char *other_model;   /* what the panel says it is, if that cannot be the module */
	uint8_t pressed, reported; /* buttons that are told apart by how long they are held */
	int64_t wake_ns;	   /* when wake() is due, or 0 */
	uint8_t received[2 * SEQUENCE_BYTES_MAX];
	size_t received_count;
	int64_t received_ns;
};

struct serial_protocol {
	int start_steps, mode_steps;
	int gap_max; /* as a cell_writer's */
	bool whole_rows;
	int64_t poll_ns;      /* between polls of its buttons, or 0 for none */
	bool reports_buttons; /* so it is polled only while one is held, lest its release be lost */
	int bauds[2]; /* those that it may have been set to, to try in turn while it does not answer
		       */

	/* The message starts zeroed. One that is answered sets reply and awaited. */
	void (*encode)(struct protocol_state *state, const struct serial_command *command,
		       struct byte_sequence *sequence);
	/* Acts on what the bytes start with. Returns how many that took, or 0 to wait for more. */
	size_t (*parse)(struct protocol_state *state, const uint8_t *bytes, size_t count);
	void (*wake)(struct protocol_state *state);
};

#define APPEND_BYTES(sequence, ...)                                                                \
	sequence_append(sequence, (const uint8_t[]){ __VA_ARGS__ },                                \
			sizeof((const uint8_t[]){ __VA_ARGS__ }))
void sequence_append(struct byte_sequence *sequence, const uint8_t *bytes, size_t count);

/* After the last byte so far. A message has pauses of one length. */
void sequence_pause(struct byte_sequence *sequence, int64_t pause_ns);

/* Takes bytes from the panel, which may be anything. */
void protocol_receive(struct protocol_state *state, const struct serial_protocol *protocol,
		      const uint8_t *bytes, size_t count);

#endif
