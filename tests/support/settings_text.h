/* settings_text.h: what a configuration means, as text that a test can compare. */
#ifndef TESTS_SUPPORT_SETTINGS_TEXT_H
#define TESTS_SUPPORT_SETTINGS_TEXT_H

#include <stdbool.h>
#include <stdio.h>

/* Each loads a file of its program, and writes every setting in force, defaults included, as a
 * line "[SECTION] KEY = VALUE". Warnings and errors go to out too; an error returns false. */
bool settings_text_of_daemon(const char *path, FILE *out);
bool settings_text_of_stats(const char *path, FILE *out);

#endif
