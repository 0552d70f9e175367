/* dialect.h: the protocol of one family of serial panels.
 *
 * Orders are all that can be said to a panel. None touches the host, and none stores anything but
 * the stored levels, once at opening. So no setting and no client can cause such a command. */
#ifndef BACKENDS_CONTROLLERS_SERIAL_DIALECT_H
#define BACKENDS_CONTROLLERS_SERIAL_DIALECT_H

#include "backends/panel.h"

#define ORDER_CELLS_MAX 40
#define MESSAGE_BYTES_MAX 64

enum order_kind {
	ORDER_START, /* a step of what is said once for each connection */
	ORDER_MODES, /* a step of what follows that, and begins each repair */
	ORDER_CLEAR,
	ORDER_TEXT,
	ORDER_GLYPH,
	ORDER_LIGHT, /* the level is in percent */
	ORDER_CONTRAST,
	ORDER_OUTPUT,
	ORDER_POLL,
};

struct order {
	enum order_kind kind;
	uint8_t index; /* the step, the slot or the output */
	uint8_t level;
	uint8_t col, row, count;
	bool block;		       /* the glyph is a piece of a bar or a big digit */
	uint8_t data[ORDER_CELLS_MAX]; /* codes, or a glyph's rows */
};

struct message {
	uint8_t bytes[MESSAGE_BYTES_MAX];
	size_t count;	 /* 0 for an order that this module has no use for */
	uint64_t breaks; /* a bit for each byte that the pause follows */
	int64_t pause_ns;
};

enum reply {
	REPLY_NONE_DUE,
	REPLY_AWAITED,
	REPLY_DONE,
	REPLY_REFUSED,
};

/* What is known of one connection. It starts zeroed but for the first two and whole_rows. */
struct conversation {
	const struct module *module;
	struct keypad *keypad;
	enum reply reply;
	uint8_t awaited; /* the command that the reply is for */
	bool whole_rows;
	int level;		  /* of the light, as it was last sent; 0 if unknown */
	const char *other_model;  /* what the panel says it is, if that cannot be the module */
	uint8_t pressed, decided; /* buttons that are told apart by how long they are held */
	int64_t wake_ns;	  /* when wake() is due, or 0 */
	uint8_t heard[2 * MESSAGE_BYTES_MAX];
	size_t heard_count;
	int64_t heard_ns;
};

struct dialect {
	int start_steps, mode_steps;
	int gap_max; /* as a cell_writer's */
	bool whole_rows;
	int64_t poll_ns;      /* between polls of its buttons, or 0 for none */
	bool reports_buttons; /* so it is polled only while one is held, lest its release be lost */
	int bauds[2]; /* those that it may have been set to, to try in turn while it does not answer
		       */

	/* The message starts zeroed. One that is answered sets reply and awaited. */
	void (*encode)(struct conversation *talk, const struct order *order,
		       struct message *message);
	/* Acts on what the bytes start with. Returns how many that took, or 0 to wait for more. */
	size_t (*parse)(struct conversation *talk, const uint8_t *bytes, size_t count);
	void (*wake)(struct conversation *talk);
};

#define SAY(message, ...)                                                                          \
	message_add(message, (const uint8_t[]){ __VA_ARGS__ },                                     \
		    sizeof((const uint8_t[]){ __VA_ARGS__ }))
void message_add(struct message *message, const uint8_t *bytes, size_t count);

/* After the last byte so far. A message has pauses of one length. */
void message_pause(struct message *message, int64_t pause_ns);

/* Takes bytes from the panel, which may be anything. */
void conversation_hear(struct conversation *talk, const struct dialect *dialect,
		       const uint8_t *bytes, size_t count);

#endif
