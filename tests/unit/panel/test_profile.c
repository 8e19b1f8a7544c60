/* Profiles and the [panel] section: what they give, and how they refuse. */
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "daemon/profile/commands.h"
#include "daemon/profile/detect.h"
#include "tests/unit/panel/rig.h"

#define MINIMAL "[profile]\ncontroller = ssd1306\nsize = 128x64\nbuses = i2c\n"
#define ON_I2C "model = ssd1306-128x64\nbus = i2c\ndevice = /dev/i2c-1\n"
#define ON_SPI(model) "model = " model "\nbus = spi\ndevice = /dev/spidev0.0\ndc = GPIO24\n"

struct refusal {
	const char *text, *place, *words;
};

static struct panel_settings settings;
static struct sim_settings sim;
static struct error error;

static void accept_section(const char *text)
{
	if (read_section(text, &settings, &sim, &error) < 0)
		fail_msg("%s", error.message);
}

static int argument_of(struct profile *profile, uint8_t opcode)
{
	const struct chip_command *command = commands_find(&profile->registers, profile->controller, opcode);

	return command ? command->bytes[1] : -1;
}

static void a_wrong_profile_is_refused_with_its_line(void **state UNUSED)
{
	static const struct refusal refusals[] = {
		{ "", ":1:", "no [profile] section" },
		{ "[profile]\nsize = 128x64", ":1:", "controller" },
		{ "[profile]\ncontroller = ssd1360", ":2:", "ssd1306" },
		{ "[profile]\ncontroller = ssd1306\nsize = 132x64", ":3:", "at most 128x64" },
		{ "[profile]\ncontroller = ssd1307\nsize = 128x64", ":3:", "at most 128x39" },
		{ "[profile]\ncontroller = ssd1322\nsize = 254x64", ":3:", "multiple of 4" },
		{ "[profile]\ncontroller = ssd1306\nsize = 128x64", ":1:", "buses" },
		{ "[profile]\ncontroller = ssd1351\nsize = 128x64\nbuses = spi, i2c", ":4:", "the ssd1351 has no i2c" },
		{ "[profile]\ncontroller = ssd1306\nsize = 128x64\nbuses = ,", ":4:", "empty" },
		{ "[profile]\ncontroller = ssd1322\nsize = 256x64\nbuses = spi\ncolumn-offset = 2", ":5:", "multiple" },
		{ "[profile]\ncontroller = ssd1357\nsize = 128x64\nbuses = spi\nscroll = yes",
		  ":5:", "not known to wrap" },
		{ "[profile]\ncontroller = ssd1322\nsize = 256x64\nbuses = spi\nreset-wait = 1ms",
		  ":5:", "300ms to 2s" },
		{ MINIMAL "column-offset = 2", ":5:", "use 0 to 0" },
		{ MINIMAL "row-offset = 64", ":5:", "63" },
		{ MINIMAL "depths = grey", ":5:", "use mono" },
		{ MINIMAL "speed = 20MHz", ":5:", "10 MHz" },
		{ MINIMAL "contrast = 255", ":5:", "two hexadecimal digits" },
		{ MINIMAL "contrast = 00", ":5:", "01 to FF" },
		{ MINIMAL "contrast = 10 20", ":5:", "1 hexadecimal byte" },
		{ MINIMAL "pump = AD 8B", ":5:", "like 8D 14" },
		{ MINIMAL "dim = AD 10", ":5:", "no value to return to" },
		{ MINIMAL "life = 5", ":5:", "100h" },
		{ MINIMAL "colum-offset = 0", ":5:", "column-offset" },
		{ MINIMAL "[profile]", ":5:", "line 1" },
		{ MINIMAL "[init]\na = D5 80\nb = D8 05", ":7:", "D8 is not a setting of the ssd1306" },
		{ MINIMAL "[init]\non = AF", ":6:", "oledd itself sends" },
		{ MINIMAL "[init]\na = D5", ":6:", "D5 takes 1 argument" },
		{ MINIMAL "[init]\na = A1 C8", ":6:", "put a comma" },
		{ MINIMAL "[init]\na = A8 7F", ":6:", "00 to 3F" },
		{ MINIMAL "[init]\na = A8 1F", ":6:", "scans 32 lines, but the glass has 64" },
	};
	struct profile profile;

	for (const struct refusal *refusal = refusals; refusal < refusals + ARRAY_LENGTH(refusals); refusal++) {
		assert_int_equal(
			profile_parse("my.panel", refusal->text, strlen(refusal->text), NULL, &profile, &error),
			-EINVAL);
		assert_contains(error.message, "my.panel:");
		assert_contains(error.message, refusal->place);
		assert_contains(error.message, refusal->words);
	}
}

