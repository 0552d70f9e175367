/* mapper.h: take values out of one section of an LCDd.conf and put them into a native one. */
#ifndef DAEMON_CONFIG_LCDD_MAPPER_H
#define DAEMON_CONFIG_LCDD_MAPPER_H

#include "daemon/config/flags.h"

#define MAPPER_KEYS_MAX 64
#define WAY_OUT_BYTES 448

struct mapper {
	struct config_file *native; /* the output, which also collects the errors */
	const struct flags *flags;
	const struct section *from;
	struct section *to;
	const char *used[MAPPER_KEYS_MAX];
	size_t used_count;
};

/* Initialises the mapper and adds [KIND NAME] to native. If from is NULL, every key has its
 * default. Returns false without memory. */
bool mapper_start(struct mapper *mapper, struct config_file *native, const struct flags *flags,
		  const struct section *from, const char *kind, const char *name);

/* Warns of each key that was not read, and of repeated keys other than those in list_keys. */
void mapper_finish(struct mapper *mapper, const char *list_keys);

/* The functions below return the key's first value, or the fallback if the key is absent. As in
 * LCDd, a value of the wrong kind gives the fallback too; here it also gets a warning. */
const char *mapper_text(struct mapper *mapper, const char *key, const char *fallback);
/* An empty value gets a warning and gives the fallback. */
const char *mapper_word(struct mapper *mapper, const char *key, const char *fallback);
int mapper_int(struct mapper *mapper, const char *key, int fallback);
/* A number out of range gets a warning, and gives the nearer limit or its lowest bits. */
int mapper_clamped(struct mapper *mapper, const char *key, int least, int most, int fallback);
int mapper_masked(struct mapper *mapper, const char *key, int mask, int fallback);
/* Returns 0 for no, 1 for yes, or 2 for the word "third" unless that is NULL. */
int mapper_switch(struct mapper *mapper, const char *key, const char *third, int fallback);

/* For a key that may be repeated, returns the entry behind "after", or the first entry for NULL. */
const struct entry *mapper_next(struct mapper *mapper, const char *key, const struct entry *after);

/* Sets a native key. origin is the LCDd key that messages about it should name, or NULL. */
#define mapper_put(mapper, key, origin, ...)                                                       \
	config_file_set((mapper)->native, (mapper)->to, key, origin,                               \
			section_line((mapper)->from, origin), __VA_ARGS__)

#define mapper_error(mapper, key, ...)                                                             \
	config_file_error((mapper)->native, section_line((mapper)->from, key), key, __VA_ARGS__)
#define mapper_warning(mapper, key, ...)                                                           \
	config_file_warning((mapper)->native, section_line((mapper)->from, key), key, __VA_ARGS__)

/* Warns of a bad value. fault is like "is not a number"; format gives the value used instead. */
void mapper_replace(struct mapper *mapper, const char *key, const char *fault, const char *format,
		    ...) PRINTF_LIKE(4, 5);

/* Translates Size, and returns the rows. A size that no HD44780 has becomes the nearest valid one
 * where that is safe. */
int map_size(struct mapper *mapper, const char *fallback, bool simulated, int *cols);

/* Adds a native section for each driver. As in LCDd, a driver that cannot work is left out if some
 * display can work. Returns the first display's section, or NULL after an error. */
const struct section *map_drivers(struct config_file *native, const struct config_file *source,
				  const struct flags *flags);

/* Returns a sentence to add to a driver's refusal, which says how to reach its display through
 * LCDd. from is the driver's section, or NULL. It is empty while native has no [server]. */
const char *map_way_out(char text[WAY_OUT_BYTES], const struct config_file *native,
			const struct section *from);

/* Each function translates one driver. Call it between mapper_start() and mapper_finish(). */
void map_hd44780(struct mapper *mapper);
void map_crystalfontz(struct mapper *mapper);
void map_matrix_orbital(struct mapper *mapper);
void map_icp(struct mapper *mapper);

/* Each function translates one ConnectionType of the hd44780 driver. */
void map_i2c(struct mapper *mapper);
void map_gpio(struct mapper *mapper, const char *type, bool two_chips);
void map_ezio(struct mapper *mapper);
void map_lcd2usb(struct mapper *mapper);
void map_pi_plate(struct mapper *mapper);

/* True if the hd44780 driver's Backlight key asks for a switched light. */
bool map_has_backlight(struct mapper *mapper);

#endif
