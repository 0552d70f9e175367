#include "common/ini/amount.h"

#include "common/number.h"
#include "common/text.h"

bool reader_amount(struct reader *reader, const char *key, const char *unit, int least, int most,
		   int *value)
{
	const char *text = reader_value(reader, key);

	if (!text)
		return false;
	return number_amount(text, unit, least, most, value) ||
	       reader_error(reader, key, "\"%.*s\" is not a number from %d to %d%s",
			    text_fit(text, 60), text, least, most, unit);
}
