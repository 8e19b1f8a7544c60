#include "tests/unit/sim/rig.h"

#include <stdio.h>

#include "common/pixel.h"

#define DATA_WORD 0x100
#define LINE_DC (1U << 8)
#define LINE_STROBE (1U << 9)
#define CHUNK 4032 /* whole groups of nine bytes, within spidev's buffer */

static const char *const line_names[] = { "d0", "d1",	  "d2", "d3", "d4",    "d5",  "d6", "d7",
					  "dc", "strobe", "cs", "rd", "reset", "vdd", "vcc" };

struct sim_settings rig_settings(const char *module, enum sim_wire wire)
{
	struct sim_settings settings = {
		.wire = wire,
		.address = 0x3c,
		.reset_wired = true,
		.vdd_wired = true,
		.vcc_wired = true,
		.virtual_time = true,
	};

	snprintf(settings.module, sizeof(settings.module), "%s", module);
	return settings;
}

struct rig *rig_open(struct sim_settings settings, uint32_t spi_hz)
{
	static struct rig rig;
	struct line_spec lines[ARRAY_LENGTH(line_names)] = { 0 };
	struct error error;

	memset(&rig, 0, sizeof(rig));
	assert_int_equal(sim_create(&settings, &rig.sim, &error), 0);
	sim_set_quiet(rig.sim, true);
	rig.host = sim_host(rig.sim);
	rig.wire = settings.wire;
	rig.glass = sim_glass_size(rig.sim);

	for (size_t i = 0; i < ARRAY_LENGTH(lines); i++)
		snprintf(lines[i].name, sizeof(lines[i].name), "sim-%s", line_names[i]);
	assert_int_equal(rig.host->open_outputs(rig.host, lines, ARRAY_LENGTH(lines), 0, &rig.lines, &error), 0);
	assert_int_equal(rig.host->open_spi(rig.host, SIM_SPI_DEVICE, spi_hz ? spi_hz : 1000000, &rig.spi, &error), 0);
	assert_int_equal(rig.host->open_i2c(rig.host, SIM_I2C_DEVICE, 0x3c, &rig.i2c, &error), 0);
	return &rig;
}

void rig_close(struct rig *rig)
{
	struct sim_counters counters;

	rig->lines->close(rig->lines);
	rig->spi->close(rig->spi);
	rig->i2c->close(rig->i2c);
	sim_read_counters(rig->sim, &counters);
	sim_destroy(rig->sim);
	assert_int_equal(counters.open_handles, 0);
}

static void note(struct rig *rig, int result)
{
	if (!rig->first_error)
		rig->first_error = result;
}

static void set_lines(struct rig *rig, uint32_t mask, uint32_t levels)
{
	uint32_t wanted = (rig->levels & ~mask) | (levels & mask);

	if (wanted != rig->levels)
		note(rig, rig->lines->set(rig->lines, wanted));
	rig->levels = wanted;
}

static void transfer(struct rig *rig, const uint8_t *bytes, size_t length)
{
	if (rig->wire == SIM_WIRE_I2C)
		note(rig, rig->i2c->transfer(rig->i2c, bytes, length, NULL, 0));
	else
		note(rig, rig->spi->write(rig->spi, bytes, length));
}

/* These three send as many words as go together, and return how many. */
static size_t send_run(struct rig *rig, const uint16_t *words, size_t count)
{
	uint8_t bytes[1 + CHUNK] = { words[0] & DATA_WORD ? 0x40 : 0x00 };
	size_t length = 0;

	for (; length < MIN(count, CHUNK) && !((words[length] ^ words[0]) & DATA_WORD); length++)
		bytes[1 + length] = (uint8_t)words[length];
	if (rig->wire == SIM_WIRE_I2C) {
		transfer(rig, bytes, 1 + length);
	} else {
		set_lines(rig, LINE_DC, words[0]);
		transfer(rig, bytes + 1, length);
	}
	return length;
}

static size_t send_packed(struct rig *rig, const uint16_t *words, size_t count)
{
	uint8_t bytes[9] = { 0 };

	for (size_t bit = 0; bit < 72; bit++) {
		unsigned word = bit / 9 < count ? words[bit / 9] : 0xe3;

		bytes[bit / 8] |= (word >> (8 - bit % 9) & 1) << (7 - bit % 8);
	}
	transfer(rig, bytes, sizeof(bytes));
	return MIN(count, 8);
}

