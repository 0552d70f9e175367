/* futile_terms.h: warns of a comparison in an alert that cannot do what its writer meant. */
#ifndef CLIENTS_ENGINE_CONFIG_FUTILE_TERMS_H
#define CLIENTS_ENGINE_CONFIG_FUTILE_TERMS_H

#include "clients/engine/alerts/condition.h"
#include "clients/engine/pages/template.h"
#include "clients/engine/sampling/source.h"

/* What a value can be. */
struct value_kind {
	const char *const *names; /* patterns; NULL ends a table */
	enum unit unit;
	struct range range; /* of its numbers; both bounds are 0 for a value that has no number */
	/* Its only texts. With NULL, a value that has a number has no text, and any other has any.
	 */
	const char *const *words;
};

/* Returns the first kind in the table that has the name, or NULL. The table may be NULL. */
const struct value_kind *value_kind_find(const struct value_kind *kinds, const char *name);

/* own is the [value NAME] that the term names, or NULL. kinds describes the built-in values. */
void warn_if_futile(struct reader *reader, const struct term *term, const struct own_value *own,
		    const struct value_kind *kinds);

/* Warns of limits that do not suit their built-in value. */
void warn_of_limits(struct reader *reader, const char *key, const struct part *part,
		    const struct value_kind *kinds);

/* Warns of two comparisons that exclude each other, as in shed < 3 and shed > 30. */
void warn_if_contradictory(struct reader *reader, struct condition *condition);

#endif
