/* Plays the test board's traffic into the simulator, at the times that the kernel recorded.
 *
 *   replay MODULE WIRE PICTURE [OUTAGE] < TRAFFIC
 *
 * Prints the panel's last state (lit, dark or unpowered), and writes the last picture that it showed as a PGM.
 * OUTAGE is the offset in the traffic at which the panel forgets its registers and its picture.
 * Exits 1 if the traffic broke a rule of the datasheet. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "daemon/bus/bus.h"
#include "daemon/sim/inspect.h"
#include "tests/vm/module/record.h"

#define MAX_MESSAGE 65536
#define MAX_PIXELS (256 * 256)
#define NS_TO_BE_SEEN 5000000 /* a picture that stood for less than this is not worth reading out */

struct board {
	struct sim *sim;
	struct host *host;
	struct host_outputs *lines;
	struct host_spi *spi;
	struct host_i2c *i2c;
	uint16_t wired, levels; /* a bit for each enum board_line */
	uint32_t picture[MAX_PIXELS];
};

static bool has(uint16_t lines, enum board_line line)
{
	return lines >> line & 1;
}

static bool read_record(FILE *traffic, struct record *record, uint8_t *bytes)
{
	if (fread(record, sizeof(*record), 1, traffic) != 1)
		return false;
	if (record->length > MAX_MESSAGE || fread(bytes, 1, record->length, traffic) != record->length)
		errx(2, "the traffic is damaged");
	return true;
}

/* A copy, because the traffic is read twice and may grow meanwhile. A line that was never driven is not wired. */
static FILE *copy_traffic(FILE *source, uint16_t *wired)
{
	static uint8_t bytes[MAX_MESSAGE];
	struct record record;
	FILE *copy = fdopen(memfd_create("traffic", MFD_CLOEXEC), "w+");

	if (!copy)
		err(2, "memfd_create");
	while (read_record(source, &record, bytes)) {
		*wired |= record.driven;
		fwrite(&record, sizeof(record), 1, copy);
		fwrite(bytes, 1, record.length, copy);
	}
	if (ferror(source) || fflush(copy) != 0)
		err(2, "cannot read the traffic");
	rewind(copy);
	return copy;
}

static enum sim_wire parse_wire(const char *name)
{
	static const enum sim_wire wires[] = {
		[BUS_I2C] = SIM_WIRE_I2C,   [BUS_SPI] = SIM_WIRE_SPI,	[BUS_SPI3] = SIM_WIRE_SPI3,
		[BUS_8080] = SIM_WIRE_8080, [BUS_6800] = SIM_WIRE_6800,
	};

	for (size_t kind = 0; kind < sizeof(wires) / sizeof(*wires); kind++)
		if (strcmp(name, bus_kind_names[kind]) == 0)
			return wires[kind];
	errx(2, "no bus is called %s", name);
}

/* A bit for each wired line, as the simulator numbers them. */
static uint32_t active_lines(const struct board *board)
{
	uint32_t active = 0;
	unsigned count = 0;

	for (enum board_line line = 0; line < BOARD_PANEL_LINES; line++)
		if (has(board->wired, line))
			active |= (uint32_t)has(board->levels, line) << count++;
	return active;
}

static void take_lines(struct board *board)
{
	static const char *const names[BOARD_D0] = {
		[BOARD_DC] = SIM_LINE_DC,   [BOARD_RESET] = SIM_LINE_RESET,   [BOARD_VDD] = SIM_LINE_VDD,
		[BOARD_VCC] = SIM_LINE_VCC, [BOARD_STROBE] = SIM_LINE_STROBE, [BOARD_CS] = SIM_LINE_CS,
		[BOARD_RD] = SIM_LINE_RD,
	};
	struct line_spec specs[BOARD_PANEL_LINES] = { 0 };
	struct error error;
	size_t count = 0;

	for (enum board_line line = 0; line < BOARD_PANEL_LINES; line++) {
		if (!has(board->wired, line))
			continue;
		if (line < BOARD_D0)
			snprintf(specs[count++].name, HOST_LINE_NAME_SIZE, "%s", names[line]);
		else
			snprintf(specs[count++].name, HOST_LINE_NAME_SIZE, SIM_LINE_DATA, (int)line - BOARD_D0);
	}
	/* A panel that is always powered has its reset pulled up, and answers before the daemon drives it. */
	board->levels = has(board->wired, BOARD_VDD) ? 0 : 1 << BOARD_RESET;
	if (count > 0 &&
	    board->host->open_outputs(board->host, specs, count, active_lines(board), &board->lines, &error) < 0)
		errx(2, "%s", error.message);
}

