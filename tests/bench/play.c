/* play SCENE: shows the frames of a scene, round and round, as peer/play.py does with luma.oled.
 *
 * For each line "COUNT PAUSE" on standard input it shows COUNT frames, PAUSE microseconds apart. It answers with a line
 * of monotonic nanoseconds: when each frame was handed over, and when the last one was on the glass. */
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "common/pixel.h"
#include "tests/bench/client.h"

#define WIDTH 128
#define HEIGHT 64
#define HEADER "P4\n128 64\n"
#define MOST_FRAMES 120

struct frame {
	char header[sizeof(HEADER) - 1];
	uint8_t bits[WIDTH * HEIGHT / 8];
};

static size_t read_scene(const char *path, struct frame *frames)
{
	FILE *file = fopen(path, "re");
	size_t count = file ? fread(frames, sizeof(*frames), MOST_FRAMES, file) : 0;

	if (count == 0 || memcmp(frames->header, HEADER, sizeof(frames->header)) != 0)
		fail("the scene is not a file of 128x64 raw PBM frames");
	fclose(file);
	return count;
}

static void draw(struct oled_surface *surface, const struct frame *frame)
{
	cairo_surface_t *image = cairo_get_target(oled_surface_begin(surface));
	uint32_t *pixels = (uint32_t *)cairo_image_surface_get_data(image);

	cairo_surface_flush(image);
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		pixels[i] = pixel_grey(frame->bits[i / 8] >> (7 - i % 8) & 1 ? 0 : 0xff);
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
	static struct frame frames[MOST_FRAMES];
	const size_t frame_count = read_scene(argc == 2 ? argv[1] : "", frames);
	struct oled *oled = connect_or_fail();
	struct oled_surface *surface = oled_surface_new(oled, "play");
	unsigned long count, pause;
	size_t shown = 0;
	bool presented;

	oled_set_event_handler(oled, note_presented, &presented);
	oled_surface_set_size(surface, WIDTH, HEIGHT);
	while (read_order(&count, &pause)) {
		for (; count > 0; count--) {
			draw(surface, &frames[shown++ % frame_count]);
			if (pause > 0)
				usleep((useconds_t)pause);
			printf("%" PRIu64 " ", nanoseconds(CLOCK_MONOTONIC));
			present(oled, surface, &presented);
		}
		printf("%" PRIu64 "\n", nanoseconds(CLOCK_MONOTONIC));
		fflush(stdout);
	}
	oled_disconnect(oled);
	return 0;
}
