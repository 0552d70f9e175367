/* Any bytes as a configuration: with FUZZ_LCDD those that pass for an LCDd.conf, else the others.
 * What is accepted must print as a file that is accepted too. */
#include <stdlib.h>
#include <string.h>

#include "daemon/config/lcdd/lcdd.h"
#include "tests/fuzz/fuzz.h"

#ifndef FUZZ_LCDD
#define FUZZ_LCDD false
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = strndup((const char *)data, size);
	struct config *config =
		text && lcdd_recognise(text, false) == FUZZ_LCDD ? fuzz_load(data, size) : NULL;

	free(text);
	if (!config)
		return 0;

	FILE *out = open_memstream(&text, &size);
	assert(out);
	config_file_print(&config->file, out);
	fclose(out);

	struct config *again = fuzz_load(text, size);
	assert(again && again->display_count == config->display_count);
	config_destroy(again);
	config_destroy(config);
	free(text);
	return 0;
}