static void a_wrong_section_is_refused_with_its_line(void **state UNUSED)
{
	static const struct refusal refusals[] = {
		{ "model = eo12832g", ":1:", "bus" },
		{ "bus = i2c", ":1:", "model" },
		{ "bus = ic2", ":2:", "i2c" },
		{ "bus = i2c\nmodel = sh1106", ":3:", "the nearest are sh1106-128x64" },
		{ "bus = i2c\nmodel = SSD1306", ":3:", "the nearest are ssd1306-128x64" },
		{ "bus = spi\nmodel = wep012864", ":3:", "the nearest are wep012864u" },
		{ "bus = spi\nmodel = weo128032g", ":3:", "weo012832g" },
		{ "bus = spi\nmodel = /nowhere/my.panel", ":3:", "cannot read /nowhere/my.panel" },
		{ "model = eo12832g\nbus = i2c", ":3:", "eo12832g cannot do i2c; use spi" },
		{ "model = dep128064h\nbus = sim\nwire = spi", ":4:", "use 8080 or 6800" },
		{ "model = auto\nbus = spi", ":2:", "auto needs I2C" },
		{ "model = auto\nbus = sim\ncontroller = sh1106", ":4:", "finds the controller" },
		{ "model = auto\nbus = sim\ninit = AD 30", ":4:", "both controllers" },
		{ "model = auto\nbus = sim\nsize = 128x128", ":4:", "too large" },
		{ "bus = sim\nsim-model = eo12832g", ":3:", "own size" },
		{ "model = ssd1306-128x64\nbus = i2c", ":1:", "/dev/i2c-1" },
		{ "model = ssd1306-128x64\nbus = spi\ndevice = /dev/spidev0.0", ":1:", "dc" },
		{ "model = ssd1306-128x64\nbus = i2c\ndevice = 1", ":4:", "like /dev/i2c-1" },
		{ "model = ssd1306-128x64\nbus = i2c\ndevice = /dev/spidev0.0", ":4:", "like /dev/i2c-1" },
		{ "model = dep128064h\nbus = 8080\ndc = A\nstrobe = B\ndata = C, D", ":6:", "8" },
		{ ON_I2C "dc = GPIO24", ":5:", "no use for this key" },
		{ ON_I2C "speed = 400kHz", ":5:", "device tree" },
		{ ON_I2C "rotate = 45", ":5:", "270" },
		{ ON_I2C "brightness = 200%", ":5:", "100" },
		{ ON_I2C "refresh = 0", ":5:", "never" },
		{ ON_I2C "depth = grey", ":5:", "use mono" },
		{ ON_I2C "size = 256x64", ":5:", "at most 128x64" },
		{ ON_I2C "column-offset = 2", ":5:", "sh1106-128x64" },
		{ ON_I2C "on-exit = keep\nvcc = GPIO23", ":5:", "vdd or vcc" },
		{ ON_I2C "brigthness = 1", ":5:", "brightness" },
		{ ON_SPI("eo12832g") "speed = 4MHz", ":6:", "1.66 MHz" },
		{ ON_SPI("eo12832g") "reset = gpio24", ":6:", "already used for dc" },
		{ ON_SPI("weo012832g") "supply = pump", ":6:", "use external" },
		{ ON_SPI("sh1107-128x128") "com-pins = sequential", ":6:", "only one way" },
	};

	for (const struct refusal *refusal = refusals; refusal < refusals + ARRAY_LENGTH(refusals); refusal++) {
		assert_true(read_section(refusal->text, &settings, &sim, &error) < 0);
		assert_contains(error.message, "test.conf:");
		assert_contains(error.message, refusal->place);
		assert_contains(error.message, refusal->words);
	}
}

static void a_full_section_gives_each_value(void **state UNUSED)
{
	accept_section(
		ON_SPI("WEP012864U") "speed = 2MHz\nreset = GPIO25\nvdd = GPIO22 active-low\nvcc = GPIO23\n"
				     "supply = pump\ndepth = mono\nrotate = 270\nbrightness = 12.5%\nrefresh = 1min");
	assert_string_equal(settings.name, "main");
	assert_string_equal(settings.profile.name, "wep012864u");
	assert_string_equal(settings.profile.touch, "gt911");
	assert_int_equal(settings.profile.life_hours, 20000);
	assert_int_equal(settings.bus.kind, BUS_SPI);
	assert_int_equal(settings.bus.speed_hz, 2000000);
	assert_string_equal(settings.bus.dc.name, "GPIO24");
	assert_string_equal(settings.reset.name, "GPIO25");
	assert_true(settings.vdd.active_low && !settings.vcc.active_low);
	assert_int_equal(settings.depth, DEPTH_MONO);
	assert_int_equal(settings.rotation, ROTATION_270);
	assert_int_equal(settings.brightness, 125);
	assert_int_equal(settings.refresh, MINUTE);
}

static void defaults_suit_the_module(void **state UNUSED)
{
	accept_section(ON_I2C);
	assert_int_equal(settings.bus.address, 0x3c);
	assert_int_equal(settings.brightness, 600);
	assert_int_equal(settings.refresh, 30 * SECOND);
	accept_section(ON_SPI("eo12832g"));
	assert_int_equal(settings.bus.speed_hz, 1000000);
	assert_int_equal(settings.supply, SUPPLY_PUMP);
	accept_section(ON_SPI("weo012832g"));
	assert_int_equal(settings.supply, SUPPLY_EXTERNAL);
	accept_section("bus = sim\ndevice = /dev/spidev0.0\ndc = GPIO24");
	assert_string_equal(sim.module, "ssd1306-128x64");
	assert_string_equal(settings.bus.device, SIM_I2C_DEVICE);
}

