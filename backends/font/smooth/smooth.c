#include "backends/font/smooth/smooth.h"

#include "backends/font/smooth/faces.h"
#include "backends/font/smooth/smooth_icons.h"

#include "common/text.h"

#define CAP_MAX 480
#define CACHE_ENTRIES 1024
#define CACHE_WAYS 4
/* The cache is emptied when its masks pass this size. */
#define CACHE_BYTES_MAX (INT64_C(1536) * 1024)
#define UNIFONT_HEIGHT 16
#define UNIFONT_ASCENT 14
#define SAMPLES 3
#define ADVANCE_ENTRIES 4096
#define ICON_ADVANCE (-1)

struct smooth_fonts {
	struct faces faces;
	struct font_size sizes[CAP_MAX + 1];
	struct cache_entry {
		uint64_t key;
		struct mask *mask;
	} cache[CACHE_ENTRIES];
	int64_t cache_bytes;
	/* A layout measures each character many times. */
	struct advance_entry {
		uint32_t key;
		int advance; /* as faces_advance() returns it, or ICON_ADVANCE */
	} advances[ADVANCE_ENTRIES];
};

struct smooth_fonts *smooth_fonts_open(const char **error)
{
	struct smooth_fonts *fonts = calloc(1, sizeof(*fonts));

	*error = fonts ? faces_open(&fonts->faces) : "there is no memory for the fonts";
	if (!fonts || *error) {
		smooth_fonts_close(fonts);
		return NULL;
	}
	for (int cap = 0; cap <= CAP_MAX; cap++)
		fonts->sizes[cap] = (struct font_size){ cap, (3 * cap + 5) / 10, 2 * cap / 5 };
	return fonts;
}

static void empty_cache(struct smooth_fonts *fonts)
{
	for (size_t i = 0; i < CACHE_ENTRIES; i++) {
		free(fonts->cache[i].mask);
		fonts->cache[i].mask = NULL;
	}
	fonts->cache_bytes = 0;
}

void smooth_fonts_close(struct smooth_fonts *fonts)
{
	if (!fonts)
		return;
	empty_cache(fonts);
	faces_close(&fonts->faces);
	free(fonts);
}

/* An icon in a text stands a little higher and lower than the capitals. */
static int icon_size(struct font font)
{
	return font.size + (font.size + 4) / 8 * 2;
}

int smooth_advance(struct smooth_fonts *fonts, struct font font, uint32_t character)
{
	if (font.fixed)
		return (type_size(font.size) * 3 / 5 + SUBPIXELS / 2) / SUBPIXELS *
		       (1 + text_is_wide(character));

	uint32_t key = character << 2 | (font.heavy ? 3U : font.bold ? 2U : 1U);
	struct advance_entry *entry = &fonts->advances[(key ^ key >> 12) % ADVANCE_ENTRIES];
	if (entry->key != key)
		*entry = (struct advance_entry){ key, smooth_icon_exists(character)
							      ? ICON_ADVANCE
							      : faces_advance(&fonts->faces, font,
									      character) };
	if (entry->advance == ICON_ADVANCE)
		return icon_size(font) + font.size / 6;
	return (entry->advance * type_size(font.size) / 1000 + SUBPIXELS / 2) / SUBPIXELS;
}

static int advance_on(const struct layout_target *target, struct font font, uint32_t character)
{
	return smooth_advance(target->fonts, font, character);
}

struct layout_target target_of_pixels(struct smooth_fonts *fonts, int width, int height)
{
	return (struct layout_target){ width,
				       height,
				       1,
				       1,
				       fonts->sizes,
				       .text_sizes = CAP_MAX + 1,
				       .size_count = CAP_MAX + 1,
				       advance_on,
				       .dots = true,
				       .graphs = true,
				       .pixels = true,
				       .fonts = fonts };
}

/* Returns the entry that has the key, or else an empty one, which has been given the key. */
static struct cache_entry *look_up(struct smooth_fonts *fonts, uint64_t key)
{
	uint64_t first = key * UINT64_C(0x9e3779b97f4a7c15) >> 40;
	struct cache_entry *entry = NULL;

	for (unsigned way = 0; way < CACHE_WAYS && (!entry || entry->mask); way++) {
		entry = &fonts->cache[(first + way) % CACHE_ENTRIES];
		if (entry->mask && entry->key == key)
			return entry;
	}
	if (fonts->cache_bytes > CACHE_BYTES_MAX)
		empty_cache(fonts);
	fonts->cache_bytes -= entry->mask ? box_area(entry->mask->box) : 0;
	free(entry->mask);
	*entry = (struct cache_entry){ key, NULL };
	return entry;
}

static const struct mask *store(struct smooth_fonts *fonts, struct cache_entry *entry,
				struct mask *mask)
{
	fonts->cache_bytes += mask ? box_area(mask->box) : 0;
	return entry->mask = mask;
}

static struct mask *enlarge(const struct sprite *sprite, struct font font, int advance)
{
	int height = type_size(font.size) / SUBPIXELS,
	    width = (int)min64(advance, height * sprite->width / UNIFONT_HEIGHT);
	struct mask *mask = mask_create((struct box){
		(advance - width) / 2, -height * UNIFONT_ASCENT / UNIFONT_HEIGHT, width, height });

	for (int y = 0; mask && y < height * SAMPLES; y++) {
		for (int x = 0; x < width * SAMPLES; x++) {
			if (sprite_dot(sprite, x * sprite->width / (width * SAMPLES),
				       y * sprite->height / (height * SAMPLES)))
				mask->cover[y / SAMPLES * width + x / SAMPLES] +=
					255 / (SAMPLES * SAMPLES);
		}
	}
	return mask;
}

static struct mask *draw_character(struct smooth_fonts *fonts, struct font font, uint32_t character,
				   int advance, struct unifont *unifont)
{
	int size = (int)min64(icon_size(font), advance);
	struct mask *icon = smooth_icon_draw(&fonts->faces.freetype, character, size);
	struct sprite sprite;

	if (icon) {
		icon->box.x = (advance - size) / 2;
		icon->box.y = -(font.size + size) / 2;
		return icon;
	}
	if (!faces_have(&fonts->faces, font, character) &&
	    unifont_draw(unifont, &sprite, character, UNIFONT_HEIGHT, UNIFONT_HEIGHT))
		return enlarge(&sprite, font, advance);
	return faces_draw(&fonts->faces, font, character, advance);
}

const struct mask *smooth_character(struct smooth_fonts *fonts, struct font font,
				    uint32_t character, int advance, struct unifont *unifont)
{
	uint64_t style =
		(uint64_t)font.bold | (uint64_t)font.heavy << 1 | (uint64_t)font.fixed << 2;
	struct cache_entry *entry =
		look_up(fonts, character | style << 24 | (uint64_t)font.size << 28 |
				       (uint64_t)advance << 44);

	return entry->mask ? entry->mask
			   : store(fonts, entry,
				   draw_character(fonts, font, character, advance, unifont));
}

const struct mask *smooth_icon(struct smooth_fonts *fonts, uint32_t character, int size)
{
	/* A character's key always has a font size, so this key is no character's. */
	struct cache_entry *entry = look_up(fonts, character | (uint64_t)size << 44);

	return entry->mask ? entry->mask
			   : store(fonts, entry,
				   smooth_icon_draw(&fonts->faces.freetype, character, size));
}