static size_t send_strobed(struct rig *rig, uint16_t word)
{
	uint32_t idle = rig->wire == SIM_WIRE_8080 ? LINE_STROBE : 0;

	set_lines(rig, 0xff | LINE_DC | LINE_STROBE, word | (idle ^ LINE_STROBE));
	rig->host->sleep_ns(rig->host, 200);
	set_lines(rig, LINE_STROBE, idle);
	return 1;
}

static void flush(struct rig *rig)
{
	for (size_t sent = 0; sent < rig->word_count;) {
		if (rig->wire == SIM_WIRE_SPI3)
			sent += send_packed(rig, rig->words + sent, rig->word_count - sent);
		else if (rig->wire == SIM_WIRE_SPI || rig->wire == SIM_WIRE_I2C)
			sent += send_run(rig, rig->words + sent, rig->word_count - sent);
		else
			sent += send_strobed(rig, rig->words[sent]);
	}
	rig->word_count = 0;
}

static void run_lines(struct rig *rig, const char *token)
{
	uint32_t mask = 0, levels = 0;

	while (*token == '+' || *token == '-') {
		size_t length = strcspn(token + 1, "+- \n"), line = 0;

		while (strlen(line_names[line]) != length || strncmp(line_names[line], token + 1, length) != 0)
			assert_true(++line < ARRAY_LENGTH(line_names));
		mask |= 1U << line;
		levels |= (uint32_t)(*token == '+') << line;
		token += 1 + length;
	}
	set_lines(rig, mask, levels);
}

static void run_raw(struct rig *rig, const char *digits, size_t length)
{
	uint8_t bytes[4096];

	assert_true(length <= sizeof(bytes));
	for (size_t i = 0; i < length; i++)
		bytes[i] = (uint8_t)strtoul((char[]){ digits[2 * i], digits[2 * i + 1], 0 }, NULL, 16);
	transfer(rig, bytes, length);
}

static void queue_bytes(struct rig *rig, const char *token)
{
	bool is_data = *token == '=';
	char *end;
	unsigned long byte = strtoul(token + is_data, &end, 16);
	size_t count = *end == '*' ? strtoul(end + 1, NULL, 10) : 1;

	assert_true(end == token + is_data + 2 && rig->word_count + count <= ARRAY_LENGTH(rig->words));
	while (count--)
		rig->words[rig->word_count++] = (uint16_t)(byte | (is_data ? DATA_WORD : 0));
}

void rig_run(struct rig *rig, const char *script)
{
	for (size_t length; *(script += strspn(script, " \n")); script += length) {
		length = strcspn(script, " \n");

		bool is_lines = *script == '+' || *script == '-', is_wait = script[length - 1] == 's';

		if (is_lines || is_wait || strchr("@[]", *script))
			flush(rig);
		if (is_lines)
			run_lines(rig, script);
		else if (is_wait)
			rig->host->sleep_ns(rig->host,
					    strtoull(script, NULL, 10) * (script[length - 2] == 'm' ? 1000000 : 1000));
		else if (*script == '[' || *script == ']')
			sim_set_updating(rig->sim, *script == '[');
		else if (*script == '@')
			run_raw(rig, script + 1, length / 2);
		else
			queue_bytes(rig, script);
	}
	flush(rig);
}

int rig_look(struct rig *rig)
{
	int lit = 0;

	sim_read_glass(rig->sim, rig->pixels);
	for (int i = 0; i < rig->glass.width * rig->glass.height; i++)
		lit += (rig->pixels[i] &= PIXEL_RGB) != 0;
	return lit;
}

void rig_expect(struct rig *rig, uint32_t kinds, const char *label)
{
	struct sim_breaches breaches;

	sim_read_breaches(rig->sim, SIM_BLAME_DRIVER, &breaches);
	for (enum sim_breach kind = 0; kind < SIM_BREACH_KINDS; kind++)
		if (!!breaches.of_kind[kind] != (kinds >> kind & 1))
			fail_msg("%s: %s %s (first \"%s\", last \"%s\")", label,
				 breaches.of_kind[kind] ? "unexpected" : "missing", sim_breach_name(kind),
				 breaches.first, breaches.last);
}
