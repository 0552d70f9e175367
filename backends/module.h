/* module.h: the modules that we know, as data. */
#ifndef BACKENDS_MODULE_H
#define BACKENDS_MODULE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum rom {
	ROM_A00,
	ROM_A02,
};

struct colours {
	uint32_t ink, paper; /* 0xRRGGBB */
};

struct module {
	const char *name;
	const struct controller *controller;
	int cols, rows;
	bool one_line; /* a 16x1 whose cells lie in one line of RAM, not in two halves */
	enum rom rom;
	int64_t write_ns; /* after an instruction or a data byte */
	int64_t clear_ns; /* after clear or home */
	int64_t pulse_ns; /* E high, and E low */
	int64_t step_ns;  /* the fastest animation step that the crystal can show */
	bool has_light;
	struct colours lit, unlit;
};

/* Each controller has a generic row, named after it and without a size. */
extern const struct module modules[];
extern const size_t module_count;

bool module_is_generic(const struct module *module);

/* Names ignore case. Returns NULL for an unknown one. */
const struct module *module_find(const char *name);

#endif
