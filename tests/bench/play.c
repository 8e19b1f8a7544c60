/* play SCENE: shows the frames of a scene, round and round, as peer/play.py does with luma.oled.
 *
 * For each line "COUNT PAUSE" on standard input it shows COUNT frames, PAUSE microseconds apart. It answers with a line
 * of monotonic nanoseconds: when each frame was handed over, and when the last one was on the glass. */
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "common/file.h"
#include "common/geometry.h"
#include "common/pixel.h"
#include "tests/bench/client.h"

struct scene {
	struct size size;
	bool colour;
	size_t header_bytes, frame_bytes, frame_count;
	char *bytes;
};

/* Raw PBM or PPM frames of one size, as Pillow writes them. */
static struct scene read_scene(const char *path)
{
	struct scene scene;
	size_t length;
	char *next;

	if (file_read(path, INT_MAX, &scene.bytes, &length) < 0 || length < 2)
		fail("the scene cannot be read");
	scene.colour = scene.bytes[1] == '6';
	scene.size.width = (int)strtol(scene.bytes + 2, &next, 10);
	scene.size.height = (int)strtol(next, &next, 10);
	scene.header_bytes = (size_t)(next - scene.bytes) + strlen(scene.colour ? "\n255\n" : "\n");
	scene.frame_bytes =
		scene.header_bytes + (size_t)scene.size.width * scene.size.height * (scene.colour ? 24 : 1) / 8;
	scene.frame_count = length / scene.frame_bytes;
	return scene;
}

static void draw(struct oled_surface *surface, const struct scene *scene, size_t number)
{
	const uint8_t *bytes = (uint8_t *)scene->bytes + number * scene->frame_bytes + scene->header_bytes;
	cairo_surface_t *image = cairo_get_target(oled_surface_begin(surface));
	uint32_t *pixels = (uint32_t *)cairo_image_surface_get_data(image);

	cairo_surface_flush(image);
	for (int i = 0; i < scene->size.width * scene->size.height; i++)
		pixels[i] = scene->colour
				    ? pixel_grey(0) | bytes[3 * i] << 16 | bytes[3 * i + 1] << 8 | bytes[3 * i + 2]
				    : pixel_grey(bytes[i / 8] >> (7 - i % 8) & 1 ? 0 : 0xff);
	cairo_surface_mark_dirty(image);
}

static void note_presented(const struct oled_event *event, void *presented)
{
	if (oled_event_get_type(event) != OLED_EVENT_PRESENTED)
		return;
	if (oled_event_get_outcome(event) != OLED_OUTCOME_ON_GLASS)
		fail("a frame did not reach the glass");
	*(bool *)presented = true;
}

/* As a program with a main loop does, and `oledctl play`. */
static void present(struct oled *oled, struct oled_surface *surface, bool *presented)
{
	*presented = false;
	if (oled_surface_commit(surface) < 0)
		fail(oled_get_error(oled));
	while (!*presented) {
		poll(&(struct pollfd){ oled_get_fd(oled), POLLIN, 0 }, 1, -1);
		oled_dispatch(oled);
	}
}

int main(int argc, char **argv)
{
	const struct scene scene = read_scene(argc == 2 ? argv[1] : "");
	struct oled *oled = connect_or_fail();
	struct oled_surface *surface = oled_surface_new(oled, "play");
	unsigned long count, pause;
	size_t shown = 0;
	bool presented;

	oled_set_event_handler(oled, note_presented, &presented);
	oled_surface_set_size(surface, scene.size.width, scene.size.height);
	while (read_order(&count, &pause)) {
		for (; count > 0; count--) {
			draw(surface, &scene, shown++ % scene.frame_count);
			if (pause > 0)
				usleep((useconds_t)pause);
			printf("%" PRIu64 " ", nanoseconds(CLOCK_MONOTONIC));
			present(oled, surface, &presented);
		}
		printf("%" PRIu64 "\n", nanoseconds(CLOCK_MONOTONIC));
		fflush(stdout);
	}
	oled_disconnect(oled);
	free(scene.bytes);
	return 0;
}
