#include "daemon/input/touch_reader.h"

#include <errno.h>
#include <string.h>

#define SHORTEST_BACK_OFF (50 * MILLISECOND)
#define LONGEST_BACK_OFF SECOND

/* A chip reports about 100 times a second while touched. One that restarts under a finger never reports the lift. */
#define LONGEST_QUIET_FINGER (10 * SECOND)

#define EDGE_BATCH 16

void touch_reader_init(struct touch_reader *reader, const char *panel, struct size glass, struct touch_port port,
		       struct touch_sink sink)
{
	*reader = (struct touch_reader){
		.panel = panel,
		.glass = glass,
		.driver = port.settings->chip == TOUCH_CHIP_GT911 ? &gt911_driver : &ft6336u_driver,
		.port = port,
		.sink = sink,
	};
}

void touch_reader_finish(struct touch_reader *reader)
{
	touch_port_close(&reader->port);
}

static void lose_fingers(struct touch_reader *reader)
{
	if (reader->fingers.count > 0)
		reader->sink.lost(reader->sink.data);
	reader->fingers.count = 0;
}

void touch_reader_restart(struct touch_reader *reader)
{
	lose_fingers(reader);
	touch_port_disconnect(&reader->port);
	reader->online = false;
	reader->start_on_edge = false;
	reader->next_start = 0;
}

/* Says each reason once, however long it lasts. */
static void complain(struct touch_reader *reader)
{
	if (strcmp(reader->port.error.message, reader->last_complaint.message) == 0)
		return;
	reader->last_complaint = reader->port.error;
	log_limited(&reader->log_limit, LOG_LEVEL_WARNING, "%s: touch is offline: %s", reader->panel,
		    reader->port.error.message);
}

static void go_offline(struct touch_reader *reader, uint64_t now)
{
	/* A chip that starts only to fail again must not escape the back-off. */
	if (reader->online && now >= reader->online_since + LONGEST_BACK_OFF)
		reader->back_off = 0;
	touch_reader_restart(reader);
	reader->back_off = MIN(MAX(2 * reader->back_off, SHORTEST_BACK_OFF), LONGEST_BACK_OFF);
	reader->next_start = now + reader->back_off;
	/* A chip that cannot be reset may be dozing, and answer as soon as it is touched. */
	reader->start_on_edge = !line_is_wired(&reader->port.settings->reset);
	complain(reader);
}

static void start_chip(struct touch_reader *reader, uint64_t now)
{
	struct touch_port *port = &reader->port;
	int r = reader->driver->start(port, &reader->traits);

	if (r == -ECANCELED)
		return;
	if (r < 0) {
		go_offline(reader, now);
		return;
	}

	bool has_interrupt = touch_port_edge_fd(port) >= 0;

	reader->online = true;
	reader->online_since = now;
	reader->last_complaint.message[0] = '\0';
	reader->range = touch_range(port->settings, reader->traits.range, reader->glass);
	reader->pace = touch_pace_start(has_interrupt, reader->driver->ready_within);
	log_limited(&reader->log_limit, LOG_LEVEL_INFO, "%s: touch is a %s at 0x%02x on %s, range %dx%d, %s",
		    reader->panel, reader->traits.identity, port->address, port->settings->device, reader->range.width,
		    reader->range.height, has_interrupt ? "with an interrupt" : "polled");
}

static void note_edge(struct touch_reader *reader, uint64_t now, bool asserted)
{
	if (touch_pace_edge(&reader->pace, now, asserted))
		log_limited(&reader->log_limit, LOG_LEVEL_WARNING,
			    "%s: the touch interrupt %s fires without cause, so the chip is polled; check that wire",
			    reader->panel, reader->port.settings->interrupt.name);
}

/* A level that never dropped between two reports makes no edge for the second. */
static void check_level(struct touch_reader *reader, uint64_t now)
{
	struct host_input *line = reader->port.interrupt;

	if (reader->traits.interrupt_is_level && touch_pace_listens(&reader->pace) &&
	    line->get(line) == (int)reader->traits.interrupt_is_high)
		note_edge(reader, now, true);
}

