#include "common/colour_image.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "common/hash.h"

#define PAGE_BYTES 4096
/* A shrunk pixel is the mean of at most this many rows, which bounds the time for a row of them. */
#define MEAN_ROWS_MAX 64

struct box rgba_fit(struct rgba rgba, struct box room)
{
	int64_t width = rgba.width, height = rgba.height;

	if (width > room.width && width * room.height >= height * room.width) {
		height = max64((height * room.width + width / 2) / width, 1);
		width = room.width;
	} else if (height > room.height) {
		width = max64((width * room.height + height / 2) / height, 1);
		height = room.height;
	}
	return (struct box){ room.x + (room.width - (int)width) / 2,
			     room.y + (room.height - (int)height) / 2, (int)width, (int)height };
}

/* The source's pixels that one shrunk pixel covers along an axis. */
struct span {
	int first, last;
	float first_part, last_part; /* how much of the outer two is covered */
};

static struct span span_of(int place, int shrunk, int whole)
{
	double step = (double)whole / shrunk, start = place * step, end = start + step;
	int first = (int)start, last = (int)clamp64((int)(end - 1e-6), first, whole - 1);

	return (struct span){ first, last, (float)(first + 1 - start), (float)(end - last) };
}

static inline float part_of(const struct span *span, int place)
{
	return place == span->first ? span->first_part : place == span->last ? span->last_part : 1;
}

static const uint8_t *pixel_of(struct rgba rgba, int x, int y)
{
	return rgba.bytes + ((size_t)y * (size_t)rgba.width + (size_t)x) * IMAGE_PIXEL_BYTES;
}

static uint32_t pack(uint32_t red, uint32_t green, uint32_t blue, uint32_t opacity)
{
	return opacity << 24 | red << 16 | green << 8 | blue;
}

static uint32_t rounded(float level)
{
	return level < 255 ? (uint32_t)(level + 0.5F) : 255;
}

static uint32_t mean_of(struct rgba rgba, struct span across, struct span down)
{
	float area = 0, opacity = 0, red = 0, green = 0, blue = 0;

	for (int y = down.first; y <= down.last;
	     y += (down.last - down.first) / MEAN_ROWS_MAX + 1) {
		const uint8_t *pixel = pixel_of(rgba, across.first, y);

		for (int x = across.first; x <= across.last; x++, pixel += IMAGE_PIXEL_BYTES) {
			float part = part_of(&down, y) * part_of(&across, x),
			      weight = part * (float)pixel[3];

			area += part;
			opacity += weight;
			red += weight * (float)pixel[0];
			green += weight * (float)pixel[1];
			blue += weight * (float)pixel[2];
		}
	}
	return opacity > 0 ? pack(rounded(red / opacity), rounded(green / opacity),
				  rounded(blue / opacity), rounded(opacity / area))
			   : 0;
}

uint32_t rgba_shrunk_pixel(struct rgba rgba, int width, int height, int x, int y)
{
	if (width != rgba.width || height != rgba.height)
		return mean_of(rgba, span_of(x, width, rgba.width),
			       span_of(y, height, rgba.height));

	const uint8_t *pixel = pixel_of(rgba, x, y);
	return pack(pixel[0], pixel[1], pixel[2], pixel[3]);
}

bool colour_image_size_is_valid(int64_t width, int64_t height)
{
	return width >= 1 && width <= IMAGE_SIDE_MAX && height >= 1 && height <= IMAGE_SIDE_MAX &&
	       width * height <= IMAGE_PIXELS_MAX;
}

static size_t header_bytes(int height)
{
	return sizeof(struct colour_image) + (size_t)height * sizeof(uint64_t);
}

size_t colour_image_bytes(int width, int height)
{
	size_t size = rgba_size((struct rgba){ width, height, NULL });

	return header_bytes(height) + (size + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
}

/* The pixels are mapped, because the C library would keep such large blocks after their end. */
struct colour_image *colour_image_create(int width, int height)
{
	struct colour_image *image = calloc(1, header_bytes(height));

	if (!image)
		return NULL;
	image->references = 1;
	image->rgba = (struct rgba){ width, height, NULL };
	image->rgba.bytes = mmap(NULL, rgba_size(image->rgba), PROT_READ | PROT_WRITE,
				 MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (image->rgba.bytes != MAP_FAILED)
		return image;
	free(image);
	return NULL;
}

static uint64_t hash_row(struct rgba rgba, int y)
{
	const uint8_t *pixel = pixel_of(rgba, 0, y);
	uint64_t hash = HASH_START;

	for (int x = 0; x < rgba.width; x++, pixel += IMAGE_PIXEL_BYTES)
		hash = hash_fold(hash, pack(pixel[0], pixel[1], pixel[2], pixel[3]));
	return hash;
}

bool colour_image_fill(struct colour_image *image, const uint8_t *bytes, size_t count)
{
	size_t row_bytes = (size_t)image->rgba.width * IMAGE_PIXEL_BYTES,
	       row = image->filled / row_bytes;

	if (count > rgba_size(image->rgba) - image->filled)
		return false;
	memcpy(image->rgba.bytes + image->filled, bytes, count);
	for (image->filled += count; row < image->filled / row_bytes; row++) {
		image->row_hashes[row] = hash_row(image->rgba, (int)row);
		image->hash = hash_fold(image->hash, image->row_hashes[row]);
	}
	if (colour_image_is_whole(image) && image->hash == 0)
		image->hash = 1;
	return true;
}

bool colour_image_is_whole(const struct colour_image *image)
{
	return image->filled == rgba_size(image->rgba);
}

struct colour_image *colour_image_share(struct colour_image *image)
{
	if (image)
		image->references++;
	return image;
}

void colour_image_release(struct colour_image *image)
{
	if (!image || --image->references > 0)
		return;
	munmap(image->rgba.bytes, rgba_size(image->rgba));
	free(image);
}
