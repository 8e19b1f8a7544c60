/* Which pixel each byte lights, on every module and bus. */
#include <stdio.h>

#include "tests/unit/sim/scripts.h"

#define WHITE 0xffffff

#define SMALL_SSD1306(rows, pins) "AE A8 " rows " 8D 14 20 00 A1 C8 DA " pins " " SSD1306_CLEAR

/* After `init`, `dot` lights the pixel at (1, 2) alone. After `turned` as well, the one opposite. */
struct dot_case {
	const char *module;
	enum sim_wire wire;
	const char *init, *dot, *turned;
	uint32_t colour;
};

static const struct dot_case dots[] = {
	{ "ssd1306-128x64", SIM_WIRE_I2C, SSD1306_INIT SSD1306_CLEAR, "21 01 01 22 00 00 =04",
	  "A0 C0 " SSD1306_CLEAR "21 01 01 22 00 00 =04", WHITE },
	{ "ssd1306-128x32", SIM_WIRE_SPI3, SMALL_SSD1306("1F", "02"), "21 01 01 22 00 00 =04", NULL, WHITE },
	{ "ssd1306-72x40", SIM_WIRE_I2C, "AD 30 " SMALL_SSD1306("27", "12"), "21 1D 1D 22 00 00 =04", NULL, WHITE },
	{ "ssd1306-64x48", SIM_WIRE_8080, SMALL_SSD1306("2F", "12"), "21 21 21 22 00 00 =04", NULL, WHITE },
	{ "ssd1306-64x32", SIM_WIRE_6800, SMALL_SSD1306("1F", "12"), "21 21 21 22 00 00 =04", NULL, WHITE },
	{ "ssd1306-96x16", SIM_WIRE_I2C, SMALL_SSD1306("0F", "02"), "21 01 01 22 00 00 =04",
	  "A0 C0 " SSD1306_CLEAR "21 21 21 22 00 00 =04", WHITE },
	{ "ssd1309-128x64", SIM_WIRE_SPI, "AE D5 A0 20 02 A1 C8 DA 12 D9 D3 DB 20 2E " EIGHT_PAGES("128"),
	  "B0 01 10 =04", NULL, WHITE },
	{ "ssd1315-128x64", SIM_WIRE_I2C, "AE A1 C8 DB 30 AD 10 8D 14 " EIGHT_PAGES("128"), "B0 01 10 =04", NULL,
	  WHITE },
	{ "sh1106-128x64", SIM_WIRE_SPI3, SH1106_INIT EIGHT_PAGES("132"), "B0 03 10 =04", "A0 C0", WHITE },
	{ "wep012832a", SIM_WIRE_8080, "AE AD 8E A8 1F 20 02 DB 3C D5 C1 D9 F2 D8 05 A1 C8 DA 12 " FOUR_PAGES("132"),
	  "B0 05 10 =04", "A0 C0 " FOUR_PAGES("132") "B0 01 10 =04", WHITE },
	{ "eo12832g", SIM_WIRE_SPI, "AE 00 10 40 B0 81 9F A1 A6 A8 1F C8 DA 02 DB 30 8D 14 " FOUR_PAGES("128"),
	  "B0 01 10 =04", NULL, WHITE },
	{ "weo012832g", SIM_WIRE_SPI3, "AE D5 91 A8 1F D3 00 40 A1 C0 DA 12 DB 20 20 02 " FOUR_PAGES("128"),
	  "B0 01 10 =04", "A0 C8", WHITE },
	{ "dep128064h", SIM_WIRE_6800, "AE AD 8B A8 3F A1 C8 DA 12 D5 70 D8 00 DB 35 " EIGHT_PAGES("132"),
	  "B0 03 10 =04", "A0 C0", WHITE },
	{ "wep012864u", SIM_WIRE_I2C, SSD1357_INIT SSD1357_CLEAR, "15 =01 =01 75 =02 =02 5C =FF",
	  "A0 =00 =10 " SSD1357_CLEAR "15 =01 =01 75 =02 =02 5C =FF", WHITE },
	{ "wep012864u", SIM_WIRE_8080, SSD1357_INIT SSD1357_CLEAR "A0 =92 =10", "15 =01 =01 75 =02 =02 5C =14*3", NULL,
	  0x555555 },
	{ "ssd1322-256x64", SIM_WIRE_SPI, "FD =12 AE CA =3F A0 =14 =11 A6 A9 15 =1C =5B 75 =00 =3F 5C =00*8192",
	  "15 =1C =1C 75 =02 =02 5C =07 =00", "A0 =06 =11 15 =1C =5B 75 =00 =3F 5C =00*256 =07 =00*7935", 0x777777 },
	{ "ssd1327-128x128", SIM_WIRE_I2C, "FD 12 AE A8 7F A0 51 A4 15 00 3F 75 00 7F =00*8192",
	  "15 00 00 75 02 02 =09", "A0 42 15 00 3F 75 00 7F =00*128 =09 =00*8063", 0x999999 },
	{ "ssd1331-96x64", SIM_WIRE_SPI, "AE A0 72 A4 A8 3F AD 8E 15 00 5F 75 00 3F =00*12288",
	  "15 01 01 75 02 02 =F8 =00", "A0 60 15 00 5F 75 00 3F =00*386 =F8 =00*11901", 0xff0000 },
	{ "ssd1351-128x128", SIM_WIRE_SPI, "FD =B1 AE A2 =00 A6 A0 =74 15 =00 =7F 75 =00 =7F 5C =00*32768",
	  "15 =01 =01 75 =02 =02 5C =00 =1F", "A0 =66 15 =00 =7F 75 =00 =7F 5C =00*515 =1F =00*32252", 0x0000ff },
};

