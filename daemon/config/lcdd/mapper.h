/* mapper.h: take values out of one section of an LCDd.conf and put them into a native one. */
#ifndef DAEMON_CONFIG_LCDD_MAPPER_H
#define DAEMON_CONFIG_LCDD_MAPPER_H

#include "daemon/config/flags.h"

#define MAPPER_KEYS_MAX 64

struct mapper {
	struct config_file *native; /* which also takes the errors */
	const struct flags *flags;
	const struct section *from;
	struct section *to;
	const char *used[MAPPER_KEYS_MAX];
	size_t used_count;
};

/* Starts a native section. from may be NULL, for one that is all defaults. Returns false without
 * memory. */
bool mapper_start(struct mapper *mapper, const struct section *from, const char *kind,
		  const char *name);

/* Warns of each setting that nobody took. */
void mapper_finish(struct mapper *mapper, const char *const *list_keys);

/* Each gives the key's first value, or the fallback if it is absent. As in LCDd, a value of the
 * wrong kind gives the fallback too; here it also gets a warning. */
const char *mapper_text(struct mapper *mapper, const char *key, const char *fallback);
/* As mapper_text(), for a key whose value cannot be empty. */
const char *mapper_word(struct mapper *mapper, const char *key, const char *fallback);
int mapper_int(struct mapper *mapper, const char *key, int fallback);
/* A number out of range gets a warning, and gives the nearer limit or its lowest bits. */
int mapper_clamped(struct mapper *mapper, const char *key, int least, int most, int fallback);
int mapper_masked(struct mapper *mapper, const char *key, int mask, int fallback);
/* 0 or 1, or 2 for the third word if there is one. */
int mapper_switch(struct mapper *mapper, const char *key, const char *third, int fallback);

/* Steps through a key that is a list; start with NULL. */
const struct entry *mapper_next(struct mapper *mapper, const char *key, const struct entry *after);

/* Sets a native key, which origin stands behind. origin may be NULL. */
#define mapper_put(mapper, key, origin, ...)                                                       \
	config_file_set((mapper)->native, (mapper)->to, key, origin,                               \
			section_line((mapper)->from, origin), __VA_ARGS__)

#define mapper_error(mapper, key, ...)                                                             \
	config_file_error((mapper)->native, section_line((mapper)->from, key), key, __VA_ARGS__)
#define mapper_warning(mapper, key, ...)                                                           \
	config_file_warning((mapper)->native, section_line((mapper)->from, key), key, __VA_ARGS__)

/* Warns of the key's value: that it "is not a number", say, and what stands in for it. */
void mapper_replace(struct mapper *mapper, const char *key, const char *fault, const char *format,
		    ...) PRINTF_LIKE(4, 5);

/* Puts Size. For one that no HD44780 has, it is the nearest if that is safe. Returns the rows. */
int map_size(struct mapper *mapper, const char *fallback, bool simulated, int *cols);

/* Adds a native section for each driver. As in LCDd, a driver that cannot work is left out if some
 * display can work. Returns the first display's section, or NULL after an error. */
const struct section *map_drivers(struct config_file *native, const struct config_file *source,
				  const struct flags *flags);

/* Between mapper_start() and mapper_finish(). */
void map_hd44780(struct mapper *mapper);
void map_crystalfontz(struct mapper *mapper);
void map_matrix_orbital(struct mapper *mapper);
void map_icp(struct mapper *mapper);

/* The connection types of the hd44780 driver whose boards have buttons. */
void map_i2c(struct mapper *mapper);
void map_gpio(struct mapper *mapper, const char *type, bool two_chips);
void map_ezio(struct mapper *mapper);
void map_lcd2usb(struct mapper *mapper);
void map_pi_plate(struct mapper *mapper);

/* The hd44780 driver's Backlight. */
bool map_has_backlight(struct mapper *mapper);

#endif
