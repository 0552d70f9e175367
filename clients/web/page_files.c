#include "clients/web/page_files.h"

#include "common/icon_names.h"

static void reply_icons(struct request *request)
{
	json_t *names = json_array();

	for (size_t i = 0; i < named_icon_count; i++)
		json_array_append_new(names, json_string(named_icons[i].name));
	request_reply_json(request, names);
	json_decref(names);
}

static const char *type_of(const char *name)
{
	if (strstr(name, ".html"))
		return "text/html; charset=utf-8";
	return strstr(name, ".css") ? "text/css; charset=utf-8" : "text/javascript; charset=utf-8";
}

void page_files_reply(struct request *request, int status, const char *name)
{
	const struct page_file *file = page_files;

	while (file->name && strcmp(file->name, name) != 0)
		file++;
	if (file->name)
		request_reply(request, status, type_of(name), file->text, strlen(file->text));
	else if (strcmp(name, "icons.json") == 0)
		reply_icons(request);
	else
		request_reply_text(request, HTTP_NOTFOUND, "There is no such page.");
}