static void expect_dot(struct rig *rig, int x, int y, uint32_t colour, const char *label)
{
	int lit = rig_look(rig);

	if (lit != 1 || rig->pixels[y * rig->glass.width + x] != colour)
		fail_msg("%s: %d pixels are lit, and (%d, %d) is %06x", label, lit, x, y,
			 rig->pixels[y * rig->glass.width + x]);
}

static void each_module_is_upright_with_its_makers_settings(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_LENGTH(dots); i++) {
		const struct dot_case *test = &dots[i];
		struct rig *rig = rig_open(rig_settings(test->module, test->wire), 0);

		rig_run(rig, test->wire == SIM_WIRE_8080 ? "+vdd 30ms +strobe +reset 300ms" : RIG_POWER_UP);
		rig_run(rig, test->init);
		rig_run(rig, LIGHT);
		rig_run(rig, test->dot);
		expect_dot(rig, 1, 2, test->colour, test->module);
		rig_expect(rig, 0, test->module);
		if (test->turned) {
			rig_run(rig, test->turned);
			expect_dot(rig, rig->glass.width - 2, rig->glass.height - 3, test->colour, test->module);
		}
		rig_close(rig);
	}
}

#define HORIZONTAL(last_page, bytes) " 20 00 21 00 7F 22 00 " last_page " =00*" bytes " "
#define ROWS(last_column, last_row, bytes) " 15 00 " last_column " 75 00 " last_row " =00*" bytes " "
#define SSD1312(offset) "8D 14 A8 3F A1 C0 DA 12 D3 " offset HORIZONTAL("07", "1024")
#define SSD1320(rows, offset) "A8 " rows " A2 00 A0 C8 BF DA 12 20 00 D3 " offset " =00*12800"
#define SSD1322(remap) "CA =3F A0 " remap " A6 5C =00*30720"
#define SSD1325(offset) "A8 3F AD 02 A0 52 A2 " offset ROWS("3F", "4F", "5120")
#define SSD1327_96_ROWS "A8 5F A2 20 A0 51" ROWS("3F", "7F", "8192")

/* With the settings that other drivers publish, `dot` lights the pixel at (1, 2) alone. `turn`, the vertical half
 * of their turn by 180 degrees, then shows the same RAM upside down. */
