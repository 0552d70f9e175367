/* kept.h: what show and pipe have in common. */
#ifndef CLIENTS_CTL_KEPT_H
#define CLIENTS_CTL_KEPT_H

#include "clients/common/cli.h"

/* The words of a note_set, up to its text. */
struct kept_words {
	char *word[TOKENS_MAX];
	int count;
	char title[512], big[512], bar[16], ttl[32];
};

/* Takes the name and the options. Returns 0, or the exit status after a complaint. */
int kept_words_start(struct kept_words *words, const struct cli *cli);
void kept_words_add(struct kept_words *words, const char *word);

/* As remote_command(). The option is the one that takes the text. */
int kept_send(struct remote *remote, const struct kept_words *words, const char *option,
	      const char *text);

/* Those of every display, if none is named. */
int kept_clear_all(struct remote *remote, const char *display);

#endif
