#include "protocol/tone.h"

#include "common/util.h"
#include "protocol/token.h"

const char *const tone_names[TONES] = {
	"ink",	"dim",	  "paper", "tile", "track",	  "ok",	       "warning",    "critical",
	"blue", "violet", "teal",  "pink", "alert_paper", "alert_ink", "alert_track"
};

const char *const colour_names[COLOURS] = { "green",  "amber", "red", "blue",
					    "violet", "teal",  "pink" };

const char *tone_parse_state(const char *word, enum tone *state)
{
	int index = token_find(word, tone_names + TONE_OK, TONE_BLUE - TONE_OK);

	if (index < 0)
		return "Invalid state: use " STATE_WORDS;
	*state = (enum tone)(TONE_OK + index);
	return NULL;
}

const char *tone_parse_colour(const char *word, enum tone *colour)
{
	int index = token_find(word, colour_names, COLOURS);

	if (index < 0)
		return "Invalid colour: use " COLOUR_WORDS;
	*colour = (enum tone)(TONE_OK + index);
	return NULL;
}
