/* The page of the disks' health. */
#include <math.h>

#include "clients/stats/drive_label.h"
#include "clients/stats/pages/parts.h"

static bool is_ok(const struct value_item *drive)
{
	return strcmp(item_text(drive, ".health"), "ok") == 0;
}

static void add_drive(struct page *page, const struct page_input *from,
		      const struct value_item *drive)
{
	const char *name = item_text(drive, ".name"), *health = item_text(drive, ".health"),
		   *serial = item_text(drive, ".serial");
	struct formatted end = drive_serial_end(serial);
	double celsius = item_number(drive, ".temperature");
	struct formatted degrees = format_degrees(celsius, from->fahrenheit);

	page_add(page,
		 (struct row){
			 .label = end.text[0] && strcmp(name, serial) != 0
					  ? TEXT("%s %s", name, end.text)
					  : name,
			 .value = is_ok(drive) && !isnan(celsius) ? TEXT("%s ok", degrees.text)
								  : health,
			 .brief = health,
			 .state = worse_state(item_state(from, drive, ".temperature"),
					      is_ok(drive) ? TONE_OK
							   : item_state(from, drive, ".health")) });
}

/* The disks that are not well come first, so that they are never left out. */
void fill_drives(struct page *page, const struct page_input *from)
{
	struct shortlist list = { 0 };

	for (int ok = 0; ok < 2; ok++) {
		for (struct value_item drive = { 0 };
		     lookup_next_item(from->lookup, "drive.*.health", &drive);) {
			if (item_get(&drive, ".health") && is_ok(&drive) == ok &&
			    list.all++ < SHORTLIST_MAX)
				list.items[list.count++] = drive;
		}
	}
	if (list.count > 0)
		shortlist_set_title(page, from, &list, "Drives", "");
	for (int i = 0; i < list.count; i++)
		add_drive(page, from, &list.items[i]);
}
