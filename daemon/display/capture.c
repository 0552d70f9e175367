#include "daemon/display/capture.h"

#include "backends/controllers/colour_panel.h"
#include "common/text.h"
#include "daemon/display/colour_screen.h"
#include "daemon/render/colour/image_shape.h"
#include "daemon/render/colour/shapes.h"

#define STRIP_PIXELS 8192
#define SLICE_NS MILLISECOND

struct capture {
	struct quota *quota;
	size_t charged_bytes;
	struct quota image_quota;
	char display_name[SECTION_NAME_MAX + 1];
	int width, height, level;
	int64_t version; /* of the display's picture, or 0 if the display's pixels are not ours */
	struct scene scene;
	size_t position;     /* how many pixels have been read */
	struct pixmap strip; /* the rows that are being read */
	uint32_t strip_pixels[];
};

static int strip_rows(int width, int effort)
{
	return (int)max64(STRIP_PIXELS / effort / width, 1);
}

/* A capture keeps an image alive after its screen has gone. One image may fill a client's whole
 * quota, so images count only against the budget. The bands of one image follow each other. */
static bool charge_images(struct capture *capture)
{
	struct quota *quota = capture->quota;
	const struct colour_image *previous = NULL;
	size_t bytes = 0;

	for (size_t i = 0; i < capture->scene.count; i++) {
		const struct colour_image *image = capture->scene.list[i].image;

		if (image && image != previous)
			bytes += colour_image_bytes(image->rgba.width, image->rgba.height);
		previous = image;
	}
	if (bytes > 0 && !budget_has_room(quota->budget, bytes, quota->share)) {
		quota->error = quota->budget->error;
		return false;
	}
	capture->image_quota = quota_make(quota->budget, SHARE_ANY, 0);
	quota_force(&capture->image_quota, 0, bytes);
	return true;
}

struct capture *capture_create(const struct display *display, struct quota *quota)
{
	const struct colour_screen *colour = display_colour_screen(display);
	const struct box box = colour->painter.pixmap.box;
	size_t bytes = sizeof(struct capture) +
		       (size_t)strip_rows(box.width, 1) * (size_t)box.width * sizeof(uint32_t);
	struct capture *capture = quota_allocate(quota, bytes);

	if (!capture)
		return NULL;
	*capture = (struct capture){ quota,
				     heap_bytes(bytes),
				     .width = box.width,
				     .height = box.height,
				     .level = colour->level,
				     .strip.pixels = capture->strip_pixels };
	text_copy(capture->display_name, sizeof(capture->display_name),
		  display_config(display)->name);
	if (display_copy_scene(display, &capture->scene))
		capture->version = colour->version;

	bytes = heap_block_bytes(capture->scene.list);
	for (size_t i = 0; i < capture->scene.count; i++)
		bytes += heap_bytes(capture->scene.list[i].size);
	if (!charge_images(capture) || !quota_change(quota, 0, bytes)) {
		capture_destroy(capture);
		return NULL;
	}
	capture->charged_bytes += bytes;
	return capture;
}

void capture_destroy(struct capture *capture)
{
	if (!capture)
		return;
	quota_force(capture->quota, capture->charged_bytes, 0);
	quota_force(&capture->image_quota, capture->image_quota.bytes, 0);
	scene_free(&capture->scene);
	free(capture);
}

const char *capture_display_name(const struct capture *capture)
{
	return capture->display_name;
}

size_t capture_position(const struct capture *capture)
{
	return capture->position;
}

/* While the display still shows the same picture, copying its pixels is quicker than painting. */
static void fill_next_strip(struct capture *capture, const struct display *display)
{
	const struct colour_screen *colour = display_colour_screen(display);
	struct pixmap *strip = &capture->strip;
	int y = box_bottom(strip->box);

	strip->box = (struct box){ 0, y, capture->width,
				   (int)min64(strip_rows(capture->width,
							 image_shapes_effort(&capture->scene)),
					      capture->height - y) };
	if (colour->version == capture->version && colour->painter.stale.count == 0) {
		memcpy(strip->pixels, pixmap_at(&colour->painter.pixmap, 0, y),
		       (size_t)box_area(strip->box) * sizeof(uint32_t));
		return;
	}
	for (size_t i = 0; i < capture->scene.count; i++)
		shape_paint(strip, &capture->scene.list[i], colour->surface->fonts,
			    colour->surface->unifont);
}

bool capture_read(struct capture *capture, const struct display *display,
		  char runs[PICTURE_PART_BYTES])
{
	const struct pixmap *strip = &capture->strip;
	const char *full = runs + PICTURE_PART_BYTES - PIXEL_RUN_BYTES_MAX;
	size_t width = (size_t)capture->width, total = width * (size_t)capture->height,
	       first = capture->position,
	       last = (size_t)min64((int64_t)total, (int64_t)first + PICTURE_PART_PIXELS);
	int64_t deadline_ns = clock_now_ns() + SLICE_NS;

	while (capture->position < last && runs < full) {
		if (capture->position == (size_t)box_bottom(strip->box) * width) {
			if (capture->position > first && clock_has_reached(deadline_ns))
				break;
			fill_next_strip(capture, display);
		}

		const uint32_t *pixel =
			strip->pixels + (capture->position - (size_t)strip->box.y * width);
		size_t count = 1,
		       most = (size_t)min64((int64_t)last,
					    (int64_t)box_bottom(strip->box) * capture->width) -
			      capture->position;

		while (count < most && pixel[count] == *pixel)
			count++;
		runs = pixel_run_put(
			runs, capture->level == 100 ? *pixel : colour_dim(*pixel, capture->level),
			count);
		capture->position += count;
	}
	*runs = '\0';
	return capture->position < total;
}
