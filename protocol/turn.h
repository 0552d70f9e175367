/* turn.h: what a button or the command display_turn can ask of a display's rotation. */
#ifndef PROTOCOL_TURN_H
#define PROTOCOL_TURN_H

enum turn {
	TURN_PREVIOUS,
	TURN_NEXT,
	TURN_HOLD,
	TURN_ROTATE,
	TURNS,
};

extern const char *const turn_names[TURNS];

#endif
