#include "backends/font/icon_shapes.h"

#include "common/icon_names.h"

const struct icon_art *icon_art_find(uint32_t character)
{
	if (!icon_by_character(character))
		return NULL;
	for (size_t i = 0; i < icon_art_count; i++) {
		if (icon_arts[i].character == character)
			return &icon_arts[i];
	}
	return NULL;
}

const int8_t *icon_shape_read(struct icon_shape *shape, const int8_t *word)
{
	for (; *word > END; word++) {
		shape->cut |= *word == CUT;
		shape->mirror |= *word == MIRROR;
		shape->turn |= *word == TURN;
	}
	shape->kind = (uint8_t)*word++;
	shape->numbers = word;
	while (word[shape->count] < BOX)
		shape->count++;
	return word + shape->count;
}