static void build_board(struct board *board, const char *module, const char *wire)
{
	struct sim_settings settings = {
		.wire = parse_wire(wire),
		.address = BOARD_PANEL_ADDRESS,
		.reset_wired = has(board->wired, BOARD_RESET),
		.vdd_wired = has(board->wired, BOARD_VDD),
		.vcc_wired = has(board->wired, BOARD_VCC),
		.cs_wired = has(board->wired, BOARD_CS),
		.rd_wired = has(board->wired, BOARD_RD),
		.virtual_time = true,
	};
	struct error error;

	snprintf(settings.module, sizeof(settings.module), "%s", module);
	if (sim_create(&settings, &board->sim, &error) < 0)
		errx(2, "%s", error.message);
	board->host = sim_host(board->sim);
	take_lines(board);
}

static int play_lines(struct board *board, const struct record *record)
{
	board->levels = (uint16_t)((board->levels & ~record->driven) | record->levels);
	return board->lines ? board->lines->set(board->lines, active_lines(board)) : -1;
}

static int play(struct board *board, const struct record *record, const uint8_t *bytes)
{
	struct host *host = board->host;
	struct error error;

	switch ((enum record_kind)record->kind) {
	case RECORD_LINES:
		return play_lines(board, record);
	case RECORD_SPI:
		if (!board->spi && host->open_spi(host, SIM_SPI_DEVICE, record->speed_hz, &board->spi, &error) < 0)
			errx(2, "%s", error.message);
		return board->spi->write(board->spi, bytes, record->length);
	case RECORD_I2C:
		if (!board->i2c && host->open_i2c(host, SIM_I2C_DEVICE, BOARD_PANEL_ADDRESS, &board->i2c, &error) < 0)
			errx(2, "%s", error.message);
		return board->i2c->transfer(board->i2c, bytes, record->length, NULL, 0);
	}
	return -1;
}

static const char *look(struct board *board)
{
	struct sim_state state;

	sim_read_state(board->sim, &state);
	if (state.lit) {
		sim_read_glass(board->sim, board->picture);
		return "lit";
	}
	return !state.vdd && !state.vcc && state.lines_low ? "unpowered" : "dark";
}

static void write_picture(const struct board *board, const char *path)
{
	struct size glass = sim_glass_size(board->sim);
	FILE *file = fopen(path, "we");

	if (!file)
		err(2, "%s", path);
	fprintf(file, "P5\n%d %d\n255\n", glass.width, glass.height);
	for (int i = 0; i < glass.width * glass.height; i++)
		fputc((int)(board->picture[i] >> 8 & 0xff), file);
	if (fclose(file) != 0)
		err(2, "%s", path);
}

int main(int argc, char **argv)
{
	static struct board board;
	static uint8_t bytes[MAX_MESSAGE];
	struct record record;
	uint64_t now = 0;

	if (argc != 4 && argc != 5)
		errx(2, "usage: replay MODULE WIRE PICTURE [OUTAGE] < TRAFFIC");
	FILE *traffic = copy_traffic(stdin, &board.wired);
	const long outage = argc == 5 ? strtol(argv[4], NULL, 10) : -1;

	build_board(&board, argv[1], argv[2]);
	while (read_record(traffic, &record, bytes)) {
		sim_set_clock(board.sim, record.time_ns);
		if (record.time_ns - now >= NS_TO_BE_SEEN)
			look(&board);
		now = record.time_ns;
		if (play(&board, &record, bytes) < 0)
			errx(1, "the panel refused what was sent at %.6f s", (double)now / 1e9);
		if (ftell(traffic) == outage) {
			sim_brown_out(board.sim);
			sim_scramble_ram(board.sim, 1);
		}
	}
	fclose(traffic);
	puts(look(&board));
	write_picture(&board, argv[3]);
	return sim_breach_count(board.sim) > 0;
}