static const struct {
	const char *module, *init, *dot, *turn;
	int pages; /* to be cleared one by one, in `columns` bytes each */
	int columns;
} published[] = {
	{ "ssd1305-128x32", "AD 8E A8 1F A1 C8 DA 12", "B0 05 10 =04", "C0", 8, 132 },
	{ "ssd1305-128x64", "AD 8E A8 3F A1 C8 DA 12", "B0 03 10 =04", "C0", 8, 132 },
	{ "ssd1306-48x64", SMALL_SSD1306("3F", "12"), "21 29 29 22 00 00 =04", "C0", 0, 0 },
	{ "ssd1306-96x40", SMALL_SSD1306("27", "02"), "21 01 01 22 00 00 =04", "C0", 0, 0 },
	{ "ssd1312-128x64", SSD1312("00"), "21 01 01 22 00 00 =04", "C8", 0, 0 },
	{ "ssd1312-128x32", SSD1312("30"), "21 01 01 22 00 00 =04", "C8", 0, 0 },
	{ "ssd1312-120x32", SSD1312("30"), "21 01 01 22 00 00 =04", "C8", 0, 0 },
	{ "ssd1312-120x28", SSD1312("30"), "21 01 01 22 00 00 =04", NULL, 0, 0 },
	{ "ssd1316-128x32", "A8 1F A1 C0 DA 12 8D 15", "B0 01 10 =04", "C8", 5, 128 },
	{ "ssd1316-96x32", "A8 1F A1 C0 DA 12 8D 15", "B0 01 10 =04", "C8", 5, 128 },
	{ "ssd1317-96x96", "A8 5F A2 00 A0 C8 DA 12", "B0 01 11 =04", "C0", 12, 128 },
	{ "ch1115-128x64", "82 00 A0 A2 A8 3F C0 31 AD 8B", "B0 01 10 =04", "C8", 8, 128 },
	{ "ch1116-128x64", "A1 A8 3F AD 8B 33 C8 DA 12", "B0 03 10 =04", "C0", 8, 132 },
	{ "sh1106-128x32", "A8 1F D3 10 A1 C8 DA 12", "B0 03 10 =04", NULL, 8, 132 },
	{ "sh1106-72x40", "A8 27 D3 0C A1 C8 DA 12", "B0 0F 11 =04", "C0 D3 34", 8, 132 },
	{ "sh1106-64x32", "A8 1F A1 C8 DA 12", "B0 01 12 =04", "C0", 8, 132 },
	{ "sh1107-80x128", "A8 4F D3 68 A0 C0", "B0 01 10 =04", "A1", 16, 128 },
	{ "sh1108-128x160", "A9 02 20 AD 80 30 DC 35 A0 C0", "B0 00 01 11 =04", "A1", -20, 160 },
	{ "sh1108-160x160", "A9 03 20 AD 80 30 DC 35 A0 C0", "B0 00 01 10 =04", "A1", -20, 160 },
	{ "sh1122-256x64", "40 A0 C0 A8 3F AD 81 DC 35 30", "B0 02 00 10 =0F", "C8 60", -64, 128 },
	{ "ssd1320-160x132", SSD1320("83", "0E"), "21 00 00 22 02 02 =F0", "C0 D3 92", 0, 0 },
	{ "ssd1320-160x32", SSD1320("1F", "72"), "21 00 00 22 02 02 =F0", NULL, 0, 0 },
	{ "ssd1320-160x80", SSD1320("50", "27"), "21 00 00 22 02 02 =0F", "C0 D3 78", 0, 0 },
	{ "ssd1320-128x72", SSD1320("47", "2C"), "21 10 10 22 02 02 =0F", "C0 D3 74", 0, 0 },
	{ "ssd1322-256x64-zjy", SSD1322("=16 =11"), "15 =18 =18 75 =02 =02 5C =0F =00", "A0 =06 =11", 0, 0 },
	{ "ssd1322-128x64", SSD1322("=16 =11"), "15 =1C =1C 75 =02 =02 5C =00 =FF", "A0 =06 =11", 0, 0 },
	{ "ssd1325-128x64", SSD1325("4C"), "15 00 00 75 02 02 =0F", NULL, 0, 0 },
	{ "ssd0323-128x64", SSD1325("40"), "15 00 00 75 02 02 =0F", "A0 42 A2 00", 0, 0 },
	{ "ssd1326-256x32", "A8 1F A0 06 86 B7 BB 35 FF =00*4096", "15 00 00 75 02 02 =0F", "A0 04", 0, 0 },
	{ "ssd1327-96x96", SSD1327_96_ROWS, "15 08 08 75 02 02 =0F", "A0 41 A2 60", 0, 0 },
	{ "ssd1327-128x96", SSD1327_96_ROWS, "15 00 00 75 02 02 =0F", "A0 41 A2 60", 0, 0 },
	{ "ssd1329-128x96", "A8 5F A0 52 B7 =00*8192", "15 00 00 75 02 02 =0F", NULL, 0, 0 },
	{ "ssd1329-96x96", "A8 5F A0 42 B7 =00*8192", "15 00 00 75 02 02 =0F", "A0 52 A2 60", 0, 0 },
	{ "ssd1362-256x64", "A0 C3 AD 8E B9 =00*8192", "15 00 00 75 02 02 =0F", "A0 D3", 0, 0 },
	{ "ssd1363-256x128", "CA =7F A2 =20 A0 =32 =00 A6 5C =00*25600", "15 =08 =08 75 =02 =02 5C =00 =F0",
	  "A0 =22 =00 A2 =80", 0, 0 },
};

