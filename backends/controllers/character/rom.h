/* rom.h: which characters each character ROM holds. */
#ifndef BACKENDS_CONTROLLERS_CHARACTER_ROM_H
#define BACKENDS_CONTROLLERS_CHARACTER_ROM_H

#include "backends/module.h"
#include "common/ini/reader.h"

/* Returns the code of the character, or of one that looks the same; else -1. */
int rom_find(enum rom rom, uint32_t character);

/* Reads "rom", for a module with an HD44780. */
void rom_read(struct reader *reader, struct module *module);

/* Returns the character at a code; a blank for the unused ones. */
uint32_t rom_character(enum rom rom, uint8_t code);

#endif
