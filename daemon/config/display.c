#include "daemon/config/display.h"

#include "backends/backlight/settings.h"
#include "backends/buses/table.h"
#include "backends/module_settings.h"
#include "common/duration.h"

void display_config_read(struct reader *reader, struct display_config *display)
{
	static const char *const encodings[] = {
		[TEXT_AUTO] = "auto", [TEXT_LATIN1] = "latin1", [TEXT_RAW] = "raw"
	};
	static const struct stray_key strays[] = {
		{ "heartbeat", "it belongs in [server]" },
		{ "duration", "it belongs in [server]" },
		{ "unifont", "it belongs in [server]" },
		{ "dc", "the data/command line is called cd" },
		{ 0 },
	};
	int encoding = TEXT_AUTO;

	display->section = reader->section;
	display->source = display;
	if (!module_read(reader, &display->module, &display->grid))
		return;
	bus_read(reader, &display->module, &display->wiring);
	backlight_read(reader, &display->module, &display->wiring, &display->light);
	reader_choice(reader, "encoding", encodings, ARRAY_SIZE(encodings), &encoding);
	display->encoding = (enum text_encoding)encoding;
	display->repair_interval_ns = display->wiring.simulated ? 0 : MINUTE;
	reader_interval(reader, "repair_interval", &display->repair_interval_ns);
	listen_config_read(reader, &display->listen);
	reader_value(reader, "mirror");
	reader_finish(reader, strays);
}
