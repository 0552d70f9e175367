/* tiles.h: a controller's RAM as it is and as it should be, and the runs of
 * bytes that lie between the two. */
#ifndef BACKENDS_CONTROLLERS_TILES_H
#define BACKENDS_CONTROLLERS_TILES_H

#include <stdbool.h>
#include <stdint.h>

#define TILES_BYTES_MAX (9 * 192)

struct tiles {
	int lines, line_bytes; /* a run never leaves its line */
	int unit;	       /* bytes that are only written together */
	int gap_max;	       /* the most unchanged bytes to send rather than a new address */
	uint8_t want[TILES_BYTES_MAX];
	uint8_t shown[TILES_BYTES_MAX];
	bool unknown[TILES_BYTES_MAX];
	int unknown_count;
	int scan; /* the byte to look at next */
};

struct run {
	int line, start, count;
	const uint8_t *bytes;
};

/* Starts with a blank picture wanted and the whole RAM unknown. gap_max may be changed later. */
void tiles_init(struct tiles *tiles, int lines, int line_bytes, int unit, int gap_max);

/* Marks the whole RAM as unknown, so that all of it is written again. */
void tiles_forget(struct tiles *tiles);

/* Finds the next run of at most this many bytes, and counts it as written. The
 * scan goes round and round, so that no region is starved. Returns false if
 * there is none. */
bool tiles_take_run(struct tiles *tiles, int most, struct run *run);

#endif