static void the_further_glasses_are_upright_with_published_settings(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_LENGTH(published); i++) {
		struct rig *rig = rig_open(rig_settings(published[i].module, SIM_WIRE_SPI), 0);
		char clear[32];

		rig_run(rig, RIG_POWER_UP);
		rig_run(rig, published[i].init);
		/* A negative count is for chips that take the page as an argument. */
		for (int page = 0; page < abs(published[i].pages); page++) {
			snprintf(clear, sizeof(clear),
				 published[i].pages < 0 ? "B0 %02X 00 10 =00*%d" : "B%X 00 10 =00*%d", page,
				 published[i].columns);
			rig_run(rig, clear);
		}
		rig_run(rig, published[i].dot);
		rig_run(rig, LIGHT);
		expect_dot(rig, 1, 2, WHITE, published[i].module);
		rig_expect(rig, 0, published[i].module);
		if (published[i].turn) {
			rig_run(rig, published[i].turn);
			expect_dot(rig, 1, rig->glass.height - 3, WHITE, published[i].turn);
		}
		rig_close(rig);
	}
}

static void the_sh1107_is_built_sideways(void **state UNUSED)
{
	struct rig *rig = rig_open(rig_settings("sh1107-64x128", SIM_WIRE_I2C), 0);
	char clear[32];

	rig_run(rig, RIG_POWER_UP "AE DC 00 A0 C0 A8 7F D3 60 21");
	for (int column = 0; column < 128; column++) {
		snprintf(clear, sizeof(clear), "B0 0%X 1%X =00*16", column % 16, column / 16);
		rig_run(rig, clear);
	}
	rig_run(rig, LIGHT "20 B1 05 10 =04");
	expect_dot(rig, 5, 10, WHITE, "upright");
	rig_run(rig, "DC 02");
	expect_dot(rig, 3, 10, WHITE, "the start line moves columns");
	rig_expect(rig, 0, "sh1107");
	rig_run(rig, "DC 00 A1 C8");
	expect_dot(rig, 58, 117, WHITE, "turned");
	rig_close(rig);
}

static void a_wrong_register_moves_the_picture(void **state UNUSED)
{
	static const struct {
		const char *script;
		int x, y;
	} cases[] = {
		{ "C0", 1, 61 },   { "41", 1, 1 },    { "D3 01", 1, 1 },
		{ "DA 02", 1, 4 }, { "DA 32", 1, 3 }, { "A0", 1, 2 }, /* until RAM is written again */
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = rig_open(rig_settings("ssd1306-128x64", SIM_WIRE_I2C), 0);

		rig_run(rig, SSD1306_LIT "21 01 01 22 00 00 =04");
		rig_run(rig, cases[i].script);
		expect_dot(rig, cases[i].x, cases[i].y, WHITE, cases[i].script);
		rig_close(rig);
	}
}

