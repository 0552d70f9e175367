/* news.h: recognises what Uptime Kuma, Proxmox, smartd, ZED and mdadm write in a Gotify message,
 * and says which things have gone wrong or are well again. */
#ifndef CLIENTS_MESSAGES_NEWS_H
#define CLIENTS_MESSAGES_NEWS_H

#include "clients/messages/message.h"
#include "common/array.h"
#include "protocol/kept_spec.h"

#define NEWS_ITEMS_MAX 1000
#define NEWS_TEXT_BYTES 300

enum news_kind {
	NEWS_GOOD,
	NEWS_BAD,	/* Good news of the same name will clear it. */
	NEWS_BAD_FINAL, /* Its sender is not expected to write when all is well again. */
};

/* What a message says about one thing, such as a guest or a disk. */
struct news_item {
	enum news_kind kind;
	char name[KEPT_NAME_MAX + 1]; /* The same thing has the same name in every run. */
	char title[128], text[NEWS_TEXT_BYTES + sizeof("…")];
	uint64_t incident; /* It differs from the last one's if the thing has failed anew. */
};

/* A zeroed struct has no news. Whoever holds it frees list. */
struct news {
	ARRAY_OF(struct news_item);
	bool is_bad;  /* At least one item is bad. */
	bool is_test; /* The message comes from a sender's test button, and has no items. */
	bool is_cut;  /* The message had more items than NEWS_ITEMS_MAX. */
	char guests[NEWS_TEXT_BYTES]; /* the first guests of a backup, as in " 100 200" */
	char monitor[640];	      /* the name of Uptime Kuma's monitor, or empty */
};

/* Fills a zeroed struct, which stays empty for a message that is not recognised. */
void news_read(struct news *news, const char *title, const char *text);

/* Makes a screen's name of the words. If they have to be cut, a hash keeps them apart from others
 * that start alike. */
void news_name(char name[KEPT_NAME_MAX + 1], const char *words);

#endif
