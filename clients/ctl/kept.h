/* kept.h: what show and pipe have in common. */
#ifndef CLIENTS_CTL_KEPT_H
#define CLIENTS_CTL_KEPT_H

#include "clients/common/cli.h"

/* The words of a note_set, up to its text. */
struct note_words {
	char *word[TOKENS_MAX];
	int count;
	char title[512], bar[16];
};

/* Takes the name and the options. Returns 0, or the exit status after a complaint. */
int note_words_start(struct note_words *words, const struct cli *cli);
void note_words_add(struct note_words *words, const char *word);

/* As remote_command(). */
int note_send(struct remote *remote, const struct note_words *words, const char *text);
int note_clear(struct remote *remote, const char *name);

#endif