static void the_same_meaning_gives_the_same_bytes(void **state UNUSED)
{
	static struct panel_settings other;

	accept_section("model = auto\nbus = i2c\ndevice = /dev/i2c-1");
	memset(&other, 0xaa, sizeof(other));
	assert_int_equal(
		read_section("device = /dev/i2c-1\nbus = I2C\n\nmodel = Auto\naddress = 0x78", &other, &sim, &error),
		0);
	assert_memory_equal(&settings, &other, sizeof(other));
}

static void overrides_win_and_the_rest_follows_the_size(void **state UNUSED)
{
	accept_section(ON_I2C "size = 128x32");
	assert_int_equal(argument_of(&settings.profile, 0xa8), 0x1f);
	assert_int_equal(argument_of(&settings.profile, 0xda), 0x02);
	accept_section(ON_I2C "size = 128x32\ncom-pins = alternating\ninit = 0xD5 0xF0, ad 30\ncontrast = FF");
	assert_int_equal(argument_of(&settings.profile, 0xda), 0x12);
	assert_int_equal(argument_of(&settings.profile, 0xd5), 0xf0);
	assert_int_equal(argument_of(&settings.profile, 0xad), 0x30);
	assert_int_equal(settings.profile.contrast[0], 0xff);
	accept_section(ON_I2C "size = 64x48");
	assert_int_equal(settings.profile.column_offset, 32);
	accept_section(ON_I2C "controller = sh1106");
	assert_int_equal(settings.profile.column_offset, 2);
	accept_section(ON_SPI("eo12832g") "speed = 4MHz\nmax-speed = 10MHz");
	assert_int_equal(settings.bus.speed_hz, 4000000);
}

static void a_profile_of_ones_own_drives_a_module(void **state UNUSED)
{
	static const char text[] =
		"[profile]\ncontroller = ssd1309\nsize = 128x48\nbuses = spi\n[init]\nturn = A1, C8\n";
	char path[] = "/tmp/oledd-XXXXXX.panel";
	int fd = mkstemps(path, strlen(".panel"));
	uint64_t seed = 1;
	struct rig *rig;

	assert_int_equal(write(fd, text, strlen(text)), strlen(text));
	close(fd);
	rig = rig_configure("model = %s", path);
	unlink(path);
	rig_draw_noise(rig_start(rig), &seed);
	rig_show(rig);
	rig_assert_glass(rig);
	rig_finish(rig);
}

static void the_five_modules_get_their_vendors_values(void **state UNUSED)
{
	static const struct {
		const char *model, *pairs; /* an opcode, and its first argument */
	} modules[] = {
		{ "wep012864u", "A0 92 A1 00 A2 00 B1 FF B3 20 B6 0F BB 1F BE 07 C1 9F CA 7F FD 12" },
		{ "wep012832a", "AD 8E A8 1F D3 00 DB 3C 81 6F D5 C1 D9 F2 D8 05 DA 12" },
		{ "eo12832g", "81 9F A8 1F D3 00 D5 80 D9 22 DA 02 DB 30 8D 14" },
		{ "weo012832g", "D5 91 A8 1F D3 00 DA 12 81 8F D9 22 DB 20" },
		{ "dep128064h", "AD 8B A8 3F D3 00 DA 12 D5 70 D8 00 D9 22 DB 35 81 8F" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(modules); i++) {
		struct rig *rig = rig_start(rig_configure("model = %s", modules[i].model));

		rig_show(rig);
		for (const char *rest = modules[i].pairs; *rest;) {
			char *end;
			long opcode = strtol(rest, &end, 16), value = strtol(end, &end, 16);

			assert_int_equal(sim_read_argument(rig->sim, opcode, 0), value);
			rest = end;
		}
		rig_finish(rig);
	}
}

static void the_status_byte_names_a_shipped_profile(void **state UNUSED)
{
	struct profile profile;

	assert_string_equal(detect_from_status(0x48)->controller, "sh1106");
	assert_string_equal(detect_from_status(0x46)->controller, "ssd1306");
	for (int status = 0; status <= UINT8_MAX; status++) {
		const struct detection *found = detect_from_status(status);

		if (!found)
			continue;
		assert_int_equal(profile_load(found->model, NULL, &profile, &error), 0);
		assert_string_equal(profile.controller->name, found->controller);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_wrong_profile_is_refused_with_its_line),
		cmocka_unit_test(a_wrong_section_is_refused_with_its_line),
		cmocka_unit_test(a_full_section_gives_each_value),
		cmocka_unit_test(defaults_suit_the_module),
		cmocka_unit_test(the_same_meaning_gives_the_same_bytes),
		cmocka_unit_test(overrides_win_and_the_rest_follows_the_size),
		cmocka_unit_test(a_profile_of_ones_own_drives_a_module),
		cmocka_unit_test(the_five_modules_get_their_vendors_values),
		cmocka_unit_test(the_status_byte_names_a_shipped_profile),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
