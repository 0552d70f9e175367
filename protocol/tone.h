/* tone.h: the colours of a card, by their purposes. A theme gives each tone its real colour. */
#ifndef PROTOCOL_TONE_H
#define PROTOCOL_TONE_H

#include <stdbool.h>
#include <stddef.h>

enum tone {
	TONE_INK,
	TONE_DIM,
	TONE_PAPER,
	TONE_TILE,
	TONE_TRACK, /* the empty part of a gauge, and rules */
	/* These three are also the states of a row. */
	TONE_OK,
	TONE_WARNING,
	TONE_CRITICAL,
	/* These four are the accents, which tell tiles and columns apart. */
	TONE_BLUE,
	TONE_VIOLET,
	TONE_TEAL,
	TONE_PINK,
	TONE_ALERT_PAPER,
	TONE_ALERT_INK,
	TONE_ALERT_TRACK,
	TONES,
};

/* A row has this as its state or colour if it was given none. */
#define NO_TONE TONE_INK

/* The names that a [theme] section gives the tones. */
extern const char *const tone_names[TONES];

/* The words of -colour, which follow the tones from TONE_OK on. */
#define COLOURS (TONE_PINK + 1 - TONE_OK)
#define COLOUR_WORDS "blue, violet, teal, pink, green, amber or red"
#define STATE_WORDS "ok, warning or critical"
extern const char *const colour_names[COLOURS];

/* These two give the word for -state and for -colour, or NULL for NO_TONE. */
static inline const char *tone_state_word(enum tone state)
{
	return state ? tone_names[state] : NULL;
}

static inline const char *tone_colour_word(enum tone colour)
{
	return colour ? colour_names[colour - TONE_OK] : NULL;
}

/* These read the words of -state and of -colour. Each returns NULL, or the error to reply with. */
const char *tone_parse_state(const char *word, enum tone *state);
const char *tone_parse_colour(const char *word, enum tone *colour);

static inline bool tone_is_trouble(enum tone state)
{
	return state == TONE_WARNING || state == TONE_CRITICAL;
}

#endif