static bool scale(struct touch_reader *reader, struct touch_report *report)
{
	if (touch_report_scale(report, reader->port.settings, reader->range, reader->glass))
		return true;
	log_limited(&reader->log_limit, LOG_LEVEL_WARNING,
		    "%s: ignored a touch at %d,%d, outside the range %dx%d; if it was real, set range in [touch]",
		    reader->panel, report->points[0].at.x, report->points[0].at.y, reader->range.width,
		    reader->range.height);
	return false;
}

/* Returns whether it told of a finger or a lift. */
static bool pass_on(struct touch_reader *reader, uint64_t now, enum touch_news news, struct touch_report *report)
{
	bool was_down = reader->fingers.count > 0;

	if (news == TOUCH_NEWS_REPORT && (was_down || report->count > 0) && scale(reader, report)) {
		reader->fingers = *report;
		reader->last_news = now;
		reader->sink.report(reader->sink.data, report);
		return true;
	}
	if (was_down && now >= reader->last_news + LONGEST_QUIET_FINGER)
		lose_fingers(reader);
	else if (was_down && news == TOUCH_NEWS_NONE)
		reader->sink.report(reader->sink.data, &reader->fingers);
	return false;
}

static void read_chip(struct touch_reader *reader, uint64_t now)
{
	struct touch_report report = { 0 };
	int news = reader->driver->read(&reader->port, &reader->traits, &report);

	if (host_i2c_is_silence(news) && reader->traits.may_doze && reader->fingers.count == 0)
		news = TOUCH_NEWS_NONE;
	if (news < 0) {
		go_offline(reader, now);
		return;
	}

	/* The report goes first: on a shared bus, the acknowledgement may have to wait behind pixels. */
	bool told = pass_on(reader, now, (enum touch_news)news, &report);

	if (news != TOUCH_NEWS_NONE && reader->driver->acknowledge && reader->driver->acknowledge(&reader->port) < 0) {
		go_offline(reader, now);
		return;
	}
	touch_pace_read(&reader->pace, now, told, told || reader->fingers.count > 0);
	if (touch_pace_next_read(&reader->pace) == now + TOUCH_HEALTH_POLL)
		check_level(reader, now);
}

uint64_t touch_reader_deadline(const struct touch_reader *reader)
{
	return reader->online ? touch_pace_next_read(&reader->pace) : reader->next_start;
}

int touch_reader_fd(const struct touch_reader *reader)
{
	bool listens = reader->online ? touch_pace_listens(&reader->pace) : reader->start_on_edge;

	return listens ? touch_port_edge_fd(&reader->port) : -1;
}

void touch_reader_run(struct touch_reader *reader, uint64_t now)
{
	if (now < touch_reader_deadline(reader))
		return;
	if (reader->online)
		read_chip(reader, now);
	else
		start_chip(reader, now);
}

void touch_reader_take_edges(struct touch_reader *reader, uint64_t now)
{
	struct touch_port *port = &reader->port;
	struct line_edge edges[EDGE_BATCH];
	int count = port->interrupt->read_edges(port->interrupt, edges, ARRAY_LENGTH(edges));
	bool asserted = false;

	if (count < 0) {
		error_set(&port->error, count, "the line %s failed: %s; check its adapter",
			  port->settings->interrupt.name, strerror(-count));
		touch_port_release_interrupt(port);
		go_offline(reader, now);
	} else if (reader->online) {
		for (int i = 0; i < count; i++)
			asserted |= edges[i].active == reader->traits.interrupt_is_high;
		note_edge(reader, now, asserted);
	} else {
		reader->start_on_edge = false;
		reader->next_start -= reader->back_off - SHORTEST_BACK_OFF;
	}
}

void touch_reader_park(struct touch_reader *reader)
{
	touch_reader_restart(reader);
	if (reader->driver->park(&reader->port) < 0)
		complain(reader);
}

void touch_reader_unpark(struct touch_reader *reader, uint64_t now)
{
	/* With no reset line, the chip starts with its supply, and INT stays parked until it has. */
	if (!line_is_wired(&reader->port.settings->reset))
		reader->next_start = now + reader->driver->boot_time;
}
