#include "client/oledctl/run/capture.h"

#include <string.h>

#include "client/oledctl/core/exit.h"
#include "common/clock.h"
#include "common/thread.h"

#define CLOCK_HZ 400000
/* A frame that does not reach the glass's last cell ends after this much silence, or at the latest after this long. */
#define SILENCE (20 * MILLISECOND)
#define LONGEST_FRAME (100 * MILLISECOND)
/* A program that switches off only while it draws, as the Argon EON's does, must not make its page come and go. */
#define OFF_GRACE (500 * MILLISECOND)
/* What a sleep has run over is taken off the next messages, up to this much. */
#define CATCH_UP (2 * MILLISECOND)

int capture_init(struct capture *capture, const char *model, uint8_t address, struct error *error)
{
	const int r = emu_lenient_init(&capture->controller, model, error);

	if (r < 0)
		return r;
	pthread_mutex_init(&capture->lock, NULL);
	capture->given_address = address;
	capture->changed_since = NEVER;
	capture->doorbell = doorbell_open();
	if (capture->doorbell < 0)
		return error_set(error, capture->doorbell, "cannot start: %s", strerror(-capture->doorbell));
	return 0;
}

bool capture_has_address(const struct capture *capture, unsigned address)
{
	return capture->given_address ? address == capture->given_address : address == 0x3c || address == 0x3d;
}

static void end_frame(struct capture *capture)
{
	capture->frame.shows = emu_lenient_shows(&capture->controller);
	capture->frame.size = emu_lenient_picture(&capture->controller, capture->frame.pixels);
	capture->frame_is_new = true;
	capture->changed_since = NEVER;
}

static void receive(struct capture *capture, unsigned address, const uint8_t *bytes, size_t length, uint64_t now)
{
	struct emu_lenient *controller = &capture->controller;

	if (capture->drawn_address && address != capture->drawn_address) {
		if (length > 1 && !capture->told_of_second)
			warn_user("the program also writes to 0x%02x, but only its display at 0x%02x is shown; "
				  "--address chooses",
				  address, capture->drawn_address);
		capture->told_of_second |= length > 1;
		return;
	}

	const bool showed = emu_lenient_shows(controller), was_ruled_out = controller->is_other_chip;

	emu_lenient_write(controller, bytes, length);
	if (controller->is_other_chip && !was_ruled_out)
		warn_user("the program is not for an SSD1306 or SH1106, so it is not shown; name its display with "
			  "--model, such as ssd1327-128x128 or sh1107-128x128");
	if (emu_lenient_shows(controller))
		capture->drawn_address = address;
	if (controller->frame_ended && emu_lenient_shows(controller)) {
		end_frame(capture);
		doorbell_ring(capture->doorbell);
	} else if (controller->changed &&
		   (capture->changed_since == NEVER || showed != emu_lenient_shows(controller))) {
		capture->changed_since = now;
		doorbell_ring(capture->doorbell);
	}
	controller->changed = controller->frame_ended = false;
}

void capture_transfer(struct capture *capture, unsigned address, bool reading, uint8_t *bytes, size_t length)
{
	const uint64_t clocks = 9 * ((uint64_t)length + 1) + 2, now = clock_now();

	pthread_mutex_lock(&capture->lock);
	if (reading)
		emu_lenient_read(&capture->controller, bytes, length);
	else
		receive(capture, address, bytes, length, now);

	/* Many programs have nothing else to pace their loop. */
	const uint64_t wire_time = clocks * SECOND / CLOCK_HZ, made_up = MIN(wire_time, capture->overslept);
	const uint64_t done = MAX(now, capture->wire_free) + wire_time - made_up;

	capture->wire_free = done;
	capture->overslept -= made_up;
	pthread_mutex_unlock(&capture->lock);
	if (done <= now)
		return;
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
			&(struct timespec){ (time_t)(done / SECOND), (long)(done % SECOND * 1000) }, NULL);

	const uint64_t late = MAX(clock_now(), done) - done;

	pthread_mutex_lock(&capture->lock);
	capture->overslept = MIN(capture->overslept + late, CATCH_UP);
	pthread_mutex_unlock(&capture->lock);
}

bool capture_take(struct capture *capture, uint64_t now, struct capture_frame *out, uint64_t *next)
{
	doorbell_clear(capture->doorbell);
	pthread_mutex_lock(&capture->lock);
	*next = NEVER;
	if (capture->changed_since != NEVER) {
		const uint64_t end = emu_lenient_shows(&capture->controller)
					     ? MIN(capture->wire_free + SILENCE, capture->changed_since + LONGEST_FRAME)
					     : capture->changed_since + OFF_GRACE;

		if (now >= end)
			end_frame(capture);
		else
			*next = end;
	}

	const struct capture_frame *frame = &capture->frame;
	const bool is_new = capture->frame_is_new;

	if (is_new)
		memcpy(out, frame,
		       offsetof(struct capture_frame, pixels) +
			       sizeof(uint32_t) * (size_t)frame->size.width * (size_t)frame->size.height);
	capture->frame_is_new = false;
	pthread_mutex_unlock(&capture->lock);
	return is_new;
}
