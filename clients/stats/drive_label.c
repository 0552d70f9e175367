#include "clients/stats/drive_label.h"

#include <string.h>

#include "common/text.h"
#include "common/util.h"

#define SERIAL_END_BYTES 4
/* An alert keeps this much of its text. */
#define DESCRIPTION_BYTES 95

struct formatted drive_serial_end(const char *serial)
{
	size_t end = strlen(serial), start;

	/* Seagate's SAS disks add 0000 and their board's number to the 8 printed characters. */
	if (end == 20 && starts_with(serial + 8, "0000"))
		end = 8;
	start = end > SERIAL_END_BYTES ? end - SERIAL_END_BYTES : 0;
	while (start < end && (unsigned char)serial[start] >= 0x80)
		start++;
	return format_text("%.*s", (int)(end - start), serial + start);
}

/* The model is what gets cut, since only the serial number tells like drives apart. */
struct formatted drive_describe(const char *state, const char *model, const char *serial)
{
	struct formatted end = drive_serial_end(serial);
	int64_t room =
		DESCRIPTION_BYTES - (int64_t)(strlen(state) + strlen(",  ") + strlen(end.text));
	int shown = text_fit(model, (size_t)max64(room, 0));

	return format_text("%s%s%.*s%s%s", state, shown || end.text[0] ? ", " : "", shown, model,
			   shown && end.text[0] ? " " : "", end.text);
}
