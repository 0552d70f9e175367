/* amount.h: a key whose number people write with its unit, such as 90% or 80°C. */
#ifndef COMMON_INI_AMOUNT_H
#define COMMON_INI_AMOUNT_H

#include "common/ini/reader.h"

/* Reads the key with number_amount(). Returns true if the key is there and valid. */
bool reader_amount(struct reader *reader, const char *key, const char *unit, int least, int most,
		   int *value);

#endif
