#include "daemon/render/colour/scene.h"

#include <string.h>

#include "common/hash.h"

static uint64_t hash_of(const struct shape *shape)
{
	const int numbers[] = { (int)shape->kind,  shape->box.x,      shape->box.y,
				shape->box.width,  shape->box.height, (int)shape->colour,
				shape->radius,	   shape->font.size,  shape->font.bold,
				shape->font.heavy, shape->font.fixed, shape->advance,
				shape->across,	   shape->down };
	const uint8_t *bytes = shape->data;
	uint64_t hash = HASH_START;

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		hash = hash_mix(hash, (uint32_t)numbers[i]);
	for (size_t i = 0; i < shape->size; i++)
		hash = hash_mix(hash, bytes[i]);
	return hash;
}

/* Accents, descenders and overhangs reach beyond a text's box. */
static struct box bounds_of(const struct shape *shape)
{
	int cap = shape->font.size;

	if (shape->kind != SHAPE_TEXT)
		return shape->box;
	return (struct box){ shape->box.x - cap / 6 - 1, shape->box.y - cap * 2 / 5 - 1,
			     shape->box.width + cap / 6 * 2 + 2, cap + cap * 2 / 5 + cap / 3 + 3 };
}

void scene_add(struct scene *scene, struct shape shape)
{
	void *copy = shape.size ? malloc(shape.size) : NULL;
	struct shape *added =
		!box_is_empty(shape.box) && (copy || !shape.size) ? ARRAY_ADD(scene) : NULL;

	if (!added) {
		free(copy);
		return;
	}
	*added = shape;
	added->data = copy ? memcpy(copy, shape.data, shape.size) : NULL;
	added->image = colour_image_share(shape.image);
	added->bounds = bounds_of(&shape);
	added->hash = hash_of(&shape);
}

void scene_add_box(struct scene *scene, struct box box, uint32_t colour, int radius)
{
	scene_add(scene, (struct shape){ SHAPE_BOX, box, colour, .radius = radius });
}

void scene_clear(struct scene *scene)
{
	for (size_t i = 0; i < scene->count; i++) {
		free((void *)scene->list[i].data);
		colour_image_release(scene->list[i].image);
	}
	scene->count = 0;
}

void scene_free(struct scene *scene)
{
	scene_clear(scene);
	free(scene->list);
}

/* Shapes count as the same only while they keep their order, since later ones cover earlier ones.
 */
void scene_compare(const struct scene *before, const struct scene *after, struct changes *changes)
{
	size_t unmatched = 0;

	for (size_t i = 0; i < after->count; i++) {
		size_t same = unmatched;

		while (same < before->count && before->list[same].hash != after->list[i].hash)
			same++;
		if (same == before->count) {
			changes_add(changes, after->list[i].bounds);
			continue;
		}
		for (; unmatched < same; unmatched++)
			changes_add(changes, before->list[unmatched].bounds);
		unmatched++;
	}
	for (; unmatched < before->count; unmatched++)
		changes_add(changes, before->list[unmatched].bounds);
}

static bool is_text(const struct shape *shape)
{
	for (size_t i = 0; shape->kind == SHAPE_DOTS && i < shape->size; i++) {
		if (((const uint8_t *)shape->data)[i])
			return true;
	}
	return shape->kind == SHAPE_TEXT;
}

void scene_find_text(const struct scene *scene, struct changes *boxes)
{
	for (size_t i = 0; i < scene->count; i++) {
		if (is_text(&scene->list[i]))
			changes_add(boxes, scene->list[i].bounds);
	}
}