static void display_modes_light_all_or_nothing(void **state UNUSED)
{
	static const struct {
		const char *module, *script;
		int lit;
	} cases[] = {
		{ "ssd1306-128x64", SSD1306_LIT "A5", 8192 },
		{ "ssd1306-128x64", SSD1306_LIT "A7", 8192 },
		{ "ssd1306-128x64", SSD1306_LIT "A7 A8 1F", 4096 },
		{ "ssd1306-128x64", SSD1306_LIT "A7 AE", 0 },
		{ "ssd1306-128x64", SSD1306_LIT "A7 23 20", 0 },
		{ "ssd1306-128x64", SSD1306_LIT "=01 D6 01", 2 },
		{ "ssd1306-128x64", SSD1306_READY "A7 8D 10 " LIGHT, 0 },
		{ "wep012864u", SSD1357_LIT "A7", 8192 },
		{ "wep012864u", SSD1357_LIT "5C =FF A4", 0 },
		{ "wep012864u", SSD1357_LIT "A7 CA =3F", 4096 },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = rig_open(rig_settings(cases[i].module, SIM_WIRE_SPI), 0);

		rig_run(rig, cases[i].script);
		assert_int_equal(rig_look(rig), cases[i].lit);
		rig_close(rig);
	}
}

static void the_pointer_wraps_within_its_window(void **state UNUSED)
{
	struct rig *rig = rig_open(rig_settings("ssd1306-128x64", SIM_WIRE_SPI), 0);

	rig_run(rig, SSD1306_LIT "21 04 05 22 02 03 =00*6 =01");
	expect_dot(rig, 4, 24, WHITE, "horizontal");
	rig_run(rig, "20 01 21 04 05 22 02 03 =00*6 =01");
	expect_dot(rig, 5, 16, WHITE, "vertical");
	rig_close(rig);
}

static void ram_is_noise_at_power_on_and_survives_a_reset(void **state UNUSED)
{
	struct rig *rig = rig_open(rig_settings("ssd1306-128x64", SIM_WIRE_SPI), 0);

	rig_run(rig, RIG_POWER_UP SSD1306_INIT LIGHT);
	assert_in_range(rig_look(rig), 3500, 4700);
	rig_run(rig, SSD1306_CLEAR "-reset 1ms +reset 1ms " SSD1306_INIT "AF");
	assert_int_equal(rig_look(rig), 0);
	rig_run(rig, "-vcc-reset-dc -vdd " RIG_POWER_UP SSD1306_INIT LIGHT);
	assert_in_range(rig_look(rig), 3500, 4700);
	rig_close(rig);
}

static void an_unlisted_module_gets_the_usual_wiring(void **state UNUSED)
{
	struct sim_settings settings = rig_settings("mine", SIM_WIRE_I2C);
	struct error error;
	struct sim *sim;

	strcpy(settings.controller, "SSD1306");
	settings.glass = (struct size){ 100, 40 };
	settings.first_column = 7;

	struct rig *rig = rig_open(settings, 0);

	rig_run(rig, RIG_POWER_UP SMALL_SSD1306("27", "12") LIGHT "21 08 08 22 00 00 =04");
	expect_dot(rig, 1, 2, WHITE, "generic");
	rig_close(rig);

	settings.first_column = 29;
	assert_int_equal(sim_create(&settings, &sim, &error), -EINVAL);
	assert_contains(error.message, "does not fit the 128x64 memory");
	strcpy(settings.controller, "st7920");
	assert_int_equal(sim_create(&settings, &sim, &error), -EINVAL);
	assert_contains(error.message, "st7920");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_module_is_upright_with_its_makers_settings),
		cmocka_unit_test(the_further_glasses_are_upright_with_published_settings),
		cmocka_unit_test(the_sh1107_is_built_sideways),
		cmocka_unit_test(a_wrong_register_moves_the_picture),
		cmocka_unit_test(display_modes_light_all_or_nothing),
		cmocka_unit_test(the_pointer_wraps_within_its_window),
		cmocka_unit_test(ram_is_noise_at_power_on_and_survives_a_reset),
		cmocka_unit_test(an_unlisted_module_gets_the_usual_wiring),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
