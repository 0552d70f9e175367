/* page_files.h: serves the files of the folder page/, which are compiled into the program. */
#ifndef CLIENTS_WEB_PAGE_FILES_H
#define CLIENTS_WEB_PAGE_FILES_H

#include "clients/web/request.h"

#define PAGE_PREFIX "/page/"

struct page_file {
	const char *name, *text;
};

/* The build makes this table. A NULL name ends it. */
extern const struct page_file page_files[];

/* Answers with the file and this status, or with 404. "icons.json" lists the icons' names. */
void page_files_reply(struct request *request, int status, const char *name);

#endif
