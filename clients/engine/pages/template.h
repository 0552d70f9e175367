/* template.h: parses text with placeholders for values, such as "Shed {shed|decimals 1} C". */
#ifndef CLIENTS_ENGINE_PAGES_TEMPLATE_H
#define CLIENTS_ENGINE_PAGES_TEMPLATE_H

#include "clients/engine/pages/word_map.h"
#include "clients/engine/values/value_lookup.h"
#include "protocol/tone.h"

#define TEMPLATE_BYTES_MAX 512
#define TEMPLATE_ERROR_BYTES 600
#define ONE_STAR_ADVICE                                                                            \
	"a name may have only one star, as in hosts.*.disk.percent or hosts.nas.disk.*.free"

enum part_kind {
	PART_TEXT,
	PART_ICON,
	PART_VALUE,
	PART_RIGHT, /* {>}, which aligns the rest of the row to the right */
	PART_CELL,  /* {|}, which starts the row's next cell in a table */
};

enum part_format {
	FORMAT_PLAIN,
	FORMAT_DECIMALS,
	FORMAT_BYTES,
	FORMAT_DURATION,
	FORMAT_DEGREES,
};

/* A value with a role is drawn as more than plain text. One value may have several roles. */
enum part_role {
	ROLE_BIG = 1 << 0,
	ROLE_GAUGE = 1 << 1,
	ROLE_GRAPH = 1 << 2,
};

struct part {
	enum part_kind kind;
	char *text; /* the text itself, or the name of the icon or the value */
	enum part_format format;
	int decimals;
	double factor;
	int roles;
	struct range gauge, graph;
	struct word_map map;
	struct limits {
		double warning, critical; /* They are equal for a value without limits. */
		enum unit unit;		  /* in which they were written */
	} limits;
};

/* A zeroed template is empty. */
struct template
{
	ARRAY_OF(struct part);
	int cell_count;
	enum tone colour; /* or NO_TONE */
	char *group;	  /* the title of the tile that the row shares, or NULL */
	bool parsed;	  /* The whole text was valid. */
};

/* Roles, cells, limits, a colour and a group are allowed only if row is true. Returns false with
 * the cause in error. Call template_free() even after a failure. */
bool template_parse(struct template *template, const char *text, bool row,
		    char error[TEMPLATE_ERROR_BYTES]);
void template_free(struct template *template);

static inline bool part_has_limits(const struct part *part)
{
	return part->limits.warning != part->limits.critical;
}

#endif
